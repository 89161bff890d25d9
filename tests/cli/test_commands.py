import csv
import json
import os

import pytest

from support import EXAMPLE, cli, cli_json, folder, install


def test_run_shows_one_screen_and_every_plan_it_writes_is_read_back(depot, tmp_path):
    plans = [tmp_path / f"plan{ending}" for ending in (".csv", ".json", ".xlsx")]
    shown = cli("run", depot, *(f"--output={plan}" for plan in plans))
    assert shown.stderr == ""
    for words in ("1 h is not covered", "Best possible", "Customs is one person short from 14:00 to 15:00", "Zoë"):
        assert words in shown.stdout
    for plan in plans:
        assert cli_json("check", depot, plan)["objective"] == 5
    assert cli_json("run", depot, "--start", plans[0], "--solver", "sweep")["objective"] == 5
    assert cli_json("run", depot, "--from", plans[2], "--now", "12:00")["notify"] == []


def test_an_unproven_plan_says_that_it_may_improve():
    assert "might improve" in cli("run", EXAMPLE, "--solver", "sweep").stdout


def test_exit_codes(depot, tmp_path):
    assert cli_json("run", depot, "--min-size", "2", code=1)["status"] == "infeasible"
    assert "no such file" in cli("run", tmp_path / "missing", code=2).stderr
    assert "name=value" in cli("run", depot, "-O", "start", code=2).stderr
    (tmp_path / "plan.csv").write_text("worker,job,start,end\nBob,Sort,08:00,09:00\n")
    assert "row 2: Bob holds Sort" in cli("check", depot, tmp_path / "plan.csv", code=1).stdout


def test_standard_input_and_graph_results():
    result = cli_json("run", "-", input="period,worker,job\n10,[/bold],x\n9,[/bold],x\n")
    assert (result["periods"], result["assignments"]) == (
        ["9", "10"],
        [{"worker": "[/bold]", "job": "x", "start": 0, "end": 2}],
    )
    assert "[/bold]" in cli("run", "-", input="period,worker,job\n1,[/bold],x\n").stdout


@pytest.mark.parametrize(
    ("output", "words"),
    [
        ("depot/demand.csv", "never overwritten"),
        ("depot/pins.csv", "table of the roster"),
        ("no/plan.csv", "cannot be written"),
        ("plan.doc", ".xlsx"),
    ],
)
def test_a_bad_output_is_found_before_the_solve(depot, output, words):
    assert words in cli("run", depot, "--solver", "not-even-looked-up", "-o", depot.parent / output, code=2).stderr


def test_init_explain_generate_and_convert(tmp_path):
    cli("init", cwd=tmp_path)
    assert "exists already" in cli("init", cwd=tmp_path, code=2).stderr
    starter = cli_json("run", tmp_path / "roster.xlsx", "--time-limit", "1")
    assert (starter["step"], bool(starter["shares"])) == (30, True)
    assert "Ask Ben to stay on from 15:00 to 17:00" in cli("explain", tmp_path / "roster.xlsx").stdout
    cli("generate", "thesis", tmp_path / "a.sgr", "--workers", "6")
    cli("convert", tmp_path / "a.sgr", tmp_path / "a.cgp")
    assert cli_json("run", tmp_path / "a.sgr")["objective"] == cli_json("run", tmp_path / "a.cgp")["objective"]
    assert "never overwritten" in cli("convert", tmp_path / "a.sgr", tmp_path / "a.sgr", code=2).stderr


def test_a_broken_plugin_is_listed_and_stops_nothing(depot, tmp_path):
    install(tmp_path / "site", "broken", "import not_there")
    env = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    (failed,) = cli_json("plugins", env=env)["failed"]
    assert "not_there" in failed["reason"]
    assert "not_there" in cli("plugins", env=env).stdout
    assert cli_json("run", depot, env=env)["objective"] == 5


def test_a_missing_extra_says_what_to_install(depot, tmp_path):
    (tmp_path / "sitecustomize.py").write_text("import sys; sys.modules['mip'] = None")
    assert (
        ".[mip]"
        in cli("run", depot, "--solver", "mip-compact", env=os.environ | {"PYTHONPATH": str(tmp_path)}, code=2).stderr
    )


def test_bench_keeps_going_after_a_failure_or_a_crash(depot, tmp_path):
    source = "import os, types\nfrom seqmatch.plugin import hookimpl\n"
    source += "seqmatch_solvers = hookimpl(lambda: {'crash': types.SimpleNamespace(solve=lambda f, s: os.abort())})"
    install(tmp_path / "site", "crasher", source)
    broken = folder(tmp_path / "broken", demand=None)
    arguments = [
        depot,
        broken,
        "--solver",
        "crash",
        "--solver",
        "highs:formulation=thesis",
        "--seed",
        "1",
        "--seed",
        "2",
    ]
    arguments += ["--jobs", "2", "-o", tmp_path / "t.csv", "-o", tmp_path / "t.json", "--plans", tmp_path / "plans"]
    rows = cli_json("bench", *arguments, env=os.environ | {"PYTHONPATH": str(tmp_path / "site")})["rows"]
    assert [row["status"] for row in rows] == ["failed"] * 2 + ["optimal"] * 2 + ["failed"] * 4
    assert ("crashed" in rows[0]["error"], "no demand" in rows[4]["error"]) == (True, True)
    assert json.loads((tmp_path / "t.json").read_text())["rows"] == rows
    assert [row["seed"] for row in csv.DictReader((tmp_path / "t.csv").read_text().splitlines())] == ["1", "2"] * 4
    assert cli_json("check", depot, rows[3]["plan"])["valid"]
