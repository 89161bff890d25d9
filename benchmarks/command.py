"""Running the whole command on an instance, as a user would."""

import json
import subprocess
import sys
import time
from pathlib import Path
from typing import Any, NamedTuple

import psutil

import seqmatch
from benchmarks.report import output

_POLL_SECONDS = 0.02


class Run(NamedTuple):
    result: dict[str, Any]
    """What `--json` printed."""
    plan: Path
    """The file that holds it."""
    seconds: float
    megabytes: int


def stored(instance: seqmatch.Instance, name: str) -> Path:
    path = output(f"{name}.json")
    path.unlink(missing_ok=True)
    seqmatch.write(instance, path)
    return path


def run_command(path: Path, *options: str) -> Run:
    plan = output("plan.json")
    memory = 0
    began = time.perf_counter()
    with plan.open("wb") as file:
        process = psutil.Popen([sys.executable, "-m", "seqmatch", "run", path, "--json", *options], stdout=file)
        while process.poll() is None:
            memory = max(memory, process.memory_info().rss)
            time.sleep(_POLL_SECONDS)
    seconds = time.perf_counter() - began

    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, process.args)
    return Run(result=json.loads(plan.read_bytes()), plan=plan, seconds=seconds, megabytes=memory // 10**6)
