"""One run of `rota`: search on other threads, listen on this one, and then steady the plan."""

import contextlib
import math
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial

import numpy as np

from seqmatch import Instance, Interrupted, PluginError, Progress, Solution
from seqmatch.plugin import Shift, broken_contracts, compiling, prepare
from seqmatch_rota.clock import Clock
from seqmatch_rota.model.assembly import Model, Score
from seqmatch_rota.model.copies import changed
from seqmatch_rota.model.workspace import workspace_for
from seqmatch_rota.search.chain import load_kernels
from seqmatch_rota.search.evening import Trades, follow_the_work
from seqmatch_rota.search.first_rota import first_rota
from seqmatch_rota.search.incumbent import Goal, Incumbent, tolerance
from seqmatch_rota.search.parameters import Parameters
from seqmatch_rota.search.rounds import Rounds
from seqmatch_rota.search.scales import is_free
from seqmatch_rota.solution import RotaSolution
from seqmatch_rota.staffing import Staffed

_FOLLOWING = 0.02
"""Shares of the time limit. After the search, these two steps even the rota out."""
_TRADING = 0.03
_STEADYING = 0.12
_STEADYING_WITH_SHARES = 0.3
_PLANNING_ANEW = 0.45
"""In place of steadying, if the search had to leave out rules."""
_LONGEST_STEADYING = 10.0
"""In seconds, if the search ends early."""
_ARCS_A_SECOND = 500_000
"""With larger state graphs than this for each second of the limit, the search would make too few sweeps."""
_MOST_ARCS = 40_000_000
_TICK = 0.2
"""The callback hears of the state this often."""


@dataclass(frozen=True, kw_only=True)
class Limits:
    time_limit: float
    seed: int
    threads: int
    callback: Callable[[Progress], object] | None


class Run:
    def __init__(self, instance: Instance, step: float | None, goal: Goal, limits: Limits) -> None:
        self._clock = Clock(limits.time_limit)
        self._goal = goal
        self._limits = limits
        prepared = prepare(instance, step=step, priced=True)
        assert prepared.step is not None
        self._roster = prepared.instance
        self._step = prepared.step
        self._model: Model
        self._incumbent: Incumbent | None = None
        self._counts_hours = False
        """Whether nothing has a cost, so that the search seeks the fewest paid hours instead."""
        self._sweeps = 0

    def solution(self) -> Solution:
        """Raises Interrupted on Ctrl-C, unless there is no rota yet."""
        interrupted = self._supervise()
        staffed = self._staffed()
        try:
            plan = None if self._clock.stop.is_set() else self._steadied(staffed)
        except Interrupted as stop:
            plan, interrupted = stop.solution, True
        except KeyboardInterrupt:
            plan, interrupted = None, True
        solution = self._solution(staffed, plan)
        if interrupted:
            raise Interrupted(solution)
        return solution

    def _steadied(self, staffed: Staffed) -> Solution:
        """The clock follows that of `solve`, which stops while it compiles."""
        clock, limits = self._clock, self._limits
        before = clock.seconds

        def tell(progress: Progress) -> bool:
            clock.set(before + progress.seconds)
            return self._tell()

        seconds = min(clock.left_until(1), _LONGEST_STEADYING)
        if math.isfinite(limits.time_limit):
            seconds = max(seconds, self._share_of_the_plan() * limits.time_limit)
        plan = staffed.steadied(time_limit=seconds, seed=limits.seed, threads=limits.threads, callback=tell)
        clock.set(before + plan.seconds)
        return plan

    def _share_of_the_plan(self) -> float:
        if self._model.is_relaxed:
            return _PLANNING_ANEW
        return _STEADYING_WITH_SHARES if any(row.fair_within for row in self._roster.rules.limits) else _STEADYING

    def _supervise(self) -> bool:
        """Returns whether Ctrl-C ended the search."""
        errors: list[BaseException] = []
        returned = threading.Event()

        def guarded() -> None:
            try:
                self._search()
            except BaseException as error:
                errors.append(error)
            finally:
                returned.set()

        threading.Thread(target=guarded, name="seqmatch-rota", daemon=True).start()
        try:
            while not returned.wait(_TICK):
                self._tell()
        except BaseException as error:
            self._clock.stop.set()
            if self._incumbent is None or not isinstance(error, KeyboardInterrupt):
                raise
            with contextlib.suppress(KeyboardInterrupt):
                returned.wait()
            return True
        if errors:
            raise errors[0]
        return False

    def _tell(self) -> bool:
        """Tell the callback of the state. Returns whether to stop."""
        if self._limits.callback and self._limits.callback(self._progress()):
            self._clock.stop.set()
        return self._clock.stop.is_set()

    def _progress(self) -> Progress:
        incumbent = self._incumbent
        if incumbent is None or incumbent.score.excess:
            return Progress(seconds=self._clock.seconds, objective=None, bound=0.0)
        score = incumbent.score
        return Progress(
            seconds=self._clock.seconds,
            objective=self._model.constant if self._counts_hours else self._goal.objective(score),
            bound=self._bound(score),
            weighted_short=score.shortage,
            weighted_short_bound=incumbent.shortage_bound,
            solution=lambda: self._solution(self._staffed(), None),
        )

    def _search(self) -> None:
        roster, clock, limits = self._roster, self._clock, self._limits
        assert roster.contract_book is not None
        first, last = roster.timeline.times[[0, -1]].tolist()
        everybody = roster.with_shifts(Shift(worker=name, start=first, end=last) for name in roster.workers)
        most_arcs = min(_ARCS_A_SECOND * max(limits.time_limit, 1), _MOST_ARCS)
        with compiling(clock.paused):
            self._model = model = Model(everybody, roster.contract_book, self._step, most_arcs)
        self._counts_hours = self._goal.shortage_cost is None and is_free(model)
        if self._counts_hours:
            model.problem.workers["wage"] = 1.0
        space = workspace_for(model.problem)
        with compiling(clock.paused):
            load_kernels(model, space)
        rota = first_rota(model, space)
        self._incumbent = incumbent = Incumbent(self._goal, rota, model)

        *generators, random = np.random.default_rng(limits.seed).spawn(limits.threads + 1)
        ends = 1 - self._share_of_the_plan()
        time_left = partial(clock.left_until, ends - _TRADING - _FOLLOWING)
        team = [Rounds(model, incumbent, time_left, own, Parameters()) for own in generators]
        with ThreadPoolExecutor(limits.threads) as pool:
            list(pool.map(lambda rounds: rounds.run(seeks_bounds=model.holds_every_rota and rounds is team[-1]), team))
        self._sweeps = sum(rounds.sweeps for rounds in team)

        rota, _ = incumbent.best
        rota = follow_the_work(model, rota, self._goal, random, space, lambda: not clock.left_until(ends - _TRADING))
        trades = Trades(model, rota, space)
        trades.make(random, lambda: not clock.left_until(ends))
        incumbent.best = (trades.rota, model.score(trades.rota))

    def _bound(self, score: Score) -> float:
        assert self._incumbent is not None
        return self._model.constant if self._counts_hours else self._incumbent.bound(score)

    def _staffed(self) -> Staffed:
        assert self._incumbent is not None
        rota, _ = self._incumbent.best
        return Staffed(self._roster, self._step, self._goal.shortage_cost, self._model, rota)

    def _solution(self, staffed: Staffed, plan: Solution | None) -> Solution:
        """With the steadied plan, unless that makes the rota worse."""
        score = staffed.score(staffed.plan) if staffed.is_valid else None
        if plan is None or (score and self._goal.is_better(score, staffed.score(plan.plan))):
            plan = staffed.as_it_is()
        score = staffed.score(plan.plan)
        objective = float(f"{self._goal.objective(score):.14g}")
        assert self._incumbent is not None
        bound, shortage_bound = self._bound(score), self._incumbent.shortage_bound
        if bound > objective + tolerance(objective) or shortage_bound > score.shortage:
            raise PluginError(f"rota proved a bound that its own rota of cost {objective:g} beats. Please report this.")
        return RotaSolution.of(
            plan,
            instance=_with_broken_contracts(staffed.instance),
            objective=objective,
            bound=objective if bound >= objective - tolerance(objective) else bound,
            weighted_short_bound=plan.weighted_short if shortage_bound == score.shortage else shortage_bound,
            shortage_cost=self._goal.shortage_cost,
            objective_name="cost",
            solver="rota",
            seconds=self._clock.seconds,
            stats={"sweeps": self._sweeps},
        )


def _with_broken_contracts(instance: Instance) -> Instance:
    """Only the settled shifts, or too little availability, can have broken one."""
    warnings = [
        f"{fault} "
        + (
            "No more fit their availability and their contract."
            if fault.rule == "least_hours"
            else "The settled shifts cause this."
        )
        for fault, _ in broken_contracts(instance)
    ]
    return changed(instance, warnings=(*instance.warnings, *warnings)) if warnings else instance
