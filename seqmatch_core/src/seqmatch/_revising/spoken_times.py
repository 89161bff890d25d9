"""Times that are typed as the summary says them: "01:00 next day", "Wed 3 Mar 12:00", or "Wed 12:00" on dates."""

import re
from collections import defaultdict
from datetime import timedelta

from seqmatch._errors import InputError
from seqmatch._model.timeline import EPOCH, Timeline

_HOURS_A_DAY = 24
_NEXT_DAY = re.compile(r"\b(?P<hour>\d{1,2})(?P<minutes>(:\d\d){1,2})\s+next day\b", re.IGNORECASE)
_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_WEEKDAY = "|".join(f"{name}|{name[:3]}" for name in _WEEKDAYS)
_DATE = rf"(?<![:.\d])\d{{1,2}} (?:{'|'.join(_MONTHS)})(?: \d{{4}})?"
_DAY_NAME = re.compile(rf"\b(?:(?:{_WEEKDAY}) {_DATE}|{_DATE}|{_WEEKDAY})\b", re.IGNORECASE)


def as_in_tables(text: str, timeline: Timeline) -> str:
    """The text with its days written as a table has them: "25:00", or "2027-03-03 12:00".

    This is for text that the reader of times has refused, since it would spoil "Wed 2027-03-03".
    """
    if timeline.kind == "clock" and not timeline.weekdays:
        return _NEXT_DAY.sub(lambda found: f"{int(found['hour']) + _HOURS_A_DAY}{found['minutes']}", text)
    if timeline.kind == "date":
        return _DAY_NAME.sub(lambda found: _date_of(found[0], timeline), text)
    return text


def _date_of(name: str, timeline: Timeline) -> str:
    first_word, *others = name.casefold().split()
    words = [first_word[:3], *(word.lstrip("0") for word in others)]
    dates = _dates_by_name(timeline).get(" ".join(words).lstrip("0"), [name])
    if len(dates) > 1:
        raise InputError(f"The plan has more than one {name!r}. Give the date, such as {dates[0]}.")
    return dates[0]


def _dates_by_name(timeline: Timeline) -> dict[str, list[str]]:
    """The plan's days, under each name that they go by."""
    first, _ = timeline._wording.split(timeline.times[0])
    last, _ = timeline._wording.split(timeline.times[-1] - 1)  # an end at midnight begins no day

    dates = defaultdict(list)
    for count in range(first, last + 1):
        day = (EPOCH + timedelta(days=count)).date()
        weekday = _WEEKDAYS[day.weekday()][:3]
        date = f"{day.day} {_MONTHS[day.month - 1]}"
        for name in (weekday, date, f"{weekday} {date}", f"{date} {day.year}", f"{weekday} {date} {day.year}"):
            dates[name].append(day.isoformat())
    return dates
