import errno
import os

import pytest
from support import write

from qualplan import InputError
from qualplan.reports.output import write_files


@pytest.mark.parametrize(
    ("function", "failure", "raised", "message"),
    [
        ("replace", PermissionError(errno.EACCES, "in use"), InputError, "open in another program"),
        ("fsync", OSError(errno.ENOSPC, "No space left on device"), InputError, "No space left"),
        ("replace", KeyboardInterrupt("stopped"), KeyboardInterrupt, "stopped"),
    ],
)
def test_a_failure_on_the_last_file_leaves_every_earlier_document_whole(
    tmp_path, monkeypatch, function, failure, raised, message
):
    write_files({tmp_path / "a": b"old a", tmp_path / "c": b"old c"})
    real, calls = getattr(os, function), []

    def failing(*arguments):
        calls.append(arguments)
        if len(calls) == 3:
            raise failure
        return real(*arguments)

    monkeypatch.setattr(os, function, failing)
    with pytest.raises(raised, match=message):
        write_files({tmp_path / name: b"new" for name in "abc"})
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"a": b"old a", "c": b"old c"}


def test_no_command_overwrites_an_input(cli, tmp_path):
    (tmp_path / "plan.xlsx").write_text("id\nP\n")
    assert "is an input" in cli("plan", write(tmp_path, "tables: [{file: plan.xlsx}]"), "-o", tmp_path).err
    assert (tmp_path / "plan.xlsx").read_text() == "id\nP\n"
    flags = ["plan", write(tmp_path), "-o", tmp_path, "--format", "json"]
    assert (cli(*flags).status, cli(*flags, "--previous", tmp_path / "plan.json").status) == (0, 2)
    (tmp_path / "d.csv").write_text("time,status\n1,failed\n2,failed\n3,survived\n")
    assert "is an input" in cli("analyze", "life", tmp_path / "d.csv", "--write-mechanism", tmp_path / "d.csv").err
