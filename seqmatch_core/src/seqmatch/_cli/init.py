"""`seqmatch init`."""

import shlex
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from seqmatch._cli import console, starters
from seqmatch._errors import InputError

_USUAL_NAME = Path("roster.xlsx")


def init(
    out: Annotated[
        Path, Argument(metavar="[OUT]", help="A new workbook, or a new folder for CSV files.")
    ] = _USUAL_NAME,
    rota: Annotated[
        bool, Option("--rota", help="Start from a week with contracts, whose shifts are to be chosen.")
    ] = False,
) -> None:
    from seqmatch._public.instance import Instance
    from seqmatch._verbs.writing import write

    if out.is_file():
        raise InputError(f"{out}: it exists already, and may hold your roster. Choose a new name.")

    write(Instance.from_roster(**starters.WEEK if rota else starters.DAY), out)
    path = shlex.quote(str(out))
    if rota:
        yours = "Put your own week into skills, demand, availability and contracts."
        rules = "jobs, breaks, limits and settings"
        command = f"rota {path} --output rota.xlsx --output rota.html"
    else:
        yours = "Put your own day into skills, demand and availability."
        rules = "jobs, limits and settings"
        command = f"run {path} --output plan.html"
    console.show(
        f"Written to {out}. {yours}\nThe example's rules are in {rules}. Or try it as it is:\n\n  seqmatch {command}"
    )
