import math

import pytest

HEAT = "arrhenius --set ea=0.7eV --test temperature=125C"


def test_the_working_shows_the_values_put_in(cli):
    out = cli(*f"calc af {HEAT} --use temperature=55C".split()).out
    assert "exp(0.7/k × (1/328.15 − 1/398.15)) = 77.645" in out


def test_the_effective_level_is_not_the_mean(cli):
    found = cli(
        *f"calc mission {HEAT} --phase duration=1h,temperature=25C --phase duration=1h,temperature=125C --json".split()
    ).json
    slope = 0.7 / 8.617333262e-5
    mean_rate = (math.exp(-slope / 298.15) + math.exp(-slope / 398.15)) / 2
    assert found["effective_level"] == {"value": pytest.approx(-slope / math.log(mean_rate) - 273.15), "unit": "°C"}
    assert found["phases"][1]["damage_share"] == pytest.approx(math.exp(-slope / 398.15) / 2 / mean_rate)


@pytest.mark.parametrize(
    ("command", "field", "expected"),
    [
        (f"duration {HEAT} --use temperature=55C --length 1000h", "life", 77645),
        ("demonstrate --life 44cycles --af 4 --shape 5 --fraction 0.1% --length 26.21cycles", "units", 30),
        (
            "demonstrate --life 100h --sigma 0.5 --fraction 15.86553% --units 2 --rank direct",
            "duration",
            100 * math.e**0.5,
        ),
        ("sample-size --fraction 10% --shape 2 --units 10", "lifetimes", (math.log(0.1) / 10 / math.log(0.9)) ** 0.5),
        ("failure-rate --fit 51.09 --hours 1000 --af 77.645 --confidence 60%", "units", 231),
        ("failure-rate --fit 128.378 --units 231 --af 77.645", "hours", 1000),
    ],
)
def test_calculators_solve_in_either_direction(cli, command, field, expected):
    assert cli("calc", *command.split(), "--json").json[field] == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        (f"af {HEAT} --use temperature=-300C", "absolute zero"),
        (f"af {HEAT} --use temperature=55", "no unit"),
        (f"af {HEAT} --use temprature=55C", "did you mean 'temperature'"),
        (f"af {HEAT} --use 55C", "name=value"),
        ("af arrhenius --use temperature=5C --test temperature=9C", "ea must be given"),
        ("af peck --set ea=1eV,n=3 --use temperature=5C,humidity=101% --test temperature=9C", "above 100 %"),
        ("af peck --set ea=1eV,n=3 --use temperature=5C --test temperature=9C,humidity=5%", "needs the humidity"),
        ("af coffin-manson --set n=2 --use low=50C,high=20C --test swing=9K", "is above high"),
        (
            (
                "af stress-migration --set ea=1eV,n=2,stress_free_temperature=200C --use temperature=5C --test "
                "temperature=200C"
            ),
            "no meaning",
        ),
        (f"duration {HEAT} --use temperature=55C --life=-5h", "negative"),
        ("failure-rate --units 3 --hours 1 --failures 4", "more than the 3 units"),
        ("failure-rate --units 3 --hours 0", "above zero"),
        ("sample-size --fraction 1% --confidence 100%", "below 100 %"),
        ("demonstrate --life 44cycles --shape 5 --fraction 1% --length 0.01cycles", "test for longer"),
    ],
)
def test_what_is_not_physical_is_named(cli, command, cause):
    done = cli("calc", *command.split())
    assert (done.status, done.out) == (2, "")
    assert cause in done.err
    assert "typed" not in done.err


def test_an_absurd_factor_stays_finite_and_warns(cli):
    done = cli(
        "calc",
        "af",
        "arrhenius",
        "--set",
        "ea=500eV",
        "--use",
        "temperature=1K",
        "--test",
        "temperature=900C",
        "--json",
    )
    assert math.isfinite(done.json["af"])
    assert "huge" in done.err
