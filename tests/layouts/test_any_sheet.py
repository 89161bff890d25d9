"""Properties of all layouts: trimmings change nothing, and damage gives a roster or our own error."""

import random
from datetime import date, datetime, time

import pytest

from layouts.rotas import SAME_HOURS, USUAL, Read, rows_of, sheets_of, survey_of
from seqmatch.plugin import Table

ODD = [
    *[
        "",
        "0",
        "1",
        "-1",
        "x",
        "99",
        "1e999",
        "nan",
        "²",
        "24:00",
        "99:59",
        "9-17",
        "25-99",
        "31/02",
        "0/0",
        "Mon",
        "Mon 32",
    ],
    *[
        "Day 0",
        "Week 1",
        "Total",
        "Key",
        "ID",
        "Status",
        "Days",
        "Surname",
        "Break start",
        "time zone",
        "Duration",
        "Ira",
    ],
    *["Till", "left", "off", "9999-12-31", "1900-01-01", "March", "E = 9-17", '"', "Mon-Fri", "End date", "All day"],
    *[None, 0, 7, 0.5, 1e300, time(9), date(2027, 3, 15), datetime(2027, 3, 15, 9), Table.unreadable("is an error.")],
]


def grids(layout):
    return {title: rows_of(text) for title, text in sheets_of(SAME_HOURS[layout]).items()}


TRIMMINGS = {
    "a title": lambda rows: [["Northgate"], ["Kept by the office", "", "ext. 2041"], [], *rows],
    "a margin": lambda rows: [["", *row, ""] for row in rows],
    "capitals": lambda rows: [
        [cell if "/" in cell or cell.startswith(("MonI", "MonO", "TueI", "TueO")) else cell.upper() for cell in row]
        for row in rows
    ],
    "spaces": lambda rows: [[f" {cell} " for cell in row] for row in rows],
    "gaps": lambda rows: [spaced for row in rows for spaced in (row, [""] * len(row))],
}


@pytest.mark.parametrize("trimming", TRIMMINGS)
def test_trimmings_change_nothing(trimming):
    for layout in SAME_HOURS:
        sheets = grids(layout)
        trimmed = {title: TRIMMINGS[trimming](sheets[title]) for title in SAME_HOURS[layout]}
        roster = Read(survey_of(sheets | trimmed).instance)
        assert (layout, roster.there, roster.warnings) == (layout, USUAL, "")


def damage(rows, rng):
    row = rng.choice([row for row in rows if row] or [[""]])
    at = rng.randrange(len(row))
    way = rng.randrange(6)
    if way == 0 and len(rows) > 1:
        del rows[rng.randrange(len(rows))]
    elif way == 1:
        rows.insert(rng.randrange(len(rows) + 1), [rng.choice(ODD) for _ in range(rng.randrange(4))])
    elif way == 2:
        for other in rows:
            other.insert(at, rng.choice(ODD))
    elif way == 3:
        del row[at:]
    else:
        row[at] = rng.choice(ODD)


def test_damage_gives_a_roster_or_our_own_error():
    outcomes = set()
    for seed in range(300):
        rng = random.Random(seed)
        sheets = grids(rng.choice(list(SAME_HOURS)))
        if rng.random() < 0.3:
            sheets["Leave"] = [row.copy() for row in rng.choice(list(sheets.values()))]
        for _ in range(rng.randint(1, 4)):
            damage(rng.choice(list(sheets.values())), rng)
        found = survey_of(sheets)
        outcomes.add(found.instance is None)
        assert found.mapping and all(found.ledger(title) is not None for title in found.sheets)
    assert outcomes == {True, False}
