"""Plans in which no task changes hands. The search works on spans, so it suits instances of any count of edges."""

from collections.abc import Callable, Iterator

import numpy as np

from seqmatch.plugin import CompiledForm
from seqmatch_engine.chains import Plan
from seqmatch_engine.kernels.beliefs import propagate
from seqmatch_engine.kernels.ejection import eject
from seqmatch_engine.tasks import Longs, Offers, Tasks, offers_of, owners_in, plan_of

_STRENGTHS = (0.08, 8.0)
_PASSES_AT_ONCE, _STEPS_AT_ONCE = 10, 2000


def attempts(
    form: CompiledForm, tasks: Tasks, rng: np.random.Generator, effort: int, finished: Callable[[], bool]
) -> Iterator[Plan]:
    """Yield the plans that two searches find, if any: mending the first plan, and starting afresh from beliefs."""
    starts: list[Callable[[], Longs]] = [
        lambda: owners_in(tasks, form.first_plan),
        lambda: _believed(offers_of(tasks, form.workers), tasks, rng, 20 * effort, finished),
    ]
    for start in starts:
        owner, penalty = start(), (tasks.end - tasks.start) / 10
        for _ in range(5 * effort):
            if finished():
                return
            if not eject(tasks, form.workers, owner, penalty, _STEPS_AT_ONCE, int(rng.integers(2**31))):
                yield plan_of(form, tasks, owner)
                break


def _believed(
    offers: Offers, tasks: Tasks, rng: np.random.Generator, levels: int, finished: Callable[[], bool]
) -> Longs:
    """The owners that belief propagation settles on. One worker's beliefs above a half cannot overlap."""
    count = len(offers.task)
    taste, odds, belief = rng.lognormal(0, 0.02, count), np.full(count, 0.01), np.zeros(count)
    for strength in np.geomspace(*_STRENGTHS, levels).tolist():
        if not finished():
            propagate(offers, len(tasks.job), taste, odds, belief, _PASSES_AT_ONCE, strength)
    sure, owner = np.flatnonzero(belief > 0.51), np.full(len(tasks.job), -1)
    owner[offers.task[sure]] = np.searchsorted(offers.first, sure, side="right") - 1
    return owner
