"""What every command that searches for a plan does: read, show progress, keep the best on Ctrl-C, write and report."""

import datetime
import shlex
import signal
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Exit, Option

from seqmatch._cli import console, options
from seqmatch._cli.inputs import Reading
from seqmatch._cli.outputs import save
from seqmatch._cli.progress import show_progress
from seqmatch._errors import InfeasibleError

if TYPE_CHECKING:
    from seqmatch._public.instance import Instance
    from seqmatch._public.solution import Solution

_OUTPUTS = "Write the plan: .html, .xlsx, .csv, .json, .svg, a calendar .ics, or .zip for one each. May repeat."


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Running:
    """The flags of a command that searches for a plan. A command gets them by a parameter of this type."""

    output: Annotated[list[Path] | None, Option("--output", "-o", metavar="FILE", help=_OUTPUTS)] = None
    date: options.Date = None
    time_limit: options.TimeLimit = 10.0
    gap: Annotated[float, Option(metavar="SHARE", help="Stop once proven within this share: 0.01 is 1%.")] = 0.0
    seed: options.Seed = 0
    threads: options.Threads = None
    json: options.Json = False
    quiet: Annotated[bool, Option("--quiet", "-q", help="Show no summary and no progress.")] = False

    def run(
        self,
        path: str,
        reading: Reading,
        search: Callable[..., "Solution"],
        *,
        inputs: Iterable[Path] = (),
        summary: Callable[["Solution", str], str] | None = None,
        explain_command: Callable[[Path | None], str] | None = None,
    ) -> None:
        """Read the roster at `path`, search, write the outputs and report, as `seqmatch run` does.

        Args:
            search: is called as `search(instance, time_limit=, gap=, seed=, threads=, callback=)`, with the meanings
                of `solve`. It returns a `Solution`, or raises `Interrupted` with the best one.
            inputs: further files that the command reads, which no output may overwrite.
            summary: gets the solution and the usual summary, and returns the text to show.
            explain_command: gets an output that holds the plan, or None, and returns the command that explains it.
        """
        from seqmatch._cli.summary import summary as usual_summary
        from seqmatch._verbs.writing import check_fit, check_output, date_of

        day = date_of(self.date)
        given = [Path(path), *inputs]
        writers = {target: check_output(target, "write_plan", given) for target in self.output or ()}
        instance = reading.load(path)
        for writer in writers.values():
            check_fit(writer, instance, day)

        solution, interrupted = self._search(search, instance)
        late_signals: list[int] = []
        signal.signal(signal.SIGINT, lambda number, _: late_signals.append(number))  # the plan must not be lost now
        reading.heed([warning for warning in solution.instance.warnings if warning not in instance.warnings])

        written = []
        try:
            for target, writer in writers.items():
                if _saved(solution, target, writer.format, day, interrupted):
                    written.append(target)
        finally:
            if self.json:
                console.show_json(solution.to_dict())
            elif not self.quiet:
                plan = next((target for target in written if hasattr(writers[target].format, "read_plan")), None)
                command = explain_command(plan) if explain_command else _explain_command(path, reading, plan)
                text = usual_summary(solution, path, written, interrupted, command)
                console.show(summary(solution, text) if summary else text)

        if self.json and not self.quiet:
            for note in solution.instance.notes:
                console.tell(f"Note: {note}")
        if interrupted or late_signals:
            raise Exit(console.INTERRUPTED)

    def _search(self, search: Callable[..., "Solution"], instance: "Instance") -> tuple["Solution", bool]:
        """The best solution, and whether Ctrl-C ended the search."""
        from seqmatch._verbs.solving import Interrupted

        if not self.quiet:
            console.announce()
        try:
            solution = search(
                instance,
                time_limit=self.time_limit,
                gap=self.gap,
                seed=self.seed,
                threads=self.threads,
                callback=None if self.quiet else show_progress,
            )
        except Interrupted as stop:
            return stop.solution, True
        except InfeasibleError as error:
            if self.json:
                console.show_infeasible(error, instance.warnings)
            raise
        finally:
            console.live("")
        return solution, False


def _saved(solution: "Solution", target: Path, format: object, day: datetime.date | None, interrupted: bool) -> bool:
    """After Ctrl-C, the plan that was there may well be the better one, so it is never lost."""
    from seqmatch._verbs.writing import write_keeping

    if interrupted and solution.stats.get("fallback") and target.exists():
        console.tell(f"Note: the search had found nothing yet, so {target} is left as it was.")
        return False
    if not interrupted:
        save(solution, target, date=day)
    elif kept := write_keeping(solution, target, date=day, keep=True):
        console.tell(f"Note: the search was stopped, so what {target} held before is kept as {kept}.")

    if (solution.absences or solution.edits) and hasattr(format, "read_plan") and not hasattr(format, "read_record"):
        console.tell(f"Note: {target} has no room for absences or kept edits. For a later revision, write .xlsx too.")
    return True


def _explain_command(path: str, reading: Reading, plan: Path | None) -> str:
    return shlex.join(["seqmatch", "explain", path, *reading.as_typed(), *(["--from", str(plan)] if plan else [])])
