"""`seqmatch bench`."""

import csv
import io
import json as jsonlib
import re
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Exit, Option

from seqmatch._cli import console, options
from seqmatch._errors import InputError, SeqmatchError

if TYPE_CHECKING:
    from seqmatch._bench.runs import Row, Run


def bench(
    paths: Annotated[list[str], Argument(metavar="INSTANCE...", help="Rosters or other instance files.")],
    solver: Annotated[
        list[str] | None,
        Option(
            metavar="NAME[:OPTION=VALUE,...]",
            help="A solver, with any options of its own. May repeat.  [default: auto]",
        ),
    ] = None,
    seed: Annotated[list[int] | None, Option(metavar="N", help="A seed. May repeat.  [default: 0]")] = None,
    time_limit: options.TimeLimit = 10.0,
    objective: options.Objective = "changes",
    output: Annotated[
        list[Path] | None, Option("--output", "-o", metavar="FILE", help="Keep the table as .csv or .json. May repeat.")
    ] = None,
    plans: Annotated[Path | None, Option(metavar="FOLDER", help="Keep each run's plan here.")] = None,
    plan_format: Annotated[str, Option(metavar="ENDING", help="The kind of file for --plans.")] = "csv",
    jobs: Annotated[int, Option(metavar="N", min=1, help="How many runs at a time; they share the cores.")] = 1,
    scheduler: Annotated[str | None, Option(metavar="ADDRESS", help="Run on this Dask scheduler instead.")] = None,
    threads: options.Threads = None,
    day_start: options.DayStart = None,
    date_order: options.DateOrder = None,
    encoding: options.Encoding = None,
    json: options.Json = False,
) -> None:
    """Run many instances by many solvers and seeds, as one table."""
    from seqmatch._bench.dispatch import outcomes
    from seqmatch._bench.runs import Run
    from seqmatch._files.writing import check_target, store
    from seqmatch._verbs.solving import cores

    solvers, seeds = (
        {name: _parsed(name, check=not scheduler) for name in solver or ["auto"]},
        dict.fromkeys(seed or [0]),
    )
    share = max(cores() // jobs, 1) if threads is None and not scheduler else threads
    shared = {"time_limit": time_limit, "objective": objective, "threads": share}
    for target in output or ():
        if target.suffix.lower() not in (".csv", ".json"):
            raise InputError(f"{target}: the table can be kept as .csv or .json. Change the ending.")
        check_target(target, map(Path, paths))
    files = _plan_files(plans, plan_format, paths, list(solvers), list(seeds))

    def runs() -> Iterator["Run"]:
        for path in paths:
            try:
                instance: Any = options.load(path, None, day_start, date_order, encoding)
            except SeqmatchError as error:
                instance = error
            for name, own in solvers.items():
                yield from (Run(path, instance, name, s, shared | own, next(files, None)) for s in seeds)

    done: dict[int, Row] = {}
    total, interrupted = len(paths) * len(solvers) * len(seeds), False
    try:
        _show_progress(0, total)
        with closing(outcomes(runs(), jobs, scheduler)) as ended:
            for index, run, row, plan in ended:
                done[index] = row
                if run.plan and plan:
                    store(run.plan, plan)
                    row["plan"] = str(run.plan)
                for target in output or ():
                    store(target, _as_file([done[i] for i in sorted(done)], target))
                _show_progress(len(done), total)
    except KeyboardInterrupt:
        interrupted = True
    console.live("")
    rows = [done[index] for index in sorted(done)]
    if json:
        console.show_json({"version": 1, "rows": rows})
    else:
        console.show(_as_text(rows))
    if interrupted:
        for target in output or ():
            store(target, _as_file(rows, target))
        raise Exit(130)


def _parsed(written: str, check: bool) -> dict[str, Any]:
    """Mistakes are refused now, rather than in every row. Dask's workers may have other plugins than we."""
    from seqmatch._plugins.registry import Registry
    from seqmatch._solving.options import checked_options

    name, _, rest = written.partition(":")
    own = options.pairs(rest.split(",") if rest else None)
    if check:
        checked_options(name, Registry().get("solver", name), own)
    return {"solver": name, "options": own}


def _plan_files(
    folder: Path | None, ending: str, paths: list[str], solvers: list[str], seeds: list[int]
) -> Iterator[Path]:
    """A file for each run in order, named by what tells it from the others."""
    from seqmatch._files.writing import check_output

    if folder is None:
        return iter(())
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: the folder cannot be made ({error.strerror}). Choose another.") from None
    files: dict[str, Path] = {}
    for path, solver, seed in ((p, s, n) for p in paths for s in solvers for n in seeds):
        stem = Path(Path(path).resolve().name.removesuffix(".gz")).stem
        name = re.sub(r"[^\w.-]+", "_", stem + f"-{solver}" * (len(solvers) > 1) + f"-seed{seed}" * (len(seeds) > 1))
        name += f"-{len(files) + 1}" * (name.casefold() in files)
        files[name.casefold()] = folder / f"{name}-plan.{ending.lstrip('.')}"
    check_output(next(iter(files.values())), "write_plan", map(Path, paths))
    return iter(files.values())


def _show_progress(done: int, total: int) -> None:
    console.live(f"[{'#' * (30 * done // total):-<30}] {done} of {total} runs")


def _as_file(rows: list["Row"], target: Path) -> bytes:
    from seqmatch._bench.runs import COLUMNS

    if target.suffix.lower() == ".json":
        return jsonlib.dumps({"version": 1, "rows": rows}, indent=1, default=str).encode()
    out = io.StringIO()
    cells = ([row[name] for name in COLUMNS] for row in rows)
    guarded = (["'" + c if isinstance(c, str) and c.startswith(tuple("=+-@")) else c for c in row] for row in cells)
    csv.writer(out, lineterminator="\n").writerows([COLUMNS, *guarded])
    return out.getvalue().encode()


def _as_text(rows: list["Row"]) -> str:
    shown = ("instance", "solver", "seed", "status", "objective", "bound", "gap", "stints", "short", "seconds")
    table = [[100 * row[n] if n == "gap" and row[n] else row[n] for n in shown] for row in rows]
    errors = [f"{row['instance']}, {row['solver']}: {row['error']}" for row in rows if row["error"]]
    return "\n".join(
        [
            *console.table([[n.replace("gap", "gap %") for n in shown], *table], ""),
            *[""][: len(errors)],
            *dict.fromkeys(errors),
        ]
    )
