import pytest

from support import folder


@pytest.fixture
def depot(tmp_path):
    return folder(tmp_path / "depot")
