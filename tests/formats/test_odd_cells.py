"""Whatever stands in a cell of a roster with rules, reading gives an instance or one clear refusal."""

import random
from contextlib import suppress
from datetime import date, datetime, time, timedelta

import pytest

from seqmatch import InputError
from seqmatch.plugin import Table, read_roster

TABLES = {
    "skills": "worker,job,cost,level,valid_from,valid_until\nAnn,Sort,1,2,@08,@15\nBob,Scan,0,,,@12\nBob,Sort,0,,,",
    "demand": "job,start,end,headcount,priority,spare,skill,site,hrs\nSort,@08,@16,1,1,1,,A,8\nX,@09,@12,1,,,Scan,B,3",
    "availability": "worker,start,end,break,status\nAnn,@08,@16,#1,ok\nBob,@08,@14,,ok",
    "absence": "worker,start,end\nBob,@13,@15",
    "pins": "worker,job,start,end\nAnn,Sort,@08,@09",
    "workers": "worker,change_cost,call_cost\nAnn,2,1",
    "jobs": "job,shortest,longest,rest,most,group,location,priority\nSort,#1,#2,#1,#4,G,Hall,2\nX,whole,,,,,Dock,",
    "boundaries": "time,weight\n@12,0",
    "travel": "from,to,length\nHall,Dock,#1",
    "breaks": "worker,shift_over,length,earliest,latest,start,end\nBob,,#1,@10,@13,,\n,#7,#1,#5,#7,,\nAnn,,,,,@15,@16",
}
"""@ marks a time and # a length, both in hours."""
ODD = [
    *[None, "", "-", "never", "whole", "yes", "high", "Ann", "Sort", "Mon", "Sun 23:00", "23:59", "00:00", "30:00"],
    *["2027-03-15", "03/04/2027", "2027-03-15T08:00Z", "9-17", "1e400", "1,234", "9" * 400, "\x00", "0 min", "½"],
    *[0, -1, 0.375, 915, 46461.5, 1e300, float("nan"), True, 10**30, Table.unreadable("is an error. Mend it.")],
    *[date(2027, 3, 16), datetime(2027, 3, 15, 9), time(2), timedelta(hours=-1), timedelta(days=900)],
]
KINDS = {
    "clock": ("{:02}:00", 0),
    "night": ("{:02}:00", 12),
    "weekday": ("Sun {:02}:00", 0),
    "date": ("2027-03-15 {:02}:00", 0),
    "offset": ("2027-03-15T{:02}:00+01:00", 0),
    "number": ("{}", 0),
}


def grid(text, kind):
    pattern, later = KINDS[kind]

    def cell(written):
        if written.startswith("@"):
            return pattern.format((int(written[1:]) + later) % 24)
        if written.startswith("#"):
            return written[1:] + ("" if kind == "number" else " h")
        return written

    return [[cell(written) for written in line.split(",")] for line in text.splitlines()]


def read(grids):
    return read_roster("roster", {name: Table(name, rows, range(len(rows))) for name, rows in grids.items()})


@pytest.mark.parametrize("kind", KINDS)
def test_no_cell_ends_in_a_traceback(kind):
    assert read({name: grid(text, kind) for name, text in TABLES.items()}).warnings == ()

    rng = random.Random(kind)
    for _ in range(100):
        grids = {name: grid(text, kind) for name, text in TABLES.items()}
        for _ in range(rng.randint(1, 2)):
            row = rng.choice(rng.choice(list(grids.values())))
            row[rng.randrange(len(row))] = rng.choice(ODD)
        with suppress(InputError):
            read(grids)
