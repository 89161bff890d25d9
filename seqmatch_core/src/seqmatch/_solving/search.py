"""A solver's line to the core."""

import copy
import logging
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import partial
from typing import Any, Self

from seqmatch._form.coarse.form import Coarsening
from seqmatch._form.compiling.kernels import compiling
from seqmatch._form.form import CompiledForm
from seqmatch._form.graphs.resources import Resources
from seqmatch._form.graphs.state_graphs import StateGraphs
from seqmatch._form.lifelines import BranchRule, Pricer
from seqmatch._model.intervals import Ints
from seqmatch._solving.catalogue import Catalogue, Needs, find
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
        self, incumbent: Incumbent, catalogue: Catalogue, solver: str, time_limit: float, seed: int, threads: int
    ) -> None:
        self.seed = seed
        self.threads = threads
        self.start = None
        self.stats = {}
        self._incumbent = incumbent
        self._catalogue = catalogue
        self._solver = solver
        self._deadline = time_limit
        self._shortage_is_the_value = False

    @property
    def plan(self) -> Ints | None:
        """The best plan offered so far. Where cover comes first, that is the least short, and then the cheapest."""
        return self._incumbent.plan

    @property
    def value(self) -> float:
        """Its objective; infinite while there is none."""
        return self.shortage if self._shortage_is_the_value else self._incumbent.value

    @property
    def bound(self) -> float:
        """The best bound so far, rounded up to the objective's step."""
        return self.shortage_bound if self._shortage_is_the_value else self._incumbent.bound

    @property
    def shortage(self) -> float:
        """Under rules: the weighted shortage of the best plan; infinite while there is none."""
        return self._incumbent.shortage

    @property
    def shortage_bound(self) -> float:
        return self._incumbent.shortage_bound

    @property
    def shortage_settled(self) -> bool:
        """Whether only the value is left to work on: the shortage is proven, near enough, or has a cost."""
        return self._incumbent.shortage_settled

    @property
    def time_left(self) -> float:
        """In seconds; may be infinite."""
        return max(self._deadline - self._incumbent.clock.seconds, 0.0)

    @property
    def finished(self) -> bool:
        """Whether to return now: the gap is closed, the time is up, or the user has stopped the run."""
        is_done = self.shortage_settled if self._shortage_is_the_value else self._incumbent.closed
        return is_done or self._incumbent.stop.is_set() or not self.time_left

    def offer(self, plan: Ints) -> float:
        """Hand in a plan, and get its objective. The best one is kept; an invalid one is an error."""
        return self._incumbent.offer(self._solver, plan)

    def prove(self, bound: float, *, shortage_cost: float = 0.0) -> None:
        """State that no plan has a lower objective. The core rounds it up; allowing for your own error is your job.

        Where cover comes first, the statement is only about plans that are no more short than the best one so far.
        With a `shortage_cost`, it is instead that no plan has a lower objective + shortage_cost × shortage.
        """
        if self._shortage_is_the_value:
            self.prove_shortage(bound)
        else:
            self._incumbent.prove(self._solver, bound, shortage_cost)

    def prove_shortage(self, bound: float) -> None:
        """Under rules: state that no plan has a lower weighted shortage."""
        self._incumbent.prove_shortage(self._solver, bound)

    def graphs(self, within: Ints | None = None) -> StateGraphs:
        """`form.rules.graphs`, built on this run's threads. Compiling the builder is not charged to the time limit.

        If the run ends meanwhile, the building ends too, and with it the solver's thread.
        """
        rules = self._incumbent.form.rules
        if rules is None:
            raise ValueError("Only a form with rules has state graphs.")
        return rules._build(within, self._resources)

    def coarsened(self, step: float, time_limit: float | None = None) -> tuple[CompiledForm, "Search"]:
        """A smaller problem for a solver on state graphs, with a search that hands its plans on to this one.

        Its periods are about `step` long, in the unit of `form.durations`. Within one, a stint begins or ends only
        where the room of its job changes. Use the form's capacities, cover, tallies and first plan with that search's
        `graphs`. Its bounds hold only for such plans, so they are not handed on. A step of 0 keeps every period.
        """
        coarsening = Coarsening(self._incumbent.form, step)
        return coarsening.form, _CoarseSearch(
            self._within(self.time_left if time_limit is None else time_limit), coarsening
        )

    def has_solver(self, name: str) -> bool:
        """Whether it is installed, and can take this form."""
        solver = self._catalogue.available("solver").get(name)
        return solver is not None and self._needs("solver").are_met_by(solver)

    def pricer(self, name: str) -> Pricer:
        found: Pricer = find(self._catalogue, "pricer", name, self._needs("pricer"))
        return found

    def branch_rule(self, name: str) -> BranchRule:
        found: BranchRule = find(self._catalogue, "branch rule", name, self._needs("branch rule"))
        return found

    def delegate(self, solver: str, time_limit: float | None = None, **options: Any) -> dict[str, Any]:
        """Run another solver on the same search, from the best plan so far. Returns its stats."""
        found = find(self._catalogue, "solver", solver, self._needs("solver"))
        checked = checked_options(solver, found, options)
        other = self._within(self.time_left if time_limit is None else time_limit)
        other._solver = solver
        other.stats = {}
        found.solve(self._incumbent.form, other, **checked)
        return other.stats

    def isolate(self, function: Callable[..., None], **arguments: Any) -> None:
        """Run `function(form, search, **arguments)` in a child process, which is killed once the search is finished.

        This is for libraries that print, crash or cannot be stopped. The function must be importable, and the
        arguments picklable. The child's plans, bounds and stats arrive as it reports them.
        """
        from seqmatch._solving.isolation import Errand, run_isolated

        if self.finished:
            return
        make_search = partial(
            _in_the_child,
            make_catalogue=type(self._catalogue),
            solver=self._solver,
            seed=self.seed,
            threads=self.threads,
            start=self.start,
        )
        errand = Errand(function=function, arguments=arguments, solver=self._solver, make_search=make_search)
        run_isolated(errand, self._incumbent, self._deadline, self.stats)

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

    def compiling(self) -> AbstractContextManager[None]:
        """For the first calls of some numba kernels. Importing numba and compiling are announced, and not charged."""
        return compiling(self.uncharged)

    @property
    def _resources(self) -> Resources:
        return Resources(self.threads, self.uncharged, self._incumbent.stop.is_set)

    def _needs(self, kind: str) -> Needs:
        """Where `most` alone is a tally, only a solver must know: the others see its price in their edges' costs."""
        rules = self._incumbent.form.rules
        if rules is None:
            return Needs(rules=False, tallies=[])
        names = rules._problem.instance.rules._beyond_the_day
        return Needs(rules=True, tallies=names or (["most"] if kind == "solver" and len(rules.tallies) else []))

    def _within(self, seconds: float) -> Self:
        other = copy.copy(self)
        other._deadline = min(self._deadline, self._incumbent.clock.seconds + seconds)
        return other

    def _for_shortage(self, share_of_time: float) -> Self:
        """The same search for a solver of one objective, to whom the shortage is the value."""
        other = self._within(share_of_time * self.time_left)
        other._shortage_is_the_value = True
        return other


class _CoarseSearch(Search):
    def __init__(self, fine: Search, coarsening: Coarsening) -> None:
        vars(self).update(vars(fine))
        self.start = None
        self._coarsening = coarsening

    @property
    def plan(self) -> Ints | None:
        """None also if the best plan is not one of the coarse form."""
        best = self._incumbent.plan
        return None if best is None else self._coarsening.inward(best)

    def offer(self, plan: Ints) -> float:
        return super().offer(self._coarsening.outward(plan))

    def prove(self, bound: float, *, shortage_cost: float = 0.0) -> None:
        pass

    def prove_shortage(self, bound: float) -> None:
        pass

    def graphs(self, within: Ints | None = None) -> StateGraphs:
        """`within` is in the terms of the fine form."""
        return self._coarsening.graphs(within, self._resources)


def _in_the_child(
    incumbent: Incumbent,
    time_limit: float,
    *,
    make_catalogue: Callable[[], Catalogue],
    solver: str,
    seed: int,
    threads: int,
    start: Ints | None,
) -> Search:
    search = Search(incumbent, make_catalogue(), solver, time_limit, seed, threads)
    search.start = start
    return search
