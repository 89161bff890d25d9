"""The randomized edge-intersection method (3.4)."""

import heapq
from itertools import groupby
from typing import NamedTuple

import numpy as np

from seqmatch import InputError
from seqmatch.plugin import CompiledForm, Period, Search
from seqmatch_heuristics.algebra import allowed_by_inverse
from seqmatch_heuristics.fixing import AllowedTest, FixedEdges

_RESERVED_SHARE = 0.2
"""The share of the time that is kept for matching the workers who are not fixed."""
_MOST_RESERVED_SECONDS = 1e9
"""Keeps the reserve below a time limit that is infinite."""


class EdgeIntersection:
    """Fixes the edges that most periods share, in random order, while they are allowed (thesis, 3.4)."""

    def solve(self, form: CompiledForm, search: Search, *, allowed: str = "dulmage-mendelsohn") -> None:
        """`allowed` names the test for allowed edges: "dulmage-mendelsohn" or "rabin-vazirani"."""
        rng = np.random.default_rng(search.seed)
        fixed = FixedEdges(form, _test_named(allowed, rng))
        queue = _SpanQueue(form, rng)
        for worker, place, start, end in form.joined_spans().tolist():
            queue.push(_Span(worker=worker, place=place, start=start, end=end))

        reserve = min(search.time_left * _RESERVED_SHARE, _MOST_RESERVED_SECONDS)
        while queue and not search.finished and search.time_left > reserve:
            span = queue.pop()
            if not fixed.fix(span.worker, span.place, span.periods):
                for part in _open_parts(span, fixed):
                    queue.push(part)

        for index in range(form.periods):
            if search.finished:
                break
            period = fixed.remaining(index)
            fixed.plan[index] = period.match(period.cost_beside(fixed.plan))
        search.offer(fixed.plan)


class _Span(NamedTuple):
    worker: int
    place: int
    start: int
    end: int

    @property
    def periods(self) -> range:
        return range(self.start, self.end)


class _SpanQueue:
    """Spans, with the one first that saves most if it is held throughout. Ties fall at random."""

    def __init__(self, form: CompiledForm, rng: np.random.Generator) -> None:
        self._form = form
        self._rng = rng
        self._weight_before = np.concatenate([[0], np.cumsum(form.weights)])
        self._heap: list[tuple[float, float, _Span]] = []

    def __len__(self) -> int:
        return len(self._heap)

    def push(self, span: _Span) -> None:
        """Add a span, unless it saves nothing."""
        change_cost = self._form.worker_costs[span.worker] * self._form.place_costs[span.place]
        saving = change_cost * (self._weight_before[span.end - 1] - self._weight_before[span.start])
        if saving > 0:
            heapq.heappush(self._heap, (-saving, self._rng.random(), span))

    def pop(self) -> _Span:
        _, _, span = heapq.heappop(self._heap)
        return span


def _test_named(name: str, rng: np.random.Generator) -> AllowedTest:
    tests: dict[str, AllowedTest] = {
        "dulmage-mendelsohn": Period.allowed,
        "rabin-vazirani": lambda period, _: allowed_by_inverse(period, rng),
    }
    if name not in tests:
        raise InputError(f"The option allowed is {name!r}, but must be {' or '.join(tests)}.")
    return tests[name]


def _open_parts(span: _Span, fixed: FixedEdges) -> list[_Span]:
    """The stretches of a span in which its edge may still be allowed."""
    parts = []
    for is_open, run in groupby(span.periods, lambda period: fixed.may_allow(period, span.worker, span.place)):
        if is_open:
            periods = list(run)
            parts.append(span._replace(start=periods[0], end=periods[-1] + 1))
    return parts
