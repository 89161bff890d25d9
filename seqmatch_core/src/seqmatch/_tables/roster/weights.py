"""The small tables that set one number for a worker, a job or a time."""

import numpy as np

from seqmatch._model.intervals import Floats, Intervals, Ints
from seqmatch._model.limits import MAX_COST
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.roster.typed import agreed


def change_costs(columns: Columns, positions: Ints, count: int) -> Floats:
    """`positions` is the worker or job of each row."""
    costs = columns.numbers("change_cost", default=1, high=MAX_COST)
    given = agreed(columns, "change_cost", enumerate(positions.tolist()), costs)
    return np.array([given.get(position, 1.0) for position in range(count)], float)


def boundary_weights(columns: Columns, weights: list[float], rows: Intervals, periods: int) -> Floats:
    given = agreed(columns, "weight", zip(rows.key.tolist(), rows.start.tolist(), strict=True), weights)
    return np.array([given.get(boundary, 1.0) for boundary in range(1, periods)], float)


def minimum_sizes(sizes: list[float], rows: Intervals, periods: int) -> Ints:
    minimum = np.full(periods, -1, int)
    for row, start, end in zip(rows.key, rows.start, rows.end, strict=True):
        minimum[start:end] = np.maximum(minimum[start:end], sizes[row])
    return minimum
