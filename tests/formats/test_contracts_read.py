"""Contracts and shifts, breaks in tiers, and shifts that are too long."""

from dataclasses import replace

import pytest

import seqmatch
from formats.every_column import read_texts
from seqmatch import InputError, Instance
from seqmatch._model.contracts import Contract, Shift
from seqmatch.plugin import roster_table_named

HOUR = 3600
WEEK = {
    "skills": "worker,job\nAnn,Till\nBob,Till",
    "demand": "job,start,end\nTill,{1 08},{1 18}\nTill,{2 08},{2 18}",
    "contracts": "worker,wage\n,10",
}


def read(**tables):
    return read_texts(**WEEK | tables)


def hours_there(instance):
    return (instance.timeline.durations @ instance.present).tolist()


def test_contracts_under_everyday_headings():
    instance = read(
        contracts="Name,Min shift,Max shift (h),Rest between shifts,Contract hrs,Max hrs,Max days a week,Rate,Shifts\n"
        'All,4,9,11 h,,40,5,£12.60,\nbob,,,,37:30,,,,"6-14; 22:00 – 06:00, 9am to 5pm"'
    )
    assert instance.warnings == ()
    assert instance.contracts.everyone == Contract(
        shortest_shift=4 * HOUR, longest_shift=9 * HOUR, rest=11 * HOUR, most_hours=40, most_days=5, wage=12.6
    )
    types = tuple((start * HOUR, 8 * HOUR) for start in (6, 22, 9))
    assert instance.contracts.own == {"Bob": Contract(least_hours=37.5, shift_types=types)}


@pytest.mark.parametrize(
    ("contracts", "words"),
    [
        ("shift_types\n9-5", "could end in the morning or the afternoon"),
        ("shift_types\nEarly", "holds 'early', which is no time of day"),
        ("worker,wage\nAnn,10\nann,11", "row 3: wage '11' differs"),
        ("starts\n1e308", "no time of day"),
        ("per\nmonth", "The choices are week and plan"),
        ("least_hours,most_hours\n40,30", "contracts, row 2"),
        ("rest\n2:00", "contracts, row 2"),
    ],
)
def test_a_contract_that_makes_no_sense_is_refused(contracts, words):
    with pytest.raises(InputError, match=words):
        read(contracts=contracts)


def test_beside_contracts_the_shifts_say_who_is_there():
    tables = {"availability": "worker,start,end\nBob,{0 00},{9 00}", "absence": "worker,start,end\nAnn,{1 12},{1 15}"}
    assert hours_there(read(**tables)) == [0, 34]

    instance = read(**tables, shifts="worker,start,end\nAnn,{0 08},{0 16}\nAnn,{1 07},{1 15}")
    assert (hours_there(instance), instance.warnings) == ([5, 0], ())
    assert (instance.timeline.boundary(0), len(instance.contracts.shifts)) == ("2027-03-18T07:00:00", 2)
    assert hours_there(instance.with_shifts(None)) == [0, 35]


def test_other_shifts_give_the_roster_that_has_them_in_its_table():
    skills = "worker,job,valid_until\nAnn,Till,{2 12}\nBob,Till,"
    wanted = read(skills=skills, shifts="worker,start,end\nAnn,{2 09},{2 17}")
    moved = read(skills=skills, shifts="worker,start,end\nBob,{1 08},{1 18}").with_shifts(wanted.contracts.shifts)
    assert (moved.contracts, moved.timeline.times.tolist()) == (wanted.contracts, wanted.timeline.times.tolist())
    assert moved.spans.tolist() == wanted.spans.tolist() != []

    with pytest.raises(InputError, match="Did you mean 'Ann'"):
        moved.with_shifts([replace(wanted.contracts.shifts[0], worker="Anne")])
    with pytest.raises(InputError, match="must end after it starts"):
        moved.with_shifts([Shift(worker="Ann", start=1, end=1)])


def test_without_contracts_shifts_are_availability():
    tables = {name: text for name, text in WEEK.items() if name != "contracts"}
    instance = read_texts(**tables, shifts="worker,start,end\nAnn,{1 08},{1 12}")
    assert (instance.contracts, hours_there(instance)) == (None, [4, 0])
    with pytest.raises(InputError, match="Only a roster with contracts"):
        instance.with_shifts([])


def test_everyday_words_are_no_slips_of_ours():
    assert read(contracts="Name,Age,Start,Max hours\nAnn,31,2020-05-01,20").contracts.own == {
        "Ann": Contract(most_hours=20)
    }
    assert roster_table_named("Contacts") is None


@pytest.mark.parametrize(("end", "warned"), [("22:00", False), ("22:30", True)])
def test_a_shift_of_over_16_hours_is_warned_of(end, warned):
    hours = [("Ann", "06:00", "12:00"), ("Ann", "13:00", end)]
    warnings = Instance.from_roster([("Ann", "Till")], [("Till", "06:00", "12:00")], hours).warnings
    assert ["one shift of 16.5 hours" in warning for warning in warnings] == [True] * warned


@pytest.mark.parametrize(("column", "minutes", "warned"), [("note", 75, True), ("in_total", 45, False)])
def test_breaks_in_tiers_add_up_unless_one_is_the_total(column, minutes, warned):
    instance = read_texts(
        skills="worker,job\nAnn,Till",
        demand="job,start,end\nTill,07:00,17:00",
        breaks=f"shift_over,length,earliest,latest,{column}\n9:00,0:45,2:00,6:00,yes\n6:00,0:30,2:00,6:00,",
    )
    assert instance._book.ticks.length(instance._book.windows.length.sum()) == 60 * minutes
    assert ["breaks add up" in warning for warning in instance.warnings] == [True] * warned


@pytest.mark.parametrize("weight", [0.1, 1.9])
def test_a_fractional_weight_outlives_the_cuts_of_a_rule(weight):
    instance = Instance.from_roster(
        [("Ann", "Till")],
        [("Till", "08:00", "12:00")],
        boundaries=[("10:00", weight)],
        jobs=[{"job": "Till", "longest": "5:00"}],
    )
    assert seqmatch.check(instance, [("Ann", "Till", "08:00", "10:00")]).objective == weight
