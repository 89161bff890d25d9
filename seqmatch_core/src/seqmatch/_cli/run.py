"""`seqmatch run`."""

import shlex
import signal
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Exit, Option

from seqmatch._cli import console, options
from seqmatch._cli.inputs import Reading
from seqmatch._cli.outputs import save
from seqmatch._cli.progress import show_progress
from seqmatch._errors import InfeasibleError

if TYPE_CHECKING:
    from seqmatch._files.choice import Chosen


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Revising:
    """The flags for a day that has gone wrong."""

    published: Annotated[Path | None, Option("--from", metavar="PLAN", help="Revise this published plan.")] = None
    now: Annotated[str | None, Option(metavar="TIME", help="With --from: what lies before is history.")] = None
    absent: options.Absent = None
    back: options.Back = None
    deviation_cost: Annotated[
        float, Option(metavar="COST", help="With --from: the cost of each worker-hour that differs.")
    ] = 1.0
    notify_cost: Annotated[
        float, Option(metavar="COST", help="With --from: the cost of each person whose day changes.")
    ] = 0.0

    def arguments(self, reading: Reading) -> dict[str, Any]:
        """Those of `solve`."""
        return {
            "published": self.published and reading.plan(self.published),
            "now": self.now,
            "absent": self.absent or (),
            "back": self.back or (),
            "deviation_cost": self.deviation_cost,
            "notify_cost": self.notify_cost,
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
    seed: options.Seed = 0
    threads: options.Threads = None

    def arguments(self, reading: Reading) -> dict[str, Any]:
        """Those of `solve`."""
        return {
            "start": self.start and reading.plan(self.start),
            "solver": self.solver,
            "branching": self.branching,
            "pricer": self.pricer,
            "options": options.pairs(self.option),
            "seed": self.seed,
            "threads": self.threads,
        }


def run(
    path: options.InstancePath,
    *,
    output: Annotated[
        list[Path] | None,
        Option(
            "--output",
            "-o",
            metavar="FILE",
            help="Write the plan: .html, .xlsx, .csv, .json, .svg, a calendar .ics, or .zip for one each. May repeat.",
        ),
    ] = None,
    date: options.Date = None,
    time_limit: options.TimeLimit = 10.0,
    gap: Annotated[float, Option(metavar="SHARE", help="Stop once proven within this share: 0.01 is 1%.")] = 0.0,
    objective: options.Objective = "changes",
    min_size: options.MinSize = None,
    shortage_cost: options.ShortageCost = None,
    step: options.Step = None,
    revising: Revising,
    method: Method,
    reading: Reading,
    json: options.Json = False,
    quiet: Annotated[bool, Option("--quiet", "-q", help="Show no summary and no progress.")] = False,
) -> None:
    from seqmatch._cli.summary import summary
    from seqmatch._verbs.solving import Interrupted, solve
    from seqmatch._verbs.writing import check_fit, check_output, date_of

    day = date_of(date)
    inputs = [given for given in (Path(path), revising.published, method.start) if given]
    writers = {target: check_output(target, "write_plan", inputs) for target in output or ()}
    instance = reading.load(path)
    for writer in writers.values():
        check_fit(writer, instance, day)

    if not quiet:
        console.announce()
    interrupted = False
    try:
        solution = solve(
            instance,
            objective=objective,
            min_size=min_size,
            shortage_cost=shortage_cost,
            step=step,
            time_limit=time_limit,
            gap=gap,
            callback=None if quiet else show_progress,
            **revising.arguments(reading),
            **method.arguments(reading),
        )
    except Interrupted as stop:
        solution = stop.solution
        interrupted = True
    except InfeasibleError as error:
        if json:
            console.show_infeasible(error, instance.warnings)
        raise
    finally:
        console.live("")

    late_signals: list[int] = []
    signal.signal(signal.SIGINT, lambda number, _: late_signals.append(number))  # a late Ctrl-C must not lose the plan
    reading.heed(solution.instance.warnings[len(instance.warnings) :])

    written = []
    try:
        for target in writers:
            save(solution, target, date=day)
            written.append(target)
    finally:
        if json:
            console.show_json(solution.to_dict())
        elif not quiet:
            plans = (target for target in written if hasattr(writers[target].format, "read_plan"))
            command = _explain_command(path, reading, revising, step, next(plans, None))
            console.show(summary(solution, path, written, interrupted, command))

    if json and not quiet:
        for note in solution.instance.notes:
            console.tell(f"Note: {note}")
    if solution.absences or solution.edits:
        _tell_of_forgetful(writers)
    if interrupted or late_signals:
        raise Exit(console.INTERRUPTED)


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


def _tell_of_forgetful(writers: dict[Path, "Chosen"]) -> None:
    for target, writer in writers.items():
        if hasattr(writer.format, "read_plan") and not hasattr(writer.format, "read_record"):
            console.tell(
                f"Note: {target} has no room for absences or kept edits. They are remembered for you on this computer "
                "only. To hand the plan on for revision, write .xlsx or .json."
            )
