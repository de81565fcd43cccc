import pytest

from qualplan.diagnostics import BadValue
from qualplan.units import parse, parse_any


@pytest.mark.parametrize(
    ("dimension", "value", "spellings"),
    [
        ("temperature", 125, ["125C", "125 ℃", "125 degC", "125 deg C", "398.15 K", "257 °F", "１２５℃", "+125 ºC"]),
        ("temperature", -40, ["−40 °C", "-40F", "233.15K", "－４０ ℃"]),
        ("temperature_difference", 50, ["50 K", "50 °C", "90 °F"]),
        ("humidity", 85, ["85%RH", "85 %", "85 % rh", "８５％"]),
        ("time", 1000, ["1,000 hrs", "1e3 h", "1 000 h", "60000 min", "1000 Hours"]),
        ("time", 131400, ["15 years", "5475 d", "180 months"]),
        ("area", 25, ["25 mm²", "25mm2", "25 mm^2", "0.25 cm2", "25e6 µm2", "25 sq mm"]),
        ("length", 0.0254, ["1 mil", "25.4 µm", "25.4 μm", "25.4 um", "0,0254 mm"]),
        ("energy", 0.7, ["0.7eV", "700 meV", "0,7 eV", ".7 eV"]),
        ("memory", 131072, ["128 KB", "128 KiB", "128kB", "1 Mbit", "1 Mb"]),
        ("fraction", 0.1, ["0.1 %", "1000 ppm"]),
        ("cycle_rate", 24, ["1 /h", "24/day", "24 per day", "1 cph", "24 cycles/day"]),
    ],
)
def test_equal_values_are_equal_however_they_are_typed(dimension, value, spellings):
    assert [parse(text, dimension) for text in spellings] == [value] * len(spellings)


@pytest.mark.parametrize(
    ("text", "dimension", "cause"),
    [
        ("125", "temperature", "no unit"),
        ("0.7", "energy", "no unit"),
        ("0.7 V", "energy", "not in a unit of energy"),
        ("0.7 MeV", "energy", "not in a unit of energy"),
        ("128 kib", "memory", "not in a unit"),
        ("-274 °C", "temperature", "absolute zero"),
        ("101 %", "humidity", "above 100"),
        ("-1 h", "time", "negative"),
        ("10³ h", "time", "power"),
        ("1e999 h", "time", "too large"),
        ("nan", "number", "not a number"),
        ("1,00,0 h", "time", "not a number"),
        ("10-20 h", "time", "not in a unit"),
    ],
)
def test_what_could_be_misread_is_refused(text, dimension, cause):
    with pytest.raises(BadValue, match=cause):
        parse(text, dimension)


def test_a_unit_says_what_an_unnamed_stress_is():
    assert parse_any("3300 mV") == (3.3, "V")
    assert parse_any("20 g") == (20, "g")
    assert parse_any("0.003 /mV") == (3, "/V")
    assert parse_any("2 /mA") == (2000, "/A")
