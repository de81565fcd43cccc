import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from qualplan.physics.logs import count_cycles
from qualplan.physics.models import MODELS

K = 8.617333262e-5
CONSTANTS = {
    "ea": 0.7,
    "n": 2.5,
    "m": 0.3,
    "b": 3e-4,
    "c": 1.2,
    "d": 0.02,
    "coefficient": 2.0,
    "shape": 2,
    "stress_free_temperature": 400,
}
STATES = st.fixed_dictionaries(
    {
        "temperature": st.floats(-60, 200),
        "high": st.floats(0, 175),
        "humidity": st.floats(1, 100),
        "swing": st.floats(1, 250),
    }
    | dict.fromkeys(
        ["voltage", "current_density", "substrate_current", "drain_current", "area", "frequency"], st.floats(0.1, 20)
    )
)


def log_af(model, use, test):
    return sum(law.log_rate(test) - law.log_rate(use) for law in MODELS[model].build(CONSTANTS, "voltage"))


@pytest.mark.parametrize("model", MODELS)
@given(a=STATES, b=STATES, c=STATES)
def test_factors_are_one_at_equal_stress_and_compose(model, a, b, c):
    assert log_af(model, a, a) == 0
    assert log_af(model, a, b) + log_af(model, b, c) == pytest.approx(log_af(model, a, c), abs=1e-9)


def heat(ea, use=55, test=125):
    return math.exp(ea / K * (1 / (use + 273.15) - 1 / (test + 273.15)))


@pytest.mark.parametrize(
    ("model", "constants", "use", "test", "expected"),
    [
        ("arrhenius", "ea=-0.1eV", "", "", heat(-0.1)),
        ("arrhenius", "ea=0.1eV,time_exponent=0.25", "", "", heat(0.4)),
        ("eyring", "ea=0.7eV", "", "", 398.15 / 328.15 * heat(0.7)),
        (
            "eyring",
            "ea=0.7eV,stress=voltage,c=2,d=0.01eV",
            "voltage=2V",
            "voltage=3V",
            398.15 / 328.15 * heat(0.7) * 3 ** (2 + 0.01 / K / 398.15) / 2 ** (2 + 0.01 / K / 328.15),
        ),
        ("power", "stress=vibration,n=4", "vibration=2g", "vibration=6g", 81),
        (
            "inverse-exponential",
            "stress=voltage,coefficient=150V",
            "voltage=3V",
            "voltage=3300mV",
            math.exp(50 - 150 / 3.3),
        ),
        ("exponential", "stress=voltage,coefficient=0.8/V", "voltage=-2V", "voltage=-3V", math.exp(0.8)),
        ("black", "ea=0.6eV,n=2", "current_density=1e5A/cm2", "current_density=1MA/cm2", 100 * heat(0.6)),
        ("stress-migration", "ea=0.5eV,n=2,stress_free_temperature=300C", "", "", (175 / 245) ** 2 * heat(0.5)),
        (
            "lycoudes",
            "ea=0.8eV,b=300",
            "humidity=50%,voltage=3V",
            "humidity=75%,voltage=6V",
            math.exp(2) * heat(0.8) * 2,
        ),
        (
            "drain-current",
            "n=3",
            "substrate_current=1uA,drain_current=1mA",
            "substrate_current=8uA,drain_current=2mA",
            128,
        ),
        ("area-scaling", "shape=2", "area=16mm2", "area=0.01mm2", 1 / 40),
    ],
)
def test_each_model_against_a_hand_calculation(cli, model, constants, use, test, expected):
    sides = ["--use", f"temperature=55C,{use}".rstrip(","), "--test", f"temperature=125C,{test}".rstrip(",")]
    assert cli("calc", "af", model, "--set", constants, *sides, "--json").json["af"] == pytest.approx(
        expected, rel=1e-9
    )


def test_norris_landzberg_by_dwell(cli):
    done = cli(
        *["calc", "af", "norris-landzberg", "--set", "n=2,m=0.5,ea=0eV,basis=dwell", "--json"],
        *["--use", "low=20C,high=70C,dwell=1h", "--test", "low=0C,high=100C,dwell=15min"],
    )
    assert done.json["af"] == pytest.approx(4 * 0.5)


def test_rainflow_gives_the_example_of_astm_e1049():
    by_range = {}
    for (low, high), count in count_cycles([-2, 1, -3, 5, -1, 3, -4, 4, -2], repeating=False).items():
        by_range[high - low] = by_range.get(high - low, 0) + count
    assert by_range == {3: 0.5, 4: 1.5, 6: 0.5, 8: 1.0, 9: 0.5}
