"""One maximum matching, repaired from period to period. It works on spans, and never expands them."""

from collections.abc import Iterator

import numpy as np

from seqmatch._model.intervals import Floats, Ints


def match_in_order(spans: Ints, rates: Floats, headcount: Ints, workers: int, wanted: Ints) -> Ints:
    """A plan whose period t holds `wanted[t]` workers, or a maximum matching where that many cannot be had.

    `spans` are rows of worker, job, start and end, and those of one pair do not touch. People stay where they are
    while they can, a job that opens gets the free worker who can stay longest (then the cheapest, then the one with
    least else to do), and otherwise the fewest people move.
    """
    periods, jobs = headcount.shape
    matcher = _Matcher(spans, rates, workers, jobs)
    plan = np.empty((periods, workers), np.int32)
    for t, ending, starting in zip(range(periods), _by(spans, 3, periods), _by(spans, 2, periods), strict=True):
        matcher.advance(t, ending, starting)
        matcher.fit(headcount[t], int(wanted[t]))
        plan[t] = matcher.held
    return plan


def _by(spans: Ints, column: int, count: int) -> Iterator[Ints]:
    """The spans whose `column` is 0, then 1, and so on up to `count`."""
    order = np.argsort(spans[:, column], kind="stable")
    first = np.searchsorted(spans[order, column], np.arange(count + 1))
    return (spans[order[first[i] : first[i + 1]]] for i in range(count))


class _Matcher:
    """Sets of workers are the bits of an int, so that a search step costs the same for one worker as for hundreds."""

    def __init__(self, spans: Ints, rates: Floats, workers: int, jobs: int) -> None:
        self.idle, self.period, self.size = jobs, 0, 0
        self.held = [jobs] * workers
        self.load = [0] * (jobs + 1)
        self.able = [0] * jobs
        self.holders = [0] * jobs + [(1 << workers) - 1]
        wanted_elsewhere = np.bincount(spans[:, 0], spans[:, 3] - spans[:, 2], workers)[spans[:, 0]]
        ranked = spans[np.lexsort((wanted_elsewhere, rates, -spans[:, 3], spans[:, 1]))]
        self.first = np.searchsorted(ranked[:, 1], np.arange(jobs + 1)).tolist()
        self.ranked_worker, self.ranked_start, self.ranked_end = (ranked[:, i].copy() for i in (0, 2, 3))
        self.ranking: dict[int, list[int]] = {}

    def advance(self, period: int, ending: Ints, starting: Ints) -> None:
        self.period, self.ranking = period, {}
        able, held = self.able, self.held
        for worker, job in zip(ending[:, 0].tolist(), ending[:, 1].tolist(), strict=True):
            able[job] ^= 1 << worker
            if held[worker] == job:
                self._put(worker, self.idle)
        for worker, job in zip(starting[:, 0].tolist(), starting[:, 1].tolist(), strict=True):
            able[job] |= 1 << worker

    def fit(self, headcount: Ints, wanted: int) -> None:
        room = headcount - np.array(self.load[:-1], np.int64)
        for job in np.flatnonzero(room < 0).tolist():
            for worker in [w for w in self._ranked(job) if self.held[w] == job][room[job] :]:
                self._put(worker, self.idle)
        short = np.flatnonzero(room > 0).tolist()
        short.sort(key=lambda job: (self.able[job] & self.holders[-1]).bit_count())
        self.unseen = (1 << len(self.held)) - 1
        for fill in (self._fill_directly, self._fill_by_moving):
            for job in short:
                while self.size < wanted and self.load[job] < headcount[job] and fill(job):
                    pass

    def _ranked(self, job: int) -> list[int]:
        """The workers who can do the job now, best first."""
        if job not in self.ranking:
            part = slice(self.first[job], self.first[job + 1])
            now = (self.ranked_start[part] <= self.period) & (self.period < self.ranked_end[part])
            self.ranking[job] = self.ranked_worker[part][now].tolist()
        return self.ranking[job]

    def _fill_directly(self, job: int) -> bool:
        free = self.able[job] & self.holders[-1]
        if free & (free - 1):
            self._put(next(w for w in self._ranked(job) if self.held[w] == self.idle), job)
        elif free:
            self._put(free.bit_length() - 1, job)
        return bool(free)

    def _fill_by_moving(self, root: int) -> bool:
        """Search breadth first for a job that can spare a worker because a free one can step in.

        What a failed search has seen leads nowhere for the rest of the period, so later ones skip it. It has not
        seen the free workers, who may yet take a job and be part of a later chain.
        """
        able, held, holders, free = self.able, self.held, self.holders, self.holders[-1]
        unseen = self.unseen & ~holders[root] & ~free
        queue, gives = [root], {}
        for job in queue if free else ():
            while reach := able[job] & unseen:
                worker = reach.bit_length() - 1
                other = held[worker]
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
        before, self.held[worker] = self.held[worker], place
        self.holders[before] ^= 1 << worker
        self.holders[place] |= 1 << worker
        self.load[before] -= 1
        self.load[place] += 1
        self.size += (before == self.idle) - (place == self.idle)
