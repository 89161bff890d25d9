"""What the builder reads, and what a state remembers.

A state is a row of integers. A field that can no longer matter is 0, so that states with the same future are more
often equal. Times and lengths are in ticks.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from seqmatch._model.intervals import Bools, Floats, Ints

State = NDArray[np.int64]
Records = NDArray[Any]
Record = Any

PLACE = 0
"""The place held. Between two places it is BETWEEN, or idleness if leaving that is still to be paid for."""
MAY_END = 1
"""The boundary from which the stint may end."""
MUST_END = 2
"""The boundary by which the worker must have left the job's group."""
GROUP_LEFT = 3
"""Between two places: 1 + the group that was just left, if another of its jobs could carry the stint on."""
CAME_FROM = 4
"""While a way may still be under way: 1 + the location of the last stint."""
LEFT_AT = 5
"""The boundary at which that stint ended."""
BREAKS_TAKEN = 6
BREAK_ENDS = 7
"""The tick at which the next break is complete, if the worker stays idle."""
CALLED = 8
"""Whether the call for this shift is paid."""
NOTIFIED = 9
"""Whether the notice of a changed plan is paid."""
STINT_START = 10
"""On a job with stint costs: 1 + the boundary at which the stint began, or a piece of its curve (see `costs`)."""
JOB_LEFT = 11
"""Between two places: 1 + the job that was just left, if it has stint costs. To enter it again is no new stint."""
RETURNS_TO = 12
"""Under a return cost: 1 + the last job, which is then the only one that may be entered; or ANY_JOB."""
FIRST_REST = 13
"""From here, for each group with a rest: the boundary at which it ends. Then the fields that a duty's records name."""

ANY_JOB = -1
"""Between two places: the last job is forgotten, and the return cost paid if it was due. A job must follow."""
NO_SLOT = -1
NO_CURVE = -1

PLACE_RECORD = np.dtype(
    [
        ("shortest", np.int64),
        ("longest", np.int64),
        ("rest", np.int64),
        ("group", np.int64),
        ("shares_limits", np.int64),  # whether other jobs count toward its longest and rest
        ("location", np.int64),
        ("longest_way", np.int64),  # from its location
        ("length_curve", np.int64),  # its first piece, or NO_CURVE if the job has no stint costs
        ("change_cost", np.float64),
    ]
)
SPAN_RECORD = np.dtype(
    [
        ("place", np.int64),
        ("start", np.int64),
        ("end", np.int64),
        ("reach", np.int64),  # the end of the last span that carries this one on
        ("stretch_start", np.int64),  # of the job's demand
        ("stretch_end", np.int64),
        ("pin_start", np.int64),  # of the worker's next pin to this job
        ("pin_end", np.int64),
        ("rest_slot", np.int64),  # the field of the state with the rest of the job's group, or NO_SLOT
        ("number_slot", np.int64),  # that with the number of stints on the job
        ("is_news", np.int64),  # whether it differs from the published plan, and a notice has a cost
        ("rate", np.float64),
    ]
)
BREAK_RECORD = np.dtype([("earliest", np.int64), ("length", np.int64), ("latest_start", np.int64)])
SHIFT_RECORD = np.dtype([("start", np.int64), ("end", np.int64), ("call_cost", np.float64)])
RUN_RECORD = np.dtype(
    [
        ("limit", np.int64),  # its row in the arrays of `Day`
        ("too_late", np.int64),  # the field with the first boundary that the run must not reach; 0 without a run
        ("pause_ends", np.int64),  # the field with the boundary at which the gap becomes a pause
    ]
)
TOTAL_RECORD = np.dtype([("limit", np.int64), ("most", np.int64), ("spent", np.int64)])
"""`spent` is the field with the time spent in this shift."""
COUNTER_RECORD = np.dtype([("curve", np.int64), ("number", np.int64)])
"""`number` is the field with the number of stints on a job in this shift, or a piece of the curve."""
PIECE_RECORD = np.dtype([("start", np.float64), ("end", np.float64), ("cost", np.float64), ("slope", np.float64)])
"""`cost` is that at the start."""
SEAT_RECORD = np.dtype([("place", np.int64), ("start", np.int64), ("end", np.int64)])
"""A job for some periods of a block. `place` is what the graphs call it."""


class Blocks(NamedTuple):
    """A graph has a layer of nodes for each block of periods. But in a coarse form, each period is a block."""

    boundaries: Ints
    first_seat: Ints
    """By block and place, and one more. If it is empty, every place is one seat."""
    seats: Records
    most_seats: int
    """Of one job in one block."""
    idle: int
    """What the graphs call idleness."""

    @classmethod
    def of_periods(cls, periods: int, idle: int) -> "Blocks":
        return cls(np.arange(periods + 1), np.zeros(0, np.int64), np.zeros(0, SEAT_RECORD), most_seats=1, idle=idle)


class Day(NamedTuple):
    """What is the same for all workers."""

    time: Ints
    """By boundary."""
    weight: Floats
    """By boundary; 0 at the two ends."""
    hours: Floats
    """By period."""
    places: Records
    way: Ints
    """Locations × locations."""
    longest_way: Ints
    """By location: the longest way from it."""
    in_run: Bools
    """Limits on runs × places."""
    run_too_late: Ints
    """Limits on runs × periods: the first boundary that a run which begins in this period must not reach."""
    run_pause_ends: Ints
    """The same: the boundary at which a gap that begins in this period has become a pause."""
    in_total: Bools
    """Limits on totals × places."""
    pieces: Records
    """Of all curves."""
    idle: int
    now: int
    """The first period that is not history."""
    notify_cost: float
    return_cost: float
    idle_cost: float


class Duty(NamedTuple):
    """What one graph is built from: a worker's shift, or several that a rule spans."""

    start: int
    """It may lie in history, which sets the first state but gets no nodes."""
    end: int
    change_cost: float
    end_of_rests: int
    """The field of the state after the last rest."""
    fields: int
    runs: Records
    totals: Records
    counters: Records
    present: Bools
    """By period, from `start` on."""
    spans: Records
    """Sorted by place."""
    breaks: Records
    shifts: Records
