"""A window of a plan: some shifts in some periods, as a problem of its own."""

import numpy as np

from seqmatch_engine.arrays import Longs, ranges
from seqmatch_engine.rules.kernels.pruning import prune
from seqmatch_engine.rules.problem import Frame, Problem
from seqmatch_engine.rules.records import NO_CELL, Demand, Lifelines, Sums


class Window:
    """All outside the frame stays as it is in the plan."""

    def __init__(self, whole: Problem, plan: Lifelines, frame: Frame) -> None:
        start = frame.periods.start
        end = frame.periods.stop
        first_cell = whole.demand.first_cell[start : end + 1]
        skipped = int(first_cell[0]) - 1
        cells = np.arange(skipped, first_cell[-1])
        cells[0] = NO_CELL
        self.rows = whole.rows_in(frame)
        """By row of the window: its number in the whole."""
        held = plan.held[self.rows] - np.uint32(skipped)

        room = whole.demand.filled[cells] - (plan.load[cells] - np.bincount(held, minlength=len(cells)))[:, None]
        demand = Demand(
            first_cell=first_cell - np.uint32(skipped),
            filled=np.maximum(room, 0),
            worth=whole.demand.worth[cells],
            crowding=whole.demand.crowding[cells],
            surplus=np.maximum(-room[:, -1], 0),
        )
        fees = np.append(np.full(whole.cells, np.inf), np.zeros(whole.tallies))
        fees[cells] = np.where((room[:, -1] > 0) | np.isfinite(demand.crowding), 0.0, np.inf)
        network, _, _ = prune(whole.network, whole.sums, frame.shifts, fees, np.inf, plan.held, start, end, skipped)

        sums, tallies = _sums_of(whole.sums, self.rows, frame.periods, skipped)
        self.problem = Problem(network, demand, sums)
        self.plan = self.problem.lifelines(held, plan.paid[frame.shifts])
        sums.curve["target"] -= plan.total[tallies] - self.plan.total
        self.prices = np.append(cells, whole.cells + tallies)
        """By cell and tally of the window: the position of its price in the whole."""


def _sums_of(whole: Sums, rows: Longs, periods: range, skipped_cells: int) -> tuple[Sums, Longs]:
    """The tallies that count these rows, and their numbers in the whole."""
    first = whole.first_term[rows]
    last = whole.first_term[rows + 1]
    term = whole.term[ranges(first, last)]
    term["cell"] -= skipped_cells
    is_used = np.bincount(term["tally"], minlength=len(whole.curve)) > 0
    used_before = np.append(0, np.cumsum(is_used)).astype(np.uint32)
    term["tally"] = used_before[term["tally"]]
    sums = Sums(
        first_tally=used_before[whole.first_tally[periods.start : periods.stop + 1]],
        curve=whole.curve[is_used],
        first_term=np.append(0, np.cumsum(last - first)).astype(np.uint32),
        term=term,
    )
    return sums, np.flatnonzero(is_used)
