"""`seqmatch rota`."""

import shlex
from functools import partial
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from seqmatch.plugin import Reading, Running

_SHORTAGE_COST = "Charge this for each weighted worker-hour short, instead of putting cover first."
_STEP = "The grid on which shifts and stints may start and end.  [default: from the roster]"


def rota(
    path: Annotated[str, Argument(metavar="ROSTER", help="A workbook or a folder, with a table of contracts.")],
    *,
    running: Running,
    shortage_cost: Annotated[float | None, Option(metavar="COST", help=_SHORTAGE_COST)] = None,
    step: Annotated[str | None, Option(metavar="LENGTH", help=_STEP)] = None,
    reading: Reading,
) -> None:
    """Choose the shifts too, within contracts and availability, at the least cost.

    The settled shifts are kept. An .xlsx output holds the roster with its shifts, and is the input of `run`, of
    `check` and of the next `rota`.
    """
    running.run(
        path,
        reading,
        partial(_function, shortage_cost=shortage_cost, step=step),
        explain_command=partial(_explain, path),
    )


def _explain(path: str, plan: Path | None) -> str:
    """Only a workbook holds both the shifts and the plan."""
    holds_both = plan is not None and plan.suffix.lower() == ".xlsx"
    return shlex.join(["seqmatch", "explain", *([str(plan), "--from", str(plan)] if holds_both else [path])])


def _function(*arguments: Any, **keywords: Any) -> Any:
    from seqmatch_rota import verb

    return verb.rota(*arguments, **keywords)


rota.function = _function  # type: ignore[attr-defined]
