"""One run of a benchmark. Each gets a process of its own, so a crash or a warm cache affects no other."""

import threading
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from seqmatch._child import Send, reports_of
from seqmatch._errors import InfeasibleError, SeqmatchError
from seqmatch._files.writing import rendered
from seqmatch._public.instance import Instance
from seqmatch._verbs.solving import solve

Row = dict[str, Any]
COLUMNS = (
    *("instance", "solver", "seed", "status", "objective", "bound", "gap"),
    *("changes", "stints", "covered", "short", "seconds", "plan", "error"),
)
cancelled = threading.Event()
"""Set on Ctrl-C, to end the runs of this process."""


@dataclass(frozen=True)
class Run:
    """Holds all that the run needs, so that it can go to a machine that shares no disk with us."""

    path: str
    instance: Instance | SeqmatchError
    solver: str
    """As the user wrote it, with its options."""
    seed: int
    arguments: dict[str, Any]
    plan: Path | None

    def row(self, status: str, **known: Any) -> Row:
        return (
            dict.fromkeys(COLUMNS)
            | {"instance": self.path, "solver": self.solver, "seed": self.seed, "status": status}
            | known
        )

    def failed(self, error: BaseException) -> Row:
        reason = str(error) if isinstance(error, SeqmatchError) else f"{type(error).__name__}: {error}"
        return self.row("infeasible" if isinstance(error, InfeasibleError) else "failed", error=reason.strip())


def perform(run: Run) -> tuple[Row, bytes | None]:
    """The run's row, and its plan file if one was asked for."""
    try:
        if isinstance(run.instance, SeqmatchError):
            raise run.instance
        (outcome,) = reports_of(f"the solver {run.solver}", _solve, (run,), cancelled.is_set)
    except Exception as error:
        return run.failed(error), None
    return outcome


def _solve(send: Send, run: Run) -> None:
    assert isinstance(run.instance, Instance)
    solution = solve(run.instance, seed=run.seed, **run.arguments)
    known = {name: getattr(solution, name) for name in COLUMNS[4:11]}
    row = run.row(solution.status, **known, seconds=round(solution.seconds, 3), stats=dict(solution.stats))
    send((row, run.plan and rendered(solution, run.plan)))
