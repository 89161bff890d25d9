"""`seqmatch explain`."""

from typing import TYPE_CHECKING, Annotated

from typer import Option

from seqmatch._cli import console, options
from seqmatch._cli.inputs import Reading
from seqmatch._errors import InfeasibleError

if TYPE_CHECKING:
    from seqmatch._explaining import Explanation


def explain(
    path: options.InstancePath,
    *,
    top: Annotated[
        int | None, Option(metavar="N", min=1, help="How many remedies of each kind.  [default: 5; 100 with --json]")
    ] = None,
    min_size: options.MinSize = None,
    reading: Reading,
    json: options.Json = False,
) -> None:
    """Say where cover falls short, why, and what would mend it."""
    from seqmatch._verbs import explaining

    instance = reading.load(path)
    try:
        found = explaining.explain(instance, min_size=min_size, top=top or (100 if json else 5))
    except InfeasibleError as error:
        if json:
            console.show_infeasible(error)
        raise
    if json:
        console.show_json(found.to_dict())
    else:
        console.show(_in_words(found, instance.timeline.unit, instance.is_roster, 4 * (top or 5)))


def _in_words(found: "Explanation", unit: str, is_roster: bool, most: int) -> str:
    if not found.shortages:
        return "Nothing is short: all demand can be covered."
    lines = [f"{console.number(found.short)} {unit} cannot be covered by any plan.", "", "Why"]
    lines += [f"  {shortage.short} short: {shortage.reason}" for shortage in found.shortages[:most]]
    if len(found.shortages) > most:
        lines.append(f"  and {len(found.shortages) - most:,} more, which --json lists")
    training = [(gain, f"{worker} learns {job}") for worker, job, gain in found.training]
    lines += ["", f"One new skill (the {unit} that each gains alone)"]
    lines += console.table(training) or ["  None would help: nobody who is there can be spared at those times."]
    if is_roster:
        hours = [(gain, f"{worker} comes in from {start} to {end}") for worker, start, end, gain in found.extra_hours]
        lines += ["", f"Extra hours (the {unit} that each gains alone)"]
        lines += console.table(hours) or ["  None would help: nobody who is absent has the skills."]
    return "\n".join(lines)
