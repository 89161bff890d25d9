"""No command loses a file that somebody has worked on, and none litters."""

import json
import os
import signal
import subprocess
from dataclasses import replace
from pathlib import Path

import pytest
import typer

import seqmatch
from seqmatch.plugin import Reading, Running
from support import COMMAND, cli, cli_json

EDGES = "period,worker,job\n0,a,x\n0,b,x\n1,b,x\n1,a,y\n"


def names(folder):
    return sorted(path.name for path in folder.iterdir())


@pytest.fixture
def out(tmp_path):
    (tmp_path / "out").mkdir()
    return tmp_path / "out"


@pytest.fixture
def plans(depot):
    """Two that differ."""
    other = seqmatch.Instance.from_roster([("Ann", "Sort")], [("Sort", "08:00", "16:00")])
    return seqmatch.solve(seqmatch.read(depot)), seqmatch.solve(other)


@pytest.mark.parametrize("ending", [".csv", ".json", ".xlsx", ".html", ".svg", ".csv.gz"])
def test_an_untouched_output_is_replaced_and_an_edited_one_is_kept(plans, out, ending, caplog):
    path = out / f"plan{ending}"
    for plan in plans:
        seqmatch.write(plan, path)
    assert (names(out), caplog.text) == ([path.name], "")

    for number in (1, 2):
        edited = path.read_bytes() + b"\n" * number
        path.write_bytes(edited)
        seqmatch.write(plans[0], path)
        assert (out / f"plan.old-{number}{ending}").read_bytes() == edited != path.read_bytes()
        assert f"plan.old-{number}{ending}" in caplog.text


def test_a_plan_does_not_destroy_a_roster_even_if_we_wrote_that(depot, out):
    cli("init", "tuesday.xlsx", cwd=out)
    roster = (out / "tuesday.xlsx").read_bytes()
    done = cli("run", depot, "-o", "tuesday.xlsx", "--quiet", "--strict", cwd=out)
    assert "kept as tuesday.old-1.xlsx" in done.stderr
    assert (out / "tuesday.old-1.xlsx").read_bytes() == roster
    assert seqmatch.check(seqmatch.read(depot), out / "tuesday.xlsx").valid


@pytest.mark.parametrize(
    ("command", "name"),
    [
        (["convert", "../depot", "a.json"], "a.json"),
        (["generate", "thesis", "a.json"], "a.json"),
        (["bench", "../depot", "--solver", "sweep", "--seed", "1", "--seed", "2", "-o", "a.csv"], "a.csv"),
        (["bench", "../depot", "--solver", "sweep", "--plans", "."], "depot-plan.csv"),
    ],
)
def test_every_command_keeps_the_users_file_once(depot, out, command, name):
    (out / name).write_text("mine")
    assert "is kept as" in cli(*command, cwd=out).stderr
    (kept,) = out.glob("*.old-*")
    assert (kept.read_text(), len(names(out))) == ("mine", 2)


def test_without_receipts_the_plan_is_written_and_the_old_one_kept(plans, out, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", os.devnull)
    for plan in (*plans, plans[1]):
        seqmatch.write(plan, out / "plan.csv")
    assert names(out) == ["plan.csv", "plan.old-1.csv"]


def test_a_file_is_kept_where_there_are_no_links(plans, out, monkeypatch):
    def refuse(*_):
        raise PermissionError

    monkeypatch.setattr(Path, "hardlink_to", refuse)
    path = out / ("ü" * 125 + ".csv")
    path.write_text("mine")
    seqmatch.write(plans[0], path)
    assert [kept.read_text() for kept in out.glob("*.old-1.csv")] == ["mine"]


def test_no_plan_of_bench_overwrites_an_input(out):
    inputs = ["a.csv", "b.csv", "b-plan.csv"]
    for name in inputs:
        (out / name).write_text(EDGES)
    assert "never overwritten" in cli("bench", *inputs, "--plans", ".", cwd=out, code=2).stderr
    assert [path.read_text() for path in out.iterdir()] == [EDGES] * 3


def test_the_file_on_standard_input_is_an_input(out):
    path = out / "edges.csv"
    path.write_text(EDGES)
    with path.open() as file:
        assert "never overwritten" in cli("run", "-", "-o", path, stdin=file, code=2).stderr
    assert path.read_text() == EDGES


def test_an_empty_folder_is_filled_and_not_replaced(out, monkeypatch):
    monkeypatch.chdir(out)
    cli("init", ".")
    assert "skills.csv" in names(Path())
    assert all(name.endswith(".csv") for name in names(out))


def test_the_encoding_holds_for_plans_too(out):
    (out / "roster").mkdir()
    for name, text in {
        "roster/skills.csv": "worker,job\nJiří,Sort\n",
        "roster/demand.csv": "job,start,end\nSort,08:00,12:00\n",
        "plan.csv": "worker,job,start,end\nJiří,Sort,08:00,12:00\n",
    }.items():
        (out / name).write_text(text, encoding="cp1250")

    assert cli_json("check", "roster", "plan.csv", "--encoding", "cp1250", cwd=out)["valid"]
    assert cli_json("run", "roster", "--from", "plan.csv", "--encoding", "cp1250", cwd=out)["notify"] == []
    assert cli_json("run", "roster", "--start", "plan.csv", "--encoding", "cp1250", cwd=out)["short"] == 0


@pytest.mark.parametrize(("found_a_plan", "files"), [(False, ["plan.csv"]), (True, ["plan.csv", "plan.old-1.csv"])])
def test_ctrl_c_loses_no_earlier_plan(depot, plans, out, monkeypatch, found_a_plan, files):
    earlier, other = plans
    seqmatch.write(earlier, out / "plan.csv")
    before = (out / "plan.csv").read_bytes()

    def search(instance, **limits):
        raise seqmatch.Interrupted(replace(other, stats={} if found_a_plan else {"fallback": True}))

    monkeypatch.setattr(signal, "signal", lambda *_: None)
    with pytest.raises(typer.Exit):
        Running(output=[out / "plan.csv"], quiet=True).run(str(depot), Reading(), search)
    assert names(out) == files
    assert (out / files[-1]).read_bytes() == before


@pytest.mark.parametrize("record", [5, {"written": [5]}, {"written": [["worker", {}]]}])
def test_a_misshapen_receipt_counts_as_lost(depot, plans, out, monkeypatch, record):
    monkeypatch.setenv("XDG_STATE_HOME", str(out / "state"))
    seqmatch.write(plans[0], out / "plan.csv")
    for receipt in (out / "state" / "seqmatch" / "receipts").iterdir():
        receipt.write_text(json.dumps({"digest": "0", "kind": "plan", "record": record}))
    assert seqmatch.check(seqmatch.read(depot), out / "plan.csv").valid


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_disk_is_one_message(depot, out):
    import resource

    def little_room():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1024, 1024))

    assert "Make room" in cli("run", depot, "-q", "-o", out / "plan.xlsx", preexec_fn=little_room, code=2).stderr
    with Path("/dev/full").open("w") as full:
        done = subprocess.run([*COMMAND, "run", depot, "--json"], stdout=full, stderr=subprocess.PIPE, check=False)
    assert (done.returncode, len(done.stderr.splitlines()), names(out)) == (2, 1, [])
