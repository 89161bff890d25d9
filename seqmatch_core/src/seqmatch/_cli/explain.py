"""`seqmatch explain`."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from seqmatch._cli import console, options
from seqmatch._cli.inputs import Reading
from seqmatch._errors import InfeasibleError

if TYPE_CHECKING:
    from seqmatch._explaining import Explanation
    from seqmatch._explaining.remedies import Remedy
    from seqmatch._public.instance import Instance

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
        Path | None, Option("--from", metavar="PLAN", help="The plan to start from, with its history and its absences.")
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
        paragraphs = [notes, *_paragraphs(found, instance, _REASONS_PER_REMEDY * top)]
        console.show("\n\n".join("\n".join(lines) for lines in paragraphs if lines))


def _paragraphs(found: "Explanation", instance: "Instance", most: int) -> list[list[str]]:
    if not found.shortages and found.by_rules == 0:
        return [["Nothing is short: all demand can be covered."]]

    paragraphs = [
        [_head(found, instance.timeline.unit), *_head_on_rules(found)],
        _section("Why", [f"  {row.short} short: {row.reason}" for row in found.shortages], most),
        _section(f"Rules (the {found.gain_unit} that each costs)", _causes(found), most),
        _section("Whole tasks that the plan found leaves short", [f"  {row.reason}" for row in found.clashes], most),
    ]

    gains = f"(the {found.gain_unit} that each gains alone)"
    training = _remedies(found, found.training, "nobody who is there can be spared at those times")
    paragraphs.append([f"One new skill {gains}", *training])
    if instance.is_roster:
        hours = _remedies(found, found.extra_hours, "nobody who could come in has the skills")
        paragraphs.append([f"Extra hours {gains}", *hours])

    remedies: list[Remedy] = [*found.training, *found.extra_hours]
    if not all(map(found.is_exact, remedies)) or not all(cause.exact for cause in found.causes):
        paragraphs.append(["A figure with ~ is an estimate. The others are proven."])
    return paragraphs


def _head(found: "Explanation", unit: str) -> str:
    if not found.shortages:
        return "There are enough people with the skills at every time."
    return f"{console.amount(found.short, unit)} cannot be covered by any plan."


def _head_on_rules(found: "Explanation") -> list[str]:
    if found.by_rules is None:
        return ["The rules may leave more short. To see that, give a time limit above 0."]
    if not found.by_rules:
        return []

    more = " more" if found.shortages else ""
    amount = console.amount(found.by_rules, found.gain_unit) + more
    if found.by_rules_bound >= found.by_rules:
        return [f"The rules leave {amount} short, and no plan does better."]

    head = f"Under the rules, the best plan that was found leaves {amount} short."
    if found.by_rules_bound:
        return [head, f"At least {console.number(found.by_rules_bound)} of them are short in every plan."]
    return [head, "It is not proven that they must be: a longer --time-limit may find a better plan."]


def _section(title: str, lines: list[str], most: int) -> list[str]:
    return [title, *lines[:most], *console.and_more(len(lines), most, _REST_IN_JSON)] if lines else []


def _causes(found: "Explanation") -> list[str]:
    return _figures([(cause.gain, cause.exact, cause.reason) for cause in found.causes])


def _remedies(found: "Explanation", remedies: Sequence["Remedy"], why_none: str) -> list[str]:
    if remedies:
        return _figures([(remedy.gain, found.is_exact(remedy), found.describe(remedy)) for remedy in remedies])
    return ["  None was found that helps."] if found._is_under_rules else [f"  None would help: {why_none}."]


def _figures(rows: list[tuple[float, bool, str]]) -> list[str]:
    figures = [("" if is_exact else "~") + console.number(gain) for gain, is_exact, _ in rows]
    width = max(map(len, figures), default=0)
    return [f"  {figure:>{width}}  {words}" for figure, (_, _, words) in zip(figures, rows, strict=True)]
