"""The commands by name. Building the flags of all takes typer longer than starting Python, so a run builds one."""

import inspect
from collections.abc import Callable, Container, Sequence
from importlib import import_module
from typing import TYPE_CHECKING, Annotated

import typer

from seqmatch import __version__
from seqmatch._cli.console import show
from seqmatch._cli.groups import with_groups
from seqmatch._errors import InputError, PluginError, did_you_mean

if TYPE_CHECKING:
    from seqmatch._plugins.registry import Registry

COMMANDS = {
    "init": "Write a starter workbook, with a small example to overwrite.",
    "run": "Find a plan, with a proof of how good it is.",
    "explain": "Say where cover falls short, why, and what would mend it.",
    "check": "Name each rule or contract that a plan breaks.",
    "convert": "Write an instance in another format, or say what that cannot hold.",
    "generate": "Write a random instance. Every kind works with no options.",
    "bench": "Run many instances by many solvers and seeds, as one table.",
    "plugins": "List what is installed, and what is missing and why.",
}
"""In the order of `--help`. Each is the function of that name, in the module of that name."""
_USAGE = " Usage: seqmatch COMMAND [OPTIONS]. `seqmatch --help` lists the commands."


def app_for(words: Sequence[str]) -> typer.Typer:
    """The command line, with the command that `words` ask for ready to run. The others are only listed."""
    asked = next((word for word in words if not word.startswith("-")), None)
    app = _app_with(ready=[asked])
    if asked in COMMANDS or "--version" in words[:1]:
        return app

    registry = _commands_of_plugins()
    commands = registry.available("command")
    for name, command in commands.items():
        if name != asked:
            app.command(name, help=inspect.getdoc(command))(_only_listed)

    if asked is not None:
        if all(entry.name != asked for entry in registry.entries):
            hint = did_you_mean(asked, [*COMMANDS, *commands]) or _USAGE
            raise InputError(f"No such command {asked!r}.{hint}{registry.failure_hint()}")
        _add(app, asked, registry.get("command", asked))
    return app


def whole_app() -> typer.Typer:
    """The command line with every command ready, for whatever lists their flags."""
    app = _app_with(ready=COMMANDS)
    for name, command in _commands_of_plugins().available("command").items():
        _add(app, name, command)
    return app


def _app_with(ready: Container[str | None]) -> typer.Typer:
    app = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    )
    app.callback()(_top)

    for name, summary in COMMANDS.items():
        if name in ready:
            command = with_groups(getattr(import_module(f"seqmatch._cli.{name}"), name))
            app.command(name, help=summary)(command)
        else:
            app.command(name, help=summary)(_only_listed)
    return app


def _commands_of_plugins() -> "Registry":
    from seqmatch._plugins.registry import Registry

    return Registry(kinds=["command"])


def _add(app: typer.Typer, name: str, command: Callable[..., None]) -> None:
    """Add a plugin's command. Typer would report a parameter that it cannot take only later, with a traceback."""
    try:
        flat = with_groups(command)
        trial = typer.Typer()
        trial.command(name)(flat)
        typer.main.get_command(trial)
    except Exception as error:
        raise PluginError(f"The parameters of the command {name!r} do not make a command line: {error}") from error
    app.command(name)(flat)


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
