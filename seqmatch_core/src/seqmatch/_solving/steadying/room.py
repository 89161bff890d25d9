"""Where one person can go from one job to another without a change in the cover's worth."""

from functools import cached_property

import numpy as np

from seqmatch._form.form import CompiledForm
from seqmatch._model.intervals import Ints
from seqmatch._solving.steadying.lifelines import Move


class Room:
    """Answers for one plan. A job's head count in a period may change only once, so that any move can be dropped."""

    def __init__(self, form: CompiledForm, plan: Ints) -> None:
        self._form = form
        self._plan = plan
        self._changed: set[tuple[int, int]] = set()

    def can_shift(self, period: int, source: int, target: int) -> bool:
        """Whether the job `source` may have one person less in a period, and `target` one more."""
        load = self._loads[period]
        if load[source] == 0 or load[target] >= self._form.capacity[period, target]:
            return False
        if (period, source) in self._changed or (period, target) in self._changed:
            return False
        return self._worth(period, source, load[source]) == self._worth(period, target, load[target] + 1)

    def book(self, move: Move) -> None:
        old = np.sort(self._plan[:, list(move)], axis=1)
        new = np.sort(np.column_stack(list(move.values())), axis=1)
        for period in np.flatnonzero((old != new).any(axis=1)).tolist():
            self._changed.update((period, place) for place in [*old[period].tolist(), *new[period].tolist()])

    @cached_property
    def _loads(self) -> Ints:
        return self._form.loads(self._plan)

    def _worth(self, period: int, job: int, person: int) -> float:
        """What the first, second or later person on a job takes off the weighted shortage."""
        if self._form.rules is None:
            return 0.0
        cover = self._form.rules.cover
        tier = int(np.searchsorted(np.cumsum(cover.count[:, period, job]), person))
        return float(cover.worth[tier, period, job]) if tier < len(cover.count) else 0.0
