"""Finding a solver, pricer or branch rule that may be used on a form."""

from typing import Any, NamedTuple, Protocol

from seqmatch._errors import InputError, listed


class Catalogue(Protocol):
    """What is used here of the registry. A child process builds its own, with no arguments."""

    def available(self, kind: str) -> dict[str, Any]: ...

    def get(self, kind: str, name: str) -> Any: ...


class Needs(NamedTuple):
    """What a plugin must know, so as not to ignore a rule."""

    rules: bool
    tallies: list[str]
    """The names of the rules in use that need `knows_tallies`."""

    def are_met_by(self, provided: object) -> bool:
        return (knows_rules(provided) or not self.rules) and (knows_tallies(provided) or not self.tallies)


def knows_rules(provided: object) -> bool:
    return getattr(provided, "knows_rules", False) is True


def knows_tallies(provided: object) -> bool:
    return getattr(provided, "knows_tallies", False) is True


def find(catalogue: Catalogue, kind: str, name: str, needs: Needs) -> Any:
    """Raises InputError if there is none of that name, or if it would ignore a rule."""
    found = catalogue.get(kind, name)
    if needs.are_met_by(found):
        return found

    unknown = "the rules of a worker's day, nor shortage and notify costs"
    if knows_rules(found):
        unknown = f"these rules: {listed(needs.tallies)}"
    able = sorted(other for other, provided in catalogue.available(kind).items() if needs.are_met_by(provided))
    raise InputError(
        f"The {kind} {name} does not know {unknown}. "
        + (f"These do: {listed(able)}. " if able else "")
        + "To plan without the rules, give --no-rules."
    )
