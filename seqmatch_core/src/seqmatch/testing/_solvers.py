"""The contract of a solver."""

import functools
import json
import threading
from collections.abc import Mapping
from dataclasses import fields
from types import SimpleNamespace
from typing import Any

import numpy as np

from seqmatch._errors import SeqmatchError
from seqmatch._form.form import CompiledForm
from seqmatch._plugins.hooks import hookimpl
from seqmatch._plugins.protocols import Solver
from seqmatch._public.solution import Solution
from seqmatch._solving.catalogue import knows_rules, knows_tallies
from seqmatch._solving.search import Search
from seqmatch._verbs.solving import solve
from seqmatch.testing._enumeration import optimum, outcomes
from seqmatch.testing._samples import Sample, require, samples, samples_with_rules

_NAME = "under-test"
_SAMPLES = 18
_SAMPLES_WITH_RULES = 6
_SAMPLES_WITH_TALLIES = 4
_RUN_TWICE_EVERY = 3
_SECONDS = 5.0
_SECONDS_FOR_A_PROOF = 60.0
_SECONDS_TO_RETURN = 10.0
"""After the search is finished. It is generous, as the machine may be busy."""
_TOLERANCE = 1e-9


def check_solver(solver: Solver, *, exact: bool = False, **options: Any) -> None:
    """It offers valid plans, proves only true bounds, and repeats itself. If `exact`, it also proves the optimum.

    It must also leave the form as it is, keep its stats fit for JSON, and return once the search is finished.
    """
    chosen = [*samples(_SAMPLES), *samples_with_rules(_SAMPLES_WITH_RULES if knows_rules(solver) else 0)]
    chosen += samples_with_rules(_SAMPLES_WITH_TALLIES if knows_tallies(solver) else 0, tallies=True)
    seconds = _SECONDS_FOR_A_PROOF if exact else _SECONDS
    for number, sample in enumerate(chosen):
        label = f"sample {number}" + " (with rules)" * (sample.form.rules is not None)
        solution = _run(solver, sample, options, seconds, label)
        require("fallback" not in solution.stats, f"{label}: the solver offered no plan")
        _check_bounds(sample.form, solution, exact, label)

        if number % _RUN_TWICE_EVERY == 0:
            again = _run(solver, sample, options, seconds, label)
            ended_by_the_clock = max(solution.seconds, again.seconds) >= seconds
            same = np.array_equal(solution.plan, again.plan)
            require(same or ended_by_the_clock, f"{label}: the same seed gave two plans")


def _run(solver: Solver, sample: Sample, options: Mapping[str, Any], seconds: float, label: str) -> Solution:
    returned = threading.Event()
    changed: list[str] = []

    @functools.wraps(solver.solve)
    def watched(form: CompiledForm, search: Search, **own: Any) -> None:
        before = _arrays(form)
        try:
            solver.solve(form, search, **own)
        finally:
            changed.extend(name for name, data in _arrays(form).items() if data != before[name])
            returned.set()

    provided = SimpleNamespace(solve=watched, knows_rules=knows_rules(solver), knows_tallies=knows_tallies(solver))
    if hasattr(solver, "missing"):
        provided.missing = solver.missing
    plugin = SimpleNamespace(seqmatch_solvers=hookimpl(lambda: {_NAME: provided}))
    try:
        solution = solve(
            sample.instance,
            _NAME,
            objective=sample.objective,
            shortage_cost=sample.shortage_cost,
            time_limit=seconds,
            options=options,
            plugins=[plugin],
        )
    except SeqmatchError as error:
        raise AssertionError(f"{label}: {error}") from error

    require(returned.wait(_SECONDS_TO_RETURN), f"{label}: the solver did not return once the search was finished")
    require(not changed, f"{label}: the solver changed the form's {', '.join(changed)}")
    try:
        json.dumps(solution.stats, default=_as_number)
    except (TypeError, ValueError) as error:
        raise AssertionError(f"{label}: the stats are not fit for JSON: {error}") from error
    return solution


def _arrays(form: CompiledForm) -> dict[str, bytes]:
    values = {field.name: getattr(form, field.name) for field in fields(form)}
    return {name: value.tobytes() for name, value in values.items() if isinstance(value, np.ndarray)}


def _as_number(value: object) -> object:
    if not isinstance(value, np.generic):
        raise TypeError(f"they hold a {type(value).__name__}")
    return value.item()


def _check_bounds(form: CompiledForm, solution: Solution, exact: bool, label: str) -> None:
    if form.rules is None:
        best = optimum(form)
    else:
        shortage, value = outcomes(form)
        least = shortage.min()
        claimed = solution.weighted_short_bound
        require(claimed <= least + _TOLERANCE, f"{label}: the shortage bound {claimed} is above the optimum {least}")
        rivals = shortage <= solution.weighted_short + _TOLERANCE if form._on_two_levels else slice(None)
        best = value[rivals].min()
    require(solution.bound <= best + _TOLERANCE, f"{label}: the bound {solution.bound} is above the optimum {best}")
    require(not exact or solution.status == "optimal", f"{label}: the optimum {best} was not proven")
