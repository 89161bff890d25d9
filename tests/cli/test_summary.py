"""The summary says what was understood, and claims no more than is proven."""

from dataclasses import replace

import pytest

import seqmatch
from seqmatch._cli.summary import summary
from support import cli, cli_json, folder

SCREEN = {
    "skills": "worker,job\nAnn,X-ray\nAnn,Desk\nBob,X-ray\n",
    "demand": "job,start,end,priority\nX-ray,08:00,12:00,1\nDesk,08:00,10:00,2\n",
    "availability": "worker,start,end\nAnn,08:00,12:00\nBob,10:00,11:00\n",
    "breaks": "worker,length,earliest,latest\nAnn,1:00,09:00,12:00\n",
}
FLIGHTS = {
    "skills": [(worker, job) for worker in ("Ann", "Bob", "Cy") for job in ("F1", "F2", "F3")],
    "demand": [("F1", "09:00", "11:00"), ("F2", "10:00", "13:00"), ("F3", "12:00", "14:00")],
}
LONG_NIGHT = "worker,start,end\nZoë,07:00,03:00\n"


def text_of(solution):
    return " ".join(
        summary(solution, "roster", [], interrupted=False, explain_command="seqmatch explain roster").split()
    )


@pytest.fixture
def screen(tmp_path):
    return folder(tmp_path / "screen", **SCREEN)


def test_it_leads_with_the_gap_and_speaks_in_hours(screen):
    text = text_of(seqmatch.solve(seqmatch.read(screen), "highs"))
    sentences = [
        "Desk is one person short from 08:00 to 10:00, because",
        "2 people are there for 5 h in all, and 6 h of work is wanted.",
        "Priority 1: all covered. Priority 2: 2 h short.",
        "Best possible. No plan covers your priorities better",
        "Only plans in steps of 1 h were compared.",
        "Ann 10:00 – 11:00 (break)",
    ]
    assert sorted(sentences, key=text.index) == sentences
    assert not {"weighted", "score", "bound"} & set(text.split())


def test_a_cover_that_is_not_proven_is_not_called_the_best(screen):
    solution = seqmatch.solve(seqmatch.read(screen), "highs")
    text = text_of(replace(solution, weighted_short_bound=1.0))
    assert "Ready to use. It keeps every rule. A longer search might cover more." in text
    assert "No plan" not in text
    assert "--time-limit" in text


def test_graphs_get_their_bounds():
    solution = seqmatch.solve(seqmatch.generate("thesis", workers=4, periods=4), "highs")
    assert f"is {solution.objective:g}, and no plan that covers as much scores less." in text_of(solution)


def test_the_fewest_people_are_claimed_only_where_proven():
    def solved(**tables):
        roster = seqmatch.Instance.from_roster(**FLIGHTS | tables)
        return seqmatch.solve(seqmatch.with_rules(roster, shortest="whole", call_cost=1), "highs")

    assert "2 of 3 people are needed, and no plan needs fewer." in text_of(solved())

    # The cheapest plan calls three, though two would do.
    dear = [("Ann", "F1", 0), ("Ann", "F3", 9), ("Bob", "F2", 0), ("Cy", "F3", 0)]
    assert "3 of 3 people are used, and no plan needs fewer than 2." in text_of(solved(skills=dear))


def test_times_are_said_as_people_say_them():
    night = seqmatch.Instance.from_roster([("Ann", "Bay")], [("Bay", "22:00", "29:00")])
    revised = seqmatch.solve(night, published=[("Ann", "Bay", "22:00", "27:00")])
    assert "03:00 – 05:00 next day Ann Bay instead of no job" in text_of(revised)
    assert revised.to_dict()["notices"][0]["end"] == "29:00"


def test_the_flags_of_the_rules_reach_every_command(depot, screen, tmp_path):
    rules = ["--longest", "1:00", "--rest", "2 h", "--step", "30"]
    plan = tmp_path / "plan.csv"
    assert cli_json("run", depot, "-o", plan)["short"] == 1
    assert {fault["rule"] for fault in cli_json("check", depot, plan, *rules, code=1)["faults"]} == {"longest"}

    (row,) = cli_json("bench", depot, "--solver", "highs", *rules)["rows"]
    explained = cli_json("explain", depot, *rules)
    assert row["short"] == explained["short"] + explained["by_rules"] > 1

    cli("convert", depot, tmp_path / "ruled.json", "--shortest", "whole", "--call-cost", "2")
    assert seqmatch.read(tmp_path / "ruled.json").rules.call_costs == {"Zoë": 2, "Bob": 2}
    assert cli_json("run", tmp_path / "ruled.json", "--no-rules")["objective"] == 5
    assert "no room for --step" in cli("convert", screen, tmp_path / "a.json", "--step", "30", code=2).stderr


def test_warnings_reach_every_result(tmp_path):
    roster = folder(tmp_path / "roster", availability=LONG_NIGHT)
    warnings = list(seqmatch.read(roster).warnings)
    assert warnings[0] in cli("run", roster).stdout
    assert cli_json("explain", roster)["warnings"] == warnings
    assert cli_json("bench", roster)["rows"][0]["warnings"] == warnings


@pytest.mark.parametrize("command", [["run", "-o", "a.csv"], ["explain"], ["convert", "a.json"], ["bench"]])
def test_strict_stops_at_a_warning(tmp_path, command):
    roster = folder(tmp_path / "roster", availability=LONG_NIGHT)
    assert "20 hours" in cli(command[0], roster, *command[1:], "--strict", cwd=tmp_path, code=2).stderr
    assert list(tmp_path.iterdir()) == [roster]


def test_strict_stops_at_a_warning_of_a_revision(depot, tmp_path):
    (tmp_path / "old.csv").write_text("worker,job,start,end\nBobb,Sort,10:00,12:00\n")
    refused = cli("run", depot, "--from", "old.csv", "-o", "new.csv", "--strict", cwd=tmp_path, code=2)
    assert "Did you mean 'Bob'" in refused.stderr
    assert not (tmp_path / "new.csv").exists()


def test_check_draws_a_plan_with_its_faults_and_a_calendar_asks_for_its_date(depot, tmp_path):
    (tmp_path / "plan.csv").write_text("worker,job,start,end\nBob,Sort,08:00,09:00\n")
    cli("check", depot, "plan.csv", "-o", "plan.html", cwd=tmp_path, code=1)
    assert "Bob is absent" in (tmp_path / "plan.html").read_text(encoding="utf-8")

    assert "--date" in cli("run", depot, "-o", "a.ics", "--solver", "not-looked-up", cwd=tmp_path, code=2).stderr
    cli("run", depot, "-o", "a.ics", "--date", "2027-03-08", cwd=tmp_path)
    assert "20270308T080000" in (tmp_path / "a.ics").read_text(encoding="utf-8")
