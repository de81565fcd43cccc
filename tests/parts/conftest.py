import pytest
from histories import BASE, History
from support import errors, write


@pytest.fixture
def judged(tmp_path):
    return lambda *changes: History(tmp_path, *changes)


@pytest.fixture
def refused(tmp_path):
    return lambda *changes: errors(write(tmp_path, *changes, base=BASE))
