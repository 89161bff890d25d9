"""Which move runs when: rounds of doubling effort over the parts that are not settled."""

import math
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial

import numpy as np

from seqmatch.plugin import Search
from seqmatch_engine.arrays import Longs
from seqmatch_engine.staffing import moves
from seqmatch_engine.staffing.bounds import Goal, Prices
from seqmatch_engine.staffing.cooling import cool_prices
from seqmatch_engine.staffing.moves import Attempt
from seqmatch_engine.staffing.parts import Part
from seqmatch_engine.staffing.standing import Standing, Standings
from seqmatch_engine.tasks.tasks import NOBODY, Tasks


@dataclass(frozen=True)
class Stage:
    """Its tuned numbers."""

    most_effort: int = 64
    far_from_peak: float = 1.25
    """With calls this many times the peak's, the peak is seldom enough, and the prices should say so first."""
    beliefs_lead: int = 8
    """While the peak may be enough, belief propagation has this many times the effort of the other moves."""
    cover_first: float = 10.0
    """Where cover comes first, leaving the least task undone costs this many times the most that doing one can."""
    work_a_report: int = 20_000
    """Small parts are reported together, until they have this many offers × effort."""


STAGE = Stage()


def improve(standings: Standings, search: Search, idle_rounds: float, finished: Callable[[], bool]) -> None:
    """Go on until `finished`, or all parts are settled, or so many rounds on end have found no better plan."""
    rng = np.random.default_rng(search.seed)
    effort = 1
    idle = 0
    with ThreadPoolExecutor(search.threads) as pool:
        while idle < idle_rounds and not finished():
            before = standings.figures
            unreported = 0
            moved = False
            for standing in standings.parts:
                turn = Turn(standing, pool, 1 if effort == 1 else search.threads, rng, effort, finished)
                for _ in turn.steps():
                    moved = True
                    unreported += effort * len(standing.part.extra)
                    if unreported >= STAGE.work_a_report:
                        standings.report()
                        unreported = 0
                    if finished():
                        break
            standings.report()
            if not moved:
                return
            idle = idle + 1 if standings.figures == before else 0
            effort = min(2 * effort, STAGE.most_effort)


def precompile() -> None:
    """Call each kernel of the stage once, for `loading.load`."""
    zero = np.zeros(1, np.int64)
    toy = Part(
        tasks=Tasks(job=zero, start=zero, end=zero + 1, first=np.arange(2), able=zero),
        worth=np.ones(1),
        base=np.zeros(1),
        extra=np.zeros(1),
        call=np.ones(1),
        worker=zero,
        pinned=np.zeros(1, bool),
    )
    attempt = Attempt(part=toy, owner=zero, rng=np.random.default_rng(0), effort=1, finished=lambda: False)
    moves.call_the_peak(attempt)
    moves.rebuild_for(attempt, Goal.of_shortage(toy))
    cool_prices(toy, Goal.of_shortage(toy), allowance=0.0, effort=1, enough=lambda _: True)


@dataclass(frozen=True)
class Turn:
    """One part's share of a round."""

    standing: Standing
    pool: Executor
    attempts: int
    """Each move runs this many times side by side, with seeds of its own."""
    rng: np.random.Generator
    effort: int
    finished: Callable[[], bool]

    def steps(self) -> Iterator[None]:
        """Pauses after each move."""
        standing = self.standing
        if self.finished():
            return
        if standing.shortage_cost is None or not standing.value_is_settled:
            for step in self._cover_steps():
                if not standing.cover_is_settled:
                    yield step()
        for step in self._value_steps():
            if not standing.value_is_settled:
                yield step()

    def _cover_steps(self) -> Iterator[Callable[[], None]]:
        standing = self.standing
        part = standing.part
        if not standing.shortage_bound and part.load.max() <= part.shifts:
            yield partial(self._try, moves.cover_all)
        if standing.shortage_cost is None:
            yield partial(self._try, partial(moves.rebuild_for, goal=standing.shortage_goal))
            yield self._bound_shortage
            yield partial(self._try, moves.cover_most)

    def _value_steps(self) -> Iterator[Callable[[], None]]:
        standing = self.standing
        part = standing.part
        only_counts = not (standing.shortage or part.extra.any() or np.ptp(part.call) or standing.shortage_cost)
        has_calls = part.call.any() and (standing.owner != NOBODY).any()

        # While the peak may be enough, belief propagation is the best hope, and the others get less.
        aims_at_peak = has_calls and only_counts and self._peak_may_do()
        effort = math.ceil(self.effort / STAGE.beliefs_lead) if aims_at_peak else self.effort

        if has_calls:
            yield partial(
                self._try, partial(moves.call_fewer, least_calls=standing.least_calls(standing.shortage)), effort
            )
        far_from_peak = part.calls(standing.owner) > STAGE.far_from_peak * standing.peak_prices.bound()
        if far_from_peak:
            yield partial(self._bound_value, effort)
        if has_calls and self._peak_may_do():
            yield partial(self._try, moves.call_the_peak)
        if not only_counts:
            yield partial(self._try, partial(moves.rebuild_for, goal=self._rebuilding_goal()))
        if not far_from_peak:
            yield partial(self._bound_value, effort)

    def _peak_may_do(self) -> bool:
        """Whether the owners call more shifts than tasks run at the peak, and no bound says that they must."""
        standing = self.standing
        done = np.flatnonzero(standing.owner != NOBODY)
        peak = standing.part.with_tasks(done).load.max()
        dearest_peak = standing.part.call[-peak:].sum()
        calls_more = len(np.unique(standing.owner[done])) > peak
        least_calls = standing.least_calls(standing.shortage)
        return calls_more and (least_calls < dearest_peak or math.isclose(least_calls, dearest_peak))

    def _rebuilding_goal(self) -> Goal:
        """The value, with a finite shortage cost that puts cover first if none is given."""
        part = self.standing.part
        if self.standing.shortage_cost is not None:
            return self.standing.value_goal
        dearest = part.call.max() + part.extra.max() + np.abs(part.base).max()
        return Goal.of_value(part, STAGE.cover_first * (dearest or 1.0) / part.worth.min())

    def _try(self, move: Callable[[Attempt], Longs], effort: int | None = None) -> None:
        standing = self.standing
        effort = effort or self.effort
        attempts = [
            Attempt(part=standing.part, owner=standing.owner, rng=rng, effort=effort, finished=self.finished)
            for rng in self.rng.spawn(self.attempts)
        ]
        for owner in self.pool.map(move, attempts):
            standing.offer(owner)

    def _bound_shortage(self) -> None:
        standing = self.standing

        def enough(prices: Prices) -> bool:
            standing.offer_shortage_prices(prices)
            return standing.cover_is_settled or self.finished()

        cool_prices(standing.part, standing.shortage_goal, 0.0, self.effort, enough)

    def _bound_value(self, effort: int) -> None:
        standing = self.standing

        def enough(prices: Prices) -> bool:
            standing.offer_value_prices(prices)
            return standing.value_is_settled or self.finished()

        allowance = standing.shortage if standing.shortage_cost is None else 0.0
        cool_prices(standing.part, standing.value_goal, allowance, effort, enough)
