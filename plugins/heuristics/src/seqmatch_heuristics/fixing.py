"""The state of the edge-intersection method: the edges fixed so far, and a valid plan that holds them."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from seqmatch.plugin import CompiledForm, Period
from seqmatch_heuristics.arrays import Indices, Mask, Plan, edge_keys

AllowedTest = Callable[[Period, Plan], Mask]
"""Given a period's edges and one valid matching of them, it tells which edges some valid matching uses."""

_CACHED_EDGES = 5_000_000
_NOBODY = -1


class _Move(NamedTuple):
    worker: int
    place: int


class _Edges(NamedTuple):
    period: Period
    keys: Indices


class FixedEdges:
    """A valid plan that holds all the edges fixed so far, and for each period the edges that may still be allowed."""

    def __init__(self, form: CompiledForm, test: AllowedTest) -> None:
        self.plan = form.first_plan.astype(np.int32)
        self._form = form
        self._test = test
        self._is_fixed = np.zeros(self.plan.shape, bool)
        self._last_allowed: dict[int, Mask] = {}
        cached_periods = _CACHED_EDGES * form.periods // (form.edge_count + 1) + 1
        self._edges = lru_cache(cached_periods)(self._expand)

    def remaining(self, index: int) -> Period:
        """The period without the other edges of its fixed workers."""
        return self._edges(index).period.only(self._is_remaining(index))

    def may_allow(self, index: int, worker: int, place: int) -> bool:
        """False if the edge is not allowed. Fixing only ever bars edges, so an old test can say that much."""
        if self.plan[index, worker] == place:
            return True
        if self._is_fixed[index, worker]:
            return False

        if index not in self._last_allowed:
            self._retest(index)
        edge = self._edges(index).keys.searchsorted(worker * self._form.places + place)
        return bool(self._last_allowed[index][edge])

    def fix(self, worker: int, place: int, periods: range) -> bool:
        """Fix the edge in all these periods if it is allowed in all, and say whether it was."""
        if not all(self.may_allow(index, worker, place) for index in periods):
            return False

        paths = {}
        for index in periods:
            path = self._alternating_path(index, worker, place)
            if path is None:
                self._retest(index)  # the last test is out of date
            else:
                paths[index] = path
        if len(paths) < len(periods):
            return False

        for index, path in paths.items():
            for move in path:
                self.plan[index, move.worker] = move.place
            self._is_fixed[index, worker] = True
        return True

    def _expand(self, index: int) -> _Edges:
        period = self._form.period(index)
        return _Edges(period=period, keys=edge_keys(period))

    def _is_remaining(self, index: int) -> Mask:
        period = self._edges(index).period
        is_held = self.plan[index, period.worker] == period.place
        return is_held | ~self._is_fixed[index, period.worker]

    def _retest(self, index: int) -> None:
        allowed = self._is_remaining(index)
        remaining = self._edges(index).period.only(allowed)
        allowed[allowed] = self._test(remaining, self.plan[index])
        self._last_allowed[index] = allowed

    def _alternating_path(self, index: int, worker: int, place: int) -> list[_Move] | None:
        """The moves that put the worker in the place, or None.

        The search is breadth first, from that place to one that has room once the worker has left theirs.
        """
        held = self.plan[index]
        if held[worker] == place:
            return []

        places = self._form.places
        period = self._edges(index).period
        room = self._form.capacity[index] - np.bincount(held, minlength=places)
        room[held[worker]] += 1
        newcomer = np.full(places, _NOBODY)
        newcomer[place] = worker
        frontier = newcomer != _NOBODY

        while frontier.any():
            ends = np.flatnonzero(frontier & (room > 0))
            if ends.size:
                return _trace_back(int(ends[0]), place, newcomer, held)

            can_give_way = frontier[held] & ~self._is_fixed[index]
            edges = np.flatnonzero(can_give_way[period.worker])
            edges = edges[newcomer[period.place[edges]] == _NOBODY]
            newcomer[period.place[edges]] = period.worker[edges]
            frontier[:] = False
            frontier[period.place[edges]] = True
        return None


def _trace_back(last: int, first: int, newcomer: Indices, held: Plan) -> list[_Move]:
    """The moves along a path of places. `newcomer` tells who would move into each."""
    moves = [_Move(worker=int(newcomer[last]), place=last)]
    while moves[-1].place != first:
        vacated = int(held[moves[-1].worker])
        moves.append(_Move(worker=int(newcomer[vacated]), place=vacated))
    return moves
