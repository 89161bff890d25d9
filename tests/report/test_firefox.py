"""The page in Firefox, which is driven by its own protocol, Marionette. Playwright needs a build of its own."""

import base64
import io
import json
import os
import shutil
import socket
import subprocess
import time

import pypdf
import pytest

import seqmatch
from seqmatch.plugin import Deployment

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")
SECONDS_TO_START = 180
PREFERENCES = 'user_pref("marionette.port", 0);'
"""Firefox then picks a free port, and writes it into the profile."""


class Marionette:
    """Each message is its length, a colon, and JSON."""

    def __init__(self, connection):
        self._stream = connection.makefile("rwb")
        self._receive()
        self.send("NewSession")

    def send(self, command, **parameters):
        message = json.dumps([0, 1, f"WebDriver:{command}", parameters]).encode()
        self._stream.write(b"%d:%s" % (len(message), message))
        self._stream.flush()
        _, _, error, result = self._receive()
        assert not error, error
        return result.get("value")

    def run(self, script):
        return self.send("ExecuteScript", script=script, args=[], sandbox=None)

    def _receive(self):
        length = b"".join(iter(lambda: self._stream.read(1).strip(b":"), b""))
        return json.loads(self._stream.read(int(length)))


@pytest.fixture
def firefox(tmp_path):
    if not FIREFOX and not os.environ.get("CI"):
        pytest.skip("needs Firefox on PATH")
    (tmp_path / "user.js").write_text(PREFERENCES)
    port = tmp_path / "MarionetteActivePort"
    command = [FIREFOX, "--headless", "--marionette", "--no-remote", "--profile", tmp_path]
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, env=os.environ | {"HOME": str(tmp_path)}, **quiet) as process:
        try:
            deadline = time.monotonic() + SECONDS_TO_START
            while not (port.exists() and port.read_text().strip()):
                assert process.poll() is None and time.monotonic() < deadline, "Firefox did not start"
                time.sleep(0.1)
            with socket.create_connection(("127.0.0.1", int(port.read_text()))) as connection:
                yield Marionette(connection)
        finally:
            process.terminate()


def test_the_page_draws_filters_goes_back_and_prints(firefox, week, tmp_path):
    seqmatch.write(week, tmp_path / "plan.html")
    firefox.send("Navigate", url=f"{(tmp_path / 'plan.html').as_uri()}#workers?day=2&find=o’neil")
    visible = "[...document.querySelectorAll('.row')].filter(row => row.offsetParent)"
    assert firefox.run(f"return {visible}.map(row => row.cells[0].textContent)") == ["Zoë O'Neil"]
    share = firefox.run(
        f"const lane = {visible}[0].querySelector('p'); return lane.firstChild.offsetWidth / lane.offsetWidth"
    )
    assert share == pytest.approx(8 / 24, abs=0.01)

    firefox.run("document.querySelector('nav [href=\"#slips\"]').click()")
    firefox.send("Back")
    firefox.send("Refresh")
    state = "return [document.querySelector('[aria-current=page]').text, document.getElementById('day').value]"
    assert firefox.run(state) == ["Deployment", "2"]

    firefox.run("location.hash = '#workers?day=all'")
    firefox.send("Refresh")
    paper = base64.b64decode(firefox.send("Print", orientation="landscape", background=True))
    sheets = [" ".join(sheet.extract_text().split()) for sheet in pypdf.PdfReader(io.BytesIO(paper)).pages]
    assert len(sheets) == len(Deployment(week).days)
    assert all("Plan for Mon 1 Mar" in sheet and "Station number 11" in sheet for sheet in sheets)
