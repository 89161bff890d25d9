"""One maximum matching, repaired from period to period. It works on spans, and never expands them."""

from collections.abc import Iterator, Sequence

import numpy as np

from seqmatch._model.intervals import Floats, Ints, Spans


def match_in_order(
    spans: Spans, rates: Floats, headcounts: Sequence[Ints], workers: int, wanted: Ints, standing: Ints | None = None
) -> Ints:
    """A plan whose period t holds `wanted[t]` workers, or a maximum matching where that many cannot be had.

    The spans of one pair do not touch. `headcounts` are grids of periods × jobs, each within the next, and are filled
    in turn. People stay where they are while they can. A job that opens gets the free worker who can stay longest
    (then the cheapest, then the one with least else to do), and otherwise the fewest people move. With a plan
    `standing`, each period begins from that plan's matching instead.
    """
    periods, jobs = headcounts[0].shape
    matcher = _Matcher(spans, rates, workers, jobs)
    plan = np.empty((periods, workers), np.int32)
    ending = _pairs_by_period(spans, spans.end, periods)
    starting = _pairs_by_period(spans, spans.start, periods)
    for period in range(periods):
        matcher.advance(period, next(ending), next(starting))
        if standing is not None:
            matcher.begin_from(standing[period])
        for headcount in headcounts:
            matcher.fit(headcount[period], int(wanted[period]))
        plan[period] = matcher.held
    return plan


Pairs = Iterator[tuple[int, int]]


def _pairs_by_period(spans: Spans, boundary: Ints, periods: int) -> Iterator[Pairs]:
    """The worker and job of the spans whose `boundary` is 0, then of those where it is 1, and so on."""
    order = np.argsort(boundary, kind="stable")
    first = np.searchsorted(boundary[order], np.arange(periods + 1))
    for period in range(periods):
        these = order[first[period] : first[period + 1]]
        yield zip(spans.worker[these].tolist(), spans.place[these].tolist(), strict=True)


class _Matcher:
    """Sets of workers are the bits of an int, so that a search step costs the same for one worker as for hundreds."""

    def __init__(self, spans: Spans, rates: Floats, workers: int, jobs: int) -> None:
        self.idle = jobs
        self.period = 0
        self.size = 0
        self.everyone = (1 << workers) - 1
        self.held = [self.idle] * workers
        self.load = [0] * (jobs + 1)
        self.able = [0] * jobs
        """By job: the set of those who can do it now."""
        self.holders = [0] * jobs + [self.everyone]
        """By place: the set of those who hold it."""
        self.unseen = self.everyone
        """The set of those whom no failed search has reached since the headcounts changed."""
        self.displaced: list[tuple[int, int]] = []
        """The workers who lost their job in this period for lack of room, each with that job."""

        wanted_elsewhere = np.bincount(spans.worker, spans.end - spans.start, workers)[spans.worker]
        self.ranked = spans.take(np.lexsort((wanted_elsewhere, rates, -spans.end, spans.place)))
        self.first_ranked = np.searchsorted(self.ranked.place, np.arange(jobs + 1)).tolist()
        self.ranking: dict[int, list[int]] = {}

    def advance(self, period: int, ending: Pairs, starting: Pairs) -> None:
        self.period = period
        self.ranking = {}
        self.displaced = []
        able = self.able
        for worker, job in ending:
            able[job] ^= 1 << worker
            if self.held[worker] == job:
                self._put(worker, self.idle)
        for worker, job in starting:
            able[job] |= 1 << worker

    def begin_from(self, places: Ints) -> None:
        """Those whom this leaves idle get their last job back, where there is room."""
        for worker in np.flatnonzero(places != self.held).tolist():
            place = int(places[worker])
            if place == self.idle or not self.able[place] >> worker & 1:
                place = self.idle
                if self.held[worker] != self.idle:
                    self.displaced.append((worker, self.held[worker]))
            self._put(worker, place)

    def fit(self, headcount: Ints, wanted: int) -> None:
        for worker, job in self.displaced:
            if self.held[worker] == self.idle and self.load[job] < headcount[job]:
                self._put(worker, job)

        room = headcount - np.array(self.load[:-1], np.int64)
        for job in np.flatnonzero(room < 0).tolist():
            holders = [worker for worker in self._ranked(job) if self.held[worker] == job]
            for worker in holders[headcount[job] :]:
                self._put(worker, self.idle)
                self.displaced.append((worker, job))

        short = np.flatnonzero(room > 0).tolist()
        short.sort(key=lambda job: (self.able[job] & self.holders[self.idle]).bit_count())
        self.unseen = self.everyone
        for fill in (self._fill_directly, self._fill_by_moving):
            for job in short:
                while self.size < wanted and self.load[job] < headcount[job] and fill(job):
                    pass

    def _ranked(self, job: int) -> list[int]:
        """The workers who can do the job now, best first."""
        if job not in self.ranking:
            own = slice(self.first_ranked[job], self.first_ranked[job + 1])
            able_now = (self.ranked.start[own] <= self.period) & (self.period < self.ranked.end[own])
            self.ranking[job] = self.ranked.worker[own][able_now].tolist()
        return self.ranking[job]

    def _fill_directly(self, job: int) -> bool:
        free = self.able[job] & self.holders[self.idle]
        are_several = free & (free - 1)
        if are_several:
            self._put(next(worker for worker in self._ranked(job) if self.held[worker] == self.idle), job)
        elif free:
            self._put(free.bit_length() - 1, job)
        return bool(free)

    def _fill_by_moving(self, root: int) -> bool:
        """Search breadth first for a job that can spare a worker because a free one can step in.

        What a failed search has seen leads nowhere for the rest of the period, so later ones skip it. It has not
        seen the free workers, who may yet take a job and be part of a later chain.
        """
        able = self.able
        holders = self.holders
        free = holders[self.idle]
        unseen = self.unseen & ~holders[root] & ~free
        queue = [root] if free else []
        gives: dict[int, tuple[int, int]] = {}  # by job: the worker that it can spare, and to which job
        for job in queue:
            while reach := able[job] & unseen:
                worker = reach.bit_length() - 1
                other = self.held[worker]
                unseen &= ~holders[other]
                gives[other] = worker, job
                if able[other] & free:
                    self._fill_directly(other)
                    while other != root:
                        worker, other = gives[other]
                        self._put(worker, other)
                    return True
                queue.append(other)
        self.unseen = unseen | free
        return False

    def _put(self, worker: int, place: int) -> None:
        before = self.held[worker]
        self.held[worker] = place
        self.holders[before] ^= 1 << worker
        self.holders[place] |= 1 << worker
        self.load[before] -= 1
        self.load[place] += 1
        self.size += (before == self.idle) - (place == self.idle)
