"""`seqmatch generate`."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from seqmatch._cli import console, options
from seqmatch._cli.outputs import save
from seqmatch._errors import counted

_KINDS = (
    "mail-centre, checkpoint, contact-centre, store, pool, parcel-centre, tasks; "
    "or the graphs thesis, planted, 3sat, 3sat-two-graph."
)


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Shape:
    """The options of the generators. Each kind takes some of them."""

    workers: Annotated[int | None, Option(metavar="N", help="How many workers.")] = None
    jobs: Annotated[int | None, Option(metavar="N", help="How many jobs.")] = None
    skills: Annotated[float | None, Option(metavar="MEAN", help="How many jobs a worker can do.")] = None
    days: Annotated[int | None, Option(metavar="N", help="Rosters: how many days; 7 is a week.")] = None
    minutes: Annotated[int | None, Option(metavar="N", help="Rosters: the grid of all times.")] = None
    rules: Annotated[
        str | None,
        Option(
            metavar="WHICH",
            help="Rosters: all, none, or some of breaks,stints,travel,priorities,fairness,company. "
            "A mail centre has none by default.",
        ),
    ] = None
    needed: Annotated[int | None, Option(metavar="N", help="tasks: how many people the hidden plan needs.")] = None
    fill: Annotated[float | None, Option(metavar="SHARE", help="tasks: how full their days are.")] = None
    periods: Annotated[int | None, Option(metavar="N", help="thesis, planted: how many periods.")] = None
    deviation: Annotated[
        float | None,
        Option(metavar="N", help="thesis: the standard deviation of --skills. tasks: the spread of lengths, 0 to 1."),
    ] = None
    churn: Annotated[float | None, Option(metavar="SHARE", help="thesis: the edges redrawn each period.")] = None
    formula: Annotated[Path | None, Option(metavar="FILE", help="3sat kinds: a DIMACS file, not a random one.")] = None
    variables: Annotated[int | None, Option(metavar="N", help="3sat kinds: how many variables.")] = None
    clauses: Annotated[int | None, Option(metavar="N", help="3sat kinds: how many clauses.")] = None


def generate(
    kind: Annotated[str, Argument(metavar="KIND", help=_KINDS)],
    out: Annotated[
        Path,
        Argument(
            metavar="OUT", help=".json for any kind; a folder or .xlsx for rosters; .csv, .sgr or .cgp for graphs."
        ),
    ],
    *,
    seed: options.Seed = 0,
    shape: Shape,
) -> None:
    from seqmatch import _generators
    from seqmatch._verbs.writing import check_output

    check_output(out, "write_instance", [shape.formula] if shape.formula else [])
    given = {name: value for name, value in vars(shape).items() if value is not None}
    instance = _generators.generate(kind, seed=seed, **given)

    save(instance, out)
    counts = {"worker": len(instance.workers), "job": len(instance.jobs), "period": instance.periods}
    sizes = ", ".join(counted(count, noun) for noun, count in counts.items())
    console.show("\n".join([f"Written to {out}: {sizes}.", *instance.notes]))
