"""Bounds: coolings all the way down, one level a task, beside the search for plans."""

import math
from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from seqmatch.plugin import CompiledForm, Search
from seqmatch_engine.rules.best import Best
from seqmatch_engine.rules.climates import Climate, Ladder
from seqmatch_engine.rules.crew import Crew
from seqmatch_engine.rules.problem import Problem


@dataclass(frozen=True)
class Bounding:
    """The tuned numbers of the coolings for a bound."""

    sweeps: tuple[int, ...] = (10, 30, 90, 270, 810)
    """On each level, in the first cooling and in those that follow while they gain."""
    coldest: float = 0.03
    """The last heat × the sweeps, in changes."""
    worthwhile: float = 0.003
    """Another cooling is made if it might close this share of the gap."""
    stride: float = 3.0
    """The factor between the first shortage costs that are tried for the second bound."""
    finest: float = 1.2
    """Shortage costs closer than this factor are not worth telling apart."""
    most_trials: int = 12
    level_work: int = 10
    """What building a level and working out its bound take, in sweeps."""
    scalar_work: float = 0.6
    """What a sweep of one replica takes, as a share of a sweep of all."""


BOUNDING = Bounding()


@dataclass(frozen=True)
class _News:
    """What one level has found."""

    bound: float
    shortage_cost: float | None
    """The bound is on value + this × shortage; with None, on the shortage alone."""
    climate: Climate
    next_work: float


class Bounder:
    """Raises the bounds, for as long as that pays."""

    def __init__(
        self, form: CompiledForm, search: Search, best: Best, first: Ladder, refresh: Callable[[Climate], None]
    ) -> None:
        """`first` has the first shortage cost to try. `refresh` is given each level's prices."""
        self._form = form
        self._search = search
        self._best = best
        self._first = first
        self._refresh = refresh
        self._bounds: dict[float, float] = {}
        """By shortage cost: the best bound on value + that × shortage."""
        self._shortage = math.inf
        self._value = math.inf
        """These two are the plan's when the task at hand was started. So no task depends on another's timing."""
        self._shortage_bound = 0.0
        self._levels: Iterator[_News] | None = None
        self._rested_at = math.inf
        self._next_work = BOUNDING.level_work * float(best.problem.arcs.sum())
        self.running = False
        self.work = 0.0

    @property
    def ready(self) -> bool:
        """Whether there is a task to start. On two levels, less shortage calls for a new second bound."""
        if self._levels is not None or math.isinf(self._rested_at):
            return not self.running
        return self._best.two_levels and self._search.shortage < self._rested_at

    def start(self, crew: Crew) -> None:
        self._shortage = self._search.shortage
        self._value = self._search.value
        self._shortage_bound = self._search.shortage_bound
        if self._levels is None:
            self._levels = self._two_levels() if self._best.two_levels else self._one_level()
            self._rested_at = self._shortage

        self.running = True
        self.work += self._next_work
        crew.start(partial(next, self._levels, None), self._next_work, self._receive)

    def _receive(self, news: _News | None) -> None:
        self.running = False
        if news is None:
            self._levels = None
            return

        self._next_work = news.next_work
        if news.shortage_cost is None:
            self._search.prove_shortage(news.bound)
        else:
            prove(self._search, self._best, news.bound, news.shortage_cost)
            self._refresh(news.climate)

    def _one_level(self) -> Iterator[_News]:
        for sweeps in BOUNDING.sweeps:
            if not (yield from self._raise(self._best.shortage_cost, sweeps, 0.0)):
                return

    def _two_levels(self) -> Iterator[_News]:
        """Each shortage cost M bounds the value by bound(M) − M × the plan's shortage, which is concave in M."""
        if not self._bounds:
            yield from self._raise(self._first.shortage_cost, BOUNDING.sweeps[0], self._shortage)

        shortage_bound = -math.inf
        shortage_pays = value_pays = True
        for sweeps in BOUNDING.sweeps:
            if shortage_pays and self._shortage > self._shortage_bound:
                before = shortage_bound
                shortage_bound = yield from self._cool(None, sweeps)
                shortage_pays = shortage_bound - before > BOUNDING.worthwhile * (self._shortage - shortage_bound)

            for _ in range(BOUNDING.most_trials):
                if (shortage_cost := self._untried_cost()) is None:
                    break
                yield from self._raise(shortage_cost, sweeps, self._shortage)
            if value_pays and sweeps > BOUNDING.sweeps[0]:
                value_pays = yield from self._raise(max(self._bounds, key=self._second_bound), sweeps, self._shortage)
            if not value_pays and not (shortage_pays and self._shortage > self._shortage_bound):
                return

    def _second_bound(self, shortage_cost: float) -> float:
        return self._bounds[shortage_cost] - shortage_cost * self._shortage

    def _untried_cost(self) -> float | None:
        """A shortage cost beside the best one so far, where the bound might be higher."""
        costs = sorted(self._bounds)
        best = max(costs, key=self._second_bound)
        index = costs.index(best)
        neighbours = [cost for cost in costs[max(index - 1, 0) : index + 2] if cost != best]
        enough = BOUNDING.worthwhile * (self._value - self._second_bound(best))
        if neighbours and all(self._second_bound(best) - self._second_bound(cost) <= enough for cost in neighbours):
            return None

        if best == costs[-1]:
            return best * BOUNDING.stride
        if best == costs[0]:
            return best / BOUNDING.stride
        other = max(neighbours, key=lambda cost: abs(math.log(cost / best)))
        return math.sqrt(best * other) if max(other / best, best / other) > BOUNDING.finest**2 else None

    def _raise(self, shortage_cost: float, sweeps: int, shortage: float) -> Generator[_News, None, bool]:
        """Cool at this shortage cost. Returns whether a longer cooling might pay."""
        before = self._bounds.get(shortage_cost, -math.inf)
        after = max(before, (yield from self._cool(shortage_cost, sweeps)))
        self._bounds[shortage_cost] = after
        if math.isinf(before):
            return True

        bound = after - shortage_cost * shortage
        hoped = bound + after - before + self._best.scales.change / sweeps
        return self._form.round_up(hoped) - self._form.round_up(bound) > BOUNDING.worthwhile * (self._value - bound)

    def _cool(self, shortage_cost: float | None, sweeps: int) -> Generator[_News, None, float]:
        """Cool from the top of a ladder. With no shortage cost, only the shortage counts. Returns the best bound."""
        problem = self._best.problem
        scales = self._best.scales
        if shortage_cost is None:
            problem = Problem(problem.network._replace(cost=np.zeros(len(problem.network.cost))), problem.demand)
            scales = replace(scales, change=scales.low_worth / 10, dearest=0.0)
        ladder = Ladder.of(scales, 1.0 if shortage_cost is None else shortage_cost)
        constant = ladder.shortage_cost * self._best.translation.fixed_shortage
        constant += 0.0 if shortage_cost is None else self._best.translation.constant

        cooler = ladder.cooler(problem, lambda: self._search.finished)
        bottom = ladder.rung(BOUNDING.coldest * scales.change / sweeps)
        best = -math.inf
        for rung in range(ladder.top, bottom - 1, -1):
            cooler.cool(ladder.heat(rung), sweeps)
            if rung <= 0 and not self._search.finished:
                best = max(best, constant + problem.bound(cooler.price, ladder.shortage_cost))
            if rung == bottom and not self._search.finished:
                best = max(best, constant + problem.bound(cooler.guess(0.0), ladder.shortage_cost))

            work = BOUNDING.scalar_work * sweeps * cooler.arcs + BOUNDING.level_work * len(problem.network.cost)
            climate = Climate(ladder=ladder, rung=rung, price=cooler.price)
            yield _News(bound=best, shortage_cost=shortage_cost, climate=climate, next_work=work)
        return best


def prove(search: Search, best: Best, bound: float, shortage_cost: float) -> None:
    """Report a bound on value + shortage cost × shortage."""
    if not math.isfinite(bound):
        return
    if best.two_levels:
        search.prove(bound, shortage_cost=shortage_cost)
    else:
        search.prove(bound)
