"""Seeded instances of known kinds."""

import inspect
from collections.abc import Callable
from numbers import Real
from typing import Any

import numpy as np

from seqmatch._errors import InputError, did_you_mean
from seqmatch._generators.graphs import thesis
from seqmatch._generators.mail_centre import mail_centre
from seqmatch._generators.planted import planted
from seqmatch._generators.sat import sat_sequence, sat_two_graphs
from seqmatch._public.instance import Instance

KINDS: dict[str, Callable[..., Instance]] = {
    "mail-centre": mail_centre,
    "thesis": thesis,
    "planted": planted,
    "3sat": sat_sequence,
    "3sat-two-graph": sat_two_graphs,
}
_MAY_BE_ZERO = ("deviation", "churn")


def generate(kind: str, *, seed: int = 0, **options: Any) -> Instance:
    """A random instance. Its `notes` say what is known of its optimum.

    The kinds and their options:
        mail-centre: workers, jobs, days, minutes, skills
        thesis: workers, jobs, periods, skills, deviation, churn
        planted: workers, jobs, periods, skills
        3sat, 3sat-two-graph: formula (a DIMACS file), or variables and clauses
    """
    if kind not in KINDS:
        raise InputError(f"The kind {kind!r} is unknown.{did_you_mean(kind, KINDS)} Use one of: {', '.join(KINDS)}.")
    known = list(inspect.signature(KINDS[kind]).parameters)[1:]
    for name, value in options.items():
        if name not in known:
            raise InputError(f"{kind} has no option {name}.{did_you_mean(name, known)} It has: {', '.join(known)}.")
        if name != "formula" and not (isinstance(value, Real) and 0 <= float(value) < 1e9):
            raise InputError(f"{name} is {value!r}, but must be a number from 0 to a billion.")
        if not value and name not in _MAY_BE_ZERO:
            raise InputError(f"{name} is {value!r}, but must be more than 0.")
    if seed < 0:
        raise InputError(f"The seed is {seed}, but must be 0 or more.")
    return KINDS[kind](np.random.default_rng(seed), **options)
