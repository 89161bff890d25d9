"""Finding a solver, pricer or branch rule that may be used on a form."""

from typing import Any, Protocol

from seqmatch._errors import InputError, listed


class Catalogue(Protocol):
    """What is used here of the registry. A child process builds its own, with no arguments."""

    def available(self, kind: str) -> dict[str, Any]: ...

    def get(self, kind: str, name: str) -> Any: ...


def knows_rules(provided: object) -> bool:
    return getattr(provided, "knows_rules", False) is True


def find(catalogue: Catalogue, kind: str, name: str, under_rules: bool) -> Any:
    """Raises InputError if there is none of that name, or if it would ignore the rules."""
    found = catalogue.get(kind, name)
    if under_rules and not knows_rules(found):
        able = sorted(other for other, provided in catalogue.available(kind).items() if knows_rules(provided))
        raise InputError(
            f"The {kind} {name} does not know the rules of a worker's day, nor shortage and notify costs. "
            + (f"These do: {listed(able)}. " if able else "")
            + "To plan without the rules, give --no-rules."
        )
    return found
