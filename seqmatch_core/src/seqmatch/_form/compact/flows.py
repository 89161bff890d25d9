"""The integer program under rules: a flow through each state graph, and the people that each place misses."""

from dataclasses import dataclass, replace

import numpy as np

from seqmatch._form.compact.linear import LinearModel
from seqmatch._form.compact.tally_rows import amounts_on_arcs, split_by_class
from seqmatch._form.compact.tally_steps import TallySteps
from seqmatch._form.cover import missing_by_tier
from seqmatch._form.form import TOLERANCE, CompiledForm
from seqmatch._form.graphs.state_graphs import BETWEEN, StateGraphs
from seqmatch._model.intervals import Floats, Intervals, Ints, depth


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class FlowModel(LinearModel):
    """Its columns: the flow on each arc; by tier, the people missing in each cell; the spare ones; the tallies' steps.

    A *cell* is a job in a period. The shifts that share a graph flow through it together, which spares the solver
    their symmetry, unless a tally tells them apart. Each node passes on what it gets, in each cell
    held + missing − spare = wanted, and each tally's amounts on the arcs equal its steps from its cheapest sum.
    """

    _form: CompiledForm
    _graphs: StateGraphs
    _cells: Ints
    """Those with room and outside history, each as period × places + place."""
    _count: Ints
    """Tiers × cells: the people wanted."""
    _worth: Floats
    """By column: what it adds to the weighted shortage."""
    _least_shortage: float
    """The weighted shortage that no column stands for."""
    _steps: TallySteps

    @classmethod
    def build(cls, form: CompiledForm, graphs: StateGraphs, shortage_cost: float) -> "FlowModel":
        assert form.rules is not None
        cover = form.rules.cover
        tallies = form.rules.tallies
        graphs = split_by_class(graphs, tallies.worker_class)
        has_room = form.capacity > 0
        has_room[:, form.idle] = False
        has_room[: form.rules._problem.now] = False
        cells = np.flatnonzero(has_room)
        count = cover.count.reshape(len(cover.count), -1)[:, cells]
        wanted = count.sum(axis=0)

        arcs = np.arange(len(graphs.head))
        tail = graphs._tails()
        shifts_of_graph = np.bincount(graphs.graph, minlength=len(graphs.first_node) - 1)
        supply = np.zeros(len(graphs.period))
        supply[graphs.first_node[:-1]] = shifts_of_graph
        supply[graphs.first_node[1:] - 1] = -shifts_of_graph

        entered = graphs.place[graphs.head]
        onto_job = arcs[(entered != BETWEEN) & (entered != form.idle)]
        cell_entered = graphs.period[graphs.head[onto_job]].astype(np.int64) * form.places + entered[onto_job]
        cell_rows = len(supply) + np.arange(len(cells))
        missing = len(arcs) + np.arange(count.size)
        spare = len(arcs) + count.size + np.arange(len(cells))
        steps = TallySteps.of(tallies)
        step_columns = len(arcs) + count.size + len(cells) + np.arange(len(steps.tally))
        first_tally_row = len(supply) + len(cells)
        amounts = amounts_on_arcs(tallies, graphs, form.places)
        blocks: list[tuple[Ints, Ints, Ints | float]] = [
            (tail, arcs, 1.0),
            (graphs.head, arcs, -1.0),
            (cell_rows[np.searchsorted(cells, cell_entered)], onto_job, 1.0),
            (np.tile(cell_rows, len(count)), missing, 1.0),
            (cell_rows, spare, -1.0),
            (first_tally_row + amounts.tally, amounts.arc, amounts.amount),
            (first_tally_row + steps.tally, step_columns, -steps.direction),
        ]
        row = np.concatenate([rows for rows, _, _ in blocks])
        order = np.argsort(row, kind="stable")
        outside = _plan_outside(form, graphs)
        sides = np.r_[supply, wanted - form.loads(outside).ravel()[cells], steps.cheapest - tallies.sums(outside)]

        worth_of_people = cover.worth.reshape(len(count), -1)[:, cells].ravel()
        worth = np.r_[np.zeros(len(arcs)), worth_of_people, np.zeros(len(cells)), steps.shortage]
        least_shortage = cover.constant + steps.least_shortage
        cost = shortage_cost * worth
        cost[arcs] = graphs.cost
        cost[step_columns] += steps.cost
        most_flow = np.repeat(shifts_of_graph, np.diff(graphs.first_node))[tail]
        return cls(
            cost=cost,
            constant=graphs.constant + steps.least_cost + shortage_cost * least_shortage,
            upper=np.r_[most_flow, count.ravel(), form.capacity.ravel()[cells] - wanted, steps.width].astype(float),
            integers=len(cost) - len(step_columns),
            row_start=np.searchsorted(row[order], np.arange(len(sides) + 1)),
            column=np.concatenate([columns for _, columns, _ in blocks])[order],
            coefficient=np.concatenate([np.full(len(columns), value, float) for _, columns, value in blocks])[order],
            row_lower=sides,
            row_upper=sides,
            _step=form.step,
            _form=form,
            _graphs=graphs,
            _cells=cells,
            _count=count,
            _worth=worth,
            _least_shortage=least_shortage,
            _steps=steps,
        )

    def for_least_shortage(self) -> "FlowModel":
        """The same program, with the weighted shortage as its objective."""
        assert self._form.rules is not None
        return replace(self, cost=self._worth, constant=self._least_shortage, _step=self._form.rules.cover.step)

    def with_shortage_at_most(self, shortage: float) -> "FlowModel":
        """The same program with one more row. Its slack keeps rounding from cutting off a plan that meets it."""
        assert self._form.rules is not None
        cover = self._form.rules.cover
        columns = np.flatnonzero(self._worth)
        if not columns.size:
            return self
        unit = self._worth[columns].min()
        limit = shortage - self._least_shortage + max(cover.step / 2, TOLERANCE * shortage)
        return replace(
            self,
            row_start=np.append(self.row_start, self.row_start[-1] + len(columns)),
            column=np.r_[self.column, columns],
            coefficient=np.r_[self.coefficient, self._worth[columns] / unit],
            row_lower=np.append(self.row_lower, -np.inf),
            row_upper=np.append(self.row_upper, limit / unit),
        )

    def names(self) -> list[str]:
        """flow_a for arc a; missing_j_t_k and spare_j_t for job j, period t and tier k; under_i_s and over_i_s for
        step s of tally i. All count from 0.
        """
        period, job = np.divmod(self._cells, self._form.places)
        cells = [f"{j}_{t}" for j, t in zip(job.tolist(), period.tolist(), strict=True)]
        return [
            *(f"flow_{arc}" for arc in range(len(self._graphs.head))),
            *(f"missing_{cell}_{tier}" for tier in range(len(self._count)) for cell in cells),
            *(f"spare_{cell}" for cell in cells),
            *self._steps._names(),
        ]

    def values(self, plan: Ints) -> Floats:
        assert self._form.rules is not None
        graphs = self._graphs
        flow = np.zeros(len(graphs.head))
        for shift, worker in enumerate(graphs.worker):
            flow[graphs._path(shift, plan[:, worker].tolist())] += 1
        load = self._form.loads(plan).ravel()[self._cells]
        spare = np.maximum(load - self._count.sum(axis=0), 0)
        steps = self._steps.values(self._form.rules.tallies.sums(plan))
        return np.r_[flow, missing_by_tier(self._count, load).ravel(), spare, steps]

    def plan(self, values: Floats) -> Ints:
        graphs = self._graphs
        flow = np.rint(np.asarray(values)[: len(graphs.head)])
        plan = self._form.first_plan.copy()
        for worker, graph in zip(graphs.worker, graphs.graph, strict=True):
            node = graphs.first_node[graph]
            sink = graphs.first_node[graph + 1] - 1
            while node != sink:
                first = graphs.first_arc[node]
                arc = first + flow[first : graphs.first_arc[node + 1]].argmax()
                flow[arc] -= 1
                node = graphs.head[arc]
                if graphs.place[node] != BETWEEN:
                    plan[graphs.period[node], worker] = graphs.place[node]
        return plan


def _plan_outside(form: CompiledForm, graphs: StateGraphs) -> Ints:
    """The first plan where no graph decides, and idleness elsewhere."""
    inside = depth(Intervals(graphs.worker, graphs.start, graphs.end), form.periods, form.workers) > 0
    return np.where(inside, form.idle, form.first_plan)
