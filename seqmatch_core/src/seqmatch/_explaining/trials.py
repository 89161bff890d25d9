"""Showing what a change to the roster gains: by a plan that is built on the base plan, or by solving again."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from seqmatch._errors import InfeasibleError, InputError
from seqmatch._explaining.filling import filled_by
from seqmatch._explaining.gains import Gain, less
from seqmatch._explaining.remedies import MoreHours, NewSkill
from seqmatch._model.measures import Measured
from seqmatch._model.recorded import RecordedPlan
from seqmatch._model.solution import BaseSolution

Solve = Callable[[Any, float], BaseSolution]
"""From a changed instance and a time limit to a plan with as little shortage as can be found."""
Change = TypeVar("Change", bound=NewSkill | MoreHours)


@dataclass(frozen=True)
class Allowance:
    """How the time limit of `explain` is spent."""

    first_plan: float = 0.4
    """The share for the plan that is explained."""
    shortest_trial: float = 0.3
    """In seconds. With less left, no trial begins."""
    overhead: float = 0.03
    """The seconds that each trial is charged beside its search."""
    remedy_trial: float = 0.25
    """The share of what is left that one remedy may take."""


ALLOWANCE = Allowance()


@dataclass(frozen=True, kw_only=True)
class Trial:
    plan: Measured
    gain: Gain
    is_exact: bool


class Trials:
    """Each trial is compared with the base plan."""

    def __init__(self, base: RecordedPlan, solve: Solve, seconds: float, can_prove: bool = True) -> None:
        self.base = base
        self.least_short = base.weighted_short_bound if isinstance(base, BaseSolution) else 0.0
        """No plan for the roster as it is has a lower weighted shortage."""
        self.can_prove = can_prove
        """False if the base plan rests on a guess."""
        self._solve = solve
        self._seconds_left = seconds

    @property
    def is_base_least_short(self) -> bool:
        return not less(self.base.weighted_short, self.least_short)

    @property
    def is_base_proven(self) -> bool:
        return self.can_prove and self.is_base_least_short

    @property
    def can_solve_for_remedies(self) -> bool:
        """Unless the base is the least short, a search may gain by luck, whatever was changed."""
        return self.is_base_least_short and self._seconds_left >= ALLOWANCE.shortest_trial

    def run(self, change: Callable[[], Any], share: float) -> Trial | None:
        """Solve the instance that `change` makes, in a share of the time left. None if there is no time, or no plan."""
        if self._seconds_left < ALLOWANCE.shortest_trial:
            return None

        self._seconds_left -= ALLOWANCE.overhead
        try:
            plan = self._solve(change(), max(share * self._seconds_left, ALLOWANCE.shortest_trial))
        except (InfeasibleError, InputError):  # a longer shift may owe a break that its pins leave no room for
            return None
        self._seconds_left -= plan.seconds

        is_exact = self.is_base_proven and not less(plan.weighted_short, plan.weighted_short_bound)
        return Trial(plan=plan, gain=Gain.between(self.base, plan), is_exact=is_exact)

    def shown_to_help(self, change: Change) -> Change | None:
        """The remedy with the gain of a valid plan that uses it. None if no better plan was found."""
        try:
            changed = change.applied(self.base.instance)
        except InputError:  # a longer shift may owe breaks that do not fit
            return None

        gain = Gain.between(self.base, filled_by(change.worker, changed, self.base))
        trial = self.run(lambda: changed, ALLOWANCE.remedy_trial) if self.can_solve_for_remedies else None
        if trial and trial.gain.weighted >= gain.weighted:
            gain = trial.gain
        return replace(change, gain=gain, is_exact=bool(trial and trial.is_exact)) if gain.weighted else None
