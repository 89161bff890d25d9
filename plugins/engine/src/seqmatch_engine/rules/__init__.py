"""The default solver under rules. It sees only each shift's state graph and the cover, and knows no rule by name.

Importing this package does not import numba.
"""

from types import ModuleType

from seqmatch.plugin import CompiledForm, Search
from seqmatch_engine import loading
from seqmatch_engine.arrays import Plan
from seqmatch_engine.parameters import Parameters


def sweep(form: CompiledForm, search: Search) -> None:
    """A decent plan at once, and the bound of one matching a period."""
    _stages(search).sweep(form, search)


def anneal(form: CompiledForm, search: Search, parameters: Parameters) -> None:
    """Search until `search` is finished, or has stalled. It starts from the search's plan, if there is one."""
    _stages(search).anneal(form, search, parameters)


def adopt(form: CompiledForm, search: Search, plan: Plan) -> None:
    """Offer what the rules allow of a plan that keeps to the capacities. Each shift covers as much of it as it may."""
    _stages(search).adopt(form, search, plan)


def _stages(search: Search) -> ModuleType:
    with loading.importing(search):
        from seqmatch_engine.rules import stages
    return stages
