"""A bad plugin harms only itself, and says why."""

import os
from types import SimpleNamespace

import pytest

import seqmatch
from support import cli, cli_json, install, plugin


def crash(*_):
    raise KeyError("oops")


def write_plan(solution):
    return b""


class Unreadable:
    endings = property(crash)


BAD = [
    ("formats", SimpleNamespace(write_plan=write_plan), "no `endings`"),
    ("formats", SimpleNamespace(endings=None, write_plan=write_plan), "Give a tuple"),
    ("formats", SimpleNamespace(endings=".csv.bad", write_plan=write_plan), "Give a tuple"),
    ("formats", SimpleNamespace(endings=(1,), write_plan=write_plan), "Give a tuple"),
    ("formats", SimpleNamespace(endings=(".csv",), write_plan=None), "cannot be called"),
    ("formats", SimpleNamespace(endings=(".csv",), write_plan=write_plan, missing=crash), "in missing"),
    ("formats", Unreadable(), "raised KeyError"),
    ("formats", None, "no `endings`"),
    ("solvers", SimpleNamespace(), "no method solve"),
    ("solvers", SimpleNamespace(solve=lambda form: None), "cannot be called"),
    ("solvers", SimpleNamespace(solve=lambda form, search, *, depth: None), "depth"),
    ("solvers", SimpleNamespace(solve=crash, missing="numpy"), "in missing"),
    ("pricers", SimpleNamespace(), "no method price"),
    ("branch_rules", SimpleNamespace(branch=lambda form: None), "cannot be called"),
]


@pytest.mark.parametrize(("hook", "provided", "words"), BAD)
def test_a_bad_entry_is_refused_by_name_and_stops_nothing_else(depot, tmp_path, hook, provided, words):
    plugins = [plugin(hook, bad=provided)]
    instance = seqmatch.read(depot, plugins=plugins)
    solution = seqmatch.solve(instance, plugins=plugins)
    seqmatch.write(solution, tmp_path / "plan.csv", plugins=plugins)
    assert seqmatch.check(instance, tmp_path / "plan.csv", plugins=plugins).valid

    with pytest.raises(seqmatch.PluginError, match=f"'bad' of the plugin .*{words}"):
        if hook == "formats":
            seqmatch.write(solution, tmp_path / "plan.bad", format="bad", plugins=plugins)
        elif hook == "solvers":
            seqmatch.solve(instance, "bad", plugins=plugins)
        else:
            option = "pricer" if hook == "pricers" else "branching"
            seqmatch.solve(instance, "scip-bnp", options={option: "bad"}, plugins=plugins)


def test_a_recogniser_that_fails_keeps_no_other_file_from_being_read(depot, tmp_path):
    seqmatch.write(seqmatch.read(depot), tmp_path / "roster", format="xlsx")
    for recognises in (crash, lambda source: source.text.startswith("mine")):
        mine = SimpleNamespace(endings=(".x",), read_instance=crash, recognises=recognises)
        assert seqmatch.read(tmp_path / "roster", plugins=[plugin("formats", mine=mine)]).jobs == ("Sort", "Customs")


def test_a_format_that_returns_the_wrong_thing_is_named(depot, tmp_path):
    mine = SimpleNamespace(endings=(".x",), read_instance=id, write_plan=id, read_plan=lambda *_: None)
    plugins = [plugin("formats", mine=mine)]
    instance = seqmatch.read(depot)
    path = tmp_path / "a.x"
    path.write_text("text")

    for use in (
        lambda: seqmatch.read(path, plugins=plugins),
        lambda: seqmatch.check(instance, path, plugins=plugins),
        lambda: seqmatch.write(seqmatch.solve(instance), path, plugins=plugins),
    ):
        with pytest.raises(seqmatch.PluginError, match="the format mine gave"):
            use()
    assert path.read_text() == "text"


def test_the_command_says_why(depot, tmp_path):
    source = "import types\nfrom seqmatch.plugin import hookimpl\n"
    source += "seqmatch_formats = hookimpl(lambda: {'half': types.SimpleNamespace(write_plan=bytes)})\n"
    source += "seqmatch_solvers = hookimpl(lambda: {'half': 3})\n"
    install(tmp_path / "site", "halves", source)
    env = os.environ | {"PYTHONPATH": str(tmp_path / "site")}

    assert "has no `endings`" in cli("plugins", env=env).stdout
    solvers = {entry["name"]: entry for entry in cli_json("plugins", env=env)["solvers"]}
    assert "no method solve" in solvers["half"]["problem"]
    assert (solvers["highs"]["knows_rules"], solvers["greedy"]["knows_rules"]) == (True, False)
    assert "the format 'half'" in cli("run", depot, "-o", tmp_path / "plan.half", env=env, code=2).stderr


def test_a_format_that_knows_only_the_rules_of_a_day_is_refused_the_others(depot, tmp_path):
    old = SimpleNamespace(endings=(".x",), write_instance=lambda instance: b"", knows_rules=True)
    plugins = [plugin("formats", old=old)]
    seqmatch.write(seqmatch.with_rules(seqmatch.read(depot), shortest="1 h"), tmp_path / "a.x", plugins=plugins)
    with pytest.raises(seqmatch.InputError, match="the format old cannot hold return_cost"):
        seqmatch.write(seqmatch.with_rules(seqmatch.read(depot), return_cost=1), tmp_path / "a.x", plugins=plugins)
