"""A text as a day, as far as it can be told alone: "Mon", "Tue 16/03", "15 March", "Day 3"."""

import re
from contextlib import suppress
from dataclasses import dataclass, fields, replace
from datetime import date, timedelta
from functools import lru_cache

from seqmatch import InputError
from seqmatch.cells import Cell, CellError, Stamp, stamp
from seqmatch_formats.layouts.grammar.words import spaced

Day = date | str | int
"""A date, one of `WEEKDAYS`, or the number of a day from 1. Each is also a cell that a plain table takes."""

WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
ONE_DAY = timedelta(days=1)
NEVER = "9999"
"""The year in which a database ends what has no end."""
MOST_DAYS = 3660
"""A pattern is repeated over no more."""

_SERIAL_ZERO = date(1899, 12, 30)
_SERIALS = range(36526, 73051)
_LONGEST_LABEL = 80
_FULL_DATE = re.compile(r"(\d{4}[-/.]\d\d?[-/.]\d\d?|\b\d\d?([-/.])\d\d?\2(\d{4}|\d\d)\b)(t00:00:00| 00:00(:00)?)?")
_PAIR = re.compile(r"(?<![\d:])(\d\d?)(?:/(\d\d?)|\.(\d\d?)\.)(?![\d:])")
_PAIR_BESIDE_A_WEEKDAY = re.compile(r"(?<![\d:.-])(\d\d?)(?:\.(0[1-9]|1[0-2])|-(0[1-9]))(?![\d:]| ?-)")
_NUMBERED = re.compile(r"\b(?:day|tag|jour) ?(\d{1,3})\b(?![:.]\d| ?[-–] ?\d)")
_YEAR = re.compile(r"(?<![\d:-])20\d\d(?![\d:-])|(?<=[a-z]-)20\d\d")
_DAY_OF_MONTH = re.compile(
    r"(?<![\d:.])(?<!\d-)(\d\d?)(?:st|nd|rd|th|\.)?(?![\d:]|\.\d| ?[-–] ?\d| ?[ap]m\b|h\b| ?h(?:rs?|ours?)\b)"
)
_WORD = re.compile(r"[^\W\d_]+")
_NO_THURSDAY = re.compile(r"(?<=\d)th\b")
"""The ending of 15th."""
_ASIDE = re.compile(r"\((?![^)]*(\d|\b([ap]m|start|end|in|out|morning|afternoon|evening|early|late|day|night)\b)).*?\)")
"""A remark in brackets, unless it tells the time of day."""
_QUESTION = re.compile(r".{15,}\[(.+)\]")
"""A form heads a column with its question, and in brackets with the row of the question."""
_BRACKETS = re.compile(r"[()\[\]]")
_SHORTENED_RANGE = re.compile(r"(\d\d?)(?:st|nd|rd|th|\.)? ?(?:[-–—]|to) ?(\d\d?(?:st|nd|rd|th|\.)? ([^\W\d_]+)(.*))")
_OF_A_WEEK = re.compile(r"\b(week|wk|w[/.]?[cbe]|woche|kw|semaine|semana)\b(?<!\bwe)")
_WEEK = re.compile(r"\b(?:week|wk|woche|kw|semaine|semana|w(?=\d))[ .#-]*(\d\d?\b(?![/.-]\d)|(?<= )[a-h]\b)")


@dataclass(frozen=True, kw_only=True)
class DayParts:
    """What a text says of a day. Any part may be missing."""

    weekday: int | None = None
    year: int | None = None
    month: int | None = None
    day: int | None = None
    pair: tuple[int, int] | None = None
    """A day and a month, in an order that is not known yet."""
    number: int | None = None
    rest: str = ""
    """The text without the day, such as "start"."""

    @property
    def is_dated(self) -> bool:
        return self.day is not None or self.pair is not None

    @property
    def is_day(self) -> bool:
        return self.is_dated or self.weekday is not None or self.number is not None

    def joined(self, other: "DayParts") -> "DayParts":
        """With the parts that only the other has."""
        missing = [part.name for part in fields(self) if getattr(self, part.name) in (None, "")]
        return replace(self, **{name: getattr(other, name) for name in missing})


@lru_cache(maxsize=65536, typed=True)
def stamp_of(cell: Cell) -> Stamp | None:
    """A cell as the plain tables read it, or None if it is no time."""
    with suppress(CellError):
        return stamp(cell)
    return None


def weekday_named(word: str) -> int | None:
    found = stamp_of(word) if word.isalpha() else None
    if found is None and word.endswith("days"):
        found = stamp_of(word[:-1])
    return found.weekday if found else None


def month_named(word: str) -> int | None:
    found = stamp_of(f"1 {word} 2000")
    return (found.day[1] or None) if found and found.day else None


@lru_cache(maxsize=8192, typed=True)
def day_parts(cell: Cell, weekday: int | None = None) -> DayParts | None:
    """None if the cell names no day and no month. `weekday` is given where the cell's first word is known to be it."""
    written = _NO_THURSDAY.sub("", spaced(cell))
    if (row_of_a_form := _QUESTION.fullmatch(written)) and (own := day_parts(row_of_a_form[1])):
        return own
    if not isinstance(cell, str | date) or len(written) > _LONGEST_LABEL:
        return None

    parts = DayParts(weekday=weekday)
    if weekday is not None:
        written = _WORD.sub(" ", written, count=1)
    if found := _FULL_DATE.search(written):
        parts = parts.joined(_full_date(found[1]))
        written = re.sub(rf"{re.escape(found[0])}(t(?=\d))?", " ", written)

    needs_a_month = not parts.is_dated and not _PAIR.search(written) and any(map(str.isdigit, written))
    for word in _WORD.findall(written):
        named = None if needs_a_month and month_named(word) else weekday_named(word)  # "mar" is a Tuesday too
        if parts.weekday is None and named is not None:
            parts = replace(parts, weekday=named)
        elif parts.month is None and not parts.is_dated and (month := month_named(word)):
            parts = replace(parts, month=month)
        else:
            continue
        written = re.sub(rf"(?<![^\W\d_]){word}(?![^\W\d_])\.?", " ", written, count=1)

    if not parts.is_dated:
        parts, written = _with_numbers(parts, written)
    if not parts.is_day and parts.month is None:
        return None
    return replace(parts, rest=" ".join(_BRACKETS.sub(" ", _ASIDE.sub(" ", written)).strip(" ,.-–:/").split()))


def is_dated(cell: Cell) -> bool:
    parts = day_parts(cell)
    return parts is not None and parts.is_dated


def _full_date(written: str) -> DayParts:
    found = stamp_of(written)
    if found is None or found.day is None:
        return DayParts()
    year, first, second = found.day
    if found.unordered:
        return DayParts(year=year, pair=(first, second))
    return DayParts(year=year, month=first, day=second)


def _with_numbers(parts: DayParts, written: str) -> tuple[DayParts, str]:
    """Add what the numbers in a text say, and return the text without them."""
    if parts.month and (year := _YEAR.search(written)):
        parts = replace(parts, year=int(year[0]))
        written = written.replace(year[0], " ", 1)

    has_weekday = parts.weekday is not None
    if found := _NUMBERED.search(written):
        parts = replace(parts, number=int(found[1]))
    elif found := _PAIR.search(written) or (_PAIR_BESIDE_A_WEEKDAY.search(written) if has_weekday else None):
        first = int(found[1])
        second = int(found[2] or found[3])
        parts = replace(parts, day=first, month=second) if "." in found[0] else replace(parts, pair=(first, second))
    elif (has_weekday or parts.month) and (found := _DAY_OF_MONTH.search(written)):
        parts = replace(parts, day=int(found[1]))
    return parts, written.replace(found[0], " ", 1) if found else written


def shortened_range(written: str) -> tuple[str, str] | None:
    """The two ends of "15-19 March 2027", each with the month."""
    found = _SHORTENED_RANGE.fullmatch(written.casefold())
    if not found or not month_named(found[3]):
        return None
    return f"{found[1]} {found[3]}{found[4]}", found[2]


def date_of_serial(number: float) -> date | None:
    """A date of this century, in a spreadsheet cell that lost its format."""
    return _SERIAL_ZERO + int(number) * ONE_DAY if number % 1 == 0 and int(number) in _SERIALS else None


def dates_from(first: date, last: date) -> list[date]:
    """Both are included. Raises InputError for too many."""
    if (last - first).days >= MOST_DAYS:
        raise InputError(
            f"Hours would repeat from {first} to {last}, past the limit of {MOST_DAYS:,} days. Mend those dates."
        )
    return [first + step * ONE_DAY for step in range((last - first).days + 1)]


def week_named(cell: Cell) -> str | None:
    """The "2" of "Rota week 2", or the "b" of "Week B"."""
    found = _WEEK.search(spaced(cell))
    return found[1].lstrip("0") if found else None


def day_of_a_cycle(cell: Cell) -> DayParts | None:
    """The weekday of a text like "Wk1 Mon", with its week as the rest."""
    week = week_named(cell)
    parts = day_parts(_WEEK.sub(" ", spaced(cell))) if week else None
    if parts is None or parts.weekday is None or parts.is_dated or parts.rest:
        return None
    return replace(parts, rest=f"week {week}")


def names_a_week(cell: Cell) -> bool:
    """Whether a date in this text stands for its whole week, as in "w/c 15 March"."""
    return bool(_OF_A_WEEK.search(spaced(cell)))
