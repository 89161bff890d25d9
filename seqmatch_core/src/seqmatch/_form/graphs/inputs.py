"""Lays a form and its rules out as the records that the builder reads."""

from typing import NamedTuple

import numpy as np

from seqmatch._form.graphs.duties import Duties, duties_of
from seqmatch._form.graphs.fields import Fields, by_duty
from seqmatch._form.graphs.pieces import pieces_of
from seqmatch._form.graphs.problem import Problem
from seqmatch._form.graphs.state import (
    BREAK_RECORD,
    FIRST_REST,
    NO_CURVE,
    PIECE_RECORD,
    PLACE_RECORD,
    SHIFT_RECORD,
    SPAN_RECORD,
    Blocks,
    Day,
    Duty,
    Records,
)
from seqmatch._form.terms import Terms
from seqmatch._model.day.breaks import Windows
from seqmatch._model.intervals import Bools, Floats, Intervals, Ints, Spans, overlaps, packed, stints_of, unite


class Inputs(NamedTuple):
    day: Day
    blocks: Blocks
    periods: Intervals
    """Of each duty, keyed by its worker."""
    duties: list[Duty]
    fields: int
    """Of the widest state."""
    constant: float


def lay_out(problem: Problem, within: Ints | None, workers: Ints | None, blocks: Blocks | None) -> Inputs:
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

    count = len(periods.key)
    day, number_curves = _day(problem)
    fields = Fields(duty, pieces.place, count)
    records["rest_slot"] = fields.add_rests(book.limits)
    end_of_rests = fields.count.copy()
    run_parts = fields.add_runs(day.in_run)
    total_parts = fields.add_totals(day.in_total, [total.most for total in problem.totals.in_states])
    records["number_slot"], counter_parts = fields.add_counters(number_curves)

    span_parts = by_duty(records, duty, count)
    present = problem.instance.present.T.copy()
    break_parts = _break_records(windows, duties)
    shift_parts = _shift_records(problem, periods)
    chosen = np.arange(count) if workers is None else np.flatnonzero(np.isin(periods.key, workers))
    laid = [
        Duty(
            start=int(periods.start[index]),
            end=int(periods.end[index]),
            change_cost=float(terms.worker_costs[periods.key[index]]),
            end_of_rests=int(end_of_rests[index]),
            fields=int(fields.count[index]),
            runs=run_parts[index],
            totals=total_parts[index],
            counters=counter_parts[index],
            present=present[periods.key[index], periods.start[index] : periods.end[index]],
            spans=span_parts[index],
            breaks=break_parts[index],
            shifts=shift_parts[index],
        )
        for index in chosen.tolist()
    ]
    return Inputs(
        day=day,
        blocks=blocks or Blocks.of_periods(terms.periods, terms.idle),
        periods=periods.take(chosen),
        duties=laid,
        fields=max((own.fields for own in laid), default=FIRST_REST),
        constant=terms.constant + _cost_of_idling_outside(terms, periods),
    )


def _on_offer(terms: Terms, within: Ints | None) -> tuple[Spans, Floats]:
    """The spans and their rates. Idleness and the first plan stay on offer, so that every duty keeps a lifeline."""
    spans = Spans.of(terms.spans)
    if within is None:
        return spans, terms.rates
    always = [spans.take(spans.place == terms.idle), stints_of(terms.first_plan, terms.idle)]
    wanted = unite(
        Intervals.joined(*(part.keyed(terms.places) for part in [Spans.of(np.reshape(within, (-1, 4))), *always]))
    )
    found = overlaps(spans.keyed(terms.places), wanted)
    return spans.take(found.this)._replace(start=found.start, end=found.end), terms.rates[found.this]


def _day(problem: Problem) -> tuple[Day, Ints]:
    """With it, by place: the first piece of its curve by number, or NO_CURVE."""
    terms = problem.terms
    book = problem.instance._book
    limits = book.limits
    longest_way = book.travel.length.max(axis=1)

    places = np.zeros(terms.places, PLACE_RECORD)
    places["change_cost"] = terms.place_costs
    jobs = places[: terms.idle]
    for rule in ("shortest", "longest", "rest", "group"):
        jobs[rule] = getattr(limits, rule)
    in_company = np.bincount(limits.group)[limits.group] > 1
    jobs["shares_limits"] = in_company & ((limits.longest > 0) | (limits.rest > 0))
    jobs["location"] = book.travel.location % len(longest_way)
    jobs["longest_way"] = longest_way[book.travel.location]

    pieces = np.zeros(0, PIECE_RECORD)
    places["length_curve"] = NO_CURVE
    number_curves = np.full(terms.places, NO_CURVE)
    for job, curves in book.stint_curves.items():
        jobs["length_curve"][job] = len(pieces)
        pieces = np.concatenate([pieces, pieces_of(curves.by_length)])
        if len(curves.by_number.amounts):
            number_curves[job] = len(pieces)
            pieces = np.concatenate([pieces, pieces_of(curves.by_number)])

    time = book.ticks.boundaries.copy()
    longest_runs = np.array([run.longest for run in book.runs], np.int64)
    pauses = np.array([run.pause for run in book.runs], np.int64)
    day = Day(
        time=time,
        weight=np.r_[0.0, terms.weights, 0.0],
        hours=terms.durations.copy(),
        places=places,
        way=book.travel.length.copy(),
        longest_way=longest_way,
        in_run=_members([run.jobs for run in book.runs], terms.places),
        run_too_late=np.searchsorted(time, time + longest_runs[:, None], side="right"),
        run_pause_ends=np.searchsorted(time, time + pauses[:, None]),
        in_total=_members([total.jobs for total in problem.totals.in_states], terms.places),
        pieces=pieces,
        idle=terms.idle,
        now=int(problem.now),
        notify_cost=float(problem.notify_cost),
        return_cost=float(problem.instance.rules.return_cost),
        idle_cost=float(problem.instance.rules.idle_cost),
    )
    return day, number_curves


def _members(sets: list[Bools], places: int) -> Bools:
    """Sets × places. Idleness is in none."""
    members = np.zeros((len(sets), places), bool)
    members[:, :-1] = np.reshape(sets, (len(sets), places - 1))
    return members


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


def _break_records(windows: Windows, duties: Duties) -> list[Records]:
    records = np.zeros(len(windows.worker), BREAK_RECORD)
    records["earliest"] = windows.earliest
    records["length"] = windows.length
    records["latest_start"] = windows.latest_starts()
    near_work = duties.of_window >= 0
    return by_duty(records[near_work], duties.of_window[near_work], len(duties.periods.key))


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
    return by_duty(records[order], duty[order], count)


def _cost_of_idling_outside(terms: Terms, periods: Intervals) -> float:
    """Idleness has a rate where it differs from a published plan, or where a negative rate was shifted to 0."""
    spans = Spans.of(terms.spans)
    costs_something = (spans.place == terms.idle) & (terms.rates > 0)
    idle = spans.take(costs_something)
    elapsed = np.r_[0.0, np.cumsum(terms.durations)]
    inside = overlaps(idle.by_worker(), periods)
    hours_inside = np.bincount(inside.this, elapsed[inside.end] - elapsed[inside.start], len(idle.worker))
    return float(terms.rates[costs_something] @ (elapsed[idle.end] - elapsed[idle.start] - hours_inside))
