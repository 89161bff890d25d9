"""The commands by name. Building the flags of all takes typer longer than starting Python, so a run builds one."""

from collections.abc import Container
from importlib import import_module
from typing import Annotated

import typer

from seqmatch import __version__
from seqmatch._cli.console import show
from seqmatch._cli.groups import with_groups

COMMANDS = {
    "init": "Write a starter workbook, with a small example to overwrite.",
    "run": "Find a plan, with a proof of how good it is.",
    "explain": "Say where cover falls short, why, and what would mend it.",
    "check": "Say whether a plan is valid, and what it scores.",
    "convert": "Write an instance in another format, or say what that cannot hold.",
    "generate": "Write a random instance. Every kind works with no options.",
    "bench": "Run many instances by many solvers and seeds, as one table.",
    "plugins": "List what is installed, and what is missing and why.",
}
"""In the order of `--help`. Each is the function of that name, in the module of that name."""


def app_for(words: Container[str]) -> typer.Typer:
    """The command line, with the commands among `words` ready to run. The others are only listed."""
    app = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    )
    app.callback()(_top)

    for name, summary in COMMANDS.items():
        if name in words:
            command = with_groups(getattr(import_module(f"seqmatch._cli.{name}"), name))
            app.command(name, help=summary)(command)
        else:
            app.command(name, help=summary)(_only_listed)
    return app


def _only_listed() -> None:
    raise AssertionError("a command that was not asked for cannot run")


def _version(asked: bool) -> None:
    if asked:
        show(f"seqmatch {__version__}")
        raise typer.Exit


def _top(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Cover as much as can be covered in every period, and move people as little as possible.

    New here? Try `seqmatch init roster.xlsx`, then `seqmatch run roster.xlsx`.
    """
