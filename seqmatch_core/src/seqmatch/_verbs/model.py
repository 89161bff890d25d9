"""The arguments that shape the model. Each wins over the roster's table of settings."""

from dataclasses import dataclass
from numbers import Real
from typing import Any

from seqmatch._form.compiler import Goal
from seqmatch._model.limits import MAX_COST
from seqmatch._model.preparing import prepare
from seqmatch._public.instance import Instance
from seqmatch._verbs.arguments import check_range, step_of
from seqmatch._verbs.ruling import with_rules


class _DefaultText(str):
    """A default in a signature. Unlike the same value from a caller, it gives way to the roster's setting."""

    __slots__ = ()


class _DefaultNumber(float):
    """Likewise."""

    __slots__ = ()


OBJECTIVE = _DefaultText("changes")
DEVIATION_COST = _DefaultNumber(1.0)
NOTIFY_COST = _DefaultNumber(0.0)


@dataclass(frozen=True, kw_only=True)
class Model:
    """What is to be solved: the roster on its grid, and the goal."""

    instance: Instance
    step: float | None
    """In the units of the timeline's times. None where no rule needs a cut."""
    goal: Goal
    deviation_cost: float
    notify_cost: float


@dataclass(frozen=True, kw_only=True)
class Overrides:
    """As the caller gave them."""

    objective: str = OBJECTIVE
    min_size: int | None = None
    shortage_cost: float | None = None
    step: Any = None
    return_cost: float | None = None
    idle_cost: float | None = None
    deviation_cost: float = DEVIATION_COST
    notify_cost: float = NOTIFY_COST

    def model(self, instance: Instance, *, is_revision: bool = False) -> Model:
        shortage_cost = self._setting("shortage_cost", instance)
        goal = Goal(
            objective=str(self._setting("objective", instance)),
            min_size=self._setting("min_size", instance),
            shortage_cost=None if shortage_cost is None else self._cost("shortage_cost", instance),
        )
        deviation_cost = self._cost("deviation_cost", instance)
        notify_cost = self._cost("notify_cost", instance) if is_revision else 0.0

        instance = with_rules(instance, return_cost=self.return_cost, idle_cost=self.idle_cost)
        is_priced = shortage_cost is not None or notify_cost > 0
        prepared = prepare(instance, step=step_of(self.step, instance), min_size=goal.min_size, priced=is_priced)
        return Model(
            instance=prepared.instance,
            step=prepared.step,
            goal=goal,
            deviation_cost=deviation_cost,
            notify_cost=notify_cost,
        )

    def _setting(self, name: str, instance: Instance) -> Any:
        given = getattr(self, name)
        stated = getattr(instance.settings, name)
        gives_way = given is None or isinstance(given, _DefaultText | _DefaultNumber)
        return stated if gives_way and stated is not None else given

    def _cost(self, name: str, instance: Instance) -> float:
        cost = self._setting(name, instance)
        check_range(name.replace("_", " "), cost, Real, 0, MAX_COST)
        return float(cost)
