"""Between the compiled form and the solver's own records."""

import numpy as np

from seqmatch.plugin import CompiledForm, StateGraphs
from seqmatch_engine.arrays import Index, Longs, Plan
from seqmatch_engine.rules.kernels.decoding import trace
from seqmatch_engine.rules.problem import Problem, indices
from seqmatch_engine.rules.records import NO_CELL, Demand, Lifelines, Network
from seqmatch_engine.shortage import shortage_at


class Translation:
    """A roster as a `Problem`, and plans both ways."""

    def __init__(self, form: CompiledForm, graphs: StateGraphs) -> None:
        assert form.rules
        self._form = form
        lengths = graphs.end - graphs.start
        first_row = np.append(0, np.cumsum(lengths))
        self._row_worker = np.repeat(graphs.worker, lengths)
        self._row_period = np.arange(first_row[-1]) + np.repeat(graphs.start - first_row[:-1], lengths)

        is_cell = form.capacity > 0
        is_cell[:, form.idle] = True
        period, place = np.nonzero(is_cell)
        self._place = np.append(form.idle, place)
        # A last column gives the nodes between places, whose place is −1, their cell.
        self._cell = np.full((form.periods, form.places + 1), NO_CELL, np.uint32)
        self._cell[period, place] = 1 + np.arange(len(place))

        first_arc = graphs.first_arc.astype(np.uint32)
        network = Network(
            graph=graphs.graph.astype(np.uint32),
            first_row=first_row.astype(np.uint32),
            first_node=graphs.first_node.astype(np.uint32),
            cell=self._cell[np.minimum(graphs.period, form.periods - 1), graphs.place],
            period=graphs.period.astype(np.uint32),
            first_arc=first_arc,
            tail=np.repeat(indices(len(graphs.period)), np.diff(first_arc)),
            head=graphs.head.astype(np.uint32),
            cost=np.require(graphs.cost, np.float64, ["C", "W"]),
        )
        self.problem = Problem(network, self._demand(period, place))

        self.constant = graphs.constant
        """What a plan's value has beyond its paths and its shortage."""
        self.fixed_shortage = shortage_at(form.rules.cover, form.capacity)
        """The shortage that the problem does not see, such as history's."""

    def inward(self, plan: Plan) -> Lifelines:
        held = self._held(plan)
        load = np.bincount(held, minlength=self.problem.cells)
        result = Lifelines(held=held, paid=np.zeros(self.problem.shifts), load=load)
        trace(self.problem.network, indices(self.problem.shifts), result)
        return result

    def outward(self, plan: Lifelines) -> Plan:
        result = self._form.first_plan.copy()
        result[self._row_period, self._row_worker] = self._place[plan.held]
        return result

    def _held(self, plan: Plan) -> Index:
        return self._cell[self._row_period, plan[self._row_period, self._row_worker]]

    def _demand(self, period: Longs, place: Longs) -> Demand:
        """The cover in these cells, less what workers hold outside their shifts."""
        form = self._form
        assert form.rules
        cover = form.rules.cover
        in_shifts = np.bincount(self._held(form.first_plan), minlength=len(place) + 1)[1:]
        taken = form.loads(form.first_plan)[period, place] - in_shifts
        capacity = form.capacity[period, place] - taken
        filled = (np.cumsum(cover.count[:, period, place], axis=0) - taken).clip(0, capacity).T
        worth = cover.worth[:, period, place].T

        is_job = place != form.idle
        if (filled[:, -1] < capacity)[is_job].any():
            filled = np.column_stack([filled, capacity])
            worth = np.column_stack([worth, np.zeros(len(place))])
        unlimited = 2 * form.workers + 1
        filled = np.where(is_job[:, None], filled, unlimited)
        worth = np.where(is_job[:, None], worth, 0.0)

        tiers = filled.shape[1]
        return Demand(
            first_cell=(1 + np.searchsorted(period, np.arange(form.periods + 1))).astype(np.uint32),
            filled=np.ascontiguousarray(np.vstack([np.full(tiers, unlimited), filled]), np.int64),
            worth=np.ascontiguousarray(np.vstack([np.zeros(tiers), worth]), np.float64),
        )
