import math

import numpy as np
import pytest
from scipy import stats
from support import CASES, arrhenius, needs_cases, write

import qualplan
from qualplan.analysis.life_fitting import FittedLife, LifeOptions, fit_life
from qualplan.analysis.stress_models import StressModel
from qualplan.statistics.likelihood import DISTRIBUTIONS, LifeData


@pytest.fixture
def life(cli, tmp_path):
    def run(rows, *flags, header="time [h],status,count"):
        (tmp_path / "data.csv").write_text(
            "\n".join([header, *(",".join(map(str, row)) for row in rows)]), encoding="utf-8"
        )
        return cli("analyze", "life", tmp_path / "data.csv", "--json", *flags)

    return run


def values(found):
    return {name: one["value"] for name, one in found["parameters"].items()} | {
        "log_likelihood": found["log_likelihood"]
    }


def censored(times, end, *more):
    return [(min(time, end), "failed" if time < end else "survived", 1, *more) for time in times]


@needs_cases
@pytest.mark.parametrize(
    ("name", "flags", "published"),
    [
        ("nist-weibull", "", {"shape": "1.7208", "scale": "606.528", "log_likelihood": "-75.135"}),
        (
            "nist-arrhenius",
            "--distribution lognormal --model arrhenius",
            {"ea": "0.8629", "sigma": "0.772", "log_likelihood": "-476.709"},
        ),
        (
            "ic-burn-in",
            "--defective-fraction",
            {"defective_fraction": "0.006744", "shape": "0.49598", "scale": "28.367", "log_likelihood": "-293.033"},
        ),
        ("ic-burn-in", "", {"log_likelihood": "-303.03"}),
    ],
)
def test_published_fits(cli, name, flags, published):
    found = cli("analyze", "life", CASES / "life" / f"{name}.csv", "--json", *flags.split()).json
    assert {
        key: f"{values(found)[key]:.{len(text.partition('.')[2])}f}" for key, text in published.items()
    } == published
    if "arrhenius" in flags:
        assert (round(found["tests"]["model"]["statistic"], 3), found["tests"]["model"]["degrees_of_freedom"]) == (
            3.194,
            3,
        )
        assert found["reference"] == {"is": "mildest cell", "temperature": 85}
    if "defective" in flags:
        assert round(found["burn_in"], 1) == 104.4


@pytest.mark.parametrize("name", ["weibull", "lognormal", "normal"])
def test_readout_data_agree_with_scipys_own_censored_fit(life, name):
    rows = [
        (168, "failed", 3, 0),
        (500, "failed", 9, 168),
        (1000, "failed", 14, 500),
        (700, "failed", 1, 700),
        (1000, "survived", 20, ""),
    ]
    found = values(life(rows, "--distribution", name, header="time [h],status,count,since [h]").json)
    data = stats.CensoredData([700], right=[1000] * 20, interval=[(0, 168)] * 3 + [(168, 500)] * 9 + [(500, 1000)] * 14)
    if name == "weibull":
        shape, _, scale = stats.weibull_min.fit(data, floc=0)
        expected = {"shape": shape, "scale": scale}
    elif name == "lognormal":
        sigma, _, median = stats.lognorm.fit(data, floc=0)
        expected = {"mu": math.log(median), "sigma": sigma}
    else:
        expected = dict(zip(("mu", "sigma"), stats.norm.fit(data), strict=True))
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=1e-4)


def test_the_exponential_and_its_likelihood_ratio_bounds_by_hand(life):
    done = life([(100, "failed", 1), (300, "failed", 1), (400, "survived", 4)], "--distribution", "exponential")
    scale = done.json["parameters"]["scale"]
    assert scale["value"] == done.json["mttf"] == pytest.approx(1000)
    for bound in (scale["low"], scale["high"]):
        assert 2 * (2 * math.log(bound / 1000) + 2000 / bound - 2) == pytest.approx(2.7055, abs=1e-4)  # χ²(90 %; 1)
    assert "fewer than 5 failures" in done.err


def test_rank_regression_recovers_points_that_lie_on_the_median_ranks(life):
    times = [500 * (-math.log(1 - (rank - 0.3) / 10.4)) ** (1 / 3) for rank in range(1, 7)]
    found = values(life([*censored(times, 1e9), (1000, "survived", 4)], "--rank-regression").json)
    assert (found["shape"], found["scale"]) == pytest.approx((3, 500))


def test_a_location_agrees_with_scipy(life):
    times = 200 + 100 * np.random.default_rng(1).weibull(2.5, 300)
    found = values(life(censored(times, 1e9), "--location").json)
    assert (found["shape"], found["location"], found["scale"]) == pytest.approx(
        stats.weibull_min.fit(times, 2, loc=190, scale=100), rel=1e-3
    )


@pytest.mark.parametrize(
    "rows",
    [[(1000, "survived", 77)], [(1000, "failed", 1), (900, "survived", 76)], [(500, "failed", 6)]],
    ids=["no failures", "one failure, the last", "all at one time"],
)
def test_where_there_is_no_maximum_it_refuses_and_gives_a_bound(life, rows):
    done = life(rows)
    assert (done.status, done.json["fitted"], "parameters" in done.json) == (1, False, False)
    assert done.json["bound"]["scale"] > 0


def test_the_bound_with_no_failures_by_hand(life):
    assert life([(1000, "survived", 77)], "--shape", "2").json["bound"]["scale"] == pytest.approx(
        1000 * (77 / math.log(10)) ** 0.5
    )


def test_failures_at_one_temperature_alone_fix_no_energy(life):
    rows = [*censored([100, 200, 300, 450, 600, 2000], 1000, 150), (1000, "survived", 50, 125)]
    assert life(rows, "--model", "arrhenius", header="time [h],status,count,temperature [C]").status == 1


def test_a_fit_with_two_stresses_projects_to_a_mission_and_becomes_a_mechanism(life, tmp_path):
    rng, rows = np.random.default_rng(2), []
    for temperature, volts in [(150, 4), (150, 5), (125, 5), (55, 3)]:  # the last cell has no failures
        scale = 3e6 / arrhenius(0.7, 55, temperature) / math.exp(2 * (volts - 3))
        rows += censored(scale * rng.weibull(2, 400), 1000, temperature, volts)
    mission = (
        "applications: {car: {phases: [{duration: 12000 h, junction_temperature: 87 °C, voltage: 3.3 V, powered: "
        "true}]}}"
    )
    flags = [
        "--model",
        "arrhenius+exponential",
        "--use",
        "temperature=87C,voltage=3.3V",
        "--at",
        "12000h",
        "-o",
        tmp_path / "out",
    ]
    flags += [
        "--write-mechanism",
        tmp_path / "measured.yaml",
        "--rules",
        write(tmp_path, mission),
        "--application",
        "car",
    ]
    found = life(rows, *flags, header="time [h],status,count,temperature [C],voltage [V]").json
    assert (values(found)["ea"], values(found)["coefficient"], values(found)["shape"]) == pytest.approx(
        (0.7, 2, 2), rel=0.1
    )
    assert found["application"]["failed"] == pytest.approx(found["at"]["failed"], rel=1e-4)
    assert found["pattern"] == "wear-out"
    mechanism = qualplan.load(write(tmp_path, "rules: [measured.yaml]")).mechanisms["measured"]
    assert mechanism.acceleration[0].ea.ends == pytest.approx(
        (found["parameters"]["ea"]["low"], found["parameters"]["ea"]["high"]), rel=1e-5
    )
    assert "data.csv" in mechanism.source
    assert (tmp_path / "out" / "analysis.html").read_text(encoding="utf-8").count("<figure>") == 3


@pytest.mark.parametrize(
    ("name", "defective", "trials"), [("weibull", 1, 300), ("lognormal", 1, 300), ("weibull", 0.3, 40)]
)
def test_bounds_cover_the_truth_about_nine_times_in_ten(name, defective, trials):
    rng, options, covered = np.random.default_rng(3), LifeOptions(DISTRIBUTIONS[name], defective=defective < 1), []
    truth = {"shape": 2, "scale": 100, "mu": math.log(100), "sigma": 0.5, "defective_fraction": defective}
    for _ in range(trials):
        times = 100 * (rng.weibull(2, 100) if name == "weibull" else rng.lognormal(0, 0.5, 100))
        times, end = np.where(rng.random(100) < defective, times, np.inf), 90 if defective == 1 else 300
        data = LifeData(np.minimum(times, end), times < end, np.full(100, np.nan), np.ones(100), np.empty((0, 100)))
        found = FittedLife(options, fit_life(data, options), np.empty(0)).parameters(StressModel(None))
        covered.append([one.low <= truth[key] <= one.high for key, one in found.items()])
    assert np.mean(covered, axis=0) == pytest.approx(0.9, abs=3 * math.sqrt(0.09 / trials))  # three standard errors


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([(5, 1, 1)], "write failed or survived"),
        ([(-5, "failed", 1)], "negative"),
        ([("", "failed", 1)], "missing"),
        ([(0, "failed", 1)], "time zero"),
    ],
)
def test_bad_data_names_its_cell(life, rows, cause):
    done = life(rows)
    assert (done.status, cause in done.err, "data.csv:2:" in done.err) == (2, True, True)
