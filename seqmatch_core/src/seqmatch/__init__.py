"""Sequential matching: cover as much as can be covered in every period, and move people as little as possible.

    instance = seqmatch.read("depot.xlsx")
    solution = seqmatch.solve(instance, time_limit=5)
    seqmatch.write(solution, "plan.csv")

Plugin authors find the rest in `seqmatch.plugin`, `seqmatch.cells` and `seqmatch.testing`.
All other modules are private.
"""

from typing import TYPE_CHECKING

from seqmatch._lazy import load_on_use

if TYPE_CHECKING:
    from seqmatch._checking.verdict import Fault as Fault
    from seqmatch._errors import InfeasibleError as InfeasibleError
    from seqmatch._errors import InputError as InputError
    from seqmatch._errors import PluginError as PluginError
    from seqmatch._errors import SeqmatchError as SeqmatchError
    from seqmatch._explaining import Explanation as Explanation
    from seqmatch._explaining.gaps import Gap as Gap
    from seqmatch._explaining.remedies import ExtraHours as ExtraHours
    from seqmatch._explaining.remedies import Training as Training
    from seqmatch._explaining.shortages import Shortage as Shortage
    from seqmatch._generators import generate as generate
    from seqmatch._model.measures import Assignment as Assignment
    from seqmatch._model.solution import Notice as Notice
    from seqmatch._public.instance import Instance as Instance
    from seqmatch._public.solution import Solution as Solution
    from seqmatch._public.solution import Verdict as Verdict
    from seqmatch._public.survey import Survey as Survey
    from seqmatch._solving.incumbent import Progress as Progress
    from seqmatch._tables.cells.remarks import Remark as Remark
    from seqmatch._verbs.checking import check as check
    from seqmatch._verbs.explaining import explain as explain
    from seqmatch._verbs.reading import read as read
    from seqmatch._verbs.reading import survey as survey
    from seqmatch._verbs.rota import rota as rota
    from seqmatch._verbs.ruling import with_rules as with_rules
    from seqmatch._verbs.solving import Interrupted as Interrupted
    from seqmatch._verbs.solving import solve as solve
    from seqmatch._verbs.writing import write as write

__version__ = "1.2.0"

if not TYPE_CHECKING:
    __all__, __getattr__ = load_on_use(__name__, __file__)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
