"""The arguments that several commands share."""

from typing import Annotated, Any

from typer import Argument, Option

from seqmatch._errors import InputError

InstancePath = Annotated[
    str,
    Argument(metavar="INSTANCE", help="A roster (folder or workbook), another instance file, or - for standard input."),
]
Objective = Annotated[str | None, Option(metavar="changes|switches", help="What to minimise.  [default: changes]")]
MinSize = Annotated[int | None, Option(metavar="N", help="Cover at least N in every period, not as many as possible.")]
TimeLimit = Annotated[float, Option(metavar="SECONDS", help="How long to search.")]
Threads = Annotated[int | None, Option(metavar="N", help="How many cores to use.  [default: all]")]
Seed = Annotated[int, Option(metavar="N", help="The same seed gives the same result.")]
ShortageCost = Annotated[
    float | None,
    Option(metavar="COST", help="Charge this for each weighted worker-hour short, instead of putting cover first."),
]
Step = Annotated[
    str | None, Option(metavar="LENGTH", help="The grid on which rules may end a stint.  [default: from the roster]")
]
Absent = Annotated[
    list[str] | None,
    Option(metavar="WORKER", help="Who is away: Ada, 'Ada today', 'Ada 11:00-13:00' or 'Ada until 12:00'. May repeat."),
]
Back = Annotated[list[str] | None, Option(metavar="WORKER", help="End an absence that the plan remembers. May repeat.")]
Date = Annotated[
    str | None, Option(metavar="YYYY-MM-DD", help="For calendars: the day on which a roster of clock times starts.")
]
Json = Annotated[bool, Option("--json", help="Print the result as JSON.")]


def given(**flags: Any) -> dict[str, Any]:
    """The flags that were given. For the others, the roster's settings or the defaults hold."""
    return {name: value for name, value in flags.items() if value is not None}


def pairs(written: list[str] | None) -> dict[str, str]:
    """The options given as name=value."""
    options = {}
    for entry in written or ():
        name, sign, value = entry.partition("=")
        if not sign:
            raise InputError(f"The option {entry!r} has no value. Write it as name=value.")
        options[name.strip()] = value.strip()
    return options
