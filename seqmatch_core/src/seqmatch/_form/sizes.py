"""How many can work in each period, and whether that meets the minimum."""

from numbers import Integral

import numpy as np

from seqmatch._errors import InfeasibleError, InputError, listed
from seqmatch._form.matching import match_in_order
from seqmatch._form.offers import free_spans, skill_rates
from seqmatch._form.pins import FREE, SHOWN_CLASHES, fixed_loads
from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Ints, Spans, stretches

MAXIMUM = -1
"""As a period's minimum: its matching must be maximum."""


def minimum_sizes(instance: BaseInstance, min_size: int | None) -> Ints:
    """Each period's minimum, or MAXIMUM."""
    if min_size is None:
        return instance.minimum
    if not isinstance(min_size, Integral) or not 0 <= min_size <= np.iinfo(np.int32).max:
        raise InputError(f"The minimum size {min_size!r} must be a whole number of workers, 0 or more.")
    return np.maximum(instance.minimum, min_size)


def cover(instance: BaseInstance, fixed: Ints, minimum: Ints, standing: Ints | None = None) -> Ints:
    """A plan that takes the fixed places and covers each period's minimum, or else as much as can be covered.

    It keeps as near to the plan `standing` as augmenting each of its matchings allows.
    """
    wanted = np.where(minimum == MAXIMUM, len(instance.workers), minimum)
    return _matched(instance, fixed, [instance.headcount], wanted, standing)


def cover_by_rank(instance: BaseInstance, fixed: Ints) -> Ints:
    """A plan that takes the fixed places and covers each rank as fully as possible, in order.

    The seats that a matching can fill form a matroid, so this order gives the least weighted shortage.
    """
    headcounts = list(np.cumsum(list(instance._book.demand.by_rank()), axis=0, dtype=np.int32))
    return _matched(instance, fixed, headcounts, np.full(instance.periods, len(instance.workers)))


def _matched(
    instance: BaseInstance, fixed: Ints, headcounts: list[Ints], wanted: Ints, standing: Ints | None = None
) -> Ints:
    spans = instance._keyed(instance.spans)
    if (fixed != FREE).any():
        spans = free_spans(instance, fixed)
        taken = fixed_loads(instance, fixed)
        headcounts = [np.maximum(headcount - taken, 0) for headcount in headcounts]
        wanted = wanted - taken.sum(axis=1)
    rows = Spans.of(instance._rows(spans))
    plan = match_in_order(rows, skill_rates(instance, spans), headcounts, len(instance.workers), wanted, standing)
    return np.where(fixed == FREE, plan, fixed)


def check_minimum(instance: BaseInstance, minimum: Ints, plan: Ints, fixed: Ints, now: int) -> None:
    """Raise InfeasibleError where a plan from `cover` falls below the minimum."""
    sizes = (plan != instance.idle).sum(axis=1)
    clashes = []
    for start, end in too_low(sizes, minimum, now)[:SHOWN_CLASHES]:
        pinned = np.flatnonzero((fixed[start:end] != FREE).any(axis=0))
        cause = f", with the pins of {listed(instance.workers[worker] for worker in pinned)}" if pinned.size else ""
        when = instance.timeline.stretch(start, end)
        clashes.append(f"{when} the minimum is {minimum[start]}, but at most {sizes[start]} can work{cause}.")
    if clashes:
        head = "No plan meets the minimum size. Lower it, or add workers or demand:"
        raise InfeasibleError("\n  ".join([head, *clashes]))


def too_low(sizes: Ints, required: Ints, now: int) -> list[tuple[int, int]]:
    """The stretches from `now` on in which the size is below the required one, and neither changes."""
    missed = (sizes < required) & (np.arange(len(sizes)) >= now)
    both_in_one = required.astype(np.int64) << 32 | sizes
    return [(start, end) for start, end, both in stretches(np.where(missed, both_in_one, -1)) if both >= 0]
