"""The randomized edge-intersection method (3.4)."""

import heapq
from collections.abc import Callable
from functools import lru_cache
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from seqmatch import InputError
from seqmatch.plugin import CompiledForm, Period, Search
from seqmatch_heuristics.algebra import allowed_by_inverse
from seqmatch_heuristics.matchings import Plan, keys

Mask = NDArray[np.bool_]
_EDGES_KEPT = 5_000_000


class EdgeIntersection:
    """Fixes the edges that most periods share, in random order, while they are allowed (thesis, 3.4)."""

    def solve(self, form: CompiledForm, search: Search, *, allowed: str = "dulmage-mendelsohn") -> None:
        """`allowed` names the test for allowed edges: "dulmage-mendelsohn" or "rabin-vazirani"."""
        rng = np.random.default_rng(search.seed)
        tests: dict[str, Callable[[Period, Plan], Mask]] = {
            "dulmage-mendelsohn": Period.allowed,
            "rabin-vazirani": lambda period, _: allowed_by_inverse(period, rng),
        }
        if allowed not in tests:
            raise InputError(f"The option allowed is {allowed!r}, but must be {' or '.join(tests)}.")
        state, elapsed = _Fixing(form, tests[allowed]), np.r_[0, np.cumsum(form.weights)]
        queue: list[tuple[float, float, int, int, int, int]] = []

        def push(worker: int, place: int, start: int, end: int) -> None:
            saved = form.worker_costs[worker] * form.place_costs[place] * (elapsed[end - 1] - elapsed[start])
            if saved > 0:
                heapq.heappush(queue, (-saved, rng.random(), worker, place, start, end))

        for span in form.joined_spans().tolist():
            push(*span)
        reserve = min(search.time_left / 5, 1e9)  # for matching what is left
        while queue and not search.finished and search.time_left > reserve:
            worker, place, start, end = heapq.heappop(queue)[2:]
            if state.fix(worker, place, range(start, end)):
                continue
            for open_, run in groupby(range(start, end), lambda t: state.may(t, worker, place)):  # noqa: B023
                if open_:
                    periods = list(run)
                    push(worker, place, periods[0], periods[-1] + 1)
        for t in range(form.periods):
            if not search.finished:
                period = state.remaining(t)
                state.plan[t] = period.match(period.cost_beside(state.plan))
        search.offer(state.plan)


class _Fixing:
    """A valid plan that holds all the edges fixed so far, and for each period the edges that may still be allowed."""

    def __init__(self, form: CompiledForm, test: Callable[[Period, Plan], Mask]) -> None:
        self.form, self.test, self.plan = form, test, form.first_plan.astype(np.int32)
        self.fixed = np.zeros(self.plan.shape, bool)
        self.masks: dict[int, Mask] = {}
        self.edges = lru_cache(_EDGES_KEPT * form.periods // (form.edge_count + 1) + 1)(self._edges)

    def _edges(self, t: int) -> tuple[Period, NDArray[np.int64]]:
        period = self.form.period(t)
        return period, keys(period)

    def remaining(self, t: int) -> Period:
        period = self.edges(t)[0]
        return period.only(self._unfixed(t, period))

    def _unfixed(self, t: int, period: Period) -> Mask:
        return np.asarray(~self.fixed[t, period.worker] | (self.plan[t, period.worker] == period.place))

    def _retest(self, t: int) -> None:
        period = self.edges(t)[0]
        mask = self._unfixed(t, period)
        mask[mask] = self.test(period.only(mask), self.plan[t])
        self.masks[t] = mask

    def may(self, t: int, worker: int, place: int) -> bool:
        """False if the edge is not allowed. Fixing only ever bars edges, so an old test can say that much."""
        if self.fixed[t, worker] or self.plan[t, worker] == place:
            return bool(self.plan[t, worker] == place)
        if t not in self.masks:
            self._retest(t)
        return bool(self.masks[t][self.edges(t)[1].searchsorted(worker * self.form.places + place)])

    def _route(self, t: int, worker: int, place: int) -> list[tuple[int, int]] | None:
        """The moves that put the worker in the place, or None. A surprise means that the test is out of date."""
        if (moves := self._search(t, worker, place)) is None:
            self._retest(t)
        return moves

    def fix(self, worker: int, place: int, periods: range) -> bool:
        """Fix the edge in all these periods if it is allowed in all, and say whether it was."""
        if not all(self.may(t, worker, place) for t in periods):
            return False
        routes = [self._route(t, worker, place) for t in periods]
        if None in routes:
            return False
        for t, moves in zip(periods, routes, strict=True):
            for mover, target in moves or ():
                self.plan[t, mover] = target
            self.fixed[t, worker] = True
        return True

    def _search(self, t: int, worker: int, place: int) -> list[tuple[int, int]] | None:
        """Breadth first, from the place to one with room once the worker has left theirs."""
        held, form, (period, _) = self.plan[t], self.form, self.edges(t)
        if held[worker] == place:
            return []
        room = form.capacity[t] - np.bincount(held, minlength=form.places)
        room[held[worker]] += 1
        mover, front = np.full(form.places, -1), np.zeros(form.places, bool)
        mover[place], front[place] = worker, True
        while front.any():
            if (ends := np.flatnonzero(front & (room > 0))).size:
                moves, here = [], int(ends[0])
                while here != place:
                    moves.append((int(mover[here]), here))
                    here = int(held[mover[here]])
                return [*moves, (worker, place)]
            edges = np.flatnonzero((front[held] & ~self.fixed[t])[period.worker])
            edges = edges[mover[period.place[edges]] < 0]
            mover[period.place[edges]], front[:] = period.worker[edges], False
            front[period.place[edges]] = True
        return None
