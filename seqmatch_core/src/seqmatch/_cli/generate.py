"""`seqmatch generate`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from seqmatch._cli import console, options
from seqmatch._cli.outputs import save


def generate(
    kind: Annotated[str, Argument(metavar="KIND", help="mail-centre, thesis, planted, 3sat or 3sat-two-graph.")],
    out: Annotated[
        Path,
        Argument(
            metavar="OUT", help=".json for any kind; a folder or .xlsx for rosters; .csv, .sgr or .cgp for graphs."
        ),
    ],
    seed: options.Seed = 0,
    workers: Annotated[int | None, Option(metavar="N", help="How many workers.")] = None,
    jobs: Annotated[int | None, Option(metavar="N", help="How many jobs.")] = None,
    skills: Annotated[float | None, Option(metavar="MEAN", help="How many jobs a worker can do.")] = None,
    days: Annotated[int | None, Option(metavar="N", help="mail-centre: how many days; 7 is a week.")] = None,
    minutes: Annotated[int | None, Option(metavar="N", help="mail-centre: the grid of all times.")] = None,
    periods: Annotated[int | None, Option(metavar="N", help="thesis, planted: how many periods.")] = None,
    deviation: Annotated[float | None, Option(metavar="N", help="thesis: the standard deviation of --skills.")] = None,
    churn: Annotated[
        float | None, Option(metavar="SHARE", help="thesis: the share of edges redrawn each period.")
    ] = None,
    formula: Annotated[
        Path | None, Option(metavar="FILE", help="3sat kinds: a DIMACS file, not a random formula.")
    ] = None,
    variables: Annotated[int | None, Option(metavar="N", help="3sat kinds: how many variables.")] = None,
    clauses: Annotated[int | None, Option(metavar="N", help="3sat kinds: how many clauses.")] = None,
) -> None:
    """Write a random instance. Every kind works with no options."""
    given = {name: value for name, value in locals().items() if value is not None and name not in ("kind", "out")}
    from seqmatch import _generators
    from seqmatch._verbs.writing import check_output

    check_output(out, "write_instance", [formula] if formula else [])
    instance = _generators.generate(kind, **given)
    save(instance, out)
    console.show("\n".join([f"Written to {out}: {console.sizes(instance)}.", *instance.notes]))
