"""What a plugin provides. None needs a base class.

The first line of an object's docstring describes it in `seqmatch plugins`. An object that needs an optional package
may have a method `missing()`, which returns what to install, or None if all is there. Whatever takes rosters with
rules has the attribute `knows_rules = True`. Limits, shares, company and the costs of stints, returns, idleness and
crowding need `knows_tallies = True` too, and so do contracts in a format.
"""

from typing import Protocol

from seqmatch._form.form import CompiledForm
from seqmatch._form.lifelines import BranchRule as BranchRule
from seqmatch._form.lifelines import Pricer as Pricer
from seqmatch._plugins.vetting import ABILITIES as ABILITIES
from seqmatch._solving.search import Search


class Solver(Protocol):
    def solve(self, form: CompiledForm, search: Search) -> None:
        """Offer plans and prove bounds to `search`, and return soon after `search.finished` turns true.

        Keyword-only parameters with defaults are the solver's options (`-O name=value`); the type of the default is
        the option's type. One object may serve several threads, so keep the state of a run in local variables.
        """


class Format(Protocol):
    """A kind of file. Besides `endings`, it has any of these methods:

        read_instance(source: Source) -> Instance
        read_plan(source: Source, instance: Instance) -> list[PlanRow]
        write_instance(instance: Instance) -> bytes
        write_plan(solution: Solution) -> bytes
        write_verdict(verdict: Verdict) -> bytes    # a checked plan, with its faults
        recognises(source: Source) -> bool          # asked where the ending does not tell
        check_plan(instance: Instance) -> None      # asked before solving; raises what write_plan would
        read_record(source: Source) -> dict         # what a plan file carries for a revision

    Readers raise InputError on bad input, and so does a writer that cannot hold all it is given. The core unpacks
    gzip and writes atomically. The ending "/" stands for a folder; its writer returns a dict of file names to bytes.
    An instance with rules is written only by a format that has `knows_rules = True`.

    A writer gets these keywords if it declares them: `ending`, that of the file; `date`, the day on which a roster of
    clock times starts; and `previous`, the bytes of the file that it replaces. The last two may be None. `check_plan`
    may declare `date`. `write_plan` may declare `record`, which is what `read_record` should give back.
    A writer of models declares `shortage_cost` and `step`, which is in the units of `Timeline.times`.

    A record has any of the tables "written" (the stints before anyone edited the file), "absences", "edits" and
    "breaks", each as a list of rows with the header first.
    """

    @property
    def endings(self) -> tuple[str, ...]:
        """In lower case, with the dot."""
