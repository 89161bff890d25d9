"""What many tests share."""

import json
import os
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path
from types import SimpleNamespace

import pytest

from seqmatch import Instance
from seqmatch.plugin import hookimpl

ROOT = Path(__file__).parent.parent
EXAMPLE = ROOT / "tests" / "plain-day"
"""A day of 24 workers, without rules."""
COMMAND = [sys.executable, "-m", "seqmatch"]
CBC = pytest.param("mip-compact", marks=pytest.mark.skipif(not find_spec("mip"), reason="needs the extra mip"))
HEURISTICS = ["greedy", "edge-intersection", "weighted-edge", "augmenting-cycle"]

# Zoë sorts, then takes over customs while Bob sorts: 4 changes. Nobody can do customs after 14:00.
DEPOT = {
    "skills": "worker,job\nZoë,Sort\nZoë,Customs\nBob,Sort\n",
    "demand": "job,start,end,headcount\nSort,08:00,14:00,1\nCustoms,12:30,15:00,1\n",
    "availability": "worker,start,end\nZoë,08:00,14:00\nBob,10:00,15:00\n",
}


def folder(path, **tables):
    """The depot as a folder, with some tables replaced; None leaves one out."""
    path.mkdir(exist_ok=True)
    for name, content in (DEPOT | tables).items():
        if content is not None:
            (path / f"{name}.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def cli(*arguments, code=0, **settings):
    done = subprocess.run(
        [*COMMAND, *map(str, arguments)], capture_output=True, encoding="utf-8", check=False, **settings
    )
    assert (done.returncode, "Traceback" in done.stderr) == (code, False), done.stderr
    return done


def cli_json(*arguments, **settings):
    return json.loads(cli(*arguments, "--json", **settings).stdout)


def plugin(hook, **provided):
    return SimpleNamespace(**{f"seqmatch_{hook}": hookimpl(lambda: provided)})


def solver(function):
    """Arguments for `solve` that run this function as the solver "mine"."""
    return {"solver": "mine", "plugins": [plugin("solvers", mine=SimpleNamespace(solve=function))]}


def install(site, name, source):
    """Make a plugin visible to processes that have `site` on their path."""
    (site / f"{name}-1.dist-info").mkdir(parents=True)
    (site / f"{name}-1.dist-info" / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {name}\nVersion: 1\n")
    (site / f"{name}-1.dist-info" / "entry_points.txt").write_text(f"[seqmatch]\n{name} = {name}\n")
    (site / f"{name}.py").write_text(source)


def crash(form, search):
    os._exit(3)


def instance_of(roster):
    return Instance.from_roster(**roster.tables())
