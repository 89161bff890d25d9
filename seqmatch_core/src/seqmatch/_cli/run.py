"""`seqmatch run`."""

import shlex
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from seqmatch._cli import options
from seqmatch._cli.inputs import Reading
from seqmatch._cli.running import Running

if TYPE_CHECKING:
    from seqmatch._public.instance import Instance
    from seqmatch._public.solution import Solution


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Revising:
    """The flags for a day that has gone wrong."""

    published: Annotated[Path | None, Option("--from", metavar="PLAN", help="Revise this published plan.")] = None
    now: Annotated[str | None, Option(metavar="TIME", help="With --from: what lies before is history.")] = None
    absent: options.Absent = None
    back: options.Back = None
    deviation_cost: Annotated[
        float | None,
        Option(metavar="COST", help="With --from: the cost of each worker-hour that differs.  [default: 1]"),
    ] = None
    notify_cost: Annotated[
        float | None, Option(metavar="COST", help="With --from: the cost of each person whose day changes.")
    ] = None

    def arguments(self, reading: Reading) -> dict[str, Any]:
        """Those of `solve`."""
        return {
            "published": self.published and reading.plan(self.published),
            "now": self.now,
            "absent": self.absent or (),
            "back": self.back or (),
            **options.given(deviation_cost=self.deviation_cost, notify_cost=self.notify_cost),
        }


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Method:
    """The flags that say how to search."""

    start: Annotated[Path | None, Option(metavar="PLAN", help="A valid plan to improve.")] = None
    solver: Annotated[str, Option(metavar="NAME", help="`seqmatch plugins` lists them.")] = "auto"
    branching: Annotated[str | None, Option(metavar="NAME", help="The branch rule of scip-bnp.  [default: smp]")] = None
    pricer: Annotated[str | None, Option(metavar="NAME", help="The pricer of scip-bnp.  [default: shortest-path]")] = (
        None
    )
    option: Annotated[
        list[str] | None, Option("--option", "-O", metavar="NAME=VALUE", help="One of the solver's own. May repeat.")
    ] = None

    def arguments(self, reading: Reading) -> dict[str, Any]:
        """Those of `solve`."""
        return {
            "start": self.start and reading.plan(self.start),
            "solver": self.solver,
            "branching": self.branching,
            "pricer": self.pricer,
            "options": options.pairs(self.option),
        }


def run(
    path: options.InstancePath,
    *,
    running: Running,
    objective: options.Objective = None,
    min_size: options.MinSize = None,
    shortage_cost: options.ShortageCost = None,
    step: options.Step = None,
    revising: Revising,
    method: Method,
    reading: Reading,
) -> None:
    from seqmatch._verbs.solving import solve

    def search(instance: "Instance", **limits: Any) -> "Solution":
        return solve(
            instance,
            **options.given(objective=objective, min_size=min_size, shortage_cost=shortage_cost, step=step),
            **limits,
            **revising.arguments(reading),
            **method.arguments(reading),
        )

    running.run(
        path,
        reading,
        search,
        inputs=[given for given in (revising.published, method.start) if given],
        explain_command=partial(_explain_command, path, reading, revising, step),
    )


def _explain_command(path: str, reading: Reading, revising: Revising, step: str | None, plan: Path | None) -> str:
    """The command that explains this very run. `plan` is an output that can be read back, if there is one."""
    words = ["seqmatch", "explain", path, *reading.as_typed()]
    if step:
        words += ["--step", step]
    if revising.now:
        words += ["--now", revising.now]

    if plan:  # it remembers the absences
        return shlex.join([*words, "--from", str(plan)])

    if revising.published:
        words += ["--from", str(revising.published)]
    for flag, workers in [("--absent", revising.absent), ("--back", revising.back)]:
        for worker in workers or ():
            words += [flag, worker]
    return shlex.join(words)
