"""From what a text says of a day to the day itself, by the other dates of the roster."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from datetime import date, timedelta
from functools import cached_property
from itertools import pairwise

from seqmatch.cells import Cell, CellError, text
from seqmatch.plugin import Table
from seqmatch_formats.layouts.grammar.days import (
    MOST_DAYS,
    WEEKDAYS,
    Day,
    DayParts,
    date_of_serial,
    dates_from,
    day_parts,
    shortened_range,
    stamp_of,
    weekday_named,
)
from seqmatch_formats.layouts.grammar.words import folded, plain

_ORDERS = ("dmy", "mdy")
_WHICH_ORDER = "could have the day or the month first. Say which with --date-order dmy or --date-order mdy."
_UNORDERED = re.compile(r"\b(\d\d?)([-/])(\d\d?)\2(?:\d{4}|\d\d)\b")
_YEAR = re.compile(r"\b20\d\d\b")
_YEARS = range(1900, 3000)
_AHEAD = timedelta(days=10)
"""The next day of a header is sought around here: after the one before, rather than before it."""
_LIST = re.compile(r"\s*(?:[,;|&+\n]|\band\b|\bund\b|(?<=[^\W\d])/)\s*")
_RANGES = (re.compile(r"\s+(?:[-–—]|to|until|till|through|thru|bis)\s+|\s*(?:[–—]|\.\.)\s*"), re.compile("-"))
_EXCEPT = re.compile(r"(.{1,80}?),? \(?(?:except|excluding|but not|außer) ([^()]{1,80})\)?")
_SETS_OF_DAYS: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(["daily", "everyday", "all", "alldays", "any", "anyday", "allweek", "täglich"], WEEKDAYS),
    **dict.fromkeys(["weekdays", "weekday", "workdays", "mf", "werktags"], WEEKDAYS[:5]),
    **dict.fromkeys(["weekend", "weekends", "wochenende"], WEEKDAYS[5:]),
    **dict.fromkeys(["mtwtf", "mtwthf", "mtwrf"], WEEKDAYS[:5]),
    "mwf": ("Mon", "Wed", "Fri"),
    "mtwtfss": WEEKDAYS,
}
_INITIALS = {"m": 0, "tu": 1, "w": 2, "we": 2, "th": 3, "f": 4}
"""Short forms that mean a weekday only in a list of days."""


class Dates:
    """Settles the order of day and month, and the year. It looks at the tables only when it has to."""

    def __init__(self, order: str | None, tables: Sequence[Table]) -> None:
        self.order = order
        """As the user gave it, or as it was found."""
        self.tables = tables
        """Those with times, demand first."""

    def day_in(self, cell: Cell) -> Day | None:
        """The day of a cell that a plain table would take as a date, or as a time with its day."""
        found = stamp_of(cell)
        if found is None:
            return None
        if found.day:
            year, first, second = found.day
            parts = DayParts(year=year, pair=(first, second))
            return self.settle([parts if found.unordered else DayParts(year=year, month=first, day=second)])[0]
        if found.weekday is not None:
            return WEEKDAYS[found.weekday]
        if found.number is None or found.number % 1:
            return None
        return date_of_serial(found.number) or int(found.number)

    def days_in(self, cell: Cell) -> list[Day] | None:
        """The days of a cell like "Mon-Wed, Sat" or "15/03/2027 to 19/03/2027". None if it holds anything else."""
        if sides := _EXCEPT.fullmatch(folded(cell)):
            return self._without(sides[1], sides[2])
        if whole := self._one_item(folded(cell) if isinstance(cell, str) else cell):
            return whole

        days: list[Day] = []
        for item in filter(
            None, _LIST.split(folded(text(cell).replace("\n", ",")).strip("[]").replace("'", "").replace('"', ""))
        ):
            found = self._one_item(item)
            if found is None:
                pieces = [self._one_item(word) for word in item.split()]
                if not all(pieces):
                    return None
                found = [day for piece in pieces for day in piece or ()]
            days += found
        return list(dict.fromkeys(days)) or None

    def _without(self, given: str, excepted: str) -> list[Day] | None:
        """The days of "Weekdays except Tue". None if it excepts a day that it does not give."""
        days = self.days_in(given)
        left_out = self.days_in(excepted)
        if not days or not left_out or not set(left_out) < set(days):
            return None
        return [day for day in days if day not in left_out]

    def settle(self, labels: Sequence[DayParts], titles: Iterable[Cell] = ()) -> list[Day]:
        """The days of labels that follow each other, as those of a header do. Raises CellError."""
        if not all(label.is_dated for label in labels):
            return [self._alone(label) for label in labels]

        anchor = None if all(label.year and label.month for label in labels) else self._anchor(labels[0], titles)
        if anchor is None and not all(label.year for label in labels):
            if all(label == DayParts(day=label.day) for label in labels):
                return [label.day or 0 for label in labels]
            weekdays = [label.weekday for label in dict.fromkeys(labels)]
            if None in weekdays or len(set(weekdays)) < len(weekdays):
                raise CellError("has no year, and no other date tells it. Write the year there, or in the title.")
            return [WEEKDAYS[label.weekday or 0] for label in labels]

        unordered = any(label.pair for label in labels)
        readings = {order: _chain(labels, order, anchor) for order in (self._orders() if unordered else _ORDERS[:1])}
        spans = {order: max(days) - min(days) for order, days in readings.items() if days}
        if not spans:
            raise CellError("is no date, or is not on that weekday. Write it like 2027-03-15.")

        order = min(spans, key=spans.__getitem__)
        if any(readings[other] != readings[order] and span == spans[order] for other, span in spans.items()):
            raise CellError(_WHICH_ORDER)
        if unordered and readings.get("dmy") != readings.get("mdy"):
            self.order = order
        return list(readings[order])

    def _alone(self, label: DayParts) -> Day:
        if label.is_dated:
            return self.settle([label])[0]
        if label.number is not None:
            return label.number
        if label.weekday is None:
            raise CellError("is no day. Write it like Mon or 2027-03-15.")
        return WEEKDAYS[label.weekday]

    def _one_item(self, item: Cell) -> list[Day] | None:
        """A day, a range of days, or a word for several."""
        if plain(item) in _SETS_OF_DAYS:
            return list(_SETS_OF_DAYS[plain(item)])
        shortened = shortened_range(text(item))
        if not shortened and (day := self._one_day(item)) is not None:
            return [day]

        for written in [shortened] if shortened else [dash.split(text(item)) for dash in _RANGES]:
            ends = [self._one_day(end.strip()) for end in written]
            if len(ends) != 2:
                continue
            first, last = ends
            if isinstance(first, date) and isinstance(last, date) and 0 <= (last - first).days < MOST_DAYS:
                return list(dates_from(first, last))
            if isinstance(first, str) and isinstance(last, str):
                week = (WEEKDAYS * 2)[WEEKDAYS.index(first) :]
                return list(week[: week.index(last) + 1])
        return None

    def _one_day(self, item: Cell) -> Day | None:
        if isinstance(item, str) and item in _INITIALS:
            return WEEKDAYS[_INITIALS[item]]
        if isinstance(item, str) and (weekday := weekday_named(item)) is not None:
            return WEEKDAYS[weekday]
        parts = day_parts(item)
        return self._alone(parts) if parts and parts.is_day and not parts.rest else None

    def _orders(self) -> Sequence[str]:
        return [self.order] if self.order else self._orders_shown

    @cached_property
    def _orders_shown(self) -> Sequence[str]:
        """The order that some date shows beyond doubt, or else both."""
        for cell in self._cells():
            found = _UNORDERED.search(cell) if isinstance(cell, str) else None
            if found and max(int(found[1]), int(found[3])) > 12:
                return ["dmy" if int(found[1]) > 12 else "mdy"]
        return _ORDERS

    def _anchor(self, first: DayParts, titles: Iterable[Cell]) -> date | None:
        """A date near which a day without its year is sought: that of a title, or else the roster's first."""
        return next(filter(None, (self._anchor_in(title, first) for title in titles)), None) or self._first_date

    def dating_title(self, labels: Sequence[DayParts], titles: Iterable[Cell]) -> Cell:
        """The title by which `settle` dates labels without a year. None if it takes none."""
        if all(label.year for label in labels):
            return None
        return next((title for title in titles if self._anchor_in(title, labels[0])), None)

    def _anchor_in(self, title: Cell, first: DayParts) -> date | None:
        parts = day_parts(title) or DayParts()
        stated = _YEAR.search(text(title))
        year = parts.year or (int(stated[0]) if stated else None)
        near = self._first_date
        if parts.is_dated and (found := list(_candidates(parts, self._orders()[0], near))):
            return min(found, key=lambda day: abs(day - (near or day)))
        month = parts.month or (first.month if year and not near else None)
        middle = DayParts(year=year, month=month, day=15)
        if month and (found := list(_candidates(middle, _ORDERS[0], near))):
            return min(found, key=lambda day: abs(day - (near or day)))
        return date(year, 7, 1) if year and not near and first.pair else None

    @cached_property
    def _first_date(self) -> date | None:
        for cell in self._cells():
            found = stamp_of(cell)
            if found and found.number and (serial := date_of_serial(found.number)):
                return serial
            parts = day_parts(cell)
            for order in self._orders() if parts and parts.year and parts.is_dated else ():
                for day in _candidates(parts or DayParts(), order, None):
                    return day
        return None

    def _cells(self) -> Iterator[Cell]:
        for table in self.tables:
            yield from dict.fromkeys(cell for row in table.rows for cell in row)


def _candidates(label: DayParts, order: str, near: date | None) -> Iterator[date]:
    """The dates that fit a label, within a year of `near`."""
    day = label.day
    month = label.month
    if label.pair:
        day, month = label.pair if order == "dmy" else label.pair[::-1]

    around = [near.year - 1, near.year, near.year + 1] if near else []
    for year in [label.year] if label.year else around:
        for tried in range(1, 13) if month is None else [month]:
            with suppress(ValueError):
                found = date(year, tried, day or 0)
                is_whole = label.year and month and not label.pair
                if year in _YEARS and (is_whole or label.weekday in (None, found.weekday())):
                    yield found


def _chain(labels: Sequence[DayParts], order: str, anchor: date | None) -> list[date]:
    """The reading in which each day is near the one before, and the whole is nearest the anchor. Empty if none."""
    chains = []
    for first in _candidates(labels[0], order, anchor):
        chain = [first]
        for label in labels[1:]:
            following = sorted(_candidates(label, order, chain[-1]), key=lambda day: abs(day - chain[-1] - _AHEAD))
            chain += following[:1]
        if len(chain) == len(labels):
            chains.append(chain)

    def distance(chain: list[date]) -> int:
        """From the anchor, and from end to end."""
        away = max((min(chain) - anchor).days, (anchor - max(chain)).days, 0) if anchor else 0
        return away + sum(abs(after - before).days for before, after in pairwise(chain))

    return min(chains, key=distance, default=[])
