"""Times from outside a roster, placed on its timeline."""

import math

import numpy as np

from seqmatch._model.timeline import DAY, WEEK, Timeline
from seqmatch._tables.cells.values import Cell, CellError, text
from seqmatch._tables.times.numerals import Numerals
from seqmatch._tables.times.reader import Moment
from seqmatch._tables.times.stamps import Stamp, stamp

_SAVED_DIGITS = 1e-14
_DAYS_TRIED = 6
"""A clock time that falls into a timeline on none or on several of its first days does so on the rest too."""


def numerals_on(timeline: Timeline) -> Numerals:
    return Numerals.CLOCK if timeline.kind in ("clock", "date") else Numerals.PLAIN


def is_one_day(timeline: Timeline) -> bool:
    """Whether 02:00 can stand for 26:00. A day's last night may well overlap its first morning."""
    first, last = timeline.times[[0, -1]].tolist()
    if timeline.weekdays:
        return last - first <= DAY
    return timeline.kind == "clock" and first < DAY and last < 2 * DAY


def only_weekday(timeline: Timeline) -> float:
    """The midnight from which bare clock times count. That is time 0, unless a roster is for one weekday alone."""
    first = float(timeline.times[0])
    return first - first % DAY if timeline.weekdays and is_one_day(timeline) else 0.0


def period_of(cell: Cell, labels: dict[str, int]) -> int:
    if (label := text(cell)) in labels:
        return labels[label]
    for other, period in labels.items():  # a spreadsheet may have turned 08:00 into 8:00:00
        try:
            if stamp(other) == stamp(cell):
                return period
        except CellError:
            break
    raise CellError("is no period of the instance. Mend it, or check that the plan belongs to this instance.")


def nearest_order(stamps: list[Stamp], timeline: Timeline) -> str:
    """The date order that puts the stamps nearest to the timeline."""

    def distance(order: str) -> float:
        try:
            return sum(abs(found.midnight(order) - timeline.times[0]) for found in stamps if found.unordered)
        except CellError:
            return np.inf

    return min(("dmy", "mdy"), key=distance)


def placed(moment: Moment, timeline: Timeline) -> Moment:
    """A moment in the timeline's terms. On dates, a clock time serves if it falls within the timeline just once."""
    if timeline.kind == "date" and moment.kind in ("date", "clock"):
        times = _local_times(moment, timeline)
        if len(times) == 1:
            return Moment(kind="date", value=times.pop())
    elif timeline.kind == "clock" and moment.kind == "week":
        for time in (moment.value, moment.value + WEEK):
            if timeline.times[0] - 2 * DAY <= time <= timeline.times[-1] + DAY:
                return Moment(kind="clock", value=time)
    elif timeline.offsets and moment.kind == "zoned":
        return Moment(kind="date", value=moment.value)
    elif moment.kind == timeline.kind == "number":
        return Moment(kind="number", value=_unrounded(moment.value, timeline))
    elif moment.kind == ("number" if timeline.kind == "graph" else timeline.kind):
        return moment
    raise CellError(f"does not fit the instance's times. Write it like {timeline.boundary(0)}.")


def _unrounded(time: float, timeline: Timeline) -> float:
    """The boundary that a number was, before a spreadsheet saved only 15 digits of it."""
    after = int(np.searchsorted(timeline.times, time))
    near = timeline.times[max(after - 1, 0) : after + 1].tolist()
    nearest = min(near, key=lambda boundary: abs(boundary - time))
    return nearest if math.isclose(nearest, time, rel_tol=_SAVED_DIGITS) else time


def _local_times(moment: Moment, timeline: Timeline) -> set[float]:
    """The times on a timeline of dates that a moment without an offset can mean."""
    first, last = timeline.times[[0, -1]].tolist()
    day_before = int(first // DAY) - 1
    days = range(1) if moment.kind == "date" else range(day_before, day_before + _DAYS_TRIED)

    times = set()
    for day in days:
        for offset in set(timeline.offsets or [0]):
            time = moment.value + day * DAY - offset
            is_local = not timeline.offsets or offset in _offsets_near(timeline, time)
            if is_local and (moment.kind == "date" or first <= time <= last):
                times.add(time)
    return times


def _offsets_near(timeline: Timeline, time: float) -> set[int]:
    """The offsets that can hold at a time. A clock change can lie anywhere between two boundaries."""
    before = max(int(np.searchsorted(timeline.times, time, side="right")) - 1, 0)
    after = min(int(np.searchsorted(timeline.times, time)), timeline.periods)
    return {timeline.offsets[before], timeline.offsets[after]}
