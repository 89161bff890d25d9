"""`seqmatch check`."""

from typing import Annotated

from typer import Argument, Exit, Option

from seqmatch._cli import console, options
from seqmatch._errors import counted


def check(
    path: options.InstancePath,
    plan: Annotated[str, Argument(metavar="PLAN", help="A plan as .csv, .xlsx or .json, edited or not.")],
    objective: options.Objective = "changes",
    min_size: options.MinSize = None,
    now: Annotated[str | None, Option(metavar="TIME", help="Skip what lies before this time.")] = None,
    format: options.Format = None,
    day_start: options.DayStart = None,
    date_order: options.DateOrder = None,
    encoding: options.Encoding = None,
    json: options.Json = False,
) -> None:
    """Say whether a plan is valid, and what it scores."""
    from seqmatch._cli.summary import measures
    from seqmatch._verbs import checking

    instance = options.load(path, format, day_start, date_order, encoding)
    verdict = checking.check(instance, plan, objective=objective, min_size=min_size, now=now)
    if json:
        console.show_json(verdict.to_dict())
    else:
        head = (
            "The plan is valid." if verdict.valid else f"The plan is invalid: {counted(len(verdict.faults), 'fault')}."
        )
        score = f"Score     {console.number(verdict.objective)}"
        console.show("\n".join([head, *(f"  {fault}" for fault in verdict.faults), "", *measures(verdict), score]))
    if not verdict.valid:
        raise Exit(1)
