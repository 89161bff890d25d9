"""Skills with dates, and with levels in words."""

import pytest

MATRIX = "Name,Till,Bar\nIra,{},\nJon,{},2020-01-31\nKit,x,"
PAST = "2027-02-28"
FUTURE = "2027-12-31"


@pytest.mark.parametrize(
    ("skills", "able"),
    [
        ("Expiry dates\n" + MATRIX.format(FUTURE, PAST), {"Ira", "Kit"}),
        ("Date trained\n" + MATRIX.format(FUTURE, PAST), {"Jon", "Kit"}),
        (f"Operative,Trained on,Date obtained,Renewal due\nIra,Till,{PAST},\nJon,Till,2020-01-31,{PAST}", {"Ira"}),
        (f"Name,Job,Signed off\nIra,Till,{PAST}", {"Ira"}),
        ("Name,Job,Level\nIra,Till,Basic\nJon,Till,Not competent", {"Ira"}),
    ],
)
def test_who_is_able(read, skills, able):
    roster = read({"skills": skills})
    assert (set(roster.skills), roster.warnings) == (able, "")


@pytest.mark.parametrize(
    ("skills", "able", "doubt"),
    [
        (MATRIX.format(FUTURE, PAST), {"Ira", "Kit"}, "the skill expires"),
        (MATRIX.format(PAST, PAST), {"Ira", "Jon", "Kit"}, "the skill was gained"),
        (f"Name,Job,Signed off\nIra,Till,{FUTURE}", {"Ira"}, "counts as able throughout"),
        ("Name,Job,Level\nIra,Till,Needs training", {"Ira"}, "may not be enough"),
    ],
)
def test_who_is_able_in_doubt(read, skills, able, doubt):
    roster = read({"skills": skills})
    assert set(roster.skills) == able
    assert doubt in roster.warnings


def test_dates_beside_a_demand_without_any(read):
    roster = read({"skills": MATRIX.format(FUTURE, PAST), "demand": "job,start,end\nTill,09:00,17:00"})
    assert set(roster.skills) == {"Ira", "Jon", "Kit"}
    assert "demand has no dates" in roster.warnings
