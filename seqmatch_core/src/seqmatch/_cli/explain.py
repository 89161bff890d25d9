"""`seqmatch explain`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from seqmatch._cli import console, options
from seqmatch._cli.inputs import Reading
from seqmatch._errors import InfeasibleError

if TYPE_CHECKING:
    from seqmatch._explaining import Explanation

_REMEDIES_IN_WORDS = 5
_REMEDIES_IN_JSON = 100
_REASONS_PER_REMEDY = 4
_REST_IN_JSON = ", which --json lists"


def explain(
    path: options.InstancePath,
    *,
    top: Annotated[
        int | None, Option(metavar="N", min=1, help="How many remedies of each kind.  [default: 5; 100 with --json]")
    ] = None,
    now: Annotated[str | None, Option(metavar="TIME", help="Look only at what lies ahead of this time.")] = None,
    published: Annotated[
        Path | None, Option("--from", metavar="PLAN", help="The plan to explain, with its history and its absences.")
    ] = None,
    absent: options.Absent = None,
    back: options.Back = None,
    min_size: options.MinSize = None,
    step: options.Step = None,
    time_limit: Annotated[
        float, Option(metavar="SECONDS", help="Under rules: how long to search, for a plan and for what helps it.")
    ] = 10.0,
    reading: Reading,
    json: options.Json = False,
) -> None:
    from seqmatch._verbs import explaining

    instance = reading.load(path)
    console.announce()
    top = top or (_REMEDIES_IN_JSON if json else _REMEDIES_IN_WORDS)
    try:
        found = explaining.explain(
            instance,
            min_size=min_size,
            top=top,
            now=now,
            published=published and reading.plan(published),
            absent=absent or (),
            back=back or (),
            step=step,
            time_limit=time_limit,
        )
    except InfeasibleError as error:
        if json:
            console.show_infeasible(error, instance.warnings)
        raise
    reading.heed(found.warnings[len(instance.warnings) :])

    notes = [f"Note: {note}" for note in found.notes]
    if json:
        console.show_json(found.to_dict())
        for note in notes:
            console.tell(note)
    else:
        paragraphs = [notes, *_paragraphs(found, _REASONS_PER_REMEDY * top)]
        console.show("\n\n".join("\n".join(lines) for lines in paragraphs if lines))


def _paragraphs(found: "Explanation", most: int) -> list[list[str]]:
    if not found.shortages and not found.gaps:
        return [list(found.findings)]

    no_remedy = "No extra hours and no training of one person were found that would."
    return [
        list(found.findings),
        _section("Gaps", [gap.reason for gap in found.gaps], most),
        _section("What would help (each on its own)", found.advice or [no_remedy], most),
        _section("Where there are too few people", [row.reason for row in found.shortages], most),
        _section("What the rules cost", [cause.reason for cause in found.causes], most),
        _section("Whole tasks that are left short", [clash.reason for clash in found.clashes], most),
    ]


def _section(title: str, lines: list[str], most: int) -> list[str]:
    if not lines:
        return []
    return [title, *(f"  {line}" for line in lines[:most]), *console.and_more(len(lines), most, _REST_IN_JSON)]
