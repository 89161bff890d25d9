"""The calendar dates of a timeline: its own, or those that follow from a date that the user gives."""

import math
from datetime import date, timedelta

from seqmatch._errors import InputError
from seqmatch._model.timeline import DAY, EPOCH, Timeline

_WEEK = 7


def date_of(day: int, timeline: Timeline, given: date | None) -> date | None:
    """The date of a day, counted as the timeline does. None if the timeline has no dates, and none is given.

    For clock times, `given` is the date of the first day. For weekdays, it is that of any day of the roster's week.
    """
    if timeline.kind == "date":
        return EPOCH.date() + timedelta(days=day)
    if timeline.kind != "clock" or given is None:
        return None
    try:
        return given + timedelta(days=_in_order(day, timeline) - _in_order(_day_of(given, timeline), timeline))
    except OverflowError:
        raise InputError(f"The date {given} is too near the end of the calendar. Mend its year.") from None


def _day_of(given: date, timeline: Timeline) -> int:
    first_day = int(timeline.times[0] // DAY)
    if not timeline.weekdays:
        return first_day

    last_day = math.ceil(timeline.times[-1] / DAY) - 1
    within_the_plan = first_day + (given.weekday() - first_day) % _WEEK
    in_its_week = first_day - first_day % _WEEK + given.weekday()  # such as Monday, where work begins on Wednesday
    return within_the_plan if within_the_plan <= last_day else in_its_week


def _in_order(day: int, timeline: Timeline) -> int:
    """A timeline has Sunday last. In a week from Sunday to Saturday, it is the day before Monday."""
    return day - _WEEK if 0 < timeline.first_weekday <= day else day
