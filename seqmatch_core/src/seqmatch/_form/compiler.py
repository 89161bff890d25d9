"""From an instance to its compiled form. Pins, objectives, sizes and history end here."""

from numbers import Integral

import numpy as np

from seqmatch._errors import InfeasibleError, InputError, listed
from seqmatch._form.form import CompiledForm
from seqmatch._form.matching import match_in_order
from seqmatch._form.pins import FREE, pinned_places
from seqmatch._model.divisors import common_step
from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import (
    Floats,
    Intervals,
    Ints,
    loads,
    ordering,
    overlaps,
    pair_key,
    runs,
    stretches,
    true_runs,
)
from seqmatch._model.rows import Revision

OBJECTIVES = ("changes", "switches")


def compile_instance(instance: BaseInstance, objective: str = "changes", min_size: int | None = None) -> CompiledForm:
    """The form that solvers get for this instance. Raises InfeasibleError if no plan exists."""
    return compile_revision(instance, objective, min_size, None)


def compile_revision(
    instance: BaseInstance, objective: str, min_size: int | None, revision: Revision | None
) -> CompiledForm:
    """Like `compile_instance`. The history of a revision becomes periods without choice or cost."""
    if objective not in OBJECTIVES:
        raise InputError(f"The objective {objective!r} is unknown. Use changes or switches.")
    minimum, now = minimum_sizes(instance, min_size), revision.now if revision else 0
    fixed = fixed_places(instance, revision)
    plan = cover(instance, fixed, minimum)
    sizes = (plan != instance.idle).sum(axis=1)
    check_minimum(instance, minimum, plan, fixed, now)
    required = np.where(minimum < 0, sizes, minimum)
    capacity = np.column_stack([instance.headcount, len(instance.workers) - required]).astype(np.int32)
    capacity[:now] = loads(plan[:now], instance.idle + 1)

    spans = _spans_on_offer(instance, fixed)
    rates = _skill_rates(instance, spans)
    if revision:
        spans, source, published = _split(instance, spans, revision.published)
        rates = rates[source] + revision.deviation_cost * (published != spans.key % (instance.idle + 1))
    rows = instance._rows(spans)
    durations, weights = instance.timeline.durations.copy(), instance.weights.copy()
    durations[:now], weights[: max(now - 1, 0)] = 0, 0
    lowest = np.zeros(len(instance.workers))  # a worker is always somewhere, so negative rates can shift to 0
    np.minimum.at(lowest, rows[:, 0], rates)
    place_costs = np.append(instance.job_costs, 0.0) if objective == "changes" else np.full(instance.idle + 1, 0.5)

    # A change is paid at both its ends, and the ends pair up if no period may choose its size and all cost alike.
    alike = len(np.unique(instance.worker_costs)) <= 1 and len(np.unique(instance.job_costs)) <= 1
    paired = objective == "switches" or (alike and (minimum[now:] < 0).all())
    step = common_step([weights, instance.worker_costs, place_costs, 2 if paired else 1], [rates, durations])
    return CompiledForm(
        spans=rows,
        rates=rates - lowest[rows[:, 0]],
        capacity=capacity,
        durations=durations,
        weights=weights,
        worker_costs=instance.worker_costs,
        place_costs=place_costs,
        constant=float(lowest.sum() * durations.sum()),
        step=step,
        first_plan=plan,
    )


def minimum_sizes(instance: BaseInstance, min_size: int | None) -> Ints:
    """Each period's minimum, or -1 where its matching must be maximum."""
    if min_size is None:
        return instance.minimum
    if not isinstance(min_size, Integral) or not 0 <= min_size < 2**31:
        raise InputError(f"The minimum size {min_size!r} must be a whole number of workers, 0 or more.")
    return np.maximum(instance.minimum, min_size)


def fixed_places(instance: BaseInstance, revision: Revision | None) -> Ints:
    """Periods × workers: the place that a pin or history dictates, or FREE."""
    fixed = pinned_places(instance, revision.now if revision else 0)
    if revision:
        fixed[: revision.now] = revision.published[: revision.now]
    return fixed


def cover(instance: BaseInstance, fixed: Ints, minimum: Ints) -> Ints:
    """A plan that takes the fixed places and covers each period's minimum, or else as much as can be covered."""
    spans, headcount, workers = instance._keyed(instance.spans), instance.headcount, len(instance.workers)
    wanted = np.where(minimum < 0, workers, minimum)
    if (fixed != FREE).any():
        spans, _, free = _split(instance, spans, fixed == FREE)
        spans = spans.take(free)
        taken = loads(np.where(fixed == FREE, instance.idle, fixed), instance.idle + 1)[:, :-1]
        headcount, wanted = np.maximum(headcount - taken, 0), wanted - taken.sum(axis=1)
    plan = match_in_order(instance._rows(spans), _skill_rates(instance, spans), headcount, workers, wanted)
    return np.where(fixed == FREE, plan, fixed)


def check_minimum(instance: BaseInstance, minimum: Ints, plan: Ints, fixed: Ints, now: int) -> None:
    """Raise InfeasibleError where a plan from `cover` falls below the minimum."""
    sizes = (plan != instance.idle).sum(axis=1)
    clashes = []
    for start, end in too_low(sizes, minimum, now):
        pinned = listed(instance.workers[w] for w in np.flatnonzero((fixed[start:end] != FREE).any(axis=0)))
        clashes.append(
            f"{instance.timeline.stretch(start, end)} the minimum is {minimum[start]}, "
            + f"but at most {sizes[start]} can work"
            + (f", with the pins of {pinned}." if pinned else ".")
        )
    if clashes:
        head = "No plan meets the minimum size. Lower it, or add workers or demand:"
        raise InfeasibleError("\n  ".join([head, *clashes[:20]]))


def too_low(sizes: Ints, required: Ints, now: int) -> list[tuple[int, int]]:
    """The stretches from `now` on in which the size is below the required one, and neither changes."""
    missed = (sizes < required) & (np.arange(len(sizes)) >= now)
    return [
        (a, b) for a, b, both in stretches(np.where(missed, required.astype(np.int64) << 32 | sizes, -1)) if both >= 0
    ]


def _spans_on_offer(instance: BaseInstance, fixed: Ints) -> Intervals:
    """The instance's spans and idleness where a worker is free, and the fixed place elsewhere."""
    places = instance.idle + 1
    spans, _, free = _split(instance, instance._keyed(instance.spans), fixed == FREE)
    idle = true_runs(fixed == FREE)
    held, place = runs(fixed)
    parts = [
        spans.take(free),
        idle._replace(key=idle.key * places + instance.idle),
        held._replace(key=pair_key(held.key, place, places)).take(place != FREE),
    ]
    joined = Intervals(*map(np.concatenate, zip(*parts, strict=True)))
    return joined.take(ordering(joined))


def _split(instance: BaseInstance, spans: Intervals, grid: np.ndarray) -> tuple[Intervals, Ints, np.ndarray]:
    """Cut spans where their worker's column of `grid` changes. Returns the pieces, their spans and grid values."""
    alike, value = runs(grid)
    source, stretch, start, end = overlaps(spans._replace(key=spans.key // (instance.idle + 1)), alike)
    return Intervals(spans.key[source], start, end), source, value[stretch]


def _skill_rates(instance: BaseInstance, spans: Intervals) -> Floats:
    if not instance.skill_costs.any():
        return np.zeros(len(spans.key))
    return np.append(instance.skill_costs, 0.0)[instance._skill_of(spans.key)]
