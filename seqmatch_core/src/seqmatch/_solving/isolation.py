"""A search that goes on in a child process, and reports to its parent."""

import time
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from typing import Any, NamedTuple

from seqmatch._child import Send, reports_of
from seqmatch._form.form import CompiledForm
from seqmatch._model.intervals import Ints
from seqmatch._solving.clock import Clock
from seqmatch._solving.incumbent import Incumbent

_LAST_WORDS = 0.25
"""Seconds past the time limit in which a child may still report."""


@dataclass(frozen=True)
class Errand:
    """What the child is to run. All of it is pickled."""

    function: Callable[..., None]
    arguments: dict[str, Any]
    solver: str
    make_search: Callable[[Incumbent, float], Any]
    """From the child's incumbent and time limit, to the search that `function` gets."""


class _SoFar(NamedTuple):
    form: CompiledForm
    gap: float
    plan: Ints | None
    bound: float
    shortage_bound: float
    ends_at: float
    """On the wall clock, which both processes share."""


class _Report(NamedTuple):
    """The child's stats, and a call that its parent is to repeat on its own incumbent."""

    stats: dict[str, Any]
    method: str = ""
    arguments: tuple[Any, ...] = ()


def run_isolated(errand: Errand, incumbent: Incumbent, deadline: float, stats: dict[str, Any]) -> None:
    def must_stop() -> bool:
        return incumbent.stop.is_set() or incumbent.closed or incumbent.clock.seconds > deadline + _LAST_WORDS

    with incumbent.lock:
        so_far = _SoFar(
            form=incumbent.form,
            gap=incumbent.gap,
            plan=incumbent.plan,
            bound=incumbent.bound,
            shortage_bound=incumbent.shortage_bound,
            ends_at=time.time() + deadline - incumbent.clock.seconds,
        )
    with closing(reports_of(f"the solver {errand.solver}", _go_on, (errand, so_far), must_stop)) as reports:
        for report in reports:
            stats.update(report.stats)
            if report.method:
                getattr(incumbent, report.method)(*report.arguments)


class _Reporting(Incumbent):
    """Checks like any incumbent, and tells the parent of each improvement."""

    def __init__(self, so_far: _SoFar, solver: str, send: Send) -> None:
        super().__init__(so_far.form, Clock(), so_far.gap)
        self.stats: dict[str, Any] = {}
        self._send = send
        if so_far.plan is not None:
            super().offer(solver, so_far.plan)
        super().prove(solver, so_far.bound)
        super().prove_shortage(solver, so_far.shortage_bound)

    def offer(self, solver: str, plan: Ints) -> float:
        before = self.plan
        value = super().offer(solver, plan)
        if self.plan is not before:
            self._send(_Report(self.stats, "offer", (solver, plan)))
        return value

    def prove(self, solver: str, bound: float, shortage_cost: float = 0.0) -> None:
        before = self.bound
        super().prove(solver, bound, shortage_cost)
        if self.bound > before or shortage_cost:
            self._send(_Report(self.stats, "prove", (solver, bound, shortage_cost)))

    def prove_shortage(self, solver: str, bound: float) -> None:
        before = self.shortage_bound
        super().prove_shortage(solver, bound)
        if self.shortage_bound > before:
            self._send(_Report(self.stats, "prove_shortage", (solver, bound)))


def _go_on(send: Send, errand: Errand, so_far: _SoFar) -> None:
    incumbent = _Reporting(so_far, errand.solver, send)
    search = errand.make_search(incumbent, so_far.ends_at - time.time() + incumbent.clock.seconds)
    incumbent.stats = search.stats
    errand.function(so_far.form, search, **errand.arguments)
    send(_Report(search.stats))
