import math

import numpy as np
import pytest
from scipy import stats
from scipy.integrate import quad
from scipy.optimize import minimize
from support import arrhenius, write

import qualplan
from qualplan.analysis.life_data import LifeTable
from qualplan.analysis.life_fitting import LifeOptions
from qualplan.analysis.life_outcome import fit_outcome
from qualplan.analysis.stress_models import StressModel
from qualplan.statistics.competing_risks import failed_by_any
from qualplan.statistics.likelihood import DISTRIBUTIONS, LifeData

HEADER = "time [h],status,mode,temperature [C]"


def competing(rng, units, temperature=125):
    """At 125 °C: oxide has shape 0.8, scale 3000 h and 0.4 eV; bond has 4, 1000 h and 1 eV."""
    oxide = 3000 * rng.weibull(0.8, units) / arrhenius(0.4, 125, temperature)
    bond = 1000 * rng.weibull(4, units) / arrhenius(1.0, 125, temperature)
    time = np.minimum(np.minimum(oxide, bond), 1000)
    return time, np.where(time == oxide, "oxide", np.where(time == bond, "bond", ""))


def rows_of(time, mode, temperature=125):
    return [f"{t},{'failed' if m else 'survived'},{m},{temperature}" for t, m in zip(time, mode, strict=True)]


@pytest.mark.parametrize("seed", range(3))
def test_modes_and_their_combined_life_agree_with_scipy(analyze, seed):
    time, mode = competing(np.random.default_rng(seed), 60)
    fit = analyze("life", [HEADER, *rows_of(time, mode)], "--at 700h --fraction 30%").json
    lives = []
    for own in fit["modes"]:
        shape, _, scale = stats.weibull_min.fit(stats.CensoredData.right_censored(time, mode != own["mode"]), floc=0)
        assert [own["parameters"][key]["value"] for key in ("shape", "scale")] == pytest.approx([shape, scale], 1e-4)
        lives.append(stats.weibull_min(shape, scale=scale))

    def surviving(time):
        return lives[0].sf(time) * lives[1].sf(time)

    assert fit["at"]["reliability"]["value"] == pytest.approx(surviving(700), rel=1e-4)
    assert surviving(fit["life"]["value"]) == pytest.approx(0.7, rel=1e-4)
    assert fit["life"]["low"] < fit["life"]["value"] < fit["life"]["high"]
    assert fit["mttf"] == pytest.approx(quad(surviving, 0, 4000)[0], rel=1e-3)


def test_combined_bounds_cover_the_truth_about_nine_times_in_ten():
    rng = np.random.default_rng(5)
    truth = 1 - math.exp(-((700 / 3000) ** 0.8) - 0.7**4)
    covered = []
    for _ in range(150):
        time, mode = competing(rng, 60)
        data = LifeData(time, mode != "", np.full(60, np.nan), np.ones(60), np.empty((0, 60)))
        table = LifeTable(data, "h", [{}], np.zeros(60), {name: mode == name for name in ("oxide", "bond")})
        options = LifeOptions(DISTRIBUTIONS["weibull"])
        fits = [fit_outcome(table.of_mode(name), StressModel(None), options) for name in table.modes]
        failed = failed_by_any([fit.failed(700) for fit in fits])
        covered.append(failed.low <= truth <= failed.high)
    assert np.mean(covered) == pytest.approx(0.9, abs=3 * math.sqrt(0.09 / 150))


def test_each_mode_has_its_own_energy_in_use_and_in_a_mission(analyze, tmp_path):
    rng = np.random.default_rng(6)
    rows = [row for level in (125, 150, 175) for row in rows_of(*competing(rng, 500, level), level)]
    flags = f"--model arrhenius --use temperature=87C --at 12000h --rules {write(tmp_path)} --application car"
    fit = analyze("life", [HEADER, *rows], f"{flags} --confidence 99% --write-mechanism {tmp_path}/m.yaml").json
    for mode in fit["modes"]:
        ea = mode["parameters"]["ea"]
        assert ea["low"] < {"oxide": 0.4, "bond": 1.0}[mode["mode"]] < ea["high"]
    hazard = (12000 / 3000 / arrhenius(0.4, 87, 125)) ** 0.8 + (12000 / 1000 / arrhenius(1.0, 87, 125)) ** 4
    assert fit["at"]["failed"]["low"] < 1 - math.exp(-hazard) < fit["at"]["failed"]["high"]
    assert fit["application"]["failed"] == pytest.approx(fit["at"]["failed"], rel=1e-3)
    assert {"m-oxide", "m-bond"} <= qualplan.load(write(tmp_path, "rules: [m.yaml]")).mechanisms.keys()


def test_a_mode_with_one_failure_stays_in_the_combined_life(analyze):
    rows = "time [h],status,mode;100,F,a;300,F,A;600,F,a;1000,F,b;1000,S,"
    done = analyze("life", rows, "--at 500h")
    common, rare = done.json["modes"]
    assert rare["parameters"]["scale"]["value"] == pytest.approx(3000)  # unit-hours over one failure
    expected = common["at"]["reliability"]["value"] * math.exp(-500 / 3000)
    assert done.json["at"]["reliability"]["value"] == pytest.approx(expected)
    assert "assuming a constant failure rate" in done.err


def test_a_mode_seen_in_one_cell_gets_no_acceleration(analyze, tmp_path):
    cool = [f"{time},F,a,125" for time in (400, 700, 900)] + ["1000,S,,125"]
    hot = ["100,F,a,150", "200,F,a,150", "300,F,b,150", "400,F,b,150"]
    done = analyze(
        "life", [HEADER, *cool, *hot], f"--model arrhenius --use temperature=55C --format html -o {tmp_path}"
    )
    assert done.json["modes"][1]["parameters"]["scale"]["value"] == pytest.approx(1000 / 2)
    assert done.json["mttf"] <= 500.01
    assert "no acceleration" in done.err


def test_failures_without_a_mode_are_not_lost(analyze):
    done = analyze("life", "time,status,mode;1,F,a;3,F,a;4,F,;6,F,;9,S,")
    assert [mode["failures"] for mode in done.json["modes"]] == [2, 2]
    assert "no mode" in done.err


def test_a_cell_without_failures_can_reject_the_model(analyze):
    cells = {125: [300, 500, 800, 950], 150: [], 175: [100, 200, 250, 400]}
    rows = [f"{time},F,1,{level}" for level, times in cells.items() for time in times]
    rows += ["1000,S,4,125", "1000,S,50,150"]
    done = analyze("life", ["time [h],status,count,temperature [C]", *rows], "--model arrhenius")

    def misfit(logs):
        shape, cool, hot = np.exp(logs)
        failures = [stats.weibull_min.logpdf(cells[at], shape, scale=own) for at, own in ((125, cool), (175, hot))]
        return -np.sum(failures) - 4 * stats.weibull_min.logsf(1000, shape, scale=cool)

    free = minimize(misfit, np.log([2, 1000, 300]))
    test = done.json["tests"]["scales"]
    assert test["statistic"] == pytest.approx(2 * (-free.fun - done.json["log_likelihood"]), rel=1e-6)
    assert (test["degrees_of_freedom"], test["rejected"], ": rejected" in done.err) == (1, True, True)
    shape, cool, _ = np.exp(free.x)
    listed = done.json["cells"]
    assert [cell["own_median"] for cell in listed[:2]] == [pytest.approx(cool * math.log(2) ** (1 / shape), 1e-4), None]
    assert listed[2]["acceleration_factor"] == pytest.approx(
        arrhenius(done.json["parameters"]["ea"]["value"], 125, 175)
    )


def test_a_mode_with_few_failures_gets_no_defective_fraction_under_a_model(analyze):
    rng = np.random.default_rng(7)
    rows = [row for level in (125, 150) for row in rows_of(*competing(rng, 9, level), level)]
    done = analyze("life", [HEADER, *rows], "--model arrhenius --defective-fraction")
    assert [mode["assumed"] for mode in done.json["modes"]] == ["that every unit can fail by it"] * 2
