"""A search that goes on in a child process."""

import time
from collections.abc import Callable
from contextlib import closing
from typing import Any

from seqmatch._child import Send, reports_of
from seqmatch._model.intervals import Ints
from seqmatch._plugins.registry import Registry
from seqmatch._solving.incumbent import Clock, Incumbent
from seqmatch._solving.search import Search

_LAST_WORDS = 0.25
"""Seconds past the time limit in which a child may still report."""


def run_isolated(search: Search, function: Callable[..., None], arguments: dict[str, Any]) -> None:
    if search.finished:
        return
    incumbent = search._incumbent

    def stop() -> bool:
        return incumbent.stop.is_set() or incumbent.closed or incumbent.clock.seconds > search._deadline + _LAST_WORDS

    settings = {"solver": search._solver, "seed": search.seed, "threads": search.threads}
    state = incumbent.form, incumbent.gap, search.start, search.plan, search.bound, time.time() + search.time_left
    with closing(
        reports_of(f"the solver {search._solver}", _go_on, (function, arguments, settings, state), stop)
    ) as reports:
        for stats, plan, bound in reports:
            search.stats.update(stats)
            if plan is not None:
                search.offer(plan)
            if bound is not None:
                search.prove(bound)


class _ChildSearch(Search):
    """Checks like any search, and tells the parent of each improvement."""

    send: Send

    def offer(self, plan: Ints) -> float:
        before, value = self.value, super().offer(plan)
        if value < before:
            self.send((self.stats, plan, None))
        return value

    def prove(self, bound: float) -> None:
        before = self.bound
        super().prove(bound)
        if self.bound > before:
            self.send((self.stats, None, bound))


def _go_on(
    send: Send, function: Callable[..., None], arguments: dict[str, Any], settings: dict[str, Any], state: Any
) -> None:
    form, gap, start, plan, bound, deadline = state
    search = _ChildSearch(Incumbent(form, Clock(), gap), Registry(), time_limit=deadline - time.time(), **settings)
    search.send, search.start = send, start
    if plan is not None:
        Search.offer(search, plan)
    Search.prove(search, bound)
    function(form, search, **arguments)
    send((search.stats, None, None))
