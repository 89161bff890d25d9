"""A window of a plan: some shifts in some periods, as a problem of its own."""

import numpy as np

from seqmatch_engine.rules.kernels.pruning import prune
from seqmatch_engine.rules.problem import Frame, Problem
from seqmatch_engine.rules.records import NO_CELL, Demand, Lifelines


class Window:
    """All outside the frame stays as it is in the plan."""

    def __init__(self, whole: Problem, plan: Lifelines, frame: Frame) -> None:
        start = frame.periods.start
        end = frame.periods.stop
        first_cell = whole.demand.first_cell[start : end + 1]
        skipped = int(first_cell[0]) - 1
        self.cells = np.arange(skipped, first_cell[-1])
        """By cell of the window: its number in the whole."""
        self.cells[0] = NO_CELL
        self.rows = whole.rows_in(frame)
        """By row of the window: its number in the whole."""

        held = plan.held[self.rows] - np.uint32(skipped)
        load = np.bincount(held, minlength=len(self.cells))
        self.plan = Lifelines(held=held, paid=plan.paid[frame.shifts], load=load)

        others = plan.load[self.cells] - load
        filled = np.maximum(whole.demand.filled[self.cells] - others[:, None], 0)
        fee = np.full(whole.cells, np.inf)
        fee[self.cells] = np.where(filled[:, -1] > 0, 0.0, np.inf)
        network, _, _ = prune(whole.network, frame.shifts, fee, np.inf, plan.held, start, end, skipped)
        demand = Demand(first_cell=first_cell - np.uint32(skipped), filled=filled, worth=whole.demand.worth[self.cells])
        self.problem = Problem(network, demand)
