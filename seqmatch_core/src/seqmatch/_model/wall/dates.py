"""The calendar dates of a timeline: its own, or those that follow from a date that the user gives."""

import math
from datetime import date, timedelta

from seqmatch._errors import InputError
from seqmatch._model.timeline import DAY, EPOCH, Timeline

_WEEK = 7


def date_of_day_zero(timeline: Timeline, given: date | None) -> date | None:
    """The date from which the timeline counts its days. None if it has no dates, and none is given.

    For clock times, `given` is the date of the first day. For weekdays, it is that of any day of the first week.
    """
    if timeline.kind == "date":
        return EPOCH.date()
    if timeline.kind != "clock" or given is None:
        return None

    first_day = int(timeline.times[0] // DAY)
    last_day = math.ceil(timeline.times[-1] / DAY) - 1
    given_day = first_day
    if timeline.weekdays:
        given_day += (given.weekday() - first_day) % _WEEK
        if given_day > last_day:  # such as the Monday of a week in which work begins on Wednesday
            given_day = first_day - first_day % _WEEK + given.weekday()

    try:
        origin = given - timedelta(days=given_day)
        origin + timedelta(days=last_day + 1)
    except OverflowError:
        raise InputError(f"The date {given} is too near the end of the calendar. Mend its year.") from None
    return origin
