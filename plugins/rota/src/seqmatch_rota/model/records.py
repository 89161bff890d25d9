"""What the kernels read and write. Times are boundaries between periods, unless a field says otherwise.

A worker's *schedule* takes one *option*, or none, at each of their *stages*. An option is a shift, and its *path*
through a state graph says which jobs it holds. Workers meet only in the *loads*: the people on some jobs in a period.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.float64]
Bools = NDArray[np.bool_]
Records = NDArray[Any]
Record = Any

LANES = 8
"""The starts of shifts whose shortest paths are found together."""
OFF = -1
"""In place of an option: no shift."""
NO_NODE = -1

FREE = 0
"""The kinds of stage. This is a day on which a shift may be chosen."""
PINNED = 1
"""A day on which one must be."""
SETTLED = 2
"""A settled shift. Its hours are taken off the limits beforehand."""
SETTLED_APART = 3
"""One that does not count as another day in a row."""
WEEK_END = 4
"""Here the hours and days are tested against the limits, and start anew."""

OPTION = np.dtype(
    [
        ("start", np.int32),
        ("end", np.int32),
        ("ready", np.int32),  # the earliest start of the next shift
        ("units", np.int32),  # the paid time that counts toward the limits, in the problem's own unit
        ("breaks", np.int64),  # its row in `Problem.first_break`
        ("paid_hours", np.float64),
        ("extra_cost", np.float64),  # that of the availability
        ("idle_cost", np.float64),  # if it held no job
    ]
)
BREAK = np.dtype([("earliest", np.float64), ("latest", np.float64), ("length", np.float64)])
"""In seconds from the start of the shift."""
STAGE = np.dtype(
    [
        ("kind", np.int64),
        ("next_day", np.int64),  # when the next day begins
        ("first_start", np.int64),  # its options, as a range of `Problem.first_option`
        ("end_start", np.int64),
        ("origin", np.int64),  # boundary t is level origin + t of the graphs
        ("is_pinned", np.int64),
        ("least_units", np.int64),  # these three are the limits of its week
        ("most_units", np.int64),
        ("most_days", np.int64),
    ]
)
WORKER = np.dtype(
    [
        ("first_stage", np.int64),
        ("end_stage", np.int64),
        ("first_entry", np.int64),
        ("end_entry", np.int64),
        ("counts_units", np.int64),  # these two are 1 if a limit could bind, and else 0
        ("counts_days", np.int64),
        ("most_in_a_row", np.int64),  # 0 if it could not bind
        ("row_before", np.int64),  # the settled days in a row just before the first day, and just after the last
        ("row_after", np.int64),
        ("wage", np.float64),
        ("call_cost", np.float64),
    ]
)
ENTRY = np.dtype([("place", np.int64), ("load", np.int64), ("sign", np.int64)])
"""A worker on this place adds the sign to this load."""


class Graphs(NamedTuple):
    """The core's state graphs, by level. Level t has the nodes of period t - 1, and those between it and period t."""

    tail: Ints
    head: Ints
    cell: Ints
    """By arc: period × places + place of its head. A head that holds no job has the place of idleness."""
    first_node: Ints
    """By level."""
    first_arc: Ints
    first_gate: Ints
    fresh: Ints
    """By level: the node of a worker who has done nothing yet, or NO_NODE."""
    gates: Ints
    """The nodes from which an arc leads straight into idleness."""
    next_idle: Ints
    """By node: where an idle period leads, or NO_NODE."""
    may_end: Bools
    """By node: whether the worker may do nothing more."""


class Loads(NamedTuple):
    """The convex cost of each load. The arrays are periods × loads, and the first loads are those of the jobs."""

    wanted: Ints
    """For each tier, which is the last axis."""
    worth: Floats
    """The weighted shortage for each person who is missing from a tier."""
    free: Ints
    crowding: Floats
    """The people beyond `free` cost this × their number squared."""
    capacity: Ints


class Problem(NamedTuple):
    seconds: Floats
    """By boundary."""
    hours: Floats
    """By period."""
    workers: Records
    rates: Floats
    """Workers × places: the cost of an hour there, less that of an idle hour."""
    entries: Records
    stages: Records
    first_option: Ints
    """The options are sorted by start within each stage, and this has the first one for each start."""
    options: Records
    first_break: Ints
    breaks: Records
    graphs: Graphs
    loads: Loads


class Rota(NamedTuple):
    """A schedule for every worker. It keeps each one's own rules, but may exceed a capacity."""

    choice: Ints
    """By stage: an option, or OFF."""
    plan: Ints
    """Workers × periods: the place."""
    load: Ints

    def copy(self) -> "Rota":
        return Rota(*(array.copy() for array in self))


class Prices(NamedTuple):
    """What a worker pays. The first two are periods × loads."""

    to_add: Floats
    to_remove: Floats
    """For counting against a load, as a trainer does against the trainees."""
    on_shift: Floats
    """By boundary: for being on shift in all the periods before it."""
    weight: float
    """Of the worker's own costs."""


class Penalty(NamedTuple):
    """The terms of the augmented Lagrangian."""

    multipliers: Floats
    """Periods × loads."""
    strength: float = np.inf
    """Of the quadratic penalty, as a share of a load's scale. If it is infinite, workers pay the true costs."""
    hourly_scale: float = 0.0
    """A load's scale is the size of its multiplier, and this much for each hour."""
    shortage_cost: float = 0.0
    excess_cost: float = 0.0
    """For each person beyond a capacity."""


class Request(NamedTuple):
    """How a worker is to answer the prices."""

    among: int
    reach: int = 0
    """Unless 0: how far the running total of paid time may move, in the problem's unit."""
    owed_cost: float = np.inf
    """For each unit under a week's least."""
    adopts: bool = False
    """Whether the answer becomes the worker's schedule, and changes the loads and their prices."""
    seed: int = 0


SAMPLE = 0
"""Among which shifts. This is the present ones, and a few others."""
ALL = 1
ALL_AS_COSTED = 2
"""They cost what they did for the worker who answered last."""
PRESENT = 3
"""Only the present shifts, each at a cost of -1. So the answer holds them all, if they keep the contract."""


class Workspace(NamedTuple):
    """The scratch arrays of one thread."""

    price: Floats
    """By cell of the graphs."""
    starts: Ints
    """By lane: its row in `Problem.first_option`."""
    distance: Floats
    """Nodes × lanes, once for each number of breaks taken."""
    to_end: Floats
    """Boundaries × lanes: the cheapest path that ends there."""
    option_cost: Floats
    """By option."""
    best_of_length: Ints
    candidate: Ints
    """The options among which a schedule is sought."""
    candidate_cost: Floats
    first_candidate: Ints
    """By stage of the worker."""
    chosen: Ints
    next_start: Ints
    """By boundary: the first start of a candidate from there on."""
    layers: Records
    ready: Ints
    """By table of the dynamic program."""
    table: Floats
    is_reached: Bools
    """By row of a table."""


LAYER = np.dtype(
    [
        ("first_table", np.int64),
        ("tables", np.int64),
        ("first_row", np.int64),
        ("first_cell", np.int64),
        ("least_days", np.int64),
        ("days", np.int64),  # how many values the days may have, from the least on
        ("least_units", np.int64),
        ("units", np.int64),
    ]
)
"""The states before one stage of the dynamic program."""
