"""What the builder reads, and what a state remembers.

A state is a row of integers. A field that can no longer matter is 0, so that states with the same future are more
often equal. Times and lengths are in ticks.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from seqmatch._model.intervals import Floats, Ints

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
FIRST_REST = 10
"""From here, for each group with a rest: the boundary at which it ends. Then, for each with a most: the time spent."""

NO_SLOT = -1

PLACE_RECORD = np.dtype(
    [
        ("shortest", np.int64),
        ("longest", np.int64),
        ("rest", np.int64),
        ("most", np.int64),
        ("group", np.int64),
        ("shares_limits", np.int64),  # whether other jobs count toward its longest and rest
        ("location", np.int64),
        ("longest_way", np.int64),  # from its location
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
        ("rest_slot", np.int64),  # the fields of the state that belong to the job's group, or NO_SLOT
        ("spent_slot", np.int64),
        ("is_news", np.int64),  # whether it differs from the published plan, and a notice has a cost
        ("rate", np.float64),
    ]
)
BREAK_RECORD = np.dtype([("earliest", np.int64), ("length", np.int64), ("latest_start", np.int64)])
SHIFT_RECORD = np.dtype([("start", np.int64), ("end", np.int64), ("call_cost", np.float64)])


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
    idle: int
    now: int
    """The first period that is not history."""
    notify_cost: float


class Duty(NamedTuple):
    """What one graph is built from: a worker's shift, or several that a rule spans."""

    start: int
    """It may lie in history, which sets the first state but gets no nodes."""
    end: int
    change_cost: float
    first_spent: int
    """The field of the state at which the rests end and the times spent begin."""
    mosts: Ints
    """The limit of each time spent."""
    spans: Records
    """Sorted by place."""
    breaks: Records
    shifts: Records
