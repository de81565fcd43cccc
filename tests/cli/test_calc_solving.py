"""Each calculator works out whichever value is left out."""

import math
import random
import re

import pytest
from scipy import stats
from support import ROOT, arrhenius

HEAT = "arrhenius --set ea=0.7eV"
SHARES = {125: 10, 105: 15, 85: 25, 55: 50}
PHASES = " ".join(f"--phase share={share}%,temperature={level}C" for level, share in SHARES.items())
QUESTIONS = re.findall(r"\? \| `(.*)` \| (.*) \|", (ROOT / "docs" / "calculators.md").read_text(encoding="utf-8"))


@pytest.fixture
def calc(cli):
    def run(command):
        done = cli("calc", *command.split(), "--json")
        assert done.status == 0, done.err
        return done.json

    return run


@pytest.mark.parametrize(("command", "answer"), QUESTIONS)
def test_the_questions_in_the_docs_get_their_answers(cli, command, answer):
    done = cli("calc", *command.split(), "--strict")
    assert (done.status, done.err) == (0, "")
    assert answer in done.out


@pytest.mark.parametrize(
    ("command", "field", "expected"),
    [
        ("failure-rate --fit 5.6 --units 19000 --period 30years", "expected_failures", 27.9414),
        ("failure-rate --fit 5.6 --units 19000 --hours 30years", "expected_failures", 27.9414),
        ("sample-size --units 231 --failures 0 --confidence 60%", "fraction", 1 - 0.4 ** (1 / 231)),
        (
            "failure-rate --fit 16.7 --at temperature=55C --use temperature=75C --set ea=0.7eV",
            "fit",
            16.7 * arrhenius(0.7, 55, 75),
        ),
        (
            f"mission arrhenius --set ea=1.4eV --test temperature=125C {PHASES} --length 11000h",
            "years",
            11000 / 8760 / sum(share / 100 / arrhenius(1.4, level, 125) for level, share in SHARES.items()),
        ),
        (
            "duration coffin-manson --set n=3 --use swing=40K,frequency=5/day --test swing=120K --life 10years",
            "duration",
            3650 * 5 / 27,
        ),
        (
            "duration coffin-manson --set n=3 --use swing=40K,frequency=5/day --test swing=120K --length 676",
            "years",
            676 * 27 / 5 / 365,
        ),
        (
            "mission coffin-manson --set n=3 --phase swing=40K,frequency=5/day --test swing=120K --length 676",
            "years",
            676 * 27 / 5 / 365,
        ),
        ("demonstrate --life 1000h --fraction 5% --shape 2 --length 500h", "units", 180),
        ("demonstrate --life 1000h --fraction 5% --shape 2 --units 180", "duration", 1000),
        ("sample-size --units 333 --fraction 2% --confidence 90%", "accept", 3),
        ("sample-size --units 100 --fraction 5% --accept 2", "confidence", stats.binom.sf(2, 100, 0.05)),
        ("sample-size --units 100 --fraction 5% --accept 2 --method poisson", "confidence", stats.poisson.sf(2, 5)),
        ("sample-size --units 100 --accept 2", "fraction", stats.beta.ppf(0.9, 3, 98)),
        # Steam tables: 57.868 kPa at 85 °C, 84.609 at 95 °C, 2.3393 at 20 °C and 4.2470 at 30 °C.
        ("humidity --temperature 85C --humidity 85% --die-humidity 58.1355%", "rise", 10),
        ("humidity --temperature 85C --humidity 85% --die-humidity 58.1355% --thermal-resistance 40K/W", "power", 0.25),
        ("humidity --temperature 85C --humidity 85% --die-humidity 58.1355% --power 2W", "thermal_resistance", 5),
        ("humidity --temperature 85C --rise 10K --die-humidity 58.1355%", "ambient_humidity", 85),
        ("humidity --temperature 30C --dew-point 20C", "humidity", 100 * 2.3393 / 4.2470),
        ("humidity --humidity 55.081% --dew-point 20C", "temperature", 30),
        ("humidity --temperature 30C --dew-point 20C --pressure 100kPa", "moisture_ppm", 23393),
        ("humidity --temperature 30C --dew-point 20C --moisture 2%", "pressure_kpa", 2.3393 / 0.02),
    ],
)
def test_known_answers(calc, command, field, expected):
    assert calc(command)[field] == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("seed", range(3))
def test_any_value_of_peck_is_found_from_the_others(calc, seed):
    draw = random.Random(seed).uniform
    ea, n, cool, dry, hot, wet = draw(0.4, 1), draw(2, 4), draw(20, 50), draw(30, 60), draw(85, 130), draw(70, 95)
    factor = arrhenius(ea, cool, hot) * (wet / dry) ** n
    values = {
        "--set ea={}eV": ea,
        "--set n={}": n,
        "--use temperature={}C": cool,
        "--use humidity={}%": dry,
        "--test temperature={}C": hot,
        "--test humidity={}%": wet,
    }
    for left_out, expected in values.items():
        rest = " ".join(form.format(value) for form, value in values.items() if form != left_out)
        assert calc(f"af peck {rest} --af {factor}")["solved"]["value"] == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize(
    ("command", "name", "expected"),
    [
        (f"af exponential --set stress=voltage --use voltage=3V --test voltage=3.5V --af {math.e}", "coefficient", 2),
        ("af power --set stress=voltage,n=2 --use voltage=1500mV --af 4", "voltage", 3),
        ("af coffin-manson --set n=2 --use swing=50K --af 9", "swing", 150),
        ("af coffin-manson --set n=2 --use swing=50K --test low=-40C --af 9", "high", 110),
        (f"duration {HEAT} --use temperature=55C --length 1h --life {arrhenius(0.7, 55, 140)}h", "temperature", 140),
        (f"mission {HEAT} --phase duration={arrhenius(0.7, 55, 140)}h,temperature=55C --length 1h", "temperature", 140),
    ],
)
def test_the_value_left_out_is_named(calc, command, name, expected):
    solved = calc(command)["solved"]
    assert (solved["name"], solved["value"]) == (name, pytest.approx(expected, rel=1e-7))


def test_both_sides_of_a_peak_are_told(calc):
    factor = arrhenius(0.7, 55, 150) * (100 / 195) ** 2
    found = calc(
        f"af stress-migration --set ea=0.7eV,n=2,stress_free_temperature=250C --use temperature=55C --af {factor}"
    )
    assert found["solved"]["value"] == pytest.approx(150)
    assert "fits as well" in str(found["warnings"])


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("method", ["binomial", "chi-square", "poisson"])
def test_a_sample_put_back_gives_the_rest(calc, seed, method):
    chance = random.Random(seed)
    units, accept, confidence = chance.randint(50, 900), chance.randint(0, 4), chance.randint(55, 95)
    base = f"sample-size --method {method} {['--shape 2', '--sigma 0.8'][seed % 2]}"
    rest = {"units": units, "accept": accept, "confidence": f"{confidence}%", "lifetimes": 1.5}

    def without(name):
        return calc(f"{base} " + " ".join(f"--{key} {value}" for key, value in rest.items() if key != name))[name]

    rest["fraction"] = f"{100 * without('fraction') * (1 + 1e-9)}%"
    assert (without("units"), without("accept")) == (units, accept)
    assert (without("confidence"), without("lifetimes")) == pytest.approx((confidence / 100, 1.5))


@pytest.mark.parametrize("seed", range(4))
def test_a_demonstration_put_back_gives_the_rest(calc, seed):
    chance = random.Random(seed)
    units, shape, factor = chance.randint(10, 200), chance.uniform(1, 5), chance.uniform(2, 50)
    length = 9000 / factor * (math.log(0.1) / units / math.log(0.999)) ** (1 / shape) * (1 + 1e-9)
    values = {"units": units, "length": f"{length}h", "life": "9000h", "fraction": "0.1%"}
    for left_out in values:
        rest = " ".join(f"--{key} {value}" for key, value in values.items() if key != left_out)
        found = calc(f"demonstrate --shape {shape} --af {factor} {rest}")
        assert [found[key] for key in ("units", "duration", "life", "fraction")] == pytest.approx(
            [units, length, 9000, 0.001]
        )


@pytest.mark.parametrize(
    ("command", "words"),
    [
        (f"af {HEAT} --af 3", "--use temperature, --test temperature"),
        (f"af {HEAT} --use temperature=5C --test temperature=9C --af 3", "leave out --af"),
        ("af arrhenius --use temprature=5C --test temperature=9C --af 3", "did you mean"),
        ("af arrhenius --use temperature=5C --test temperature=5C --af 1", "makes no difference"),
        ("af peck --set ea=1eV,n=3 --use temperature=5C,humidity=50% --test temperature=5C --af 9", "to 100 %"),
        (f"af {HEAT} --set ea=0.9eV --use temperature=5C --test temperature=9C", "given twice"),
        (f"duration {HEAT} --use temperature=5C --test temperature=9C", "--life or --length"),
        (f"duration {HEAT} --use temperature=5C --test temperature=9C --life 9h --length 1h", "nothing is left"),
        ("duration coffin-manson --set n=3 --use swing=4K --test swing=9K --life 1year", "frequency=5/day"),
        (f"mission {HEAT} --test temperature=125C {PHASES}", "give --life"),
        (f"mission {HEAT} --test temperature=125C --phase share=90%,temperature=5C --length 1h", "not 100 %"),
        ("af coffin-manson --set n=2 --use swing=50K", "--test: the model needs the swing"),
        (f"duration {HEAT} --use temperature=55C --life 1e-320h --length 1e99h", "nothing can fit"),
        ("sample-size", "--units and --fraction"),
        ("sample-size --units 9 --fraction 1% --confidence 90% --accept 0", "leave out"),
        ("sample-size --units 9 --fraction 1% --confidence 90%", "at least 230"),
        ("sample-size --units 1 --method poisson", "rule out nothing"),
        ("demonstrate --shape 2 --life 1h --fraction 1%", "--units and --length are missing"),
        ("demonstrate --shape 2 --life 1h --fraction 1% --units 9 --length 1h", "nothing is left"),
        ("demonstrate --shape 2 --life 1h --fraction 1% --length 9cycles", "both as times"),
        ("failure-rate --fit 5", "give two of"),
        ("failure-rate --fit 5 --units 9 --hours 9 --failures 0", "nothing is left"),
        ("humidity --temperature 85C", "--die-humidity"),
        ("humidity --temperature 85C --humidity 50% --die-humidity 60%", "colder"),
        ("humidity --temperature 85C --humidity 50% --die-humidity 40% --rise 1K", "nothing is left"),
        ("humidity --temperature 85C --die-humidity 90% --rise 20K", "saturated"),
    ],
)
def test_too_much_or_too_little_is_named(cli, command, words):
    done = cli("calc", *command.split())
    assert (done.status, done.out) == (2, "")
    assert words in done.err
