"""Sequential matching: cover as much as can be covered in every period, and move people as little as possible.

    instance = seqmatch.read("depot.xlsx")
    solution = seqmatch.solve(instance, time_limit=5)
    seqmatch.write(solution, "plan.csv")

Plugin authors find the rest in `seqmatch.plugin` and `seqmatch.testing`. All other modules are private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from seqmatch._checking.verdict import Fault as Fault
    from seqmatch._errors import InfeasibleError as InfeasibleError
    from seqmatch._errors import InputError as InputError
    from seqmatch._errors import PluginError as PluginError
    from seqmatch._errors import SeqmatchError as SeqmatchError
    from seqmatch._explaining import Explanation as Explanation
    from seqmatch._explaining.remedies import ExtraHours as ExtraHours
    from seqmatch._explaining.remedies import Training as Training
    from seqmatch._explaining.shortages import Shortage as Shortage
    from seqmatch._generators import generate as generate
    from seqmatch._model.measures import Assignment as Assignment
    from seqmatch._model.solution import Notice as Notice
    from seqmatch._public.instance import Instance as Instance
    from seqmatch._public.solution import Solution as Solution
    from seqmatch._public.solution import Verdict as Verdict
    from seqmatch._solving.incumbent import Progress as Progress
    from seqmatch._verbs.checking import check as check
    from seqmatch._verbs.explaining import explain as explain
    from seqmatch._verbs.reading import read as read
    from seqmatch._verbs.ruling import with_rules as with_rules
    from seqmatch._verbs.solving import Interrupted as Interrupted
    from seqmatch._verbs.solving import solve as solve
    from seqmatch._verbs.writing import write as write

__version__ = "1.1.0"

# Names load on first use, so that `seqmatch --help` does not wait for numpy.
_HOMES = {
    "Assignment": "_model.measures",
    "Explanation": "_explaining",
    "ExtraHours": "_explaining.remedies",
    "Fault": "_checking.verdict",
    "InfeasibleError": "_errors",
    "InputError": "_errors",
    "Instance": "_public.instance",
    "Interrupted": "_verbs.solving",
    "Notice": "_model.solution",
    "PluginError": "_errors",
    "Progress": "_solving.incumbent",
    "SeqmatchError": "_errors",
    "Shortage": "_explaining.shortages",
    "Solution": "_public.solution",
    "Training": "_explaining.remedies",
    "Verdict": "_public.solution",
    "check": "_verbs.checking",
    "explain": "_verbs.explaining",
    "generate": "_generators",
    "read": "_verbs.reading",
    "solve": "_verbs.solving",
    "with_rules": "_verbs.ruling",
    "write": "_verbs.writing",
}

if not TYPE_CHECKING:
    __all__ = list(_HOMES)

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'seqmatch' has no attribute {name!r}")
        return getattr(import_module(f"seqmatch.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
