"""What each worker could still do in each of their duties, as plain lists."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeVar

import numpy as np

from seqmatch._form.cover import Cover
from seqmatch._form.graphs.duties import containing, duties_of
from seqmatch._form.graphs.problem import Problem
from seqmatch._form.greedy.agenda import Agenda, Job, Stint, Window
from seqmatch._form.greedy.seats import Openings, Seats
from seqmatch._model.day.rulebook import RuleBook
from seqmatch._model.intervals import Floats, Ints, Spans, overlaps, stints_of

T = TypeVar("T")


class Offer(NamedTuple):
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


class FreeTime(NamedTuple):
    """Of one duty."""

    worker: int
    agenda: Agenda
    offers: list[Offer]
    """The most pressing job comes first."""


def free_times(problem: Problem, cover: Cover, plan: Ints, seats: Seats, jobs: list[Job]) -> list[FreeTime]:
    """Of the duties that have a job on offer."""
    book = problem.instance._book
    time = book.ticks.boundaries
    windows = problem.windows()
    duties = duties_of(book, windows, Spans.of(problem.terms.spans), problem.now, to_the_end=False)
    workers = duties.periods.key.tolist()

    held = stints_of(plan, problem.terms.idle)
    met = overlaps(held.by_worker(), duties.periods)
    stints = _by_duty(met.other, map(Stint._make, _rows(time[met.start], time[met.end], held.place[met.this])))
    owed = _by_duty(duties.of_window, map(Window._make, _rows(windows.earliest, windows.latest, windows.length)))

    spans = _spans_ahead(problem)
    spans = spans.take(np.argsort(-_pressure(cover, spans)[spans.place], kind="stable"))
    offers = _by_duty(containing(duties.periods, spans.worker, spans.start), _offers(book, spans, seats))
    return [FreeTime(workers[duty], Agenda(jobs, stints[duty], owed[duty]), offers[duty]) for duty in sorted(offers)]


def _spans_ahead(problem: Problem) -> Spans:
    """On jobs, and from now on."""
    spans = Spans.of(problem.terms.joined_spans())
    spans = spans._replace(start=spans.start.clip(problem.now))
    return spans.take((spans.place != problem.terms.idle) & (spans.start < spans.end))


def _pressure(cover: Cover, spans: Spans) -> Floats:
    """By place: the weighted demand for each period that a worker offers there."""
    demand = np.einsum("ktp,ktp->p", cover.count, cover.worth)
    return demand / np.maximum(np.bincount(spans.place, spans.end - spans.start, len(demand)), 1)


def _offers(book: RuleBook, spans: Spans, seats: Seats) -> Iterator[Offer]:
    time = book.ticks.boundaries
    stretches = book.stretches.take(containing(book.stretches, spans.place, spans.start))
    shifts = book.shifts.take(containing(book.shifts, spans.worker, spans.start))
    rows = _rows(*spans, stretches.start, stretches.end, time[shifts.start], time[shifts.end])
    for worker, job, start, end, stretch_start, stretch_end, opens, closes in rows:
        yield Offer(start, end, job, stretch_start, stretch_end, (opens, closes), seats.openings(worker, job))


def _rows(*columns: Ints) -> list[list[int]]:
    return np.column_stack(columns).tolist()


def _by_duty(duty: Ints, items: Iterable[T]) -> dict[int, list[T]]:
    grouped = defaultdict(list)
    for own, item in zip(duty.tolist(), items, strict=True):
        grouped[own].append(item)
    return grouped
