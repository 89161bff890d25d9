"""`seqmatch bench`."""

from collections.abc import Iterator
from contextlib import closing
from itertools import product
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Exit, Option

from seqmatch._cli import console, options
from seqmatch._cli.inputs import Reading, refuse_warnings
from seqmatch._cli.outputs import tell_kept
from seqmatch._errors import InputError, SeqmatchError

if TYPE_CHECKING:
    from seqmatch._bench.dispatch import Ended
    from seqmatch._bench.runs import Row, Run
    from seqmatch._public.instance import Instance

_SHOWN = ("instance", "solver", "seed", "status", "objective", "bound", "gap", "stints", "short", "seconds")
_BAR_WIDTH = 30


def bench(
    paths: Annotated[list[str], Argument(metavar="INSTANCE...", help="Rosters or other instance files.")],
    *,
    solver: Annotated[
        list[str] | None,
        Option(
            metavar="NAME[:OPTION=VALUE,...]",
            help="A solver, with any options of its own. May repeat.  [default: auto]",
        ),
    ] = None,
    seed: Annotated[list[int] | None, Option(metavar="N", help="A seed. May repeat.  [default: 0]")] = None,
    time_limit: options.TimeLimit = 10.0,
    objective: options.Objective = None,
    shortage_cost: options.ShortageCost = None,
    step: options.Step = None,
    output: Annotated[
        list[Path] | None, Option("--output", "-o", metavar="FILE", help="Keep the table as .csv or .json. May repeat.")
    ] = None,
    plans: Annotated[Path | None, Option(metavar="FOLDER", help="Keep each run's plan here.")] = None,
    plan_format: Annotated[str, Option(metavar="ENDING", help="The kind of file for --plans.")] = "csv",
    jobs: Annotated[int, Option(metavar="N", min=1, help="How many runs at a time; they share the cores.")] = 1,
    scheduler: Annotated[str | None, Option(metavar="ADDRESS", help="Run on this Dask scheduler instead.")] = None,
    threads: options.Threads = None,
    reading: Reading,
    json: options.Json = False,
) -> None:
    from seqmatch._bench.dispatch import outcomes
    from seqmatch._bench.table import document_of, plan_files
    from seqmatch._solving.running import cores

    if threads is None and not scheduler:
        threads = max(cores() // jobs, 1)
    shared = {
        "time_limit": time_limit,
        **options.given(objective=objective),
        "shortage_cost": shortage_cost,
        "step": step,
        "threads": threads,
    }
    solvers = {written: shared | _parsed(written, check=not scheduler) for written in solver or ["auto"]}
    seeds = list(dict.fromkeys(seed or [0]))

    files = plan_files(plans, plan_format, paths, list(solvers), seeds) if plans else []
    _check_outputs(output or [], files, [Path(path) for path in paths])

    results = _Results(output or [], total=len(paths) * len(solvers) * len(seeds))
    interrupted = False
    try:
        results.show_progress()
        with closing(outcomes(_runs(paths, reading, solvers, seeds, files), jobs, scheduler)) as ended_runs:
            for ended in ended_runs:
                results.add(ended)
    except KeyboardInterrupt:
        interrupted = True
        results.save()
    console.live("")

    if json:
        console.show_json(document_of(results.rows))
    else:
        console.show(_as_text(results.rows))
    if interrupted:
        raise Exit(console.INTERRUPTED)
    if reading.strict:
        refuse_warnings(list(dict.fromkeys(warning for row in results.rows for warning in row["warnings"])))


class _Results:
    """The rows so far. Their files are written after each run, so that Ctrl-C or a crash loses none."""

    def __init__(self, targets: list[Path], total: int) -> None:
        self.targets = targets
        self.total = total
        self.by_position: dict[int, Row] = {}
        self.was_saved = False

    @property
    def rows(self) -> list["Row"]:
        return [self.by_position[position] for position in sorted(self.by_position)]

    def add(self, ended: "Ended") -> None:
        from seqmatch._files.storing import store, store_folder

        row, plan = ended.outcome
        self.by_position[ended.position] = row

        if ended.run.plan and plan:
            if isinstance(plan, bytes):
                tell_kept(ended.run.plan, store(ended.run.plan, plan, kind="plan"))
            else:
                store_folder(ended.run.plan, plan)
            row["plan"] = str(ended.run.plan)

        self.save()
        self.show_progress()

    def save(self) -> None:
        from seqmatch._bench.table import table_file
        from seqmatch._files.storing import store

        for target in self.targets:
            kept = store(target, table_file(self.rows, target), kind="table", keep=False if self.was_saved else None)
            tell_kept(target, kept)
        self.was_saved = True

    def show_progress(self) -> None:
        done = len(self.by_position)
        bar = "#" * (_BAR_WIDTH * done // self.total)
        console.live(f"[{bar:-<{_BAR_WIDTH}}] {done} of {self.total} runs")


def _parsed(written: str, check: bool) -> dict[str, Any]:
    """Mistakes are refused now, rather than in every row. Dask's workers may have other plugins than we."""
    from seqmatch._plugins.registry import Registry
    from seqmatch._solving.options import checked_options

    name, _, rest = written.partition(":")
    own = options.pairs(rest.split(",") if rest else None)
    if check:
        checked_options(name, Registry().get("solver", name), own)
    return {"solver": name, "options": own}


def _check_outputs(tables: list[Path], plans: list[Path], inputs: list[Path]) -> None:
    from seqmatch._bench.table import ENDINGS
    from seqmatch._files.targets import check_target
    from seqmatch._verbs.writing import check_output

    for target in tables:
        if target.suffix.lower() not in ENDINGS:
            raise InputError(f"{target}: the table can be kept as .csv or .json. Change the ending.")
        check_target(target, inputs)
    if not plans:
        return

    folder = plans[0].parent
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: the folder cannot be made ({error.strerror}). Choose another.") from None

    check_output(plans[0], "write_plan", inputs)
    for plan in plans[1:]:
        if plan.exists():
            check_target(plan, inputs)


def _runs(
    paths: list[str], reading: Reading, solvers: dict[str, dict[str, Any]], seeds: list[int], files: list[Path]
) -> Iterator["Run"]:
    """Each instance is read when its first run is due. One that cannot be read makes its runs fail."""
    from seqmatch._bench.runs import Run

    plans = iter(files)
    for path in paths:
        instance: Instance | SeqmatchError
        try:
            instance = reading.instance(path)
        except SeqmatchError as error:
            instance = error
        else:
            if not reading.strict:  # which stops only when the table is done
                reading.heed(instance.warnings)

        for (solver, arguments), seed in product(solvers.items(), seeds):
            plan = next(plans, None)
            yield Run(path=path, instance=instance, solver=solver, seed=seed, arguments=arguments, plan=plan)


def _as_text(rows: list["Row"]) -> str:
    grid: list[list[object]] = [["gap %" if name == "gap" else name for name in _SHOWN]]
    for row in rows:
        shown = row | {"gap": row["gap"] and 100 * row["gap"]}
        grid.append([shown[name] for name in _SHOWN])
    lines = console.table(grid, indent="")

    errors = [f"{row['instance']}, {row['solver']}: {row['error']}" for row in rows if row["error"]]
    if errors:
        lines += ["", *dict.fromkeys(errors)]
    return "\n".join(lines)
