"""The commands, in the order in which `--help` lists them."""

from typing import Annotated

import typer

from seqmatch import __version__
from seqmatch._cli import bench, check, convert, explain, generate, init, plugins, run
from seqmatch._cli.console import show
from seqmatch._cli.groups import with_groups

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)


def _version(asked: bool) -> None:
    if asked:
        show(f"seqmatch {__version__}")
        raise typer.Exit


@app.callback()
def _top(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Cover as much as can be covered in every period, and move people as little as possible.

    New here? Try `seqmatch init roster.xlsx`, then `seqmatch run roster.xlsx`.
    """


for command in (
    init.init,
    run.run,
    explain.explain,
    check.check,
    convert.convert,
    generate.generate,
    bench.bench,
    plugins.plugins,
):
    app.command()(with_groups(command))
