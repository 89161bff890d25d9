"""A solver's own options: the keyword-only parameters of its `solve`."""

import inspect
from collections.abc import Mapping
from typing import Any

from seqmatch._errors import InputError, did_you_mean

_TRUTH = {"true": True, "yes": True, "on": True, "1": True, "false": False, "no": False, "off": False, "0": False}
_KINDS = {bool: "true or false", int: "a whole number", float: "a number"}
_OF_BRANCH_AND_PRICE = ("branching", "pricer")


def defaults_of(solver: Any) -> dict[str, Any]:
    parameters = inspect.signature(solver.solve).parameters.values()
    return {own.name: own.default for own in parameters if own.kind is own.KEYWORD_ONLY}


def checked_options(name: str, solver: Any, given: Mapping[str, Any]) -> dict[str, Any]:
    """Refuse unknown names, and turn text into the type of each default."""
    defaults = defaults_of(solver)
    options = {}
    for written, value in given.items():
        key = written.replace("-", "_")
        if key not in defaults:
            hint = " It belongs to --solver scip-bnp." if key in _OF_BRANCH_AND_PRICE else did_you_mean(key, defaults)
            known = ", ".join(defaults) or "none"
            raise InputError(f"The solver {name} has no option {written!r}.{hint} Its options: {known}.")

        kind = type(defaults[key])
        try:
            options[key] = _parsed(value, kind) if isinstance(value, str) and kind in _KINDS else value
        except (KeyError, ValueError):
            raise InputError(f"The option {written} of {name} is {value!r}, but must be {_KINDS[kind]}.") from None
    return options


def _parsed(text: str, kind: type) -> Any:
    return _TRUTH[text.lower()] if kind is bool else kind(text)
