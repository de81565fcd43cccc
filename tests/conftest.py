import json
from dataclasses import dataclass

import pytest
from histories import BASE, History
from hypothesis import settings
from support import errors, planned, write

from qualplan.cli.main import main

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(capsys):
    def run(*arguments):
        with pytest.raises(SystemExit) as stopped:
            main([str(argument) for argument in arguments])
        return Outcome(stopped.value.code, *capsys.readouterr())

    return run


@pytest.fixture
def plan_of(tmp_path):
    return lambda *changes: planned(write(tmp_path, *changes))


@pytest.fixture
def errors_of(tmp_path):
    return lambda *changes: errors(write(tmp_path, *changes))


@pytest.fixture
def judged(tmp_path):
    return lambda *changes: History(tmp_path, *changes)


@pytest.fixture
def refused(tmp_path):
    return lambda *changes: errors(write(tmp_path, *changes, base=BASE))
