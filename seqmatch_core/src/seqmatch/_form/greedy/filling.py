"""Whoever is free first takes the stint that can begin first."""

import heapq
from bisect import bisect_left, bisect_right
from typing import NamedTuple

from seqmatch._form.cover import Cover
from seqmatch._form.graphs.problem import Problem
from seqmatch._form.greedy.agenda import Agenda, Job, Stint
from seqmatch._form.greedy.free_time import FreeTime, Offer, free_times
from seqmatch._form.greedy.seats import Seats
from seqmatch._model.intervals import Ints


class _Choice(NamedTuple):
    start: int
    job: int
    end: int


def filled(problem: Problem, cover: Cover, plan: Ints) -> Ints:
    """This valid plan, with more stints where people are wanted. Among equals, those with the fewest jobs go first."""
    plan = plan.copy()
    seats = Seats(problem, cover, plan)
    filler = _Filler(problem, seats)
    duties = free_times(problem, cover, plan, seats, filler.jobs)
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

    def next_stint(self, duty: FreeTime, period: int) -> _Choice | None:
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

    def _first_on(self, offer: Offer, agenda: Agenda, first: int, last: int) -> _Choice | None:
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
