"""The times and lengths that a user types as options."""

from typing import Any

from seqmatch._errors import InputError
from seqmatch._model.timeline import DAY, MINUTE, Timeline
from seqmatch._tables.cells.from_python import cell_of
from seqmatch._tables.cells.report import Report
from seqmatch._tables.cells.values import CellError
from seqmatch._tables.plans.placing import is_one_day, nearest_order, numerals_on, only_weekday, period_of, placed
from seqmatch._tables.times.lengths import length
from seqmatch._tables.times.reader import TimeReader
from seqmatch._tables.times.stamps import stamp


def time_on_timeline(value: Any, timeline: Timeline, what: str = "--now") -> float:
    """A time that the user typed for the option `what`. For graphs it is a period's label, or else its position."""
    try:
        return _position(value, timeline) if timeline.kind == "graph" else _time(value, timeline)
    except CellError as error:
        raise InputError(f"The time {value!r} for {what} {error}") from None


def length_on_timeline(value: Any, timeline: Timeline, what: str) -> float:
    """A length that the user typed for the option `what`, such as "--rest" or "rest".

    Only `shortest` may be "whole", which is infinite. Only `step` may be a bare number of minutes.
    """
    option = what.removeprefix("--")
    try:
        return length(
            cell_of(value),
            in_seconds=timeline.kind in ("clock", "date"),
            unit=MINUTE if option == "step" else None,
            whole=option == "shortest",
        )
    except CellError as error:
        raise InputError(f"The length {value!r} for {what} {error}") from None


def _position(value: Any, timeline: Timeline) -> int:
    positions = {str(period): period for period in range(timeline.periods + 1)}
    labels = {label: period for period, label in enumerate(timeline.labels)}
    return period_of(value, positions | labels)


def _time(value: Any, timeline: Timeline) -> float:
    found = stamp(value)
    reader = TimeReader([], Report(), order=nearest_order([found], timeline), numerals=numerals_on(timeline))
    time = placed(reader.moment(found), timeline).value

    first, last = timeline.times[[0, -1]].tolist()
    if is_one_day(timeline) and not found.has_day and time < first:
        if time <= DAY:
            time += only_weekday(timeline)
        if time < first and time + DAY <= last:
            time += DAY
    long_before = first - (last - first) - (0 if timeline.kind == "number" else DAY)
    if not long_before <= time <= last:
        raise CellError(f"is not within the plan, which runs {timeline.stretch(0, timeline.periods)}.")
    return time
