"""The dual search under rules. Where cover comes first, it bounds the shortage and searches for a shortage cost."""

import math
from collections.abc import Generator, Iterator
from dataclasses import replace
from functools import partial

from seqmatch.plugin import Search
from seqmatch_engine.annealing.bounding import Bounder, Step
from seqmatch_engine.parameters import Parameters
from seqmatch_engine.rules.incumbent import Incumbent
from seqmatch_engine.rules.neighbourhoods import Neighbourhoods
from seqmatch_engine.rules.temperatures import Schedule, WarmStart, relaxation_of

_FIRST_FACTOR = 3.0
"""Between the first shortage costs that are tried for the second bound."""
_FINEST_FACTOR = 1.44
"""Between shortage costs that are closer, none is tried."""
_MOST_COSTS = 12
_LEVEL_WORK = 10
"""What building a level and working out its bound take, in iterations."""
_SCALAR_WORK = 0.6
"""What an iteration of one replica takes, as a share of one of all."""


class GraphBounder(Bounder):
    def __init__(
        self,
        incumbent: Incumbent,
        search: Search,
        parameters: Parameters,
        first: Schedule,
        neighbourhoods: Neighbourhoods,
    ) -> None:
        """`first` has the first shortage cost to try. Each level's prices go to the neighbourhoods."""
        arcs = int(incumbent.problem.arcs.sum())
        super().__init__(incumbent.form, search, parameters, parameters.rules.head_start * arcs, _LEVEL_WORK * arcs)
        self._incumbent = incumbent
        self._first = first
        self._neighbourhoods = neighbourhoods
        self._warm = neighbourhoods.start_for(first)
        self._bounds: dict[float, float] = {}
        """By shortage cost: the best bound on value + that × shortage."""
        self._shortage_at_start = math.inf

    def should_start_again(self) -> bool:
        """Less shortage calls for a new second bound."""
        return self._incumbent.two_levels and self.search.shortage < self._shortage_at_start

    def steps(self) -> Iterator[Step]:
        if self._incumbent.two_levels:
            yield from self._two_levels()
            return
        for iterations in self.parameters.bound_iterations:
            if not (yield from self._raise(self._incumbent.shortage_cost, iterations)):
                return

    def _two_levels(self) -> Iterator[Step]:
        """Each shortage cost M bounds the value by bound(M) − M × the plan's shortage, which is concave in M."""
        self._shortage_at_start = self.known.shortage
        lengths = self.parameters.bound_iterations
        if not self._bounds:
            yield from self._raise(self._first.shortage_cost, lengths[0])

        shortage_bound = -math.inf
        shortage_pays = value_pays = True
        for iterations in lengths:
            if shortage_pays and self.known.shortage > self.known.shortage_bound:
                before = shortage_bound
                shortage_bound = yield from self._cool(None, iterations)
                gap = self.known.shortage - shortage_bound
                shortage_pays = shortage_bound - before > self.parameters.least_gain * gap

            for _ in range(_MOST_COSTS):
                if (shortage_cost := self._untried_cost()) is None:
                    break
                yield from self._raise(shortage_cost, iterations)
            if value_pays and iterations > lengths[0]:
                value_pays = yield from self._raise(max(self._bounds, key=self._value_bound), iterations)
            if not value_pays and not (shortage_pays and self.known.shortage > self.known.shortage_bound):
                return

    def _value_bound(self, shortage_cost: float) -> float:
        shortage = self.known.shortage if self._incumbent.two_levels else 0.0
        return self._bounds[shortage_cost] - shortage_cost * shortage

    def _untried_cost(self) -> float | None:
        """A shortage cost beside the best one so far, where the bound might be higher."""
        costs = sorted(self._bounds)
        best = max(costs, key=self._value_bound)
        index = costs.index(best)
        neighbours = [cost for cost in costs[max(index - 1, 0) : index + 2] if cost != best]
        enough = self.parameters.least_gain * (self.known.value - self._value_bound(best))
        if neighbours and all(self._value_bound(best) - self._value_bound(cost) <= enough for cost in neighbours):
            return None

        if best == costs[-1]:
            return best * _FIRST_FACTOR
        if best == costs[0]:
            return best / _FIRST_FACTOR
        other = max(neighbours, key=lambda cost: abs(math.log(cost / best)))
        return math.sqrt(best * other) if max(other / best, best / other) > _FINEST_FACTOR else None

    def _raise(self, shortage_cost: float, iterations: int) -> Generator[Step, None, bool]:
        """Cool at this shortage cost. Returns whether a longer cooling might pay."""
        before = self._bounds.get(shortage_cost, -math.inf)
        after = max(before, (yield from self._cool(shortage_cost, iterations)))
        self._bounds[shortage_cost] = after
        hope = after - before + self._incumbent.scales.change / iterations
        return math.isinf(before) or self.may_gain(self._value_bound(shortage_cost), hope)

    def _cool(self, shortage_cost: float | None, iterations: int) -> Generator[Step, None, float]:
        """Cool all the way down. With no shortage cost, only the shortage counts. Returns the best bound."""
        translation = self._incumbent.translation
        settings = self.parameters.rules.temperatures
        problem = translation.problem
        scales = self._incumbent.scales
        if shortage_cost is None:
            problem = translation.without_costs()
            scales = replace(scales, change=scales.low_worth / settings.mild_gap, dearest=0.0)
        schedule = Schedule.of(scales, 1.0 if shortage_cost is None else shortage_cost, settings)
        relaxation = relaxation_of(problem, schedule, self.parameters.rules, self.search)

        warm = self._warm if self._warm and self._warm.schedule == schedule else None
        self._warm = None
        path = relaxation.price_path(warm.price if warm else None)
        bottom = schedule.step(settings.bound_coldest * scales.change / iterations)
        best = -math.inf
        for step in range(warm.step if warm else schedule.top, bottom - 1, -1):
            arcs = relaxation.cool(path, schedule.temperature(step), iterations)
            if step <= 0 and not self.search.finished:
                best = max(best, translation.bound(problem, path.price, schedule.shortage_cost))
            if step == bottom and not self.search.finished:
                best = max(best, translation.bound(problem, path.limit(), schedule.shortage_cost))

            work = _SCALAR_WORK * iterations * arcs + _LEVEL_WORK * len(problem.network.cost)
            yield Step(partial(self._report, best, shortage_cost, WarmStart(schedule, step, path.price)), work)
        return best

    def _report(self, bound: float, shortage_cost: float | None, start: WarmStart) -> bool:
        if shortage_cost is None:
            self.search.prove_shortage(bound)
        else:
            self._incumbent.prove(bound, shortage_cost)
            self._neighbourhoods.refresh(start)
        return False
