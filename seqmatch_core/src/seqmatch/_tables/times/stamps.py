"""One cell as a time, as far as it can be told without looking at the others."""

import re
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta

from seqmatch._model.timeline import EPOCH
from seqmatch._tables.cells import values as cells
from seqmatch._tables.cells.values import Cell, CellError, text

_MONTHS = [
    "jan january januar",
    "feb february februar",
    "mar march mär märz mrz",
    "apr april",
    "may mai",
    "jun june juni",
    "jul july juli",
    "aug august",
    "sep sept september",
    "oct october okt oktober",
    "nov november",
    "dec december dez dezember",
]
_WEEKDAYS = [
    "mon monday mo montag",
    "tue tues tuesday di dienstag",
    "wed wednesday mi mittwoch",
    "thu thur thurs thursday do donnerstag",
    "fri friday fr freitag",
    "sat saturday sa samstag",
    "sun sunday so sonntag",
]
_MONTH = {word: number for number, line in enumerate(_MONTHS, 1) for word in line.split()}
_WEEKDAY = {word: number for number, line in enumerate(_WEEKDAYS) for word in line.split()}
_YEAR = r"(?P<y>\d{4}|\d\d)"
_DATES = [
    re.compile(pattern + r"(?:$|(?:t|,? (?:at |um )?)(?P<rest>.+))")
    for pattern in [
        r"(?P<y>\d{4})[-/.](?P<m>\d\d?)[-/.](?P<d>\d\d?)",
        r"(?P<a>\d\d?)(?P<by>[-/.]) ?(?P<b>\d\d?)(?P=by) ?" + _YEAR,
        r"(?P<d>\d\d?)(?:st|nd|rd|th|\.)?[ -](?P<month>[a-zä]+)\.?,?[ -]" + _YEAR,
        r"(?P<month>[a-zä]+)\.? (?P<d>\d\d?)(?:st|nd|rd|th)?,? " + _YEAR,
    ]
]
_CLOCK = re.compile(
    r"(?P<h>\d{1,5})(?:(?P<by>[:.h])(?P<min>\d\d)(?:[:.](?P<s>\d\d(?:[.,]\d+)?))?)? ?(?P<word>[ap]\.? ?m\.?|uhr|h)?"
    r" ?(?P<zone>z|(?:utc|gmt)?(?:(?P<sign>[+-])(?P<zh>\d\d?)(?::?(?P<zm>[0-5]\d))?)?)"
)
_ADVICE = "Write it like 08:30, 2026-03-17 08:30, or as a plain number."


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

    def midnight(self, order: str | None) -> int:
        """The start of the stamp's date, in seconds after 1970-01-01."""
        assert self.day
        year, month, day = self.day
        if self.unordered and order != "mdy":
            month, day = day, month
        try:
            if not 1900 <= year <= 2999:
                raise ValueError
            return (datetime(year, month, day) - EPOCH) // timedelta(seconds=1)
        except ValueError:
            how = f" with the {'month' if order == 'mdy' else 'day'} first" if self.unordered else ""
            raise CellError(f"is no date{how}. Write it like 2026-03-17.") from None


def stamp(cell: Cell, mark: str = ".", order: str | None = None) -> Stamp:
    """Raises CellError if the cell is no time. Dates with dots have the day first, unless `order` says otherwise."""
    if isinstance(cell, int | float):
        return Stamp(number=cells.number(cell, mark))
    if isinstance(cell, date) and not isinstance(cell, datetime):
        return Stamp(day=(cell.year, cell.month, cell.day))
    written = " ".join(text(cell).casefold().split())
    if not written:
        raise CellError("is empty. Fill it in, or delete the row.")
    first, _, rest = written.partition(" ")
    weekday = _WEEKDAY.get(first.rstrip(".,"))
    if weekday is not None:
        if not rest:
            return Stamp(weekday=weekday)
        written = rest
    for pattern in _DATES:
        if found := pattern.fullmatch(written):
            return _dated(found.groupdict(), order)
    try:
        number = cells.number(written, mark)
    except CellError:
        if re.fullmatch(r"\d+[.,]\d{3}", written):
            raise
        return replace(_clock(written), weekday=weekday)
    either = re.fullmatch(r"([0-3]?\d|4[0-8])\.([0-5]\d)|([0-3]\d|4[0-8])([0-5]\d)", written)
    hours, minutes = (int(part) for part in either.groups() if part) if either else (0, 0)
    return Stamp(clock=3600 * hours + 60 * minutes if either else None, number=number, weekday=weekday)


def _dated(parts: dict[str, str], order: str | None) -> Stamp:
    year = int(parts["y"]) + (2000 if len(parts["y"]) == 2 else 0)
    time = _clock(parts["rest"]) if parts["rest"] else Stamp()
    if "a" in parts:
        a, b = int(parts["a"]), int(parts["b"])
        if parts["by"] == "." and order is None:
            return replace(time, day=(year, b, a))
        return replace(time, day=(year, a, b), unordered=True)
    month = int(parts["m"]) if "m" in parts else _MONTH.get(parts["month"], 0)
    return replace(time, day=(year, month, int(parts["d"])))


def _clock(written: str) -> Stamp:
    found = _CLOCK.fullmatch({"noon": "12:00", "midday": "12:00", "midnight": "00:00"}.get(written, written))
    if not found or not (found["min"] or found["word"]):
        raise CellError(f"is not a time. {_ADVICE}")
    hours, minutes, seconds = int(found["h"]), int(found["min"] or 0), float((found["s"] or "0").replace(",", "."))
    if minutes > 59 or seconds >= 60:
        raise CellError("is not a time: minutes and seconds run to 59.")
    if (half := (found["word"] or " ")[0]) in "ap":
        if hours > 12:
            raise CellError("is not a time: with am or pm, hours run to 12.")
        hours = hours % 12 + 12 * (half == "p")
    offset = None
    if found["zone"]:
        offset = (3600 * int(found["zh"] or 0) + 60 * int(found["zm"] or 0)) * (-1 if found["sign"] == "-" else 1)
        if abs(offset) > 14 * 3600:
            raise CellError("is not one time. Give start and end a column each.")
    return Stamp(clock=round(3600 * hours + 60 * minutes + seconds), offset=offset)
