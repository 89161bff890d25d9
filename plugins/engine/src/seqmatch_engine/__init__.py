"""The default solver of seqmatch: sweep, anneal and auto.

`solvers.py` says which stage runs when. Each stage has a folder, here in the order of docs/methods.md. A folder imports
only those above it, and a new stage is a new folder and a line in `solvers.py`.

    sweep       bounds by counting, on spans
    tasks       plans in which no task changes hands, on spans
    staffing    the fewest people for whole tasks, on spans
    presolve    from the compiled form to the choices that are really open
    anneal      prices and shares: cooling for bounds, reinforcement for plans
    decode      from prices to a plan
    branch      bounds beyond the LP
    runs        the last four on all cores, restart after restart, or window by window
    rules       the same method on state graphs, for rosters with rules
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
