"""One cell as a time, as far as it can be told without looking at the others."""

import re
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta

from seqmatch._model.timeline import EPOCH, HOUR, MINUTE
from seqmatch._tables.cells import values
from seqmatch._tables.cells.values import EMPTY, Cell, CellError, text
from seqmatch._tables.times.calendar_words import MONTH, WEEKDAY

_YEARS = range(1900, 3000)
_CENTURY = 2000
"""That of a year with two digits."""
_LARGEST_OFFSET = 14 * HOUR
_YEAR = r"(?P<year>\d{4}|\d\d)"
_MONTH_NAME = r"(?P<name>[^\W\d_]+)"
_DATES = [
    re.compile(pattern + r"(?:$|(?:t|,? (?:at |um )?)(?P<rest>.+))")
    for pattern in [
        r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)",
        r"(?P<first>\d\d?)(?P<by>[-/.]) ?(?P<second>\d\d?)(?P=by) ?" + _YEAR,
        r"(?P<day>\d\d?)(?:st|nd|rd|th|\.)?[ -]" + _MONTH_NAME + r"\.?,?[ -]" + _YEAR,
        _MONTH_NAME + r"\.? (?P<day>\d\d?)(?:st|nd|rd|th)?,? " + _YEAR,
    ]
]
_CLOCK = re.compile(
    r"(?P<hours>\d{1,5})(?:[:.h](?P<minutes>\d\d)(?:[:.](?P<seconds>\d\d(?:[.,]\d+)?))?)?"
    r" ?(?P<word>[ap](?:\.? ?m\.?)?|uhr|hrs|h)?"
    r" ?(?P<zone>z|(?:utc|gmt)?(?:(?P<sign>[+-])(?P<zone_hours>\d\d?)(?::?(?P<zone_minutes>[0-5]\d))?)?)"
)
_CLOCK_OR_NUMBER = re.compile(r"([0-3]?\d|4[0-8])\.([0-5]\d)|([0-3]\d|4[0-8])([0-5]\d)")
_NAMED_TIMES = {"noon": "12:00", "midday": "12:00", "midnight": "00:00"}


@dataclass(frozen=True)
class Stamp:
    """The parts of a time that a cell gives."""

    clock: int | None = None
    """Seconds after midnight."""
    number: float | None = None
    """Set for a plain number. If `clock` is set too, the cell could be either: 8.30, or 0830."""
    day: tuple[int, int, int] | None = None
    """Year, month and day; or with `unordered`, the year and the two others as they were written."""
    unordered: bool = False
    weekday: int | None = None
    """Days after Monday; or with `numbered`, after day 1."""
    numbered: bool = False
    offset: int | None = None

    @property
    def has_day(self) -> bool:
        return self.day is not None or self.weekday is not None

    @property
    def is_whole_day(self) -> bool:
        """Whether it names a day, and no time on it."""
        return self.has_day and self.clock is None and self.number is None

    def midnight(self, order: str | None) -> int:
        """The start of the stamp's date, in seconds after 1970-01-01."""
        assert self.day
        year, month, day = self.day
        if self.unordered and order != "mdy":
            month, day = day, month
        try:
            if year not in _YEARS:
                raise ValueError
            return (datetime(year, month, day) - EPOCH) // timedelta(seconds=1)
        except ValueError:
            how = f" with the {'month' if order == 'mdy' else 'day'} first" if self.unordered else ""
            raise CellError(f"is no date{how}. Write it like 2026-03-17.") from None


def stamp(cell: Cell, mark: str = ".", order: str | None = None) -> Stamp:
    """Raises CellError if the cell is no time. Dates with dots have the day first, unless `order` says otherwise."""
    if isinstance(cell, int | float):
        return Stamp(number=values.number(cell, mark))
    if isinstance(cell, date) and not isinstance(cell, datetime):
        return Stamp(day=(cell.year, cell.month, cell.day))

    written = " ".join(text(cell).casefold().split())
    if not written:
        raise CellError(EMPTY)
    if dated := _dated(written, order):  # before the weekday, as "mar" is both a month and a Tuesday
        return dated

    first, _, rest = written.partition(" ")
    weekday = WEEKDAY.get(first.rstrip(".,"))
    if weekday is None:
        return _clock_or_number(written, mark)
    if not rest:
        return Stamp(weekday=weekday)
    if first.rstrip(".,") in MONTH and rest.isdigit():
        raise CellError("is a date without a year. Write it like 2026-03-17.")
    return _dated(rest, order) or replace(_clock_or_number(rest, mark), weekday=weekday)


def _dated(written: str, order: str | None) -> Stamp | None:
    match = next(filter(None, (pattern.fullmatch(written) for pattern in _DATES)), None)
    if match is None:
        return None
    parts = match.groupdict()
    if parts.get("name") in WEEKDAY and parts["name"] not in MONTH:  # "Wed 17 10:00" has no month
        return None

    year = int(parts["year"]) + (_CENTURY if len(parts["year"]) == 2 else 0)
    time = _clock(parts["rest"]) if parts["rest"] else Stamp()
    if "first" not in parts:
        month = int(parts["month"]) if "month" in parts else MONTH.get(parts["name"], 0)
        return replace(time, day=(year, month, int(parts["day"])))

    first = int(parts["first"])
    second = int(parts["second"])
    if parts["by"] == "." and order is None:
        return replace(time, day=(year, second, first))
    return replace(time, day=(year, first, second), unordered=True)


def _clock_or_number(written: str, mark: str) -> Stamp:
    try:
        number = values.number(written, mark)
    except CellError:
        if re.fullmatch(r"\d+[.,]\d{3}", written):  # thousands or a fraction, which the error says
            raise
        return _clock(written)

    either = _CLOCK_OR_NUMBER.fullmatch(written)
    if either is None:
        return Stamp(number=number)
    hours, minutes = (int(part) for part in either.groups() if part)
    return Stamp(clock=HOUR * hours + MINUTE * minutes, number=number)


def _clock(written: str) -> Stamp:
    found = _CLOCK.fullmatch(_NAMED_TIMES.get(written, written))
    if not found or not (found["minutes"] or found["word"]):
        raise CellError("is not a time. Write it like 08:30, 2026-03-17 08:30, or as a plain number.")

    hours = int(found["hours"])
    minutes = int(found["minutes"] or 0)
    seconds = float((found["seconds"] or "0").replace(",", "."))
    if minutes >= 60 or seconds >= 60:
        raise CellError("is not a time: minutes and seconds run to 59.")

    word = found["word"] or ""
    if word.startswith(("a", "p")):
        if hours > 12:
            raise CellError("is not a time: with am or pm, hours run to 12.")
        hours = hours % 12 + (12 if word.startswith("p") else 0)
    return Stamp(clock=round(HOUR * hours + MINUTE * minutes + seconds), offset=_offset(found))


def _offset(clock: re.Match[str]) -> int | None:
    if not clock["zone"]:
        return None
    offset = HOUR * int(clock["zone_hours"] or 0) + MINUTE * int(clock["zone_minutes"] or 0)
    if offset > _LARGEST_OFFSET:
        raise CellError("is not one time. Give start and end a column each.")
    return -offset if clock["sign"] == "-" else offset
