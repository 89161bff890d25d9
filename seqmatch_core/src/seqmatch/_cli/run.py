"""`seqmatch run`."""

import signal
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Exit, Option

from seqmatch._cli import console, options
from seqmatch._cli.inputs import Reading
from seqmatch._cli.outputs import save
from seqmatch._errors import InfeasibleError

if TYPE_CHECKING:
    from seqmatch._solving.incumbent import Progress


def run(
    path: options.InstancePath,
    *,
    output: Annotated[
        list[Path] | None,
        Option("--output", "-o", metavar="FILE", help="Write the plan: .html, .xlsx, .csv, .json or .svg. May repeat."),
    ] = None,
    date: options.Date = None,
    time_limit: options.TimeLimit = 10.0,
    gap: Annotated[float, Option(metavar="SHARE", help="Stop once proven within this share: 0.01 is 1%.")] = 0.0,
    objective: options.Objective = "changes",
    min_size: options.MinSize = None,
    published: Annotated[Path | None, Option("--from", metavar="PLAN", help="Revise this published plan.")] = None,
    now: Annotated[str | None, Option(metavar="TIME", help="With --from: what lies before is history.")] = None,
    deviation_cost: Annotated[
        float, Option(metavar="COST", help="With --from: the cost of each worker-hour that differs.")
    ] = 1.0,
    start: Annotated[Path | None, Option(metavar="PLAN", help="A valid plan to improve.")] = None,
    solver: Annotated[str, Option(metavar="NAME", help="`seqmatch plugins` lists them.")] = "auto",
    branching: Annotated[
        str | None, Option(metavar="NAME", help="The branch rule of scip-bnp.  [default: smp]")
    ] = None,
    pricer: Annotated[
        str | None, Option(metavar="NAME", help="The pricer of scip-bnp.  [default: shortest-path]")
    ] = None,
    option: Annotated[
        list[str] | None, Option("--option", "-O", metavar="NAME=VALUE", help="One of the solver's own. May repeat.")
    ] = None,
    seed: options.Seed = 0,
    threads: options.Threads = None,
    reading: Reading,
    json: options.Json = False,
    quiet: Annotated[bool, Option("--quiet", "-q", help="Show no summary and no progress.")] = False,
) -> None:
    """Find a plan, with a proof of how good it is."""
    from seqmatch._cli.summary import summary
    from seqmatch._verbs.solving import Interrupted, solve
    from seqmatch._verbs.writing import check_fit, check_output, date_of

    day = date_of(date)
    inputs = [given for given in (Path(path), published, start) if given]
    writers = [check_output(target, "write_plan", inputs) for target in output or ()]
    instance = reading.load(path)
    for writer in writers:
        check_fit(writer, instance, day)
    if not quiet:
        console.announce()
    interrupted = False
    try:
        solution = solve(
            instance,
            solver,
            objective=objective,
            min_size=min_size,
            time_limit=time_limit,
            gap=gap,
            seed=seed,
            threads=threads,
            branching=branching,
            pricer=pricer,
            options=options.pairs(option),
            start=start and reading.plan(start),
            published=published and reading.plan(published),
            now=now,
            deviation_cost=deviation_cost,
            callback=None if quiet else _show_progress,
        )
    except Interrupted as stop:
        solution, interrupted = stop.solution, True
    except InfeasibleError as error:
        if json:
            console.show_infeasible(error)
        raise
    finally:
        console.live("")
    reading.heed(solution.instance.warnings[len(instance.warnings) :])
    late: list[int] = []
    signal.signal(signal.SIGINT, lambda number, _: late.append(number))  # a late Ctrl-C must not lose the plan
    try:
        for target in output or ():
            save(solution, target, date=day)
    finally:
        if json:
            console.show_json(solution.to_dict())
        elif not quiet:
            console.show(summary(solution, path, output or [], interrupted))
    if json and not quiet:
        for note in instance.notes:
            console.tell(f"Note: {note}")
    if interrupted or late:
        raise Exit(130)


def _show_progress(progress: "Progress") -> None:
    line = f"{progress.seconds:5.1f} s"
    if progress.objective is not None:
        line += f"  plan {console.number(progress.objective)}  bound {console.number(progress.bound)}"
        line += f"  gap {progress.gap:.1%}  (Ctrl-C keeps this plan)"
    console.live(line)
