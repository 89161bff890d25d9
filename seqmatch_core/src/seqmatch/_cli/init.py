"""`seqmatch init`."""

import shlex
from pathlib import Path
from typing import Annotated

from typer import Argument

from seqmatch._cli import console
from seqmatch._errors import InputError

_SKILLS = {
    "Ada": ["Unloading", "Sorting"],
    "Ben": ["Sorting", "Customs"],
    "Chen": ["Unloading", "Sorting", "Despatch"],
    "Dara": ["Sorting", "Despatch"],
    "Emil": ["Customs", "Despatch"],
    "Fay": ["Unloading", "Sorting", "Despatch"],
}
_DEMAND = [
    ("Unloading", "06:00", "10:00", 1),
    ("Unloading", "13:00", "15:00", 1),
    ("Sorting", "07:00", "10:00", 1),
    ("Sorting", "10:00", "16:00", 2),
    ("Customs", "08:00", "14:00", 1),
    ("Customs", "14:00", "17:00", 2),
    ("Despatch", "15:00", "18:00", 1),
]
_AVAILABILITY = [
    ("Ada", "06:00", "14:00"),
    ("Ben", "07:00", "15:00"),
    ("Chen", "06:00", "11:00"),
    ("Chen", "11:30", "14:30"),
    ("Dara", "10:00", "18:00"),
    ("Emil", "10:00", "18:00"),
    ("Fay", "12:00", "18:00"),
]
_JOBS = [
    {"job": "Unloading", "longest": "2:00", "rest": "1:00"},
    {"job": "Sorting", "shortest": "1:00"},
    {"job": "Customs", "priority": "high"},
]
"""Rules that name jobs do nothing once the example is overwritten. A break for every shift would stay in force."""


def init(
    out: Annotated[Path, Argument(metavar="[OUT]", help="A new workbook, or a new folder for CSV files.")] = Path(
        "roster.xlsx"
    ),
) -> None:
    from seqmatch._public.instance import Instance
    from seqmatch._verbs.writing import write

    if out.is_file():
        raise InputError(f"{out}: it exists already, and may hold your roster. Choose a new name.")

    skills = [(worker, job) for worker, jobs in _SKILLS.items() for job in jobs]
    write(Instance.from_roster(skills, _DEMAND, _AVAILABILITY, jobs=_JOBS), out)
    console.show(
        f"Written to {out}. Put your own day into skills, demand and availability. The example's rules are in jobs.\n"
        f"Or try it as it is:\n\n  seqmatch run {shlex.quote(str(out))} --output plan.html"
    )
