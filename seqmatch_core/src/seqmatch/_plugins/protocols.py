"""What a plugin provides. None needs a base class.

The first line of an object's docstring describes it in `seqmatch plugins`. An object that needs an optional package
may have a method `missing()`, which returns what to install, or None if all is there.
"""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Protocol

if TYPE_CHECKING:
    from seqmatch._form.form import CompiledForm
    from seqmatch._form.lifelines import Ban, Column, Lifeline, PricingProblem
    from seqmatch._solving.search import Search


class Solver(Protocol):
    def solve(self, form: "CompiledForm", search: "Search") -> None:
        """Offer plans and prove bounds to `search`, and return soon after `search.finished` turns true.

        Keyword-only parameters with defaults are the solver's options (`-O name=value`); the type of the default is
        the option's type. One object may serve several threads, so keep the state of a run in local variables.
        """


class Pricer(Protocol):
    def price(self, problem: "PricingProblem") -> Iterable["Lifeline"]:
        """Return cheap lifelines that `problem` allows: one, several or none.

        A pricer may miss the cheapest, for no bound rests on it. A lifeline that is not allowed is an error.
        """


class BranchRule(Protocol):
    def branch(self, form: "CompiledForm", point: Sequence["Column"]) -> Sequence[Sequence["Ban"]]:
        """Split a node whose LP solution `point` is fractional. Return the bans of each child.

        Each child must exclude a column of the point, which is checked. Every plan must obey all bans of at least one
        child, which cannot be checked during a run: the proof rests on it, so test it with `check_branch_rule`.
        """


class Format(Protocol):
    """A kind of file. Besides `endings`, it has any of these methods:

        read_instance(source: Source) -> Instance
        read_plan(source: Source, instance: Instance) -> list[PlanRow]
        write_instance(instance: Instance) -> bytes
        write_plan(solution: Solution) -> bytes
        recognises(source: Source) -> bool      # asked where the ending does not tell

    Readers raise InputError on bad input, and so does a writer that cannot hold all it is given. The core unpacks
    gzip and writes atomically. The ending "/" stands for a folder; its writer returns a dict of file names to bytes.
    """

    @property
    def endings(self) -> tuple[str, ...]:
        """In lower case, with the dot."""
