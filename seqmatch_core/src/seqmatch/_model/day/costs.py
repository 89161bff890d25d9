"""What the shifts of a plan pay beside their places and changes, counted on its stints as the rules are worded."""

import numpy as np

from seqmatch._model.day.rulebook import RuleBook
from seqmatch._model.intervals import Bools, Floats, Spans, overlaps
from seqmatch._model.rules import Rules

_MOST_LENGTHS = 10_000
"""With more possible lengths of a stint than this, we look for no common divisor of their costs."""


def cost_of_shifts(book: RuleBook, rules: Rules, stints: Spans, durations: Floats, present: Bools, now: int) -> float:
    """Calls, idleness, returns and stint costs from period `now` on. `durations` are 0 before it.

    A stint that reaches `now` counts with its whole length, and a shift that is not over with all its stints.
    """
    shifts = book.shifts
    met = overlaps(stints.by_worker(), shifts)
    stints = stints.take(met.this)
    shift = met.other
    is_ahead = shifts.end[shift] > now

    call_cost = book.call_costs[shifts.key]
    is_called = np.isin(np.arange(len(call_cost)), shift)
    was_called = np.isin(np.arange(len(call_cost)), shift[met.start < now])
    cost = call_cost[is_called & ~was_called].sum()

    if rules.idle_cost:
        hours_there = np.cumsum(np.pad(present * durations[:, None], [(1, 0), (0, 0)]), axis=0)
        in_shift = hours_there[shifts.end, shifts.key] - hours_there[shifts.start, shifts.key]
        on_jobs = hours_there[met.end, stints.worker] - hours_there[met.start, stints.worker]
        cost += rules.idle_cost * (in_shift[is_called | (call_cost == 0)].sum() - on_jobs.sum())

    after_a_gap = (shift[1:] == shift[:-1]) & (stints.start[1:] > stints.end[:-1]) & (stints.start[1:] >= now)
    cost += rules.return_cost * (after_a_gap & (stints.place[1:] != stints.place[:-1])).sum()

    length = book.ticks.boundaries[stints.end] - book.ticks.boundaries[stints.start]
    for job, curves in book.stint_curves.items():
        on_job = is_ahead & (stints.place == job)
        _, numbers = np.unique(shift[on_job], return_counts=True)
        cost += curves.by_length(length[on_job & (stints.end >= now)]).sum() + curves.by_number(numbers).sum()
    return float(cost)


def possible_stint_costs(book: RuleBook) -> Floats | None:
    """Every cost that a stint or a shift's number of stints can have. None if there are too many to list."""
    if not book.stint_curves:
        return np.zeros(0)
    time = book.ticks.boundaries
    unit = np.gcd.reduce(time)
    most_units = int((time[book.shifts.end] - time[book.shifts.start]).max(initial=0) // unit)
    if most_units > _MOST_LENGTHS:
        return None
    counts = np.arange(1, most_units + 1)
    curves = book.stint_curves.values()
    return np.concatenate([np.r_[curve.by_length(counts * unit), curve.by_number(counts)] for curve in curves])
