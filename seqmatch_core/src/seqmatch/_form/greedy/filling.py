"""Whoever is free first takes the stint that can begin first."""

import heapq
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from seqmatch._form.cover import Cover
from seqmatch._form.graphs.duties import containing, duties_of
from seqmatch._form.graphs.problem import Problem
from seqmatch._form.greedy.agenda import Agenda, Job, Stint, Window
from seqmatch._form.greedy.seats import Openings, Seats
from seqmatch._model.intervals import Floats, Ints, Spans, overlaps, stints_of, unite


class _Offer(NamedTuple):
    """A job that a worker can do from the period `start` up to `end`."""

    start: int
    end: int
    job: int
    stretch_start: int
    """Of the job's demand."""
    stretch_end: int
    shift: tuple[int, int]
    """In ticks."""
    openings: Openings


class _Duty(NamedTuple):
    worker: int
    agenda: Agenda
    offers: list[_Offer]
    """The most pressing job comes first."""


class _Choice(NamedTuple):
    start: int
    job: int
    end: int


def filled(problem: Problem, cover: Cover, plan: Ints) -> Ints:
    """A valid plan with more stints where people are wanted."""
    plan = plan.copy()
    seats = Seats(problem, cover, plan)
    filler = _Filler(problem, seats)
    duties = [duty for duty in _duties(problem, cover, plan, seats, filler.jobs) if duty.offers]
    first_periods = [min(offer.start for offer in duty.offers) for duty in duties]
    waiting = [(first_periods[index], len(duty.offers), index) for index, duty in enumerate(duties)]
    heapq.heapify(waiting)
    while waiting:
        period, versatility, index = heapq.heappop(waiting)
        duty = duties[index]
        if (choice := filler.next_stint(duty, period)) is None:
            continue
        plan[choice.start : choice.end, duty.worker] = choice.job
        seats.take(duty.worker, choice.job, choice.start, choice.end)
        duty.agenda.add(Stint(start=filler.time[choice.start], end=filler.time[choice.end], job=choice.job))
        heapq.heappush(waiting, (choice.end, versatility, index))
    return plan


class _Filler:
    def __init__(self, problem: Problem, seats: Seats) -> None:
        self.time: list[int] = problem.instance._book.ticks.boundaries.tolist()
        self.jobs = Job.all_of(problem.instance._book)
        self._seats = seats

    def next_stint(self, duty: _Duty, period: int) -> _Choice | None:
        """The most pressing of the stints that can begin first, from this period on."""
        while period < len(self.time):
            first, last = (bisect_left(self.time, tick) for tick in duty.agenda.move_to(self.time[period]))
            best = None
            for offer in duty.offers:
                if offer.end > first and (choice := self._first_on(offer, duty.agenda, first, last)):
                    best = choice
                    last = choice.start
                    if choice.start == first:
                        break
            if best:
                return best
            period = last
        return None

    def _first_on(self, offer: _Offer, agenda: Agenda, first: int, last: int) -> _Choice | None:
        """The first stint on this offer that begins from the period `first` on, and before `last`."""
        time = self.time
        job = self.jobs[offer.job]
        is_wanted, has_room = offer.openings
        last = min(last, offer.end)
        start = is_wanted.find(1, max(first, offer.start), last)
        if start >= 0:
            start = max(start, bisect_left(time, agenda.earliest_start(job)))

        while start >= 0 and (start := is_wanted.find(1, start, last)) >= 0:
            wanted_until = _first_zero(is_wanted, start, offer.end)
            least_end = bisect_left(time, time[start] + job.shortest)
            if start == offer.stretch_start:
                least_end = min(least_end, offer.stretch_end)
            least_end = max(least_end, start + 1)
            if _first_zero(has_room, start, min(least_end, offer.end)) < least_end:
                start = wanted_until
                continue

            latest_end = bisect_right(time, agenda.latest_end(job, time[start], offer.shift)) - 1
            if latest_end >= least_end:
                end = max(min(wanted_until, latest_end), least_end)
                return _Choice(start=start, job=offer.job, end=end)
            start = min(wanted_until, bisect_left(time, agenda.next_release(job, time[start])))
        return None


def _first_zero(flags: bytearray, start: int, end: int) -> int:
    found = flags.find(0, start, end)
    return end if found < 0 else found


def _pressure(cover: Cover, spans: Spans) -> Floats:
    """By place: the weighted demand for each period that a worker offers there."""
    demand = np.einsum("ktp,ktp->p", cover.count, cover.worth)
    return demand / np.maximum(np.bincount(spans.place, spans.end - spans.start, len(demand)), 1)


def _duties(problem: Problem, cover: Cover, plan: Ints, seats: Seats, jobs: list[Job]) -> Iterator[_Duty]:
    terms = problem.terms
    book = problem.instance._book
    time = book.ticks.boundaries
    windows = problem.windows()
    duties = duties_of(book, windows, Spans.of(terms.spans), problem.now, to_the_end=False)
    workers = duties.periods.key.tolist()

    stints: list[list[Stint]] = [[] for _ in workers]
    held = stints_of(plan, terms.idle)
    met = overlaps(held.by_worker(), duties.periods)
    for duty, *stint in np.column_stack([met.other, time[met.start], time[met.end], held.place[met.this]]).tolist():
        stints[duty].append(Stint(*stint))

    owed: list[list[Window]] = [[] for _ in workers]
    for duty, *window in np.column_stack([duties.of_window, windows.earliest, windows.latest, windows.length]).tolist():
        if duty >= 0:
            owed[duty].append(Window(*window))

    offers: list[list[_Offer]] = [[] for _ in workers]
    spans = Spans.from_keyed(unite(terms._keyed), terms.places)
    spans = spans._replace(start=spans.start.clip(problem.now))
    spans = spans.take((spans.place != terms.idle) & (spans.start < spans.end))
    spans = spans.take(np.argsort(-_pressure(cover, spans)[spans.place], kind="stable"))
    stretches = book.stretches.take(containing(book.stretches, spans.place, spans.start))
    shifts = book.shifts.take(containing(book.shifts, spans.worker, spans.start))
    duty_of_span = containing(duties.periods, spans.worker, spans.start)
    columns = [
        spans.start,
        spans.end,
        spans.place,
        stretches.start,
        stretches.end,
        time[shifts.start],
        time[shifts.end],
    ]
    for duty, start, end, job, *stretch, opens, closes in np.column_stack([duty_of_span, *columns]).tolist():
        offers[duty].append(_Offer(start, end, job, *stretch, (opens, closes), seats.openings(workers[duty], job)))

    for worker, own_stints, own_windows, own_offers in zip(workers, stints, owed, offers, strict=True):
        yield _Duty(worker=worker, agenda=Agenda(jobs, own_stints, own_windows), offers=own_offers)
