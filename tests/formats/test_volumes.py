"""Demand as volumes."""

import math
import random
from fractions import Fraction

import pytest

from formats.every_column import read_texts
from seqmatch import InputError, Instance

SKILLS = "worker,job\nAnn,Unload\nAnn,Scan\nAnn,Gate"
JOBS = """Station,Parcels per person-hour,Driven by,Share of volume
    Unload,450,inbound,
    Scan,100,inbound,10%
    Scan,,outbound,0.5"""


def read(demand, jobs=JOBS):
    return read_texts(skills=SKILLS, demand=demand, jobs=jobs)


def by_job(instance):
    return dict(zip(instance.jobs, instance.headcount.T.tolist(), strict=True))


def test_streams_drive_their_jobs_and_a_note_shows_the_sum():
    instance = read(
        "job,start,end,headcount,volume\nInbound,08:00,10:00,,6000\noutbound,09:00,10:00,,100\nGate,08:00,10:00,,"
    )
    assert (by_job(instance), instance.warnings) == ({"Unload": [7, 7], "Scan": [3, 4], "Gate": [1, 1]}, ())
    assert (
        "demand: the volumes take 19.83 worker-hours, or 21 in whole people. The peak is Unload from 08:00 to 10:00: "
        "3,000 per hour at 450 a person is 6.67, so 7."
    ) in instance.notes


@pytest.mark.parametrize("seed", range(20))
def test_volumes_add_up_before_they_are_rounded(seed):
    draw = random.Random(seed)
    rows = [(start := draw.randrange(6), start + draw.randint(1, 3), 10 * draw.randrange(30)) for _ in range(4)]
    instance = Instance.from_roster(
        [("Ann", "Scan")],
        [{"job": "in", "start": start, "end": end, "volume": volume} for start, end, volume in rows],
        jobs=[{"job": "Scan", "rate": 3, "stream": "in", "share": 0.1}],
    )
    for time, people in zip(instance.timeline.times, instance.headcount[:, 0].tolist(), strict=False):
        work = sum(Fraction(volume, end - start) for start, end, volume in rows if start <= time < end)
        assert people == math.ceil(work / 30)


def test_a_volume_keeps_its_priority_and_spare_places():
    instance = read(
        "job,start,end,volume,priority,spare\nGate,08:00,09:00,25,1,2\nGate,08:00,09:00,5,,", "job,rate\nGate,10"
    )
    assert [(row.count, row.priority, row.spare) for row in instance.rules.demand] == [(3, 1, 0), (0, None, 2)]
    assert by_job(instance)["Gate"] == [4]


def test_an_empty_volume_asks_for_nobody():
    assert by_job(read("job,start,end,volume\nGate,8:00,9:00,\nGate,9:00,10:00,1", "job,rate\nGate,10"))["Gate"] == [
        0,
        1,
    ]


def test_without_rates_a_headcount_holds_as_ever():
    instance = read("job,start,end,headcount,volume\nGate,08:00,09:00,2,900", "job,shortest\nGate,")
    assert by_job(instance)["Gate"] == [2] and "'volume' holds numbers, and was not used" in instance.warnings[0]


@pytest.mark.parametrize(
    ("demand", "jobs", "words"),
    [
        ("Gate,8:00,9:00,,50", JOBS, "row 2: volume '50' needs a rate for Gate"),
        ("inbound,8:00,9:00,2,", JOBS, "is a stream and no job"),
        ("inbound,8:00,9:00,,-5", JOBS, "must be a number from 0"),
        ("Gate,8:00,9:00,,50", "job,rate\nGate,0", "must be more than 0"),
        ("Gate,8:00,9:00,,50", "job,rate\nGate,5\ngate,6", "row 3: rate '6' differs"),
        ("Gate,8:00,9:00,,50", "job,rate,share\nGate,5,30", "is no share"),
        ("Gate,8:00,9:00,,1e9", "job,rate\nGate,0.001", "takes over 1,000,000 people"),
    ],
)
def test_a_volume_that_gives_no_headcount_is_refused(demand, jobs, words):
    with pytest.raises(InputError, match=words):
        read(f"job,start,end,headcount,volume\n{demand}", jobs)
