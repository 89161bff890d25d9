"""The default solver of seqmatch: sweep, anneal and auto."""

from seqmatch.plugin import Solver, hookimpl
from seqmatch_engine.solvers import Anneal, Auto, Sweep


@hookimpl
def seqmatch_solvers() -> dict[str, Solver]:
    return {"auto": Auto(), "sweep": Sweep(), "anneal": Anneal()}
