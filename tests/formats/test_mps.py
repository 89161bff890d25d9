"""Other solvers find our optimum in the MPS file."""

import re
import shutil
import subprocess

import highspy
import pyscipopt
import pytest

import seqmatch
from oracle import random_roster
from support import instance_of


def by_highs(path):
    highs = highspy.Highs()
    highs.silent()
    highs.readModel(str(path))
    highs.run()
    return highs.getObjectiveValue()


def by_scip(path):
    scip = pyscipopt.Model()
    scip.hideOutput()
    scip.readProblem(str(path))
    scip.optimize()
    return scip.getObjVal()


def by_cbc(path):
    model = pytest.importorskip("mip").Model(solver_name="CBC")
    model.verbose = 0
    model.read(str(path))
    model.optimize()
    return model.objective_value


def by_glpk(path):
    if not shutil.which("glpsol"):
        pytest.skip("needs glpsol")
    result = path.with_suffix(".txt")
    subprocess.run(["glpsol", "--freemps", path, "--output", result], check=True, capture_output=True)
    return float(re.search(r"cost = (\S+)", result.read_text())[1])


SOLVERS = [by_highs, by_scip, by_cbc, by_glpk]


@pytest.mark.parametrize("optimum", SOLVERS)
def test_the_optimum_of_the_file_is_that_of_the_roster(tmp_path, optimum):
    for number, roster in enumerate(map(random_roster, range(25))):
        if (best := roster.optimum()) is not None:
            seqmatch.write(instance_of(roster), path := tmp_path / f"{number}.mps")
            assert optimum(path) == pytest.approx(best)


@pytest.mark.parametrize("optimum", SOLVERS)
def test_all_solvers_agree_on_the_sign_of_the_constant(tmp_path, optimum):
    roster = seqmatch.Instance.from_roster([("Ann", "Sort", -1), ("Bob", "Sort", 0)], [("Sort", "08:00", "16:00")])
    seqmatch.write(roster, tmp_path / "model.mps")
    assert optimum(tmp_path / "model.mps") == pytest.approx(-8)


@pytest.mark.parametrize("optimum", SOLVERS)
def test_under_rules_the_file_has_the_optimum_at_a_shortage_cost(tmp_path, optimum):
    """Ann screens for two hours of three and rests for one: two changes, an hour short, and her call."""
    roster = seqmatch.Instance.from_roster(
        [("Ann", "Scan")],
        [("Scan", "08:00", "11:00")],
        jobs=[{"job": "Scan", "longest": "1 h", "rest": "1 h"}],
        workers=[{"worker": "Ann", "call_cost": 0.5}],
    )
    path = tmp_path / "model.mps"
    with pytest.raises(seqmatch.InputError, match="--shortage-cost"):
        seqmatch.write(roster, path)
    seqmatch.write(roster, path, shortage_cost=10, step="30 min")
    assert optimum(path) == pytest.approx(2 + 10 + 0.5)


def test_the_file_has_the_roster_s_settings_and_its_fair_shares(tmp_path):
    """One does both hours. So each is an hour off their share, which at 4 hours' tolerance costs 2 × (1/4)²."""
    roster = seqmatch.Instance.from_roster(
        [("Ann", "Scan"), ("Bob", "Scan")],
        [("Scan", "08:00", "10:00")],
        limits=[{"on": "work", "fair_within": "4:00"}],
        settings={"shortage_cost": 10},
    )
    seqmatch.write(roster, path := tmp_path / "model.mps")
    assert by_highs(path) == pytest.approx(2 * 2 / 16)
