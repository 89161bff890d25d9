"""Seeded instances of known kinds."""

import inspect
from collections.abc import Callable
from functools import partial
from numbers import Real
from typing import Any

import numpy as np

from seqmatch._errors import InputError, did_you_mean
from seqmatch._generators.graphs import thesis
from seqmatch._generators.mail_centre import mail_centre
from seqmatch._generators.planted import planted
from seqmatch._generators.sat import sat_sequence, sat_two_graphs
from seqmatch._generators.tasks import tasks
from seqmatch._generators.workplace import workplace
from seqmatch._generators.workplaces import CHECKPOINT, CONTACT_CENTRE, PARCEL_CENTRE, POOL, STORE
from seqmatch._public.instance import Instance

KINDS: dict[str, Callable[..., Instance]] = {
    "mail-centre": mail_centre,
    "checkpoint": partial(workplace, CHECKPOINT),
    "contact-centre": partial(workplace, CONTACT_CENTRE),
    "store": partial(workplace, STORE),
    "pool": partial(workplace, POOL),
    "parcel-centre": partial(workplace, PARCEL_CENTRE),
    "thesis": thesis,
    "planted": planted,
    "tasks": tasks,
    "3sat": sat_sequence,
    "3sat-two-graph": sat_two_graphs,
}
_NO_NUMBERS = ("formula", "rules")
_LARGEST = 1e9
_MAY_BE_ZERO = ("deviation", "churn")


def generate(kind: str, *, seed: int = 0, **options: Any) -> Instance:
    """A random instance. Its `notes` say what is known of its optimum.

    The kinds and their options:
        mail-centre: workers, jobs, days, minutes, skills, rules
        checkpoint, contact-centre, store, pool, parcel-centre: workers, days, minutes, rules
        thesis: workers, jobs, periods, skills, deviation, churn
        planted: workers, jobs, periods, skills
        tasks: workers, jobs, needed, skills, fill, deviation
        3sat, 3sat-two-graph: formula (a DIMACS file), or variables and clauses

    `rules` is "all", "none", or some of "breaks,stints,travel,priorities,fairness,company".
    A mail centre has none by default.
    """
    if kind not in KINDS:
        raise InputError(f"The kind {kind!r} is unknown.{did_you_mean(kind, KINDS)} Use one of: {', '.join(KINDS)}.")
    known = list(inspect.signature(KINDS[kind]).parameters)[1:]
    for name, value in options.items():
        if name not in known:
            raise InputError(f"{kind} has no option {name}.{did_you_mean(name, known)} It has: {', '.join(known)}.")
        if name in _NO_NUMBERS:
            continue
        if not (isinstance(value, Real) and 0 <= float(value) < _LARGEST):
            raise InputError(f"{name} is {value!r}, but must be a number from 0 to a billion.")
        if not value and name not in _MAY_BE_ZERO:
            raise InputError(f"{name} is {value!r}, but must be more than 0.")
    if seed < 0:
        raise InputError(f"The seed is {seed}, but must be 0 or more.")
    return KINDS[kind](np.random.default_rng(seed), **options)
