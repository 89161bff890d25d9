"""`seqmatch convert`."""

from pathlib import Path
from typing import Annotated

from typer import Argument

from seqmatch._cli import console, options


def convert(
    path: options.InstancePath,
    out: Annotated[Path, Argument(metavar="OUT", help=".json, .xlsx, .csv, .sgr, .cgp, .mps, or a new roster folder.")],
    format: options.Format = None,
    day_start: options.DayStart = None,
    date_order: options.DateOrder = None,
    encoding: options.Encoding = None,
) -> None:
    """Write an instance in another format, or say what that cannot hold."""
    from seqmatch._files.writing import check_output, write

    check_output(out, "write_instance", [Path(path)])
    instance = options.load(path, format, day_start, date_order, encoding)
    for note in instance.notes:
        console.tell(f"Note: {note}")
    write(instance, out)
    console.show(f"Written to {out}.")
