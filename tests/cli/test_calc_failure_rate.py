"""Several lots, from options or a table: each unit's hours once, and every failure."""

import math

import pytest
from scipy import stats
from support import arrhenius

MODEL = "--set ea=0.7eV --use temperature=55C"
TWO_LOTS = "--units 231 --hours 1000 --units 77 --hours 2000"
AT_125, AT_150 = arrhenius(0.7, 55, 125), arrhenius(0.7, 55, 150)


def bound(use_hours, failures):
    return stats.chi2.ppf(0.9, 2 * failures + 2) / (2 * use_hours) * 1e9


@pytest.fixture
def rate(cli, tmp_path):
    def run(options, table=None):
        path = tmp_path / "lots.csv"
        path.write_text((table or "").replace(" | ", "\n"), encoding="utf-8")
        return cli("calc", "failure-rate", *options.split(), *(["--table", path] if table else []), "--json")

    return run


def test_the_first_lot_is_not_dropped(rate):
    assert round(rate(f"{TWO_LOTS} --af 77.66 --confidence 60%").json["fit"], 3) == 30.646


def test_ppm_is_not_linear_in_time(rate):
    per_hour = math.log(10) / (77 * 1000 * 2.94)
    found = rate("--units 77 --hours 1000 --af 2.94 --period 15years --population 1000").json
    assert found["ppm"] == pytest.approx(1e6 * stats.expon.cdf(131400, scale=1 / per_hour))
    assert found["expected_failures"] == pytest.approx(found["ppm"] / 1000)


@pytest.mark.parametrize(
    ("options", "table", "use_hours", "failures", "warning"),
    [
        (f"{TWO_LOTS} --failures 0", None, 385_000, 0, ""),
        (f"{TWO_LOTS} --failures 1 --failures 2 --af 10 --af 20", None, 2_310_000 + 3_080_000, 3, ""),
        (f"{TWO_LOTS} {MODEL} --test temperature=125C", None, 385_000 * AT_125, 0, ""),
        (
            f"{TWO_LOTS} {MODEL} --test temperature=125C --test temperature=150C",
            None,
            231_000 * AT_125 + 154_000 * AT_150,
            0,
            "",
        ),
        (f"{TWO_LOTS} --af 10 --at temperature=125C {MODEL}", None, 3_850_000 * AT_125, 0, ""),
        ("", "units,hours,failures,AF | 231,1000,1,10 | 77,2000,0,20", 2_310_000 + 3_080_000, 1, ""),
        ("", "units,hours,failures | 77,1000,1 | 77,1000,1", 154_000, 2, ""),
        ("--af 2", "Duration,Lots/Total/Fails | 1000 hrs,3/231/1", 462_000, 1, ""),
        ("", "hours,lots,per lot,failures | 1000,3,77,1", 231_000, 1, ""),
        ("--column T=hours --column Bad=failures", "units,T,Bad | 77,500,1", 38_500, 1, ""),
        (MODEL, "Condition,hours,Result | 125C,1000,0/77", 77_000 * AT_125, 0, ""),
        (
            MODEL,
            "Lot,Read point,Result,Tj [°C] | A,1000,0/76,125 | A,500,1/77,125 | B,1000,0/77,150",
            (77 + 76) * 500 * AT_125 + 77_000 * AT_150,
            1,
            "",
        ),
        ("", "Device,Lot,hours,Result | X,1,1000,0/77 | Y,1,1000,0/77", 154_000, 0, ""),
        ("", "lot,hours,Fails/SS | A,500,1/77 | A,1000,1/77", 77_000, 2, "running totals"),
        ("", "lot,hours,Fails/SS,af | A,500,1/77,2 | A,1000,0/77,3", 231_000, 1, "several tests or conditions"),
        ("", "hours,Result | 500,0/77 | 1000,0/70", 108_500, 0, "later read point"),
        ("", "hours,Result,temperature [C] | 500,0/77,125", 38_500, 0, "no acceleration"),
        ("", "hours,Result,duty | 500,0/77,50%", 38_500, 0, "duty"),
        ("", "id,test,vehicle,hours,units,failures,duty | R,HTOL,A,500,77,0,50%", 38_500, 0, "duty"),
        ("", "test,hours,Result | HTOL,500,0/77 | HTSL,500,0/77", 77_000, 0, "pooled"),
    ],
)
def test_lots_are_pooled(rate, options, table, use_hours, failures, warning):
    done = rate(options, table)
    assert done.status == 0, done.err
    assert done.json["fit"] == pytest.approx(bound(use_hours, failures))
    assert warning in done.err and bool(warning) == bool(done.err)


@pytest.mark.parametrize(
    ("options", "table", "words"),
    [
        ("--units 77 --units 77 --hours 1000", None, "once for each lot"),
        (f"{TWO_LOTS} --failures 1", None, "0 where none failed"),
        ("--units 77 --hours 1000 --failures 1 --failures 0", None, "2 times for 1 lot"),
        (f"{TWO_LOTS} --af 1 --af 2 --af 3", None, "once for all"),
        (f"{TWO_LOTS} --af 2 {MODEL} --test temperature=125C", None, "given twice"),
        (f"{TWO_LOTS} --test temperature=125C", None, "--use"),
        (f"--fit 5 --units 9 --hours 9 --at temperature=25C {MODEL}", None, "--period"),
        (f"--fit 5 --at 25C {MODEL}", None, "--at 25C: expected"),
        ("--units 5", "hours,Result | 500,0/77", "leave out --units"),
        ("", "units,hours | 77,500", "no column gives the failures"),
        ("", "units,hours,failures | 77,500,", "not counted"),
        ("", "units,hours,failures | 77,,0", "hours are missing"),
        ("", "units,hours,failures | 7,500,8", "8 failures"),
        ("", "units,hours,Result | 77,500,Pass", "not counted"),
        ("", "hours,Result | 500,1/77 | 1000,0/76", "later read point"),
        ("", "lot,hours,Result | A,500,0/77 | ,1000,0/77", "lot is missing"),
        ("", "lot,hours,Result | A,500,0/77 | A,500,0/77", "twice"),
        ("", "lot,hours,Result | A,500,0/77 | A,900,0/80", "more units"),
        ("", "lot,hours,Result | A,500,0/77 | B,500,0/77 | Total,500,0/154", "totals"),
        ("", "hours,Result,Retest | 500,0/77,2/77", "may hold failures"),
        ("--af 9", "hours,Result,af | 500,0/77,3", "its own"),
        ("--af 9", "hours,Result,Tj [C] | 500,0/77,85 | 500,0/77,125", "different stresses"),
        (MODEL, "hours,Result,Tj [C] | 500,0/77,85 | 500,0/77,", "no stress"),
    ],
)
def test_what_may_be_misread_is_refused(rate, options, table, words):
    done = rate(options, table)
    assert (done.status, done.out) == (2, "")
    assert words in done.err


def test_a_total_is_known_by_its_sum_and_storage_is_no_operating_life(cli, tmp_path):
    def asked(text):
        (tmp_path / "lots.csv").write_text(text)
        return cli("calc", "failure-rate", "--table", tmp_path / "lots.csv", "--af", "78", "--strict")

    assert "total of the 2 above" in asked("Lot,Hours,Result\nA,1000,1/77\nB,1000,0/77\nA+B,1000,1/154").err
    assert asked("Lot,Test,Hours,Result\nC,HTOL,1000,0/154\nA,HTOL,1000,0/77\nB,HTOL,1000,0/77").status == 0
    assert "no operating life" in asked("Lot,Test,Hours,Result\nA,HTSL,1000,0/77").err
