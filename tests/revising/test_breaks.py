"""A break stays where it was if it can. One that moves is news, and an absence is no break."""

import pytest

import seqmatch
from seqmatch.plugin import solution_of
from support import cli_json, folder

POLICY = [{"shift_over": "5:00", "length": "0:30", "earliest": "2:00", "latest": "6:00"}]
ANN = [("Ann", "Bay", "08:00", "12:00"), ("Ann", "Bay", "12:30", "16:00")]


def bay(demand=(("Bay", "08:00", "12:00"), ("Bay", "12:30", "16:00")), hours=("08:00", "16:00")):
    return seqmatch.Instance.from_roster([("Ann", "Bay")], demand, [("Ann", *hours)], breaks=POLICY)


def revised(roster, published=ANN, **news):
    return seqmatch.solve(roster, "highs", published=published, **news)


def test_a_short_absence_is_no_break_and_moves_none():
    plan = revised(bay(), now="09:00", absent=["Ann 10:00-11:00"])
    assert plan.breaks == [("Ann", "12:00", "12:30")]
    assert [(row.start, row.end) for row in plan.absent_rows] == [(10 * 3600, 11 * 3600)]
    assert plan.to_dict()["break_notices"] == []


def test_a_break_that_was_taken_stays_one_when_the_shift_is_cut_short():
    plan = revised(bay(), now="13:00", absent=["Ann"])
    assert plan.breaks == [("Ann", "12:00", "12:30")]


def test_a_break_that_an_absence_swallows_is_no_news():
    plan = revised(bay(), now="09:00", absent=["Ann 12:00-12:30"])
    assert (plan.breaks, plan.notify) == ([], [])


def test_somebody_whose_break_alone_moves_is_told():
    late = [("Ann", "Bay", "13:00", "16:00")]
    plan = revised(bay([("Bay", "13:00", "16:00")]), late, now="08:00", absent=["Ann until 10:00"])
    assert (plan.notices, plan.notify) == ([], ["Ann"])
    assert [(row["start"], row["new"]) for row in plan.to_dict()["break_notices"]] == [
        ("10:00", False),
        ("12:00", True),
    ]


@pytest.mark.parametrize("ending", [".csv", ".json", ".xlsx"])
def test_a_file_carries_its_breaks_and_absences_to_another_computer(tmp_path, monkeypatch, ending):
    first = revised(bay(), now="09:00", absent=["Ann 10:00-11:00"])
    seqmatch.write(first, tmp_path / f"plan{ending}")
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "elsewhere"))

    second = revised(bay(), tmp_path / f"plan{ending}", now="09:30")
    assert (second.breaks, second.absences, second.notify) == (first.breaks, first.absences, [])
    assert seqmatch.check(bay(), tmp_path / f"plan{ending}").breaks == first.breaks


def test_an_absence_that_is_deleted_from_a_csv_plan_is_over(tmp_path):
    path = tmp_path / "plan.csv"
    seqmatch.write(revised(bay(), now="09:00", absent=["Ann from 14:00"]), path)
    path.write_text("".join(line for line in path.read_text().splitlines(keepends=True) if "absent" not in line))
    assert revised(bay(), path, now="10:00").absences == ()


def test_a_plan_that_is_taken_as_it_is_claims_nothing():
    roster = bay()
    assert solution_of(roster, []).status == "feasible"
    assert solution_of(roster, [("Ann", "Bay", "08:00", "16:00")], bound=99).status == "feasible"
    assert (
        solution_of(roster, seqmatch.check(roster, ANN), bound=2).to_dict()
        == solution_of(roster, ANN, bound=2).to_dict()
    )
    assert solution_of(roster, ANN, bound=2).status == "optimal"
    assert solution_of(roster, ANN[:1], published=ANN, now="09:00").notices == [("Ann", "12:30", "16:00", "Bay", None)]
    assert solution_of(roster, ANN[:1], breaks=[("Ann", "13:00", "13:30")]).breaks == [("Ann", "13:00", "13:30")]


def test_a_flag_wins_over_the_settings(tmp_path):
    roster = folder(tmp_path / "depot", settings="name,value\nobjective,switches\nshortage_cost,7\nidle_cost,2\n")
    stated = cli_json("run", roster, "--solver", "highs", "-o", tmp_path / "plan.csv")
    assert (stated["objective_name"], stated["shortage_cost"]) == ("switches", 7)
    assert cli_json("check", roster, tmp_path / "plan.csv")["objective"] == stated["objective"]

    flags = ["--objective", "changes", "--shortage-cost", "0", "--idle-cost", "0"]
    assert cli_json("check", roster, tmp_path / "plan.csv", *flags)["objective"] == stated["changes"]
    given = {"objective": "changes", "shortage_cost": 0, "idle_cost": 0}
    assert seqmatch.check(seqmatch.read(roster), tmp_path / "plan.csv", **given).objective == stated["changes"]
