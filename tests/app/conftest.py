"""The app, served on loopback from a thread of the test's own process."""

import http.client
import json
import threading
import time
import uuid
from contextlib import closing
from dataclasses import replace
from urllib.parse import urlencode, urlsplit

import pytest

from seqmatch_app.server.guard import Address
from seqmatch_app.server.serving import listening, server_for
from seqmatch_app.state.work import Step, Stint
from seqmatch_app.workspace import Workspace

HOUR = 3600
PATIENCE = 240
"""Seconds. A first search compiles the kernels."""

SHOP = {
    "skills.csv": "worker,job\nAda,Till\nAda,Deli\nBen,Till\nBen,Deli\nCy,Till\n",
    "demand.csv": "job,start,end,headcount\nTill,08:00,16:00,1\nDeli,08:00,14:00,1\n",
    "availability.csv": "worker,start,end\nAda,08:00,16:00\nBen,08:00,14:00\nCy,10:00,16:00\n",
}


class Client:
    def __init__(self, url, space=None):
        self.url = url
        self.space = space

    def request(self, path, body=None, headers=None):
        """The status, the content and the headers. A path without a leading slash follows the secret."""
        address = urlsplit(self.url)
        with closing(http.client.HTTPConnection(address.netloc, timeout=PATIENCE)) as connection:
            whole = path if path.startswith("/") else address.path + path
            connection.request("GET" if body is None else "POST", whole, body, headers or {})
            answer = connection.getresponse()
            return answer.status, answer.read(), answer.headers

    def get(self, view="state", /, **query):
        status, content, _ = self.request(f"api/{view}?{urlencode(query)}")
        assert status == 200, content
        return self._with_findings(json.loads(content)) if view == "state" else json.loads(content)

    def _with_findings(self, state):
        return state | {"plan": state["plan"] | (self.get("findings") or {})} if state["plan"] else state

    def attempt(self, action, revision=None, /, **values):
        revision = self.get()["revision"] if revision is None else revision
        status, content, _ = self.request(f"api/do/{action}", json.dumps({"revision": revision, "values": values}))
        return status, content.decode()

    def do(self, action, /, **values):
        status, content = self.attempt(action, **values)
        assert status == 200, content
        return self._with_findings(json.loads(content))

    def bring(self, files=SHOP, *, keeps_rules=False, **more):
        batch = str(uuid.uuid4())
        for name, content in (files | {f"{name}.csv": text for name, text in more.items()}).items():
            data = content if isinstance(content, bytes) else content.encode()
            assert self.request(f"api/upload/{batch}?{urlencode({'name': name})}", data)[0] == 200
        return self.do("bring_upload", batch=batch, keeps_rules=keeps_rules)

    def until(self, holds):
        deadline = time.monotonic() + PATIENCE
        while not holds(state := self.get()):
            assert time.monotonic() < deadline, state
            time.sleep(0.1)
        return state

    def searched(self):
        return self.until(lambda state: not (state["search"] and state["search"]["isRunning"]))

    def adopt(self, *stints):
        """Take a plan, with its times in hours, as if a search had found it."""
        stints = stints or [("Ada", "Till", 8, 16), ("Ben", "Deli", 8, 14)]
        plan = sorted(Stint(worker, job, start * HOUR, end * HOUR) for worker, job, start, end in stints)
        proof = {"card": {"label": "This plan", "figure": "Given", "caption": "", "look": ""}}
        with self.space.lock:
            work = self.space.work
            self.space.commit(Step("Plan made", replace(work, plan=plan, planned_with=work.tables, proof=proof)))

    def bars(self, kind="job", **query):
        """What a board shows, with times in hours."""
        return sorted(
            (row["name"], *filter(None, [bar.get("job")]), bar["start"] / HOUR, bar["end"] / HOUR)
            for row in self.get("board", **query)["rows"]
            for bar in row["bars"]
            if bar["kind"] == kind
        )


@pytest.fixture
def client_at():
    return Client


@pytest.fixture
def app(tmp_path):
    (tmp_path / "work").mkdir()
    with listening(0) as listener, closing(Workspace(tmp_path / "work", None)) as space:
        space.open_if_changed()
        address = Address(listener.getsockname()[1])
        server = server_for(space, address)
        thread = threading.Thread(target=server.run, args=[[listener]])
        thread.start()
        client = Client(address.url, space)
        client.address = address
        yield client
        server.should_exit = True
        thread.join()


@pytest.fixture
def shop(app):
    """Ada is on the till and Ben at the deli, while Cy has no job."""
    app.bring()
    app.adopt()
    return app
