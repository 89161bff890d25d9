"""The whole search for one roster: a first rota, rounds on each thread, and the evening out."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import pairwise

import numpy as np

from seqmatch import Instance
from seqmatch.plugin import ContractBook, Shift, compiling
from seqmatch_rota.clock import Clock
from seqmatch_rota.model.assembly import Model, Score
from seqmatch_rota.model.workspace import workspace_for
from seqmatch_rota.search.chain import load_kernels
from seqmatch_rota.search.evening import follow_the_work
from seqmatch_rota.search.first_rota import first_rota
from seqmatch_rota.search.incumbent import Goal, Incumbent
from seqmatch_rota.search.parameters import Parameters
from seqmatch_rota.search.rounds import Rounds
from seqmatch_rota.search.scales import is_free
from seqmatch_rota.search.trades import Trades

_PARAMETERS = Parameters()


class RotaSearch:
    """It has a rota from the start."""

    def __init__(self, roster: Instance, step: float, goal: Goal, clock: Clock) -> None:
        """`roster` is cut on the grid of `step`."""
        book = roster.contract_book
        assert book is not None
        most_arcs = min(_PARAMETERS.arcs_a_second * max(clock.time_limit, 1), _PARAMETERS.most_arcs)
        with compiling(clock.paused):
            self.model = Model(with_everybody_there(roster, book), book, step, most_arcs)
        self._counts_hours = goal.shortage_cost is None and is_free(self.model)
        """Whether nothing has a cost, so that the fewest paid hours are sought instead."""
        if self._counts_hours:
            self.model.problem.workers["wage"] = 1.0

        self._space = workspace_for(self.model.problem)
        with compiling(clock.paused):
            load_kernels(self.model, self._space)
        self.incumbent = Incumbent(goal, first_rota(self.model, self._space), self.model)
        self.sweeps = 0
        self._clock = clock

    @property
    def share_of_the_plan(self) -> float:
        """The share of the time limit that is left to the default solver."""
        if self.model.is_relaxed:
            return _PARAMETERS.planning_anew
        has_shares = any(limit.fair_within for limit in self.model.instance.rules.limits)
        return _PARAMETERS.steadying_with_shares if has_shares else _PARAMETERS.steadying

    def objective(self, score: Score) -> float:
        return self.model.constant if self._counts_hours else self.incumbent.goal.objective(score)

    def bound(self, score: Score) -> float:
        return self.model.constant if self._counts_hours else self.incumbent.bound(score)

    def run(self, seed: int, threads: int) -> None:
        model, incumbent, left_until = self.model, self.incumbent, self._clock.left_until
        trading_ends = 1 - self.share_of_the_plan
        following_ends = trading_ends - _PARAMETERS.trading
        time_left = partial(left_until, following_ends - _PARAMETERS.following)

        random, *generators = np.random.default_rng(seed).spawn(min(threads, _PARAMETERS.most_threads) + 1)
        team = [Rounds(model, incumbent, time_left, own, _PARAMETERS) for own in generators]
        seeks_bounds = [model.holds_every_rota and rounds is team[-1] for rounds in team]
        with ThreadPoolExecutor(len(team)) as pool:
            list(pool.map(Rounds.run, team, seeks_bounds))
        self.sweeps = sum(rounds.sweeps for rounds in team)

        rota, _ = incumbent.best
        rota = follow_the_work(model, rota, incumbent.goal, random, self._space, lambda: not left_until(following_ends))
        trades = Trades(model, rota, self._space)
        trades.make(random, lambda: not left_until(trading_ends))
        incumbent.best = (trades.rota, model.score(trades.rota))


def with_everybody_there(roster: Instance, book: ContractBook) -> Instance:
    """At all times, but for leave, fixed breaks and the gaps of split shifts."""
    first, last = roster.timeline.times[[0, -1]].tolist()

    def stretches_of(worker: int) -> Iterator[Shift]:
        start = first
        for shift in book.settled[worker]:
            for (_, leaves), (returns, _) in pairwise(shift.stretches):
                if start < leaves:
                    yield Shift(worker=roster.workers[worker], start=start, end=leaves)
                start = max(start, returns)
        if start < last:
            yield Shift(worker=roster.workers[worker], start=start, end=last)

    return roster.with_shifts(row for worker in range(len(roster.workers)) for row in stretches_of(worker))
