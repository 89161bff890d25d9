from types import SimpleNamespace

import seqmatch
from seqmatch import Instance
from support import plugin


def solve(roster, function, **settings):
    """With this function as the solver."""
    own = SimpleNamespace(solve=function, knows_rules=True, knows_tallies=True)
    return seqmatch.solve(roster, "own", plugins=[plugin("solvers", own=own)], **settings)


def form_of(day):
    """The instance as it is planned, and its form. Raises InfeasibleError if no plan exists."""
    forms = []
    solution = solve(Instance.from_roster(**day.tables()), lambda form, search: forms.append(form), **day.arguments())
    return solution.instance, forms[0]
