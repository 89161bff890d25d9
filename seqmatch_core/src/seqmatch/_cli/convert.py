"""`seqmatch convert`."""

from pathlib import Path
from typing import Annotated

from typer import Argument

from seqmatch._cli import console, options
from seqmatch._cli.inputs import Reading
from seqmatch._cli.outputs import save


def convert(
    path: options.InstancePath,
    out: Annotated[Path, Argument(metavar="OUT", help=".json, .xlsx, .csv, .sgr, .cgp, .mps, or a new roster folder.")],
    *,
    shortage_cost: options.ShortageCost = None,
    step: options.Step = None,
    reading: Reading,
) -> None:
    from seqmatch._cli.figures import roster_figures
    from seqmatch._verbs.writing import check_output

    check_output(out, "write_instance", [Path(path)])
    instance = reading.load(path)
    for note in instance.notes:
        console.tell(f"Note: {note}")

    save(instance, out, shortage_cost=shortage_cost, step=step)
    console.show("\n".join([f"Written to {out}.", *roster_figures(instance)]))
