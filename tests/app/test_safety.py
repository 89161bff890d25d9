"""Who is answered, and which files are touched."""

import json
import uuid
from urllib.parse import quote, urlsplit

import pytest

from seqmatch_app.state import uploads

PATHS = ["", "api/state", "static/main.js", "preview", "published/1/plan.html", "roster.xlsx"]


def test_nothing_is_served_without_the_secret(shop):
    shop.do("publish", first_day="")
    for path in PATHS:
        assert shop.request(path)[0] == 200
        for start in ("/", "/wrong/", f"/{shop.address.secret[:-1]}/", "/%C3%A9/"):
            status, content, _ = shop.request(start + path)
            assert (status, b"Ada" in content) == (403, False)


@pytest.mark.parametrize(
    "headers",
    [{"Host": "example.test"}, {"Host": "127.0.0.1:1"}, {"Origin": "http://example.test"}, {"Origin": "null"}],
)
def test_a_foreign_host_or_origin_is_refused_even_with_the_secret(shop, headers):
    before = shop.get()
    assert shop.request("api/state", headers=headers)[0] == 403
    assert shop.request("api/do/erase", json.dumps({"revision": before["revision"], "values": {}}), headers)[0] == 403
    assert shop.get() == before


def test_its_own_origin_is_answered_and_told_to_keep_everything_in(app):
    status, _, headers = app.request("", headers={"Origin": f"http://{urlsplit(app.url).netloc}"})
    assert status == 200
    assert "default-src 'self'" in headers["Content-Security-Policy"]
    assert (headers["Cache-Control"], headers["Referrer-Policy"]) == ("no-store", "same-origin")


def test_the_ticket_for_the_browser_serves_once(app):
    ticket = urlsplit(app.address.ticket_url).path
    assert app.request(ticket)[2]["Location"] == app.url
    assert app.request(ticket)[0] == 403


@pytest.mark.parametrize("name", ["../outside.csv", "a/b.csv", "..\\outside.csv", "..", "", "a\0.csv", "x" * 300])
def test_an_upload_cannot_name_another_place(app, tmp_path, name):
    assert app.request(f"api/upload/{uuid.uuid4()}?name={quote(name)}", b"a,b")[0] == 400
    assert list(tmp_path.rglob("*.csv")) == []


def test_only_the_files_of_a_version_are_served(shop):
    shop.do("publish", first_day="")
    for path in [
        "published/1/..%2F..%2Fwork.sqlite",
        "published/1/..",
        "static/../workspace.py",
        "published/2/plan.html",
    ]:
        assert shop.request(path)[0] == 404


def test_the_files_of_one_upload_share_the_limit(app, tmp_path, monkeypatch):
    monkeypatch.setattr(uploads, "MOST_BYTES", 1000)
    batch = uuid.uuid4()
    assert app.request(f"api/upload/{batch}?name=a.csv", b"x" * 600)[0] == 200
    assert app.request(f"api/upload/{batch}?name=b.csv", b"x" * 600)[0] == 413
    assert app.request(f"api/upload/{batch}?name=c.csv", iter([b"x" * 300] * 2))[0] == 413
    assert [path.name for path in tmp_path.rglob("*.csv")] == ["a.csv"]


@pytest.mark.parametrize(
    ("action", "values"),
    [
        ("edit_stint", {"old": None, "new": ["Ada", "Till", "8", 9]}),
        ("edit_stint", {"old": None, "new": ["Ada", "Till", 9, 8]}),
        ("edit_stint", {"old": None, "new": ["Nobody", "Till", 8, 9]}),
        ("edit_stint", {"old": None, "new": ["Ada", "Till", 8, float("inf")]}),
        ("edit_stint", {}),
        ("write_cells", {"table": "nothing", "row": 0, "columns": [], "cells": []}),
        ("search", {"goal": "anything", "seconds": 1}),
        ("restore", {"number": 7}),
        ("publish", {"first_day": "soon"}),
        ("close", {}),
    ],
)
def test_a_senseless_request_is_refused_and_changes_nothing(shop, action, values):
    before = shop.get()
    assert shop.attempt(action, **values)[0] == 400
    assert shop.get() == before


def test_erasing_leaves_no_name_on_disk(shop, tmp_path):
    shop.do("publish", first_day="2027-03-01")
    state = shop.do("erase")
    assert (state["name"], state["undo"], state["versions"]) == ("", None, [])
    assert [path.name for path in (tmp_path / "work").rglob("*") if path.is_file()] == ["work.sqlite"]
    assert b"Ada" not in (tmp_path / "work" / "work.sqlite").read_bytes()
