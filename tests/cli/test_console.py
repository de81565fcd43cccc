"""Options given twice, legacy encodings and Ctrl-C."""

import os
import signal
import subprocess
import sys
import threading
from _thread import interrupt_main

import pytest
from support import EXAMPLES, write_alone

from qualplan.solving import highs

SMALL = """
attributes: {fab: text, pitch: length, size: area}
groupings: {g: {same: [fab], at_least: [size], at_most: [pitch]}}
tests:
  T:
    groupings: [g]
    conditions: [{name: c, low: -55 C, high: 150 C, standard: 9 cycles}]
    sample: {lots: 1, per_lot: 5}
products: {Ä-1: {fab: F, pitch: 50 µm, size: 4 mm²}, 品-2: {fab: F, pitch: 60 µm, size: 3 mm²}}
"""


def test_an_option_given_twice_is_a_warning_that_strict_counts(cli):
    question = ["calc", "duration", "arrhenius", "--set", "ea=0.7eV", "--use", "temperature=55C"]
    question += ["--test", "temperature=125C", "--life", "1000h", "--strict"]
    assert cli(*question).status == 0
    twice = cli(*question, "--life=2000h")
    assert twice.status == 1
    assert "--life is given 2 times. Only the last counts: 2000h." in twice.err


def test_an_option_that_is_meant_to_repeat_is_none(cli, tmp_path):
    project = EXAMPLES / "company" / "project.yaml"
    told = cli("plan", project, "-o", tmp_path / "a", "-o", tmp_path / "b", "--format", "json", "--json", "--json")
    assert told.err.count("is given") == 1


@pytest.mark.parametrize("encoding", ["cp932", "cp1252"])
def test_redirected_output_has_no_escape_codes(tmp_path, encoding):
    command = [sys.executable, "-m", "qualplan", "explain", write_alone(tmp_path, SMALL), "品-2"]
    done = subprocess.run(command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": encoding})
    text = done.stdout.decode(encoding)
    assert done.returncode == 0
    assert "\\" not in text and "\x1b" not in text
    assert ("50 um" if encoding == "cp932" else "50 µm") in text
    assert (b"PYTHONUTF8" in done.stderr) == (encoding == "cp1252")


def test_the_wait_for_the_solver_can_be_interrupted(monkeypatch, request):
    before = signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores Ctrl-C
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, before))
    finished = threading.Event()
    monkeypatch.setattr(highs, "milp", lambda: (interrupt_main(), finished.wait(60)))
    with pytest.raises(KeyboardInterrupt):
        highs._interruptibly()
    assert any(thread.name == "solver" for thread in threading.enumerate())
    finished.set()
