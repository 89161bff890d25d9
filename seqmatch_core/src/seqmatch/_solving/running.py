"""One run: compile, let a solver search, and gather what it found."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from seqmatch._errors import InputError
from seqmatch._form.compiler import Goal, compile_prepared, needs_rules
from seqmatch._form.form import CompiledForm
from seqmatch._form.pins import fixed_places
from seqmatch._form.sizes import MAXIMUM, cover, minimum_sizes
from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Ints
from seqmatch._model.measures import Measured, tidy
from seqmatch._model.rows import Revision
from seqmatch._solving.catalogue import Catalogue, Needs, find, knows_tallies
from seqmatch._solving.clock import Clock
from seqmatch._solving.incumbent import Incumbent, Progress
from seqmatch._solving.reserve import fall_back, offer_what_stands
from seqmatch._solving.search import Search
from seqmatch._solving.steadying import steadied
from seqmatch._solving.supervisor import supervise


@dataclass(frozen=True, kw_only=True)
class Method:
    """Which solver runs, and within what limits."""

    solver: str
    options: Mapping[str, Any]
    """Checked already."""
    time_limit: float
    gap: float
    seed: int
    threads: int
    callback: Callable[[Progress], object] | None


@dataclass(frozen=True, kw_only=True)
class Outcome:
    plan: Ints
    value: float
    bound: float
    shortage_bound: float
    on_two_levels: bool
    seconds: float
    stats: dict[str, Any]
    interrupted: bool


def run(
    instance: BaseInstance,
    goal: Goal,
    revision: Revision | None,
    start: Ints | None,
    method: Method,
    catalogue: Catalogue,
) -> Outcome:
    """`instance` is prepared. `start` is a valid plan on its periods, whose history may be any."""
    needs = Needs(rules=needs_rules(instance, goal, revision), tallies=instance.rules._beyond_the_day)
    solver = find(catalogue, "solver", method.solver, needs)
    clock = Clock()
    form = compile_prepared(instance, goal, revision, most_as_tallies=knows_tallies(solver))
    incumbent = Incumbent(form, clock, method.gap)
    search = Search(incumbent, catalogue, method.solver, method.time_limit, method.seed, method.threads)
    offer_what_stands(incumbent, method.solver, revision)
    offers_of_the_core = incumbent.offers
    if start is not None:
        search.start = _after_history(form, start, now=revision.now if revision else 0)
        search.offer(search.start)

    def work() -> None:
        solver.solve(form, search, **method.options)

    interrupted = supervise(work, incumbent, method.time_limit, method.callback)
    ran_out = clock.seconds >= method.time_limit
    with incumbent.lock:
        got_plan = incumbent.offers > offers_of_the_core
        stats = search.stats | fall_back(
            incumbent, method.solver, got_plan=got_plan, ran_out=ran_out, interrupted=interrupted
        )
        assert incumbent.plan is not None
        plan = incumbent.plan
        value = incumbent.value
        bound = incumbent.bound
        shortage_gap = incumbent.shortage - incumbent.shortage_bound

    if not interrupted:
        plan = steadied(form, instance.timeline, plan, seconds=method.time_limit if ran_out else 0)
    return Outcome(
        plan=plan,
        value=tidy(value),
        bound=tidy(bound),
        shortage_bound=_shortage_bound(instance, goal, revision, form, plan, shortage_gap),
        on_two_levels=form._on_two_levels,
        seconds=clock.seconds,
        stats=stats,
        interrupted=interrupted,
    )


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _after_history(form: CompiledForm, start: Ints, now: int) -> Ints:
    """The plan to start from, with the form's history for its own. That history counts toward the rules."""
    plan = np.concatenate([form.first_plan[:now], start[now:]])
    if form.rules is not None and (fault := form.rules._fault(plan)):
        raise InputError(
            f"The plan to start from breaks a rule once it follows the history of the published plan: {fault}. "
            "Leave out --start, or give a plan with the same history."
        )
    return plan


def _shortage_bound(
    instance: BaseInstance, goal: Goal, revision: Revision | None, form: CompiledForm, plan: Ints, gap: float
) -> float:
    """In the result's own arithmetic, so that a bound that is met equals the plan's figure to the last digit."""
    if form.rules is not None:
        return max(tidy(Measured(instance, plan, 0.0).weighted_short - gap), 0.0)
    if (minimum_sizes(instance, goal.min_size) != MAXIMUM).any():
        plan = cover(instance, fixed_places(instance, revision), np.full(instance.periods, MAXIMUM))
    return Measured(instance, plan, 0.0).weighted_short
