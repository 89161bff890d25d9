"""Between the compiled form and the solver's own records."""

from dataclasses import replace

import numpy as np

from seqmatch.plugin import CompiledForm, StateGraphs
from seqmatch_engine.arrays import Doubles, Index, Longs, Plan, ranges
from seqmatch_engine.rules.kernels.paths import trace
from seqmatch_engine.rules.lifting import lifted
from seqmatch_engine.rules.problem import Frame, Problem, indices
from seqmatch_engine.rules.records import CURVE, NO_CELL, TERM, Demand, Lifelines, Network, Sums
from seqmatch_engine.rules.scales import CostScales
from seqmatch_engine.shortage import shortage_at

_ROUNDING = 1e-13
"""The share of a bound's terms by which rounding might have raised it."""


class Translation:
    """A roster as a `Problem`, plans both ways, and the bound that the problem's prices give for the roster."""

    def __init__(self, form: CompiledForm, graphs: StateGraphs, lifted_arcs: int = 0) -> None:
        """Tallies are lifted into the graphs as long as those then have at most `lifted_arcs`."""
        assert form.rules
        self._form = form
        self._cover = form.rules.cover
        self._tallies = tallies = form.rules.tallies
        self._constant = graphs.constant
        self._fixed_shortage = shortage_at(self._cover, form.capacity)
        self._row_worker = np.repeat(graphs.worker, graphs.end - graphs.start)
        self._row_period = ranges(graphs.start, graphs.end)

        is_cell = form.capacity > 0
        is_cell[:, form.idle] = True
        period, place = np.nonzero(is_cell)
        self._place = np.append(form.idle, place)
        # A last column gives the nodes between places, whose place is −1, their cell.
        self._cell = np.full((form.periods, form.places + 1), NO_CELL, np.uint32)
        self._cell[period, place] = 1 + np.arange(len(place))

        # A tally that only makes a cell's load dear above a whole number becomes part of that cell.
        cell = self._cell[tallies.start, tallies.place]
        crowds = (cell != NO_CELL) & (tallies.under == 0) & (tallies.shortage == 0) & (tallies.target % 1 == 0)
        crowds &= np.isfinite(tallies.over) & (tallies.highest <= form.capacity[tallies.start, tallies.place])
        self._crowding = np.flatnonzero(crowds)
        self._crowded_cells = cell[crowds]
        own_period = np.where(tallies.worker == tallies.SEVERAL, tallies.start, form.periods)
        self._others = np.flatnonzero(~crowds)[np.argsort(own_period[~crowds], kind="stable")]

        first_arc = graphs.first_arc.astype(np.uint32)
        network = Network(
            graph=graphs.graph.astype(np.uint32),
            first_row=np.append(0, np.cumsum(graphs.end - graphs.start)).astype(np.uint32),
            first_node=graphs.first_node.astype(np.uint32),
            cell=self._cell[np.minimum(graphs.period, form.periods - 1), graphs.place],
            period=graphs.period.astype(np.uint32),
            first_arc=first_arc,
            tail=np.repeat(indices(len(graphs.period)), np.diff(first_arc)),
            head=graphs.head.astype(np.uint32),
            cost=np.require(graphs.cost, np.float64, ["C", "W"]),
        )
        problem = Problem(network, self._demand(period, place), self._sums(own_period[self._others]))
        self.scales = CostScales.of(problem)
        least_costs = tallies.costs(tallies.best_sums(np.zeros(len(tallies))))
        self.problem, is_kept = lifted(problem, least_costs[self._others], lifted_arcs)
        self._others = self._others[is_kept]

    def inward(self, plan: Plan) -> Lifelines:
        result = self.problem.lifelines(self._held(plan), np.zeros(self.problem.shifts))
        trace(self.problem.network, indices(self.problem.shifts), result)
        return result

    def outward(self, plan: Lifelines) -> Plan:
        result = self._form.first_plan.copy()
        result[self._row_period, self._row_worker] = self._place[plan.held]
        return result

    def without_costs(self) -> Problem:
        """The problem of the least shortage."""
        network, demand, sums = self.problem.network, self.problem.demand, self.problem.sums
        curve = sums.curve.copy()
        curve["under"] = 0
        curve["over"][np.isfinite(curve["over"])] = 0
        return replace(
            self.problem,
            network=network._replace(cost=np.zeros(len(network.cost))),
            demand=demand._replace(crowding=np.where(np.isinf(demand.crowding), np.inf, 0)),
            sums=sums._replace(curve=curve),
        )

    def bound(self, problem: Problem, price: Doubles, shortage_cost: float) -> float:
        """No plan has a lower value + shortage cost × shortage. For `without_costs`, the value does not count.

        This holds for any prices. Each shift takes its cheapest lifeline, each wanted person is either paid the price
        or missed, and each tally takes its cheapest total.
        """
        weight = float(problem is self.problem)
        shifts, copies = problem.unlike
        _, _, cheapest = problem.pruned(Frame(shifts, range(problem.periods)), price, -np.inf)
        paths = cheapest * copies

        seat_price = price[: problem.cells].copy()
        tally_price = np.zeros(len(self._tallies))
        tally_price[self._others] = -price[problem.cells :]
        tally_price[self._crowding] = np.maximum(-seat_price[self._crowded_cells], 0)
        seat_price[self._crowded_cells] += tally_price[self._crowding]
        people = problem.wanted * np.minimum(shortage_cost * problem.demand.worth, seat_price[:, None])
        totals = self._tallies.dual_value(tally_price, shortage_cost, weight)

        dearest = np.maximum.reduceat(np.abs(np.append(price[: problem.cells], 0)), problem.demand.first_cell[:-1])
        earned = np.append(0, np.cumsum(dearest))
        size = np.abs(paths).sum() + np.abs(people).sum() + (earned[problem.end] - earned[problem.start]).sum()
        size += abs(totals) + np.abs(tally_price) @ (self._tallies.highest - self._tallies.lowest)
        constant = weight * self._constant + shortage_cost * self._fixed_shortage
        bound = float(constant + paths.sum() + people.sum() + totals - _ROUNDING * size)
        return bound if np.isfinite(bound) else -np.inf

    def _held(self, plan: Plan) -> Index:
        return self._cell[self._row_period, plan[self._row_period, self._row_worker]]

    def _demand(self, period: Longs, place: Longs) -> Demand:
        """The cover in these cells, less what workers hold outside their shifts."""
        form = self._form
        in_shifts = np.bincount(self._held(form.first_plan), minlength=len(place) + 1)[1:]
        taken = form.loads(form.first_plan)[period, place] - in_shifts
        capacity = form.capacity[period, place] - taken
        capacity[self._crowded_cells - 1] = self._tallies.target[self._crowding]
        crowding = np.full(len(place) + 1, np.inf)
        crowding[self._crowded_cells] = self._tallies.over[self._crowding]
        filled = (np.cumsum(self._cover.count[:, period, place], axis=0) - taken).clip(0, capacity).T
        worth = self._cover.worth[:, period, place].T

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
            crowding=crowding,
            surplus=np.zeros(len(crowding), np.int64),
        )

    def _sums(self, period: Longs) -> Sums:
        """`period` is by tally of the problem, and past the last one for a tally of time."""
        form = self._form
        tallies = self._tallies
        curve = np.zeros(len(self._others), CURVE)
        curve["target"] = np.where(np.isinf(tallies.over), np.floor(tallies.target), tallies.target)[self._others]
        curve["under"] = tallies.under[self._others]
        curve["over"] = tallies.over[self._others]
        curve["worth"] = tallies.shortage[self._others]

        term = np.zeros(0, TERM)
        row = np.zeros(0, np.int32)
        if len(curve):
            entries = tallies.entries
            number = np.full(len(tallies), -1)
            number[self._others] = np.arange(len(curve))
            row_at = np.full(form.first_plan.shape, -1, np.int32)
            row_at[self._row_period, self._row_worker] = np.arange(len(self._row_period))
            row = row_at[entries.period, entries.worker]
            cell = self._cell[entries.period, entries.place]
            kept = np.flatnonzero((number[entries.tally] >= 0) & (row >= 0) & (cell != NO_CELL))
            kept = kept[np.argsort(row[kept], kind="stable")]
            row = row[kept]
            term = np.zeros(len(kept), TERM)
            term["cell"] = cell[kept]
            term["tally"] = number[entries.tally[kept]]
            term["amount"] = entries.amount[kept]
        return Sums(
            first_tally=np.searchsorted(period, np.arange(form.periods + 1)).astype(np.uint32),
            curve=curve,
            first_term=np.searchsorted(row, np.arange(len(self._row_period) + 1)).astype(np.uint32),
            term=term,
        )
