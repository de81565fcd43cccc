import numpy as np
import pytest
from scipy.integrate import cumulative_trapezoid
from support import arrhenius


def ramp(exponent, seed, noise=0.01):
    """0.7 eV, and 20 % of drift after 100,000 h at 100 °C."""
    hours = np.linspace(0, 560, 4001)
    oven = 170 + hours / 8
    worth = cumulative_trapezoid([arrhenius(0.7, 100, level) for level in oven], hours, initial=0)
    drift = 0.2 * (worth / 1e5) ** exponent * (1 + noise * np.random.default_rng(seed).standard_normal(hours.size))
    readings = zip(hours[::100], oven[::100], drift[::100], strict=True)
    return ["time [h],temperature [C],drift", *(",".join(map(str, reading)) for reading in readings)]


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("exponent", [0.25, 0.5, 0.7, 1, 2])
def test_the_exponent_is_found_and_makes_no_false_segments(analyze, exponent, seed):
    done = analyze("ramp", ramp(exponent, seed), "--criterion 20% --use temperature=100C")
    (device,) = done.json["devices"]
    assert len(device["segments"]) == 1
    assert device["exponent"]["value"] == pytest.approx(exponent, rel=0.05)
    assert done.json["life"]["value"] == pytest.approx(1e5, rel=0.3)
    assert ("not linear in time" in done.err) == (exponent != 1)


def test_a_stated_exponent_that_the_readings_contradict(analyze):
    done = analyze("ramp", ramp(0.5, 0), "--exponent 1")
    assert (done.json["devices"][0]["exponent"]["value"], "may be false" in done.err) == (1, True)


@pytest.mark.parametrize("exponent", ["0", "50", "1/0", "half"])
def test_a_bad_exponent(analyze, exponent):
    assert analyze("ramp", ramp(0.5, 0), f"--exponent {exponent}").status == 2
