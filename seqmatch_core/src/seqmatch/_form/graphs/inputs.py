"""Lays a form and its rules out as the records that the builder reads."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from seqmatch._form.graphs.duties import Duties, duties_of
from seqmatch._form.graphs.problem import Problem
from seqmatch._form.graphs.state import (
    BREAK_RECORD,
    FIRST_REST,
    NO_SLOT,
    PLACE_RECORD,
    SHIFT_RECORD,
    SPAN_RECORD,
    Day,
    Duty,
    Records,
)
from seqmatch._form.terms import Terms
from seqmatch._model.day.breaks import Windows
from seqmatch._model.intervals import Bools, Floats, Intervals, Ints, Spans, overlaps, packed, stints_of, unite


class Inputs(NamedTuple):
    day: Day
    periods: Intervals
    """Of each duty, keyed by its worker."""
    duties: list[Duty]
    fields: int
    """Of the widest state."""
    constant: float


class _Slots(NamedTuple):
    """Each duty numbers its groups of one kind from 0."""

    of_span: Ints
    duty: Ints
    """By slot."""
    group: Ints


def lay_out(problem: Problem, within: Ints | None, workers: Ints | None) -> Inputs:
    """`within` limits the spans on offer, and `workers` the duties."""
    terms = problem.terms
    book = problem.instance._book
    spans, rates = _on_offer(terms, within)
    windows = problem.windows()
    duties = duties_of(book, windows, spans, problem.now, to_the_end=problem.notify_cost > 0)
    periods = duties.periods

    found = overlaps(spans.by_worker(), periods)
    order = np.argsort(found.other, kind="stable")
    duty = found.other[order]
    pieces = spans.take(found.this[order])._replace(start=found.start[order], end=found.end[order])
    records = _span_records(problem, pieces, rates[found.this[order]])

    limits = book.limits
    group = np.append(limits.group, terms.idle)[pieces.place]
    rests = _slots(duty, group, np.append((limits.rest > 0) | (limits.longest > 0), False))
    spent = _slots(duty, group, np.append(limits.most > 0, False))
    count = len(periods.key)
    first_spent = FIRST_REST + np.bincount(rests.duty, minlength=count)
    records["rest_slot"] = np.where(rests.of_span == NO_SLOT, NO_SLOT, FIRST_REST + rests.of_span)
    records["spent_slot"] = np.where(spent.of_span == NO_SLOT, NO_SLOT, first_spent[duty] + spent.of_span)

    span_parts = _by_duty(records, duty, count)
    most_parts = _by_duty(limits.most[spent.group], spent.duty, count)
    break_parts = _break_records(windows, duties)
    shift_parts = _shift_records(problem, periods)
    chosen = np.arange(count) if workers is None else np.flatnonzero(np.isin(periods.key, workers))
    laid = [
        Duty(
            start=int(periods.start[index]),
            end=int(periods.end[index]),
            change_cost=float(terms.worker_costs[periods.key[index]]),
            first_spent=int(first_spent[index]),
            mosts=most_parts[index],
            spans=span_parts[index],
            breaks=break_parts[index],
            shifts=shift_parts[index],
        )
        for index in chosen.tolist()
    ]
    return Inputs(
        day=_day(problem),
        periods=periods.take(chosen),
        duties=laid,
        fields=max((own.first_spent + len(own.mosts) for own in laid), default=FIRST_REST),
        constant=terms.constant + _cost_of_idling_outside(terms, periods),
    )


def _on_offer(terms: Terms, within: Ints | None) -> tuple[Spans, Floats]:
    """The spans and their rates. Idleness and the first plan stay on offer, so that every duty keeps a lifeline."""
    spans = Spans.of(terms.spans)
    if within is None:
        return spans, terms.rates
    always = [spans.take(spans.place == terms.idle), stints_of(terms.first_plan, terms.idle)]
    wanted = unite(Intervals.joined(*(part.keyed(terms.places) for part in [Spans.of(within), *always])))
    found = overlaps(spans.keyed(terms.places), wanted)
    return spans.take(found.this)._replace(start=found.start, end=found.end), terms.rates[found.this]


def _day(problem: Problem) -> Day:
    terms = problem.terms
    book = problem.instance._book
    limits = book.limits
    longest_way = book.travel.length.max(axis=1)

    places = np.zeros(terms.places, PLACE_RECORD)
    places["change_cost"] = terms.place_costs
    jobs = places[: terms.idle]
    for rule in ("shortest", "longest", "rest", "most", "group"):
        jobs[rule] = getattr(limits, rule)
    in_company = np.bincount(limits.group)[limits.group] > 1
    jobs["shares_limits"] = in_company & ((limits.longest > 0) | (limits.rest > 0))
    jobs["location"] = book.travel.location % len(longest_way)
    jobs["longest_way"] = longest_way[book.travel.location]
    return Day(
        time=book.ticks.boundaries.copy(),
        weight=np.r_[0.0, terms.weights, 0.0],
        hours=terms.durations.copy(),
        places=places,
        way=book.travel.length.copy(),
        longest_way=longest_way,
        idle=terms.idle,
        now=int(problem.now),
        notify_cost=float(problem.notify_cost),
    )


def _span_records(problem: Problem, spans: Spans, rates: Floats) -> Records:
    records = np.zeros(len(rates), SPAN_RECORD)
    records["place"] = spans.place
    records["start"] = spans.start
    records["end"] = spans.end
    records["rate"] = rates

    keyed = spans.keyed(problem.terms.places)
    records["reach"] = _first_ending_after(unite(keyed), keyed.key, keyed.start).end
    pin = _first_ending_after(problem.instance._keyed(problem.instance.pins), keyed.key, keyed.start)
    records["pin_start"] = pin.start
    records["pin_end"] = pin.end
    stretch = _first_ending_after(problem.instance._book.stretches, spans.place, spans.end - 1)
    records["stretch_start"] = stretch.start
    records["stretch_end"] = stretch.end
    if problem.revision and problem.notify_cost:
        records["is_news"] = problem.revision.published[spans.start, spans.worker] != spans.place
    return records


def _first_ending_after(disjoint: Intervals, key: Ints, period: Ints) -> Intervals:
    """For each key and period: the key's first interval that holds the period or lies after it, or -1 to -1."""
    index = np.searchsorted(packed(disjoint.key, disjoint.end), packed(key, period), side="right")
    padded = Intervals(*(np.append(column, -1) for column in disjoint))
    return padded.take(np.where(padded.key[index] == key, index, -1))


def _slots(duty: Ints, group: Ints, needs_one: Bools) -> _Slots:
    """`duty` and `group` are by span, and `needs_one` is by group."""
    has_slot = needs_one[group]
    pairs, pair_of_span = np.unique(duty[has_slot] * len(needs_one) + group[has_slot], return_inverse=True)
    slot_duty, slot_group = np.divmod(pairs, len(needs_one))
    of_span = np.full(len(duty), NO_SLOT)
    of_span[has_slot] = pair_of_span - np.searchsorted(slot_duty, duty[has_slot])
    return _Slots(of_span=of_span, duty=slot_duty, group=slot_group)


def _break_records(windows: Windows, duties: Duties) -> list[Records]:
    records = np.zeros(len(windows.worker), BREAK_RECORD)
    records["earliest"] = windows.earliest
    records["length"] = windows.length
    records["latest_start"] = windows.latest_starts()
    near_work = duties.of_window >= 0
    return _by_duty(records[near_work], duties.of_window[near_work], len(duties.periods.key))


def _shift_records(problem: Problem, periods: Intervals) -> list[Records]:
    """Each duty's shifts, and after them one that lies beyond the last period."""
    book = problem.instance._book
    found = overlaps(book.shifts, periods)
    count = len(periods.key)
    beyond = np.full(count, problem.terms.periods + 1)

    records = np.zeros(len(found.this) + count, SHIFT_RECORD)
    records["start"] = np.r_[found.start, beyond]
    records["end"] = np.r_[found.end, beyond]
    records["call_cost"][: len(found.this)] = book.call_costs[periods.key[found.other]]
    duty = np.r_[found.other, np.arange(count)]
    order = np.argsort(duty, kind="stable")
    return _by_duty(records[order], duty[order], count)


def _by_duty(records: NDArray[Any], duty: Ints, count: int) -> list[NDArray[Any]]:
    """`duty` is sorted."""
    first = np.searchsorted(duty, np.arange(count + 1)).tolist()
    return [records[first[index] : first[index + 1]] for index in range(count)]


def _cost_of_idling_outside(terms: Terms, periods: Intervals) -> float:
    """Idleness has a rate where it differs from a published plan, or where a negative rate was shifted to 0."""
    spans = Spans.of(terms.spans)
    costs_something = (spans.place == terms.idle) & (terms.rates > 0)
    idle = spans.take(costs_something)
    elapsed = np.r_[0.0, np.cumsum(terms.durations)]
    inside = overlaps(idle.by_worker(), periods)
    hours_inside = np.bincount(inside.this, elapsed[inside.end] - elapsed[inside.start], len(idle.worker))
    return float(terms.rates[costs_something] @ (elapsed[idle.end] - elapsed[idle.start] - hours_inside))
