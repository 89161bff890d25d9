"""Work is not lost: to another tab, a killed server, or a changed file."""

import subprocess
from contextlib import contextmanager

import psutil

from seqmatch_app.state import store
from seqmatch_app.state.store import Store
from seqmatch_app.state.work import Work
from support import COMMAND, cli


@contextmanager
def opened(client_at, *arguments):
    """`seqmatch open`, which is killed at the end."""
    command = [*COMMAND, "open", "--no-browser", *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            client = client_at(server.stdout.readline().split()[-1])
            client.process = psutil.Process(server.pid)
            yield client
        finally:
            server.kill()


def test_work_outlives_a_killed_server_and_follows_the_file_which_it_never_changes(client_at, depot):
    files = {path: path.read_bytes() for path in depot.iterdir()}
    with opened(client_at, depot) as app:
        assert {own.laddr.ip for own in app.process.net_connections() if own.status == "LISTEN"} == {"127.0.0.1"}
        app.do("write_cells", table="jobs", row=0, columns=["job", "longest"], cells=[["Sort", "2:00"]])
        app.do("edit_stint", old=None, new=["Bob", "Sort", 36000, 39600])
        app.do("publish", first_day="")
        assert app.url in cli("open", depot, "--no-browser").stdout
        first_url = app.url
    assert {path: path.read_bytes() for path in depot.iterdir()} == files

    (depot / "skills.csv").write_bytes(files[depot / "skills.csv"] + b"Bob,Customs\n")
    with opened(client_at, depot) as app:
        assert app.url.split("/")[3] != first_url.split("/")[3]
        assert len(app.get("table", name="skills")["rows"]) == 4
        assert app.get("table", name="jobs")["rows"][0][0] == "Sort"
        assert app.bars() == [("Bob", "Sort", 10, 11)]
        assert app.request("published/1/plan.html")[0] == 200
        assert [app.do("undo")["undo"] for _ in range(2)][-1] == "Sort given to Bob"


def test_a_missing_file_gets_one_line(tmp_path):
    assert "no such file" in cli("open", tmp_path / "nothing.xlsx", "--no-browser", code=2).stderr


def test_a_tab_that_is_behind_overwrites_nothing(shop):
    seen = shop.get()["revision"]
    shop.do("write_setting", name="return_cost", value="2")
    status, message = shop.attempt("write_setting", seen, name="return_cost", value="3")
    assert (status, "another tab" in message) == (409, True)
    assert shop.get("table", name="settings")["rows"] == [["return_cost", "2"]]


def test_old_steps_go_but_versions_stay(tmp_path, monkeypatch):
    monkeypatch.setattr(store, "MOST_STEPS", 2)
    kept = Store(tmp_path / "work.sqlite")
    for name in "abcdef":
        kept.save(name, Work(name=name))
        if name == "a":
            kept.add_version(1, "first")
    for _ in range(5):
        kept.undo()
    kept.close()

    again = Store(tmp_path / "work.sqlite")
    assert (again.work.name, again.undo_label, again.redo_label, again.work_of_version(1).name) == ("d", None, "e", "a")
    again.save("g", Work(name="g"))
    assert again.redo_label is None
    again.close()
