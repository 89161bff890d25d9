"""The arguments that several commands share."""

from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from seqmatch._cli.console import tell
from seqmatch._errors import InputError

if TYPE_CHECKING:
    from seqmatch._public.instance import Instance

InstancePath = Annotated[
    str,
    Argument(metavar="INSTANCE", help="A roster (folder or workbook), another instance file, or - for standard input."),
]
Format = Annotated[
    str | None, Option("--format", metavar="NAME", help="The input's format, if its ending does not tell.")
]
DayStart = Annotated[str | None, Option(metavar="TIME", help="Where a repeating day of clock times begins.")]
DateOrder = Annotated[str | None, Option(metavar="dmy|mdy", help="Whether 03/04/2026 has the day or the month first.")]
Encoding = Annotated[str | None, Option(metavar="NAME", help="For text that is neither Unicode nor Windows-1252.")]
Objective = Annotated[str, Option(metavar="changes|switches", help="What to minimise.")]
MinSize = Annotated[int | None, Option(metavar="N", help="Cover at least N in every period, not as many as possible.")]
TimeLimit = Annotated[float, Option(metavar="SECONDS", help="How long to search.")]
Threads = Annotated[int | None, Option(metavar="N", help="How many cores to use.  [default: all]")]
Seed = Annotated[int, Option(metavar="N", help="The same seed gives the same result.")]
Json = Annotated[bool, Option("--json", help="Print the result as JSON.")]


def load(
    path: str, format: str | None, day_start: str | None, date_order: str | None, encoding: str | None
) -> "Instance":
    """Read an instance, and show its warnings."""
    from seqmatch._verbs.reading import read

    instance = read(path, format=format, day_start=day_start, date_order=date_order, encoding=encoding)
    show_warnings(instance.warnings)
    return instance


def show_warnings(warnings: tuple[str, ...]) -> None:
    for warning in warnings:
        tell(f"Warning: {warning}")


def pairs(written: list[str] | None) -> dict[str, str]:
    """The options given as name=value."""
    for entry in written or ():
        if "=" not in entry:
            raise InputError(f"The option {entry!r} has no value. Write it as name=value.")
    return {name.strip(): value.strip() for name, _, value in (entry.partition("=") for entry in written or ())}
