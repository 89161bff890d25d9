"""A solver's own options: the keyword-only parameters of its `solve`."""

import inspect
from collections.abc import Mapping
from typing import Any

from seqmatch._errors import InputError, did_you_mean
from seqmatch._plugins.protocols import Solver

_TRUTH = {"true": True, "yes": True, "on": True, "1": True, "false": False, "no": False, "off": False, "0": False}


def defaults_of(solver: Solver) -> dict[str, Any]:
    parameters = inspect.signature(solver.solve).parameters.values()
    return {p.name: p.default for p in parameters if p.kind is p.KEYWORD_ONLY}


def checked_options(name: str, solver: Solver, given: Mapping[str, Any]) -> dict[str, Any]:
    """Refuse unknown names, and turn text into the type of each default."""
    defaults, options = defaults_of(solver), {}
    for written, value in given.items():
        key = written.replace("-", "_")
        if key not in defaults:
            hint = (
                " It belongs to --solver scip-bnp." if key in ("branching", "pricer") else did_you_mean(key, defaults)
            )
            known = ", ".join(defaults) or "none"
            raise InputError(f"The solver {name} has no option {written!r}.{hint} Its options: {known}.")
        kind = type(defaults[key])
        try:
            if isinstance(value, str) and kind in (bool, int, float):
                options[key] = _TRUTH[value.lower()] if kind is bool else kind(value)
            else:
                options[key] = value
        except (KeyError, ValueError):
            wanted = {bool: "true or false", int: "a whole number", float: "a number"}[kind]
            raise InputError(f"The option {written} of {name} is {value!r}, but must be {wanted}.") from None
    return options
