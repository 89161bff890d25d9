"""`seqmatch open`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

_HIGHEST_PORT = 65535


def open_app(
    file: Annotated[
        Path | None,
        Argument(metavar="[FILE]", help="A workbook, or a folder of CSV files. Without one, your last work opens."),
    ] = None,
    port: Annotated[int, Option(min=0, max=_HIGHEST_PORT, help="The port to listen on; 0 takes a free one.")] = 0,
    no_browser: Annotated[bool, Option("--no-browser", help="Only print the address.")] = False,
) -> None:
    """Plan in your browser: bring a roster, state the rules, plan, adjust and publish."""
    from seqmatch_app.server.serving import serve

    serve(file, port=port, opens_browser=not no_browser)
