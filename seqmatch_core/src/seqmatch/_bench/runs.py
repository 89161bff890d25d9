"""One run of a benchmark. Each gets a process of its own, so a crash or a warm cache affects no other."""

import threading
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from seqmatch._child import Send, reports_of
from seqmatch._errors import InfeasibleError, SeqmatchError
from seqmatch._public.instance import Instance
from seqmatch._verbs.solving import solve
from seqmatch._verbs.writing import rendered

Row = dict[str, Any]
_MEASURES = ("objective", "bound", "gap", "changes", "stints", "covered", "short")
_UNDER_RULES = ("weighted_short", "weighted_short_bound", "called")
COLUMNS = ("instance", "solver", "seed", "status", *_MEASURES, "seconds", "plan", "error", *_UNDER_RULES)
cancelled = threading.Event()
"""Set on Ctrl-C, to end the runs of this process."""


class Outcome(NamedTuple):
    row: Row
    plan: Any = None
    """The content of the plan's file, if one was asked for."""


@dataclass(frozen=True, kw_only=True)
class Run:
    """Holds all that the run needs, so that it can go to a machine that shares no disk with us."""

    path: str
    instance: Instance | SeqmatchError
    solver: str
    """As the user wrote it, with its options."""
    seed: int
    arguments: dict[str, Any]
    """Those of `solve`."""
    plan: Path | None = None

    def row(self, status: str, **known: Any) -> Row:
        warnings = self.instance.warnings if isinstance(self.instance, Instance) else ()
        row = dict.fromkeys(COLUMNS)
        row |= {"instance": self.path, "solver": self.solver, "seed": self.seed, "status": status}
        return row | {"warnings": list(warnings)} | known

    def failed(self, error: BaseException) -> Outcome:
        status = "infeasible" if isinstance(error, InfeasibleError) else "failed"
        reason = str(error) if isinstance(error, SeqmatchError) else f"{type(error).__name__}: {error}"
        return Outcome(self.row(status, error=reason.strip()))


def perform(run: Run) -> Outcome:
    if isinstance(run.instance, SeqmatchError):
        return run.failed(run.instance)
    try:
        (outcome,) = reports_of(f"the solver {run.solver}", _solve, (run,), cancelled.is_set)
    except Exception as error:
        return run.failed(error)
    return outcome


def _solve(send: Send, run: Run) -> None:
    assert isinstance(run.instance, Instance)
    solution = solve(run.instance, seed=run.seed, **run.arguments)

    row = run.row(
        solution.status,
        **{name: getattr(solution, name) for name in (*_MEASURES, *_UNDER_RULES)},
        seconds=round(solution.seconds, 3),
        stats=dict(solution.stats),
        warnings=list(solution.instance.warnings),
    )
    send(Outcome(row=row, plan=rendered(solution, run.plan) if run.plan else None))
