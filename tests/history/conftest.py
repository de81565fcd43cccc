import pytest
from histories import History


@pytest.fixture
def judged(tmp_path):
    return lambda *changes: History(tmp_path, *changes)
