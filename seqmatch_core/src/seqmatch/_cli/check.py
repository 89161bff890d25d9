"""`seqmatch check`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option

from seqmatch._cli import console, options
from seqmatch._cli.inputs import Reading
from seqmatch._cli.outputs import save
from seqmatch._errors import counted, listed

if TYPE_CHECKING:
    from seqmatch._public.solution import Verdict


def check(
    path: options.InstancePath,
    plan: Annotated[
        str | None,
        Argument(
            metavar="[PLAN]",
            help="A plan as .csv, .xlsx or .json, edited or not. Without one, only contracts are checked.",
        ),
    ] = None,
    *,
    output: Annotated[
        list[Path] | None,
        Option("--output", "-o", metavar="FILE", help="Draw the plan with its faults: .html or .svg. May repeat."),
    ] = None,
    objective: options.Objective = None,
    min_size: options.MinSize = None,
    shortage_cost: options.ShortageCost = None,
    step: options.Step = None,
    now: Annotated[str | None, Option(metavar="TIME", help="Skip what lies before this time.")] = None,
    absent: options.Absent = None,
    back: options.Back = None,
    reading: Reading,
    json: options.Json = False,
) -> None:
    from seqmatch._verbs import checking
    from seqmatch._verbs.writing import check_output

    targets = output or []
    for target in targets:
        check_output(target, "write_verdict", [Path(given) for given in (path, plan) if given])

    instance = reading.load(path)
    verdict = checking.check(
        instance,
        None if plan is None else reading.plan(plan),
        **options.given(objective=objective, min_size=min_size, shortage_cost=shortage_cost, step=step),
        now=now,
        absent=absent or (),
        back=back or (),
    )
    reading.heed(verdict.instance.warnings[len(instance.warnings) :])

    for target in targets:
        save(verdict, target)
    if json:
        console.show_json(verdict.to_dict())
    else:
        console.show(_in_words(verdict, targets, has_a_plan=plan is not None))
    if not verdict.valid:
        raise Exit(console.NO_VALID_PLAN)


def _in_words(verdict: "Verdict", written: list[Path], has_a_plan: bool) -> str:
    from seqmatch._briefing import Briefing
    from seqmatch._cli.figures import plan_figures

    faults = counted(len(verdict.faults), "fault")
    if has_a_plan:
        lines = ["The plan is valid." if verdict.valid else f"The plan is invalid: {faults}."]
    else:
        lines = ["The shifts keep every contract." if verdict.valid else f"The shifts break contracts: {faults}."]

    lines += [f"  {fault}" for fault in verdict.faults]
    lines += [f"Note: {note}" for note in verdict.instance.notes]
    lines += console.warning_lines(verdict.instance.warnings)
    if has_a_plan:
        briefing = Briefing(verdict)
        lines += ["", *briefing.pressing, ""] if briefing.pressing else [""]
        lines += plan_figures(verdict, briefing)
    if has_a_plan and not verdict.instance.timeline._in_seconds:  # such an input is a researcher's
        lines += console.labelled("Score", console.number(verdict.objective))
    if written:
        lines += ["", f"Written to {listed(map(str, written))}."]
    return "\n".join(lines)
