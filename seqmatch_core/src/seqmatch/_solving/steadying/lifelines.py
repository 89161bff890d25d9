"""A plan as each worker's stays, which is quick to ask about a few workers at a time."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from seqmatch._form.form import CompiledForm
from seqmatch._form.graphs.duties import containing
from seqmatch._model.day.rulebook import RuleBook
from seqmatch._model.intervals import Ints, stints_of

Row = list[int]
"""One worker's place in each period."""
Move = Mapping[int, Row]
"""New rows for some workers."""

_ROUNDING = 1e-13
_SMALL_STEP = 0.2
"""The work of a look-up, beside that of a question which needs arrays."""
_CURVE_WORK = 5


class Stay(NamedTuple):
    """A longest run of periods in which a worker holds one place."""

    worker: int
    place: int
    start: int
    end: int


class Return(NamedTuple):
    """The stints on both sides of a pause."""

    before: Stay
    after: Stay


class Stints(NamedTuple):
    """Those on one job, by the boundaries at which they start and end."""

    starting: Mapping[int, list[Stay]]
    ending: Mapping[int, list[Stay]]


class _Span(NamedTuple):
    start: int
    end: int
    rate: float


class Lifelines:
    """Answers questions about one plan. `work` counts them, as a measure of time that is the same in every run."""

    def __init__(self, form: CompiledForm, plan: Ints, pause_ends: list[int]) -> None:
        """`pause_ends` has, for each boundary, the last one up to which a pause from there lies within a shift."""
        self.plan = plan
        self.idle = form.idle
        self.work = 0.0
        self._form = form
        self._pause_ends = pause_ends
        self._elapsed: list[float] = np.concatenate([[0], np.cumsum(form.durations)]).tolist()
        self._all_stints = stints_of(plan, form.idle)
        self._stints: dict[int, Stints] = {}
        self._spans: dict[int, list[_Span]] = {}
        self._stays: dict[int, list[Stay]] = {}

    def row(self, worker: int) -> Row:
        return self.plan[:, worker].tolist()

    def stays(self, worker: int) -> list[Stay]:
        if worker not in self._stays:
            self._stays[worker] = self._stays_in(worker, self.row(worker))
        return self._stays[worker]

    def stints_on(self, job: int) -> Stints:
        if job not in self._stints:
            starting = defaultdict(list)
            ending = defaultdict(list)
            own = np.flatnonzero(self._all_stints.place == job)
            for worker, _, start, end in zip(*(column[own].tolist() for column in self._all_stints), strict=True):
                stint = Stay(worker=worker, place=job, start=start, end=end)
                starting[start].append(stint)
                ending[end].append(stint)
            self.work += 1 + _SMALL_STEP * len(own)
            self._stints[job] = Stints(starting=starting, ending=ending)
        self.work += _SMALL_STEP
        return self._stints[job]

    def returns_elsewhere(self) -> Iterator[Return]:
        """All the returns to another job."""
        stints = self._all_stints
        leaves = stints.end[:-1]
        comes_back = stints.start[1:]
        is_pause = (leaves < comes_back) & (comes_back <= np.take(self._pause_ends, leaves))
        for index in np.flatnonzero(is_pause & (np.diff(stints.worker) == 0) & (np.diff(stints.place) != 0)).tolist():
            before, after = (Stay(*(int(column[row]) for column in stints)) for row in (index, index + 1))
            yield Return(before=before, after=after)

    def holding_cost(self, stay: Stay) -> float:
        """What a stay pays for its place. It is infinite if the spans do not offer that throughout."""
        cost = 0.0
        reached = stay.start
        for span in self._spans_of(stay.worker, stay.place):
            if span.start <= reached < span.end:
                until = min(span.end, stay.end)
                cost += span.rate * (self._elapsed[until] - self._elapsed[reached])
                reached = until
        return cost if reached == stay.end else math.inf

    def is_steadier(self, move: Move) -> bool:
        """Whether a move has fewer people return to another job, at the same cost and tallies, within the spans."""
        old = [self.stays(worker) for worker in move]
        new = [self._stays_in(worker, row) for worker, row in move.items()]
        if sum(map(self._count_elsewhere, new)) >= sum(map(self._count_elsewhere, old)):
            return False
        costs_the_same = math.isclose(sum(map(self._cost, new)), sum(map(self._cost, old)), rel_tol=_ROUNDING)
        return costs_the_same and self._keeps_the_tallies(move)

    def _keeps_the_tallies(self, move: Move) -> bool:
        """Hard limits are left to the checker."""
        if self._form.rules is None:
            return True
        workers = list(move)
        old = self.plan[:, workers]
        new = np.column_stack(list(move.values()))
        for family in self._form.rules.tallies.families:
            if np.isinf(family.over).all():
                continue
            self.work += 1
            gained = (family.places[new].astype(np.int64) - family.places[old]) * family.sign[workers]
            if family.counts_people:
                moved = gained.sum(axis=1)[family.extent.start]
            else:
                moved = self._form.rules.tallies._lengths @ gained
            if moved.any():
                return False
        return True

    def _count_elsewhere(self, stays: list[Stay]) -> int:
        """How often one worker returns to another job."""
        stints = [stay for stay in stays if stay.place != self.idle]
        return sum(
            before.place != after.place and before.end < after.start <= self._pause_ends[before.end]
            for before, after in pairwise(stints)
        )

    def _cost(self, stays: list[Stay]) -> float:
        """One worker's part of the value, without the shortage."""
        self.work += 1
        form = self._form
        worker = stays[0].worker
        cost = sum(map(self.holding_cost, stays))
        for before, after in pairwise(stays):
            both_ends = form.place_costs[before.place] + form.place_costs[after.place]
            cost += form.weights[after.start - 1] * form.worker_costs[worker] * both_ends

        if form.rules is not None:
            calls = form.rules.calls
            stints = [stay for stay in stays if stay.place != self.idle]
            for call in np.flatnonzero(calls.worker == worker):
                if any(stint.start < calls.end[call] and calls.start[call] < stint.end for stint in stints):
                    cost += calls.cost[call]
            cost += self._cost_of_stints(form.rules._problem.instance._book, stints)
        return cost

    def _cost_of_stints(self, book: RuleBook, stints: list[Stay]) -> float:
        """By their lengths and numbers. Those of history count too, but alike before and after a move."""
        cost = 0.0
        for job in book.stint_curves.keys() & {stint.place for stint in stints}:
            self.work += _CURVE_WORK
            worker, _, start, end = np.transpose([stint for stint in stints if stint.place == job])
            _, numbers = np.unique(containing(book.shifts, worker, end - 1), return_counts=True)
            curves = book.stint_curves[job]
            cost += curves.by_length(book.ticks.boundaries[end] - book.ticks.boundaries[start]).sum()
            cost += curves.by_number(numbers).sum()
        return cost

    def _stays_in(self, worker: int, row: Row) -> list[Stay]:
        self.work += 1
        stays = []
        start = 0
        for place, run in groupby(row):
            end = start + len(list(run))
            stays.append(Stay(worker=worker, place=place, start=start, end=end))
            start = end
        return stays

    def _spans_of(self, worker: int, place: int) -> list[_Span]:
        form = self._form
        key = worker * form.places + place
        if key not in self._spans:
            self.work += 1
            spans = form._keyed
            own = range(*spans.key.searchsorted((key, key + 1)))
            self._spans[key] = [
                _Span(start=int(spans.start[span]), end=int(spans.end[span]), rate=float(form.rates[span]))
                for span in own
            ]
        return self._spans[key]
