"""What some versions of our dependencies got wrong. `nox -s lowest` runs these on the oldest that we admit."""

from datetime import timedelta
from pathlib import Path

import pytest

import seqmatch
import seqmatch_highs.solver
from seqmatch import Instance, PluginError
from support import cli, cli_json

PRESOLVE_TRAP = Path(__file__).with_name("presolve-trap.json")


@pytest.mark.parametrize("seed", [0, 1])
def test_highs_does_not_call_its_start_optimal(seed):
    """From 1.13.0 to 1.15.1 it proved 140.903. Branch-and-price is the second opinion."""
    roster = seqmatch.read(PRESOLVE_TRAP)
    settings = {"objective": "switches", "time_limit": 60}
    solution = seqmatch.solve(roster, "highs", seed=seed, **settings)
    assert solution.objective == pytest.approx(seqmatch.solve(roster, "scip-bnp", **settings).objective)
    assert (solution.status, solution.objective) == ("optimal", pytest.approx(120.445, abs=1e-3))


@pytest.mark.parametrize("old", ["1.13.0", "1.15.1", "1.16.0", "1.9.0.dev1"])
def test_an_old_highs_is_refused_and_auto_goes_on(old, depot, monkeypatch):
    monkeypatch.setattr(seqmatch_highs.solver, "version", lambda _: old)
    roster = seqmatch.read(depot)
    with pytest.raises(PluginError, match=r"needs highspy 1\.16\.1"):
        seqmatch.solve(roster, "highs")
    solution = seqmatch.solve(seqmatch.generate("thesis", workers=6, periods=4, skills=3), time_limit=0.5)
    assert "highs" not in solution.stats["stages"]


def test_highs_prints_nothing_ahead_of_the_json(depot):
    assert cli_json("run", depot, "--solver", "highs")["status"] == "optimal"


@pytest.mark.parametrize("arguments", [["run"], ["run", "x", "--seed", "one"], ["nothing"]])
def test_typer_reports_a_usage_error_without_a_traceback(arguments):
    assert "Usage" in cli(*arguments, code=2).stderr


def test_openpyxl_reads_hours_beyond_day_60(tmp_path):
    roster = Instance.from_roster([("Ann", "Sort")], [("Sort", timedelta(days=70, hours=8), timedelta(days=71))])
    seqmatch.write(roster, tmp_path / "roster.xlsx")
    assert seqmatch.read(tmp_path / "roster.xlsx").timeline.times.tolist() == roster.timeline.times.tolist()
