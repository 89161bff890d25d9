"""A compiled form whose jobs are all whole, as tasks for shifts.

A *stretch* is a longest run of periods in which a job has room. It gives one task for each person whom it still wants.
"""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from seqmatch.plugin import CompiledForm
from seqmatch_engine.arrays import Bools, Doubles, Integers, Longs, Plan, ranges
from seqmatch_engine.shortage import shortage_at
from seqmatch_engine.staffing.parts import Part
from seqmatch_engine.sweep.spans import Spans, depth, job_spans
from seqmatch_engine.tasks.tasks import NOBODY, Tasks

_MOST_OFFERS = 20_000_000
"""Pairs of a task and a shift. Each takes about 150 bytes."""


@dataclass(frozen=True, eq=False)
class Problem:
    """Without other rules, a plan's shortage and value are the constants here plus those of its parts' owners."""

    parts: list[Part]
    fixed_plan: Plan
    """History and pins, with each pinned stint made as whole as it can be."""
    fixed_shortage: float
    """With that of the tasks that nobody can do."""
    fixed_value: float
    """Without any shortage cost."""
    fixed_calls: int
    relaxes_form: bool
    """Whether every valid plan has owners that are no worse. Only then do the parts' bounds hold for the form."""

    def plan(self, owners: list[Longs]) -> Plan:
        plan = self.fixed_plan.copy()
        for part, owner in zip(self.parts, owners, strict=True):
            tasks = part.tasks
            for task in np.flatnonzero(owner != NOBODY).tolist():
                plan[tasks.start[task] : tasks.end[task], part.worker[owner[task]]] = tasks.job[task]
        return plan


class Stretches(NamedTuple):
    """Sorted by job and start."""

    job: Longs
    start: Longs
    end: Longs


def is_staffing(form: CompiledForm) -> bool:
    """Whether every job that wants anybody is whole, and no tally links the tasks."""
    if form.rules is None or not form.rules.whole.any() or len(form.rules.tallies):
        return False
    return not form.rules.cover.count[:, :, ~form.rules.whole].any()


def problem_of(form: CompiledForm) -> Problem | None:
    """None if it is too large."""
    assert form.rules is not None
    stretches = _stretches(form)
    spans = job_spans(form)
    fixed_plan, pins_are_whole = _with_whole_pins(form, stretches, spans)
    busy_before = _running_total(fixed_plan != form.idle)

    # The shifts, cheapest first.
    calls = form.rules.calls
    pinned = busy_before[calls.end, calls.worker] > busy_before[calls.start, calls.worker]
    call = np.where(pinned, 0.0, calls.cost)
    by_cost = np.argsort(call, kind="stable")

    # The offers: each stretch that lies within a span, if the worker is free. They are sorted by stretch and shift.
    low = np.searchsorted(_key(form, stretches.job, stretches.start), _key(form, spans.place, spans.start))
    high = np.searchsorted(_key(form, stretches.job, stretches.end), _key(form, spans.place, spans.end), side="right")
    high = np.maximum(high, low)
    if (high - low).sum() > _MOST_OFFERS:
        return None
    stretch = ranges(low, high)
    worker = np.repeat(spans.worker, high - low)
    free = busy_before[stretches.end[stretch], worker] == busy_before[stretches.start[stretch], worker]
    stretch = stretch[free]
    worker = worker[free]
    shift = np.searchsorted(
        _key(form, calls.worker, calls.start), _key(form, worker, stretches.start[stretch]), "right"
    )
    shift = np.argsort(by_cost)[shift - 1]
    order = np.argsort(stretch * len(call) + shift)
    stretch = stretch[order]
    offers = Spans(
        worker=worker[order], place=stretches.job[stretch], start=stretches.start[stretch], end=stretches.end[stretch]
    )
    first_offer = np.searchsorted(stretch, np.arange(len(stretches.job) + 1))

    # The tasks, each with a copy of its stretch's offers.
    of_stretch, worth = _wanted_people(form, fixed_plan, stretches, able=np.diff(first_offer))
    choices = np.diff(first_offer)[of_stretch]
    if choices.sum() > _MOST_OFFERS:
        return None
    entries = ranges(first_offer[of_stretch], first_offer[of_stretch + 1])
    first = np.r_[0, np.cumsum(choices)]
    cost = _stint_costs(form, offers)[entries]
    base = np.minimum.reduceat(cost, first[:-1])
    everything = Part(
        tasks=Tasks(
            job=stretches.job[of_stretch],
            start=stretches.start[of_stretch],
            end=stretches.end[of_stretch],
            first=first,
            able=shift[order][entries],
        ),
        worth=worth,
        base=base,
        extra=cost - np.repeat(base, choices),
        call=call[by_cost],
        worker=calls.worker[by_cost].astype(np.int64),
        pinned=pinned[by_cost],
    )
    has_pins = bool(busy_before[-1].any())
    only_pins = not (has_pins and form.rules.limits_stints)  # else a rule may have forced more into the first plan
    knows_stretches = not _joins_history(form, stretches)
    return Problem(
        parts=everything.split(),
        fixed_plan=fixed_plan,
        fixed_shortage=_shortage_left(form, fixed_plan, everything.tasks),
        fixed_value=replace(form, rules=None).value(fixed_plan) + float(calls.cost[pinned].sum()),
        fixed_calls=int(pinned.sum()),
        relaxes_form=pins_are_whole and only_pins and knows_stretches and not _work_can_save(form, has_pins),
    )


def _stretches(form: CompiledForm) -> Stretches:
    has_room = (form.capacity[:, : form.idle] > 0).T
    job, period = np.nonzero(np.diff(has_room, axis=1, prepend=False, append=False))
    return Stretches(job=job[::2], start=period[::2], end=period[1::2])


def _joins_history(form: CompiledForm, stretches: Stretches) -> bool:
    """Whether a stretch runs from history into the future. Somebody may have been early for a task that starts now."""
    is_history = form.durations == 0
    return bool((is_history[stretches.start] & ~is_history[stretches.end - 1]).any())


def _with_whole_pins(form: CompiledForm, stretches: Stretches, spans: Spans) -> tuple[Plan, bool]:
    """The first plan, with each stint grown toward the ends of its stretch; and whether there was nothing to grow."""
    plan = form.first_plan.copy()
    load = form.loads(plan)
    held = _running_total(load[:, : form.idle] > 0)
    all_whole = True
    for index in np.flatnonzero(held[stretches.end, stretches.job] > held[stretches.start, stretches.job]):
        job = stretches.job[index]
        periods = range(stretches.start[index], stretches.end[index])
        holds = plan[periods] == job
        partial = np.flatnonzero(holds.any(axis=0) & ~holds.all(axis=0))
        all_whole &= not len(partial)
        for worker in partial:
            own = spans.only((spans.worker == worker) & (spans.place == job))
            for order in (periods, periods[::-1]):
                for before, period in pairwise(order):
                    goes_on = plan[before, worker] == job and plan[period, worker] == form.idle
                    offered = ((own.start <= period) & (period < own.end)).any()
                    if goes_on and offered and load[period, job] < form.capacity[period, job]:
                        plan[period, worker] = job
                        load[period, job] += 1
    return plan, all_whole


def _wanted_people(form: CompiledForm, plan: Plan, stretches: Stretches, able: Longs) -> tuple[Longs, Doubles]:
    """For each person who is wanted beyond the plan, in the order of time: the stretch, and the worth.

    A stretch wants no more than are `able` to do it.
    """
    assert form.rules is not None
    cover = form.rules.cover
    load = form.loads(plan)
    of_stretch: list[int] = []
    worths: list[float] = []
    for index in np.argsort(stretches.start, kind="stable").tolist():
        periods = slice(stretches.start[index], stretches.end[index])
        job = stretches.job[index]
        present = load[periods, job]
        room = min((form.capacity[periods, job] - present).min(), able[index])
        filled_at = np.cumsum(cover.count[:, periods, job], axis=0)  # tiers × periods
        for person in range(room):
            # The worth falls from tier to tier, so that of the first tier that is not filled is the largest.
            worth = float((cover.worth[:, periods, job] * (present + person < filled_at)).max(axis=0).sum())
            if not worth:
                break
            of_stretch.append(index)
            worths.append(worth)
    return np.array(of_stretch, np.int64), np.array(worths)


def _shortage_left(form: CompiledForm, plan: Plan, tasks: Tasks) -> float:
    """With all tasks done."""
    assert form.rules is not None
    on_tasks = Spans(worker=np.zeros_like(tasks.job), place=tasks.job, start=tasks.start, end=tasks.end)
    load = form.loads(plan) + depth(on_tasks, form.periods, form.places)
    return shortage_at(form.rules.cover, load)


def _stint_costs(form: CompiledForm, stints: Spans) -> Doubles:
    """What each costs more than idleness. The idle end of a change is left out, as two stints may touch."""
    boundary = np.r_[0.0, form.weights, 0.0]
    cost = (boundary[stints.start] + boundary[stints.end]) * form.worker_costs[stints.worker]
    cost *= form.place_costs[stints.place]
    if form.rates.any():
        idleness = replace(stints, place=np.full_like(stints.place, form.idle))
        cost += _holding_costs(form, stints) - _holding_costs(form, idleness)
    return cost


def _holding_costs(form: CompiledForm, stints: Spans) -> Doubles:
    """By stint: the sum of rate × time over the spans of its worker and place."""
    spans = Spans.of_rows(form.spans)
    pair = spans.worker.astype(np.int64) * form.places + spans.place
    own_pair = stints.worker.astype(np.int64) * form.places + stints.place
    low = np.searchsorted(_key(form, pair, spans.end), _key(form, own_pair, stints.start), side="right")
    high = np.searchsorted(_key(form, pair, spans.start), _key(form, own_pair, stints.end))
    span = ranges(low, high)
    stint = np.repeat(np.arange(len(low)), high - low)

    time = np.r_[0.0, np.cumsum(form.durations)]
    overlap = (
        time[np.minimum(spans.end[span], stints.end[stint])] - time[np.maximum(spans.start[span], stints.start[stint])]
    )
    return np.bincount(stint, form.rates[span] * overlap, len(low)).astype(float)


def _work_can_save(form: CompiledForm, has_pins: bool) -> bool:
    """Whether a stint can lower the value in a way that the tasks do not know.

    That takes idleness that costs: by the hour, where there is spare room; or as an end of a change, beside a pin.
    """
    assert form.rules is not None
    if has_pins and form.place_costs[form.idle] > 0:
        return True
    if not form.rates[Spans.of_rows(form.spans).place == form.idle].any():
        return False
    wanted = np.maximum(form.rules.cover.count.sum(axis=0), form.loads(form.first_plan))
    return bool((form.capacity > wanted)[:, : form.idle].any())


def _running_total(flags: Bools) -> Integers:
    """Row t has the sum of the rows before t."""
    total = np.zeros((len(flags) + 1, flags.shape[1]), np.int32)
    if flags.any():
        np.cumsum(flags, axis=0, out=total[1:])
    return total


def _key(form: CompiledForm, group: Integers, period: Integers) -> Longs:
    """One number that sorts by group, and then by period."""
    return group.astype(np.int64) * (form.periods + 1) + period
