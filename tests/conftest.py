import os
import shutil
import signal

import pytest

from support import folder

# A shell's background job ignores Ctrl-C, and the commands that the tests interrupt would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session", autouse=True)
def receipts_apart(tmp_path_factory):
    """The receipts of the tests' outputs, and the app's work, stay out of the developer's own folders."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_STATE_HOME", str(tmp_path_factory.mktemp("state")))
        patch.setenv("SEQMATCH_WORK", str(tmp_path_factory.mktemp("work")))
        yield


@pytest.fixture
def depot(tmp_path):
    return folder(tmp_path / "depot")


@pytest.fixture(scope="module")
def browser():
    """A real Chromium: the one that SEQMATCH_CHROMIUM names, or else the one on PATH."""
    from playwright.sync_api import sync_playwright

    on_path = filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"]))
    chromium = os.environ.get("SEQMATCH_CHROMIUM") or next(on_path, None)
    if not chromium:
        pytest.fail("These tests need Chromium. Install it, or name it in SEQMATCH_CHROMIUM.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--disable-background-networking"])
