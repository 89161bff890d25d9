import signal

import pytest

from support import folder

# A shell's background job ignores Ctrl-C, and the commands that the tests interrupt would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture
def depot(tmp_path):
    return folder(tmp_path / "depot")
