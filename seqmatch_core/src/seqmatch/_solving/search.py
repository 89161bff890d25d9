"""A solver's line to the core."""

import copy
import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from seqmatch._form.form import CompiledForm
from seqmatch._model.intervals import Ints
from seqmatch._plugins.protocols import BranchRule, Pricer
from seqmatch._plugins.registry import Registry
from seqmatch._solving.incumbent import Incumbent
from seqmatch._solving.options import checked_options


class Search:
    """What a solver may know of its run, and where it reports. It may be used from several threads."""

    seed: int
    threads: int
    start: Ints | None
    """The plan that the user gave to start from. It has been offered already."""
    stats: dict[str, Any]
    """The solver's own figures, for the result. Keep them up to date, and fit for JSON."""

    def __init__(
        self, incumbent: Incumbent, registry: Registry, solver: str, time_limit: float, seed: int, threads: int
    ) -> None:
        self._incumbent, self._registry, self._solver, self._deadline = incumbent, registry, solver, time_limit
        self.seed, self.threads, self.start, self.stats = seed, threads, None, {}

    @property
    def plan(self) -> Ints | None:
        """The best plan offered so far."""
        return self._incumbent.plan

    @property
    def value(self) -> float:
        """Its objective; infinite while there is none."""
        return self._incumbent.value

    @property
    def bound(self) -> float:
        """The best bound so far, rounded up to the objective's step."""
        return self._incumbent.bound

    @property
    def time_left(self) -> float:
        """In seconds; may be infinite."""
        return max(self._deadline - self._incumbent.clock.seconds, 0.0)

    @property
    def finished(self) -> bool:
        """Whether to return now: the gap is closed, the time is up, or the user has stopped the run."""
        return self._incumbent.stop.is_set() or self._incumbent.closed or not self.time_left

    def offer(self, plan: Ints) -> float:
        """Hand in a plan, and get its objective. The best one is kept; an invalid one is an error."""
        return self._incumbent.offer(self._solver, plan)

    def prove(self, bound: float) -> None:
        """State that no plan has a lower objective. The core rounds it up; allowing for your own error is your job."""
        self._incumbent.prove(self._solver, bound)

    def has_solver(self, name: str) -> bool:
        return name in self._registry.available("solver")

    def pricer(self, name: str) -> Pricer:
        found: Pricer = self._registry.get("pricer", name)
        return found

    def branch_rule(self, name: str) -> BranchRule:
        found: BranchRule = self._registry.get("branch rule", name)
        return found

    def delegate(self, solver: str, time_limit: float | None = None, **options: Any) -> dict[str, Any]:
        """Run another solver on the same search, from the best plan so far. Returns its stats."""
        found = self._registry.get("solver", solver)
        checked = checked_options(solver, found, options)
        other = copy.copy(self)
        other._solver, other.stats = solver, {}
        if time_limit is not None:
            other._deadline = min(self._deadline, self._incumbent.clock.seconds + time_limit)
        found.solve(self._incumbent.form, other, **checked)
        return other.stats

    def isolate(self, function: Callable[..., None], **arguments: Any) -> None:
        """Run `function(form, search, **arguments)` in a child process, which is killed once the search is finished.

        This is for libraries that print, crash or cannot be stopped. The function must be importable, and the
        arguments picklable. The child's plans, bounds and stats arrive as it reports them.
        """
        from seqmatch._solving.isolation import run_isolated

        run_isolated(self, function, arguments)

    @contextmanager
    def uncharged(self, announcement: str = "") -> Iterator[None]:
        """Stop the clock for work that is done only once, such as compiling. Announce it if it is long."""
        if announcement:
            logging.getLogger("seqmatch").info(announcement)
        self._incumbent.clock.pause()
        try:
            yield
        finally:
            self._incumbent.clock.resume()

    @property
    def _form(self) -> CompiledForm:
        return self._incumbent.form
