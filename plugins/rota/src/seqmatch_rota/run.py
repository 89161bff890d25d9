"""One run of `rota`: search on other threads, listen on this one, and then steady the plan."""

import contextlib
import math
import threading
from collections.abc import Callable
from dataclasses import dataclass

from seqmatch import Instance, Interrupted, PluginError, Progress, Solution
from seqmatch.plugin import broken_contracts, prepare
from seqmatch_rota.clock import Clock
from seqmatch_rota.model.copies import changed
from seqmatch_rota.search.incumbent import Goal, tolerance
from seqmatch_rota.search.whole import RotaSearch
from seqmatch_rota.solution import RotaSolution
from seqmatch_rota.staffing import Staffed

_LONGEST_STEADYING = 10.0
"""In seconds, if the search ends early."""
_TICK = 0.2
"""The callback hears of the state this often."""
_OWED = "least_hours"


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
        self._has_a_rota = False
        self._search: RotaSearch

    def solution(self) -> Solution:
        """Raises Interrupted on Ctrl-C, unless there is no rota yet."""
        interrupted = self._supervise()
        staffed = self._staffed()
        try:
            plan = self._steadied(staffed)
        except Interrupted as stop:
            plan, interrupted = stop.solution, True
        except KeyboardInterrupt:
            plan, interrupted = None, True
        solution = self._solution(staffed, plan)
        if interrupted:
            raise Interrupted(solution)
        return solution

    def _supervise(self) -> bool:
        """Returns whether Ctrl-C ended the search."""
        errors: list[BaseException] = []
        returned = threading.Event()

        def search() -> None:
            try:
                self._search = RotaSearch(self._roster, self._step, self._goal, self._clock)
                self._has_a_rota = True
                self._search.run(self._limits.seed, self._limits.threads)
            except BaseException as error:
                errors.append(error)
            finally:
                returned.set()

        threading.Thread(target=search, name="seqmatch-rota", daemon=True).start()
        try:
            while not returned.wait(_TICK):
                self._tell(lambda: self._solution(self._staffed(), None))
        except BaseException as error:
            self._clock.stop.set()
            if not self._has_a_rota or not isinstance(error, KeyboardInterrupt):
                raise
            with contextlib.suppress(KeyboardInterrupt):
                returned.wait()
            return True
        if errors:
            raise errors[0]
        return False

    def _steadied(self, staffed: Staffed) -> Solution:
        """The clock follows that of `solve`, which stops while it compiles."""
        clock, limits = self._clock, self._limits
        if clock.stop.is_set():
            return staffed.steadied(time_limit=0)
        before = clock.seconds

        def tell(progress: Progress) -> bool:
            clock.set(before + progress.seconds)
            return self._tell(lambda: self._solution(staffed, progress.solution()))

        seconds = min(clock.left_until(1), _LONGEST_STEADYING)
        if math.isfinite(limits.time_limit):
            seconds = max(seconds, self._search.share_of_the_plan * limits.time_limit)
        plan = staffed.steadied(time_limit=seconds, seed=limits.seed, threads=limits.threads, callback=tell)
        clock.set(before + plan.seconds)
        return plan

    def _tell(self, solution: Callable[[], Solution]) -> bool:
        """Tell the callback of the state. Returns whether to stop."""
        if self._limits.callback and self._limits.callback(self._progress(solution)):
            self._clock.stop.set()
        return self._clock.stop.is_set()

    def _progress(self, solution: Callable[[], Solution]) -> Progress:
        if not self._has_a_rota or (score := self._search.incumbent.score).excess:
            return Progress(seconds=self._clock.seconds, objective=None, bound=0.0)
        return Progress(
            seconds=self._clock.seconds,
            objective=self._search.objective(score),
            bound=self._search.bound(score),
            weighted_short=score.shortage,
            weighted_short_bound=self._search.incumbent.shortage_bound,
            solution=solution,
        )

    def _staffed(self) -> Staffed:
        rota, _ = self._search.incumbent.best
        return Staffed(self._roster, self._step, self._goal.shortage_cost, self._search.model, rota)

    def _solution(self, staffed: Staffed, plan: Solution | None) -> Solution:
        """With the steadied plan, unless that makes the rota worse."""
        score = staffed.score(staffed.plan) if staffed.is_valid else None
        if plan is None or (score and self._goal.is_better(score, staffed.score(plan.plan))):
            plan = staffed.as_it_is()
        score = staffed.score(plan.plan)
        objective = float(f"{self._goal.objective(score):.14g}")
        bound, shortage_bound = self._search.bound(score), self._search.incumbent.shortage_bound
        if bound > objective + tolerance(objective) or shortage_bound > score.shortage:
            raise PluginError(f"rota proved a bound that its own rota of cost {objective:g} beats. Please report this.")
        return RotaSolution.of(
            plan,
            instance=self._checked(staffed.instance),
            objective=objective,
            bound=objective if bound >= objective - tolerance(objective) else float(f"{bound:.14g}"),
            weighted_short_bound=plan.weighted_short if shortage_bound == score.shortage else shortage_bound,
            shortage_cost=self._goal.shortage_cost,
            objective_name="cost",
            solver="rota",
            seconds=self._clock.seconds,
            stats={"sweeps": self._search.sweeps},
        )

    def _checked(self, instance: Instance) -> Instance:
        """With warnings of broken contracts. Only the settled shifts, or too little availability, may break one."""
        known = {(fault.rule, mark.worker) for fault, mark in broken_contracts(self._roster)}
        owed, settled = [], []
        for fault, mark in broken_contracts(instance):
            if fault.rule == _OWED:
                owed.append(fault.message)
            elif (fault.rule, mark.worker) in known:
                settled.append(str(fault))
            else:
                raise PluginError(f"rota broke a contract: {fault.message} Please report this.")
        causes = {
            "Availability and contracts leave no room for all least hours:": owed,
            "The settled shifts break contracts:": settled,
        }
        warnings = ["\n  ".join([cause, *faults]) for cause, faults in causes.items() if faults]
        return changed(instance, warnings=(*instance.warnings, *warnings)) if warnings else instance
