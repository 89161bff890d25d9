"""Where cover falls short, why, and what would mend it. All follows from one maximum matching a period."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from seqmatch._explaining.remedies import ExtraHours, Training, extra_hours, training
from seqmatch._explaining.shortages import Shortage, analyse
from seqmatch._form.pins import fixed_places
from seqmatch._form.sizes import check_minimum, cover, minimum_sizes
from seqmatch._model.instance import BaseInstance
from seqmatch._model.solution import RESULT_VERSION, Measured


@dataclass(frozen=True)
class Explanation:
    """What `explain` found. Each gain is exact, taken alone, and in the unit of `short`."""

    short: float
    """The demand that no plan can meet."""
    shortages: list[Shortage]
    training: list[Training]
    extra_hours: list[ExtraHours]

    def to_dict(self) -> dict[str, Any]:
        """The document that `seqmatch explain --json` prints."""
        lists = {
            name: [row._asdict() for row in getattr(self, name)] for name in ("shortages", "training", "extra_hours")
        }
        return {"version": RESULT_VERSION, "short": self.short, **lists}


def explanation(instance: BaseInstance, *, min_size: int | None = None, top: int = 100) -> Explanation:
    """Prove each shortage, and list the `top` best remedies of each kind. Raises InfeasibleError if no plan exists."""
    fixed = fixed_places(instance, None)
    plan = cover(instance, fixed, np.full(instance.periods, -1))
    check_minimum(instance, minimum_sizes(instance, min_size), plan, fixed, 0)
    most = Measured(instance, plan, 0.0)
    shortages, wanting, spare = analyse(most, fixed)
    top = max(top, 0)
    return Explanation(
        most.short, shortages, training(instance, wanting, spare, top), extra_hours(instance, wanting, top)
    )
