"""From an instance as stated to the one that is planned and checked: on a grid, with the default rests filled in."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Generic

import numpy as np

from seqmatch._errors import InputError, listed
from seqmatch._model.day.ticks import stated_lengths
from seqmatch._model.divisors import common_divisor
from seqmatch._model.instance import AnyInstance, BaseInstance
from seqmatch._model.intervals import Floats, Spans
from seqmatch._model.limits import MAX_PERIODS
from seqmatch._model.rules import Rules
from seqmatch._model.timeline import DAY, MINUTE, Timeline
from seqmatch._model.widening import widened

_USUAL_STEPS = [minutes * MINUTE for minutes in (60, 30, 20, 15, 10, 5)]
_USUAL_REST = 15 * MINUTE
"""Beside a longest stint, the default rest is the fewest steps that make this."""
_SAME_TIME = 1e-6
"""A cut that is nearer to an event than this share of a step is that event."""


@dataclass(frozen=True)
class Prepared(Generic[AnyInstance]):
    instance: AnyInstance
    step: float | None
    """In the units of the timeline's times. None where no rule needs a cut."""


def prepare(
    instance: AnyInstance, *, step: float | None = None, min_size: int | None = None, priced: bool = False
) -> Prepared[AnyInstance]:
    """`priced` says that a shortage or a notice has a cost."""
    if min_size is not None or (instance.minimum >= 0).any():
        instance = _beside_a_minimum(instance, priced)
    instance = _with_the_times_of_presence(instance)
    if not _needs_cuts(instance):
        return Prepared(instance, step=None)
    if instance.timeline.kind == "graph":
        return Prepared(_with_default_rests(instance, step=1), step=None)

    step = step or _default_step(instance)
    instance = _with_default_rests(instance, step)
    return Prepared(widened(instance, _cuts(instance.timeline, step), weight=1), step=step)


def _beside_a_minimum(instance: AnyInstance, priced: bool) -> AnyInstance:
    if priced or instance.rules._has_more_than_priorities:
        raise InputError(
            "A minimum size cannot be combined with rules, a shortage cost or a notify cost. Leave out the table "
            "minimum and --min-size, and use --shortage-cost alone to say what cover is worth."
        )
    if not instance.rules:
        return instance
    warning = "The priorities were left out, since a minimum size is given. To use them, leave out the minimum."
    return instance._replace(rules=Rules(), warnings=(*instance.warnings, warning))


def _with_the_times_of_presence(instance: AnyInstance) -> AnyInstance:
    times = instance.timeline.times
    stated = [time for row in instance.rules.presence for time in (row.start, row.end) if time is not None]
    return widened(instance, [time for time in stated if times[0] < time < times[-1]]) if stated else instance


def _needs_cuts(instance: BaseInstance) -> bool:
    """Whether a rule can end a stint or a shift where the roster has no event."""
    if instance.contract_book:
        return True
    if not instance.rules:
        return False
    pins_a_whole_task = instance._book.limits.whole[Spans.of(instance.pins).place].any()
    has_shares = any(limit.fair_within for limit in instance.rules.limits)
    return bool(pins_a_whole_task or has_shares or instance.rules.stint_costs) or any(stated_lengths(instance.rules))


def _default_step(instance: BaseInstance) -> float:
    timeline = instance.timeline
    of_contracts = instance.contract_book.lengths() if instance.contract_book else ()
    values = np.r_[timeline.times, [*stated_lengths(instance.rules), *of_contracts]]
    if timeline._in_seconds:
        return next((step for step in _USUAL_STEPS if not (values % step).any()), _USUAL_STEPS[-1])
    divisor = common_divisor(values)
    if not divisor:
        raise InputError("The rules need a grid, but the times and lengths have no common divisor. Give --step.")
    return float(divisor)


def _cuts(timeline: Timeline, step: float) -> Floats:
    """The multiples of the step within the timeline, counting from the local midnight before it."""
    first = float(timeline.times[0])
    last = float(timeline.times[-1])
    if (last - first) / step > MAX_PERIODS:
        raise InputError(
            f"A step of {timeline._say_length(step)} gives {math.ceil((last - first) / step):,} periods, and the "
            f"limit is {MAX_PERIODS:,}. Give a longer one with --step."
        )

    origin = 0.0
    if timeline._in_seconds:
        offset = timeline.offsets[0] if timeline.offsets else 0
        origin = first - (first + offset) % DAY
    exact = common_divisor(step) or Fraction(step)
    counts = np.arange(math.ceil((first - origin) / step), math.floor((last - origin) / step) + 1)
    cuts = origin + counts * float(exact.numerator) / exact.denominator

    after = np.searchsorted(timeline.times, cuts).clip(1, timeline.periods)
    clearance = np.minimum(timeline.times[after] - cuts, cuts - timeline.times[after - 1])
    return cuts[clearance > _SAME_TIME * step]


def _with_default_rests(instance: AnyInstance, step: float) -> AnyInstance:
    by_job = dict(zip(instance.jobs, instance._book.by_job, strict=True))
    lacking = [name for name, job in by_job.items() if job.longest and job.rest is None]
    limits = instance.rules.limits
    lacking_pauses = [limit for limit in limits if limit.longest and limit.pause is None]
    if not lacking and not lacking_pauses:
        return instance

    rest = math.ceil(_USUAL_REST / step) * step if instance.timeline._in_seconds else step
    jobs = {**instance.rules.jobs, **{name: replace(by_job[name], rest=rest) for name in lacking}}
    limits = tuple(replace(limit, pause=rest) if limit in lacking_pauses else limit for limit in limits)

    length = instance.timeline._say_length(rest)
    notes = list(instance.notes)
    if lacking:
        notes.append(f"The rest after {listed(lacking)} is {length}, since none is given.")
    if lacking_pauses:
        sets = listed(limit.on for limit in lacking_pauses)
        notes.append(f"The pause that ends a run on {sets} is {length}, since none is given.")
    return instance._replace(rules=replace(instance.rules, jobs=jobs, limits=limits), notes=notes)
