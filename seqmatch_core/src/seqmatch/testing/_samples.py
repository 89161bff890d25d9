"""Instances small enough to enumerate."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import product
from types import SimpleNamespace
from typing import Any

import numpy as np

from seqmatch._errors import InfeasibleError, SeqmatchError
from seqmatch._form.compiler import OBJECTIVES, compile_instance
from seqmatch._form.form import CompiledForm
from seqmatch._model.intervals import Ints
from seqmatch._model.timeline import Timeline
from seqmatch._plugins.hooks import hookimpl
from seqmatch._public.instance import Instance

NAME = "under-test"


def require(condition: object, message: str) -> None:
    if not condition:
        raise AssertionError(message)


@contextmanager
def as_breach(context: str) -> Iterator[None]:
    try:
        yield
    except SeqmatchError as error:
        raise AssertionError(f"{context}: {error}") from error


def plugin_of(hook: str, provided: Any) -> object:
    """A plugin that registers one thing under NAME."""
    return SimpleNamespace(**{hook: hookimpl(lambda: {NAME: provided})})


def samples(count: int) -> Iterator[tuple[Instance, str, CompiledForm]]:
    """Rosters that have a plan, each with an objective and its compiled form."""
    rng = np.random.default_rng(0)
    while count:
        instance, objective = _roster(rng, plain=count % 3 == 0), OBJECTIVES[count % 2]
        with suppress(InfeasibleError):
            form = compile_instance(instance, objective)
            count -= 1
            yield instance, objective, form


def _roster(rng: np.random.Generator, plain: bool) -> Instance:
    workers, jobs, periods = 4, 3, int(rng.integers(1, 6))
    skills = np.argwhere((rng.random((workers, jobs)) < 0.6) | np.eye(workers, jobs, dtype=bool))
    rules: dict[str, Any] = {
        "skill_costs": rng.choice([0, 0, 0.25, 1.5, -0.5], len(skills)),
        "worker_costs": rng.choice([1, 0.5, 3], workers),
        "job_costs": rng.choice([1, 2.5], jobs),
        "weights": rng.choice([1, 1, 0, 2], periods - 1),
        "minimum": rng.choice([-1, -1, -1, 1], periods),
        "pins": [(*rng.choice(skills), periods - 1, periods)] * int(rng.random() < 0.5),
    }
    return Instance(
        ["Ann", "007", "Zoë", "A, B"],
        ["Sort", "=2+3", "Ann"],
        Timeline("clock", 1800 * (12 + np.cumsum(rng.integers(1, 4, periods + 1), dtype=np.float64))),
        rng.choice([0, 1, 1, 1, 2], (periods, jobs)),
        skills=skills,
        present=rng.random((periods, workers)) < 0.85,
        **({} if plain else rules),
    )


def matchings(form: CompiledForm, t: int) -> Ints:
    """Every valid matching of a period."""
    period = form.period(t)
    rows = product(*(period.place[period.worker == worker].tolist() for worker in range(form.workers)))
    return np.array([row for row in rows if (np.bincount(row, minlength=form.places) <= form.capacity[t]).all()])


def optimum(form: CompiledForm) -> float:
    """By dynamic programming over all matchings of each period."""
    best, before = np.zeros(1), None
    for t in range(form.periods):
        period, rows = form.period(t), matchings(form, t)
        if before is not None:
            a, b = before[:, None], rows[None]
            change = ((a != b) * (form.place_costs[a] + form.place_costs[b])) @ form.worker_costs
            best = (best[:, None] + form.weights[t - 1] * change).min(axis=0)
        best, before = best + (rows[:, period.worker] == period.place) @ period.cost, rows
    return form.constant + float(best.min())
