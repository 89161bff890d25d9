"""Solving changed rosters, within one allowance of time, to see what each change gains."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from seqmatch._errors import InfeasibleError, InputError
from seqmatch._explaining.excess import less
from seqmatch._explaining.remedies import MoreHours, NewSkill
from seqmatch._model.solution import BaseSolution

Solve = Callable[[Any, float], BaseSolution]
"""From a changed instance and a time limit to a plan with as little shortage as can be found."""
Change = TypeVar("Change", NewSkill, MoreHours)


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
    plan: BaseSolution
    gain: float
    is_exact: bool


def is_least_short(plan: BaseSolution) -> bool:
    return not less(plan.weighted_short, plan.weighted_short_bound)


class Trials:
    """Each trial is compared with the base plan."""

    def __init__(self, base: BaseSolution, solve: Solve, seconds: float, can_prove: bool = True) -> None:
        self.base = base
        self.can_prove = can_prove
        """False if the base plan rests on a guess."""
        self._solve = solve
        self._seconds_left = seconds

    @property
    def is_base_proven(self) -> bool:
        return self.can_prove and is_least_short(self.base)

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

        return Trial(
            plan=plan,
            gain=less(self.base.weighted_short, plan.weighted_short),
            is_exact=self.is_base_proven and is_least_short(plan),
        )

    def tested(self, change: Change) -> Change:
        """A remedy with its exact gain, if that can be proven. Otherwise its estimate stays."""
        instance = self.base.instance
        if instance.is_roster and is_least_short(self.base):
            trial = self.run(lambda: change.applied(instance), ALLOWANCE.remedy_trial)
            if trial and is_least_short(trial.plan):
                return replace(change, gain=trial.gain, is_exact=trial.is_exact)
        return replace(change, is_exact=False)


def best_of(changes: Sequence[Change], top: int) -> list[Change]:
    """Those that gain anything: the proven ones first, and then by gain."""
    useful = [change for change in changes if change.gain > 0]
    return sorted(useful, key=lambda change: (not change.is_exact, -change.gain))[:top]
