"""A plugin's command is listed, behaves as `run` does, and harms no other."""

import json
import os

import pytest

from seqmatch._cli.commands import COMMANDS
from seqmatch._plugins.registry import CORE_COMMANDS
from support import cli, install

SOURCE = '''
from __future__ import annotations
import seqmatch
from seqmatch.plugin import Reading, Running, hookimpl

def quick(path: str, *, running: Running, reading: Reading, title: str = "Quick") -> None:
    """Plan with the greedy solver."""
    def search(instance, **limits):
        return seqmatch.solve(instance, "greedy", **limits)
    running.run(path, reading, search, summary=lambda solution, usual: f"{title}\\n{usual}")

def odd(table: Unknown) -> None: ...

@hookimpl
def seqmatch_commands():
    return {"quick": quick, "odd": odd, "twin": quick, "run": quick, "three": 3}
'''
TWIN = "from seqmatch.plugin import hookimpl\nseqmatch_commands = hookimpl(lambda: {'twin': lambda: None})\n"


@pytest.fixture(scope="module")
def env(tmp_path_factory):
    site = tmp_path_factory.mktemp("site")
    install(site, "mine", SOURCE)
    install(site, "theirs", TWIN)
    install(site, "broken", "raise RuntimeError('no licence')")
    return os.environ | {"PYTHONPATH": str(site)}


def test_a_command_of_a_plugin_behaves_as_run_does(env, depot, tmp_path):
    assert "Plan with the greedy solver." in cli("--help", env=env).stdout

    done = cli("quick", depot, "--help", env=env)
    assert "--time-limit" in done.stdout
    done = cli("quick", depot, "--title", "Mine", "-o", tmp_path / "plan.json", env=env)
    assert done.stdout.startswith("Mine\n")
    assert json.loads((tmp_path / "plan.json").read_text())["solver"] == "greedy"


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("twin", "both register the command 'twin'"),
        ("odd", "do not make a command line"),
        ("three", "is not a function"),
        ("quik", "Did you mean 'quick'? Not loaded: broken"),
    ],
)
def test_a_command_that_cannot_run_says_why(env, name, words):
    assert words in cli(name, env=env, code=2).stderr


def test_no_plugin_takes_the_name_of_a_command_of_the_core(env):
    assert tuple(COMMANDS) == CORE_COMMANDS
    assert "--solver" in cli("run", "--help", env=env).stdout
    assert "has the name of one of seqmatch's own" in cli("plugins", env=env).stdout
