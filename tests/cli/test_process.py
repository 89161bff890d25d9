"""How the program behaves as a process: signals, pipes, terminals and hostile environments."""

import json
import os
import select
import signal
import subprocess
import sys
import time

import psutil
import pytest

import seqmatch
from support import CBC, COMMAND, EXAMPLE, cli, cli_json

posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and terminals")


@pytest.fixture(scope="module")
def hard(tmp_path_factory):
    path = tmp_path_factory.mktemp("hard") / "hard.json"
    seqmatch.write(seqmatch.generate("thesis", workers=70, periods=12, skills=14), path)
    return path


def until(condition):
    for _ in range(3000):
        if condition():
            return
        time.sleep(0.05)
    raise AssertionError("it never happened")


@posix
@pytest.mark.parametrize("solver", ["auto", "highs", "scip-bnp", CBC])
def test_ctrl_c_keeps_the_plan_and_leaves_no_process(hard, tmp_path, solver):
    ours, terminal = os.openpty()
    command = [*COMMAND, "run", hard, "--solver", solver, "--time-limit", "9999", "--json", "-o", tmp_path / "plan.csv"]
    run = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal, start_new_session=True)
    shown = bytearray()

    def live_line_has_run_a_while():
        shown.extend(os.read(ours, 9999) if select.select([ours], [], [], 0)[0] else b"")
        return shown.count(b"gap") > 8

    until(live_line_has_run_a_while)
    children = psutil.Process(run.pid).children(recursive=True)
    os.killpg(run.pid, signal.SIGINT)
    result = json.loads(run.communicate(timeout=120)[0])
    assert (run.returncode, result["status"]) == (130, "feasible")
    assert not any(child.is_running() for child in children)
    assert seqmatch.check(seqmatch.read(hard), tmp_path / "plan.csv").objective == result["objective"]


@posix
def test_finished_rows_of_bench_survive_ctrl_c(hard, tmp_path):
    command = [*COMMAND, "bench", hard, "--solver", "sweep", "--solver", "highs", "--time-limit", "9999", "--json"]
    run = subprocess.Popen([*command, "-o", tmp_path / "t.json"], stdout=subprocess.PIPE)
    until((tmp_path / "t.json").exists)
    run.send_signal(signal.SIGINT)
    rows = json.loads(run.communicate(timeout=120)[0])["rows"]
    assert (run.returncode, [row["solver"] for row in rows]) == (130, ["sweep"])
    assert json.loads((tmp_path / "t.json").read_text())["rows"] == rows


def test_a_closed_pipe_is_quiet():
    run = subprocess.Popen([*COMMAND, "run", EXAMPLE, "--json"], stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    run.stdout.close()
    assert (run.stderr.read(), run.wait()) == (b"", 0)


@pytest.mark.parametrize("solver", ["auto", "anneal", "scip-bnp", "edge-intersection", CBC])
def test_the_hash_seed_does_not_matter_and_no_library_chatters(solver):
    runs = [
        cli(
            "run",
            EXAMPLE,
            "--solver",
            solver,
            "--json",
            "-q",
            "--time-limit",
            "200",
            env=os.environ | {"PYTHONHASHSEED": n},
        )
        for n in "12"
    ]
    assert json.loads(runs[0].stdout)["assignments"] == json.loads(runs[1].stdout)["assignments"]
    assert runs[0].stderr == ""


def test_an_ascii_locale_breaks_nothing(depot, tmp_path):
    env = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0", "PYTHONWARNDEFAULTENCODING": "1"}
    env["PYTHONWARNINGS"] = "ignore::EncodingWarning:numpy.testing._private.utils"  # numpy 1.26, on import
    done = cli("run", depot, "-o", tmp_path / "plan.html", "-o", tmp_path / "plan.csv", env=env)
    assert ("Zo\\xeb" in done.stdout, done.stderr) == (True, "")
    assert cli_json("check", depot, tmp_path / "plan.csv", env=env)["valid"]


def python(source):
    return subprocess.run([sys.executable, "-c", source], capture_output=True, text=True, check=True).stdout.strip()


def test_help_and_a_small_roster_load_no_heavy_library():
    loaded = "import sys; print(sorted({'numpy', 'numba', 'scipy', 'pyscipopt', 'networkx'} & sys.modules.keys()))"
    assert python(f"import seqmatch._cli.app; {loaded}") == "[]"
    assert (
        python(f"import seqmatch; seqmatch.solve(seqmatch.read({str(EXAMPLE)!r}), time_limit=99); {loaded}")
        == "['numpy']"
    )


def test_bench_on_dask_survives_the_loss_of_a_worker(hard, tmp_path):
    from distributed import Client

    def start(*arguments):
        (home := tmp_path / str(len(started))).mkdir()
        started.append(
            subprocess.Popen(
                [
                    sys.executable,
                    "-m",
                    "dask",
                    *arguments,
                    "--host",
                    "127.0.0.1",
                    "--no-dashboard",
                    "--dashboard-address",
                    "127.0.0.1:0",
                ],
                cwd=home,
                stderr=subprocess.DEVNULL,
            )
        )

    started, notice = [], tmp_path / "scheduler.json"
    try:
        start("scheduler", "--port", "0", "--scheduler-file", notice)
        until(lambda: notice.exists() and notice.read_text().endswith("}"))
        address = json.loads(notice.read_text())["address"]
        for _ in range(2):
            start("worker", address, "--nthreads", "1", "--no-nanny")
        with Client(address) as client:
            client.wait_for_workers(2, timeout=120)
            command = [
                *COMMAND,
                "bench",
                hard.name,
                "--solver",
                "highs",
                "--time-limit",
                "1",
                "--scheduler",
                address,
                "--json",
            ]
            command += [*(f"--seed={seed}" for seed in range(5)), "--plans", tmp_path / "plans"]
            # The path is relative, so the workers cannot see it.
            bench = subprocess.Popen(command, cwd=hard.parent, stdout=subprocess.PIPE)
            started.append(bench)
            until(lambda: psutil.Process(started[1].pid).children())
            started[1].kill()
            rows = json.loads(bench.communicate(timeout=300)[0])["rows"]
    finally:
        for process in started:
            process.kill()
            process.wait()
    assert [(row["seed"], row["status"]) for row in rows] == [(seed, "feasible") for seed in range(5)]
    assert seqmatch.check(seqmatch.read(hard), rows[4]["plan"]).valid
