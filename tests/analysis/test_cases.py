"""The cases with known answers, each by its own command."""

import pytest
from support import CASES, needs_cases

pytestmark = needs_cases


@pytest.fixture
def case(cli):
    def run(name, flags="", command="life"):
        return cli("analyze", command, CASES / "analysis" / f"{name}.csv", *flags.split())

    return run


def shape_and_scale(fit):
    return fit["parameters"]["shape"]["value"], fit["parameters"]["scale"]["value"]


def test_a_cell_with_one_failure_rejects_the_model(case):
    done = case("bent-arrhenius", "--model arrhenius --json --strict")
    test = done.json["tests"]["model"]
    assert (round(test["statistic"], 2), test["degrees_of_freedom"], done.status) == (40.96, 1, 1)
    assert ": rejected" in done.err


def test_quantity_is_a_count(case):
    fit = case("quantity", "--json").json
    assert (fit["units"], round(shape_and_scale(fit)[1], 2)) == (975, 841.95)
    assert round(100 * fit["at"]["failed"]["value"], 4) == 2.8588
    assert "975 units: 13 failures" in case("quantity").out


@pytest.mark.parametrize("name", ["blank-since", "start-end"])
def test_a_blank_start_is_left_censored(case, name):
    done = case(name, "--json")
    shape, scale = shape_and_scale(done.json)
    assert (round(shape, 4), round(scale, 3)) == (1.4413, 14.047)
    assert "left-censored" in done.out


def test_times_alone_are_failures(case):
    done = case("times-only", "--rank-regression --json")
    shape, scale = shape_and_scale(done.json)
    assert (round(shape, 4), round(scale, 2)) == (3.5335, 693.38)
    assert "all units are taken to have failed" in done.err


def test_each_mode_has_its_fit(case):
    fits = [shape_and_scale(mode) for mode in case("two-modes", "--json").json["modes"]]
    assert [(round(shape, 3), round(scale)) for shape, scale in fits] == [(0.680, 2472), (4.159, 952)]


def test_no_failures_bound_the_reliability(case):
    assert "R at 500 h is at least 99.751 %" in case("no-failures", "--shape 2 --at 500h").out


def test_nothing_is_concluded_from_an_assumed_shape(case):
    assert "wear-out" not in case("one-failure", "--shape 2 --json").out


def test_readouts_by_cell(case, tmp_path):
    fit = case("readouts", f"--model arrhenius --at 0h --json --format html -o {tmp_path}").json
    assert fit["at"]["reliability"]["value"] == 1
    assert [(cell["units"], cell["failures"]) for cell in fit["cells"]] == [(77, 2), (77, 16), (77, 57)]
    page = (tmp_path / "analysis.html").read_text(encoding="utf-8")
    assert all(text in page for text in ("231 units: 75 failures", "Acceleration factor", "s own median</span>"))


@pytest.mark.parametrize(("flags", "origin"), [("", "fitted"), ("--exponent 1/2", "stated")])
def test_drift_as_the_root_of_time(case, flags, origin):
    done = case("ramp-sqrt", f"--rise 20K --criterion 20% --use temperature=60C --json {flags}", "ramp")
    (device,) = done.json["devices"]
    assert (len(device["segments"]), device["exponent"]["value"], device["exponent"]["is"]) == (1, 0.5, origin)
    ea = done.json["parameters"]["ea"]
    assert ea["low"] < 0.7 < ea["high"] < 0.72
    assert done.json["life"]["value"] == pytest.approx(1e7, rel=0.1)  # the readings have 1 % of noise
    assert "t^0.5" in done.out


def test_names_in_any_script_reach_the_legend(case, tmp_path):
    case("ramp-cjk", f"--criterion 20% --use temperature=60C --format html -o {tmp_path}", "ramp")
    page = (tmp_path / "analysis.html").read_text(encoding="utf-8")
    assert all(f">{name}</span>" in page for name in ("試料１", "시료2"))
