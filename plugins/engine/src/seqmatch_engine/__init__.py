"""The default solver of seqmatch: sweep, anneal and auto.

`solvers.py` says which stage runs when. A folder imports only those above it here.

    parameters  the tuned numbers of annealing
    kernels     what the compiled inner loops share
    annealing   the driver and all else that annealing is the same in, with rules or without
    sweep       bounds by counting, on spans
    tasks       plans in which no task changes hands, on spans
    staffing    the fewest people for whole tasks, on spans
    plain       annealing without rules: presolve, restarts and branching
    rules       annealing on state graphs and tallies: a large neighbourhood search
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from seqmatch.plugin import hookimpl

if TYPE_CHECKING:
    from seqmatch.plugin import Solver


@hookimpl
def seqmatch_solvers() -> dict[str, Solver]:
    from seqmatch_engine.solvers import Anneal, Auto, Sweep

    return {"auto": Auto(), "sweep": Sweep(), "anneal": Anneal()}
