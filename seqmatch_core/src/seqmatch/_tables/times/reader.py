"""The time columns of several tables, read together: one kind of time, one date order."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from seqmatch._model.timeline import DAY
from seqmatch._tables.cells.report import Report
from seqmatch._tables.cells.values import CellError
from seqmatch._tables.times.column import Sighting, TimeColumn
from seqmatch._tables.times.lengths import LARGEST_NUMBER
from seqmatch._tables.times.numerals import Numerals, numerals_of, resolved
from seqmatch._tables.times.stamps import Stamp

Kind = Literal["clock", "date", "zoned", "week", "number"]

_KINDS: dict[Kind, str] = {
    "clock": "a clock time without a date",
    "date": "a date without a UTC offset",
    "zoned": "a date with a UTC offset",
    "week": "a time on a weekday",
    "number": "a plain number",
}
_MONDAY = 0
_SUNDAY = 6
_LONGEST_GAP = 3
"""A week whose days lie further apart than this begins after the gap."""
_ODD_TIMES_SHOWN = 3
_UNSETTLED = "unsettled"
"""The order of dates, if the only ones in doubt are in rows that can be left out."""
_EITHER_ORDER = "could have the day or the month first. Say which with --date-order dmy or --date-order mdy."


@dataclass(frozen=True)
class Moment:
    kind: Kind
    value: float
    offset: int | None = None


Moments = list[Moment | None]
"""One for each row, with None for a faulty cell."""


class TimeReader:
    """Settles what single cells leave open, then turns stamps into moments.

    `order` and `numerals` are judged from the columns, unless they are given. The columns in `asides` have a say in
    the order of dates alone.
    """

    def __init__(
        self,
        columns: Sequence[TimeColumn],
        report: Report,
        *,
        order: str | None,
        numerals: Numerals | None = None,
        asides: Sequence[TimeColumn] = (),
    ) -> None:
        seen = [sighting for column in columns for sighting in column.sightings()]
        seen_aside = [sighting for column in asides for sighting in column.sightings()]
        self.order = order or _date_order(seen + seen_aside, report)
        self.numerals = numerals or numerals_of(seen, report)
        self.numbers_days = any(sighting.stamp.numbered for sighting in seen)
        _warn_of_day_zero(seen, report)
        self._days = _day_counts({sighting.stamp.weekday for sighting in seen}, self.numbers_days)

    def moments(self, column: TimeColumn) -> Moments:
        known: dict[int, Moment | None] = {id(None): None}
        for sighting in column.sightings():
            try:
                known[id(sighting.stamp)] = self.moment(sighting.stamp)
            except CellError as error:
                known[id(sighting.stamp)] = None
                column.complain(sighting.row, str(error), about_date="date" in str(error))
        return [known[id(found)] for found in column.stamps]

    def moment(self, found: Stamp) -> Moment:
        found = resolved(found, self.numerals)
        if found.number is not None:
            if abs(found.number) > LARGEST_NUMBER:
                raise CellError("is too large for a time.")
            return Moment(kind="number", value=found.number)

        clock = found.clock or 0
        if found.day:
            _, first, second = found.day
            if found.unordered and first != second and self.order == _UNSETTLED:
                raise CellError(_EITHER_ORDER)
            value = found.midnight(self.order) + clock - (found.offset or 0)
            return Moment(kind="date" if found.offset is None else "zoned", value=value, offset=found.offset)
        if found.offset is not None:
            raise CellError("has a UTC offset or is a range. Give one time, and with an offset its day too.")
        if found.weekday is not None:
            return Moment(kind="week", value=self._days.get(found.weekday, found.weekday) * DAY + clock)
        return Moment(kind="clock", value=clock)


def one_kind(read: Mapping[TimeColumn, Moments]) -> Kind:
    """The kind of most times. The first few of any other kind in each column are faults."""
    counts: Counter[Kind] = Counter(moment.kind for moments in read.values() for moment in moments if moment)
    kind: Kind = counts.most_common(1)[0][0] if counts else "clock"
    if len(counts) > 1:
        for column, moments in read.items():
            odd = [(row, moment) for row, moment in enumerate(moments) if moment and moment.kind != kind]
            for row, moment in odd[:_ODD_TIMES_SHOWN]:
                column.complain(row, other_kind(moment.kind, kind))
    return kind


def other_kind(own: Kind, usual: Kind) -> str:
    return f"is {_KINDS[own]}, but another time is {_KINDS[usual]}. Write them all one way."


def _date_order(seen: list[Sighting], report: Report) -> str | None:
    """The order that some date shows by a number above 12. Without one, a date that could be either is a fault."""
    dates = [(sighting, sighting.stamp.day) for sighting in seen if sighting.stamp.unordered and sighting.stamp.day]
    if any(first > 12 for _, (_, first, _) in dates):
        report.note("Dates were read with the day first.")
        return "dmy"
    if any(second > 12 for _, (_, _, second) in dates):
        report.note("Dates were read with the month first.")
        return "mdy"

    for sighting, (_, first, second) in dates:
        if first != second:
            sighting.column.complain(sighting.row, _EITHER_ORDER, about_date=True)
            report.stop_if_faulty()
            return _UNSETTLED
    return None


def _warn_of_day_zero(seen: list[Sighting], report: Report) -> None:
    """Programs count the weekdays from 0, some from Sunday and some from Monday."""
    days = [sighting for sighting in seen if sighting.stamp.weekday is not None]
    zero = next((day for day in days if day.stamp.numbered and day.stamp.weekday == _MONDAY - 1), None)
    if zero and not all(day.stamp.numbered for day in days):
        where = zero.column.columns.where(zero.row, "date")
        report.warn(f"{where}: day 0 was read as the day before Monday, which is day 1. Write the weekdays' names.")


def _day_counts(weekdays: set[int | None], numbered: bool) -> dict[int, int]:
    """Each weekday's distance from Monday or day 1, whether that is used or not: a plan must outlive its first day.

    In a long weekend, Monday comes after Sunday.
    """
    days = sorted(day for day in weekdays if day is not None)
    if numbered:
        return {day: day - min(days[0], 0) for day in days}
    after_gap = [day for before, day in pairwise(days) if day - before > _LONGEST_GAP]
    if not after_gap or not {_MONDAY, _SUNDAY} <= weekdays:
        return {}
    return {day: day + 7 for day in days if day < after_gap[0]}
