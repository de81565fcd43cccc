"""The units that qualplan knows. Spellings are as they look after `normalise`, without spaces."""

from dataclasses import dataclass, field

HOURS_PER_YEAR = 8760.0
ZERO_CELSIUS = 273.15


@dataclass(frozen=True)
class Dimension:
    unit: str  # values are held in this unit
    example: str
    scales: dict[str, float]
    any_case: bool = False  # off wherever m and M could be confused
    signed: bool = False
    offsets: dict[str, float] = field(default_factory=dict)  # added before scaling


def _scales(*groups: tuple[str, float]) -> dict[str, float]:
    return {spelling: scale for spellings, scale in groups for spelling in spellings.split()}


def _prefixed(unit: str, prefixes: str) -> dict[str, float]:
    powers = {"n": 1e-9, "u": 1e-6, "m": 1e-3, "k": 1e3, "M": 1e6, "G": 1e9}
    return {unit: 1.0, unit.lower(): 1.0} | {prefix + unit: powers[prefix] for prefix in prefixes}


_CELSIUS = "°C C degC deg.C oC celsius"
_FAHRENHEIT = "°F F degF fahrenheit"
_DEGREES = _scales((_CELSIUS, 1), ("K kelvin", 1), (_FAHRENHEIT, 5 / 9))
_TIME = _scales(
    ("h hr hr. hrs hrs. hour hours Std Std. Stunden heures ч 時間 小时 小時 시간", 1),
    ("min mins minute minutes", 1 / 60),
    ("s sec secs second seconds", 1 / 3600),
    ("ms", 1e-3 / 3600),
    ("us", 1e-6 / 3600),
    ("ns", 1e-9 / 3600),
    ("ps", 1e-12 / 3600),
    ("d day days Tage 日 天", 24),
    ("wk week weeks", 168),
    ("month months", HOURS_PER_YEAR / 12),
    ("y yr yrs year years Jahre 年", HOURS_PER_YEAR),
)
_LENGTH = _scales(
    ("mm", 1), ("cm", 10), ("m", 1000), ("um micron microns", 1e-3), ("nm", 1e-6), ("Å", 1e-7),
    ("mil mils", 0.0254), ("in inch", 25.4),
)  # fmt: skip
# Memory is counted in powers of two, as on data sheets: 1 KB is 1024 bytes.
_MEMORY = {
    prefix + unit: 1024.0**power * size
    for power, prefixes in enumerate([[""], ["K", "k", "Ki"], ["M", "Mi"], ["G", "Gi"], ["T", "Ti"]])
    for prefix in prefixes
    for unit, size in _scales(("B byte bytes", 1), ("b bit bits", 1 / 8)).items()
}
_PER_TIME = {f"{lead}{unit}": 24 / hours for unit, hours in _TIME.items() for lead in ("/", "cycles/", "cycle/")}

DIMENSIONS: dict[str, Dimension] = {
    "number": Dimension("", "4", {"": 1}, signed=True),
    "temperature": Dimension(
        "°C",
        "125 °C",
        _DEGREES,
        any_case=True,
        signed=True,
        offsets=_scales(("K kelvin", -ZERO_CELSIUS), (_FAHRENHEIT, -32)),
    ),
    "temperature_difference": Dimension("K", "76 K", _DEGREES, any_case=True),
    "time": Dimension("h", "1000 h", _TIME, any_case=True),
    "cycles": Dimension("cycles", "500 cycles", _scales(("cycles cycle cyc cy Zyklen サイクル 回 次", 1)), True),
    "fraction": Dimension("%", "1 %", _scales(("% percent", 1), ("ppm ppmv", 1e-4), ("ppb", 1e-7)), any_case=True),
    "humidity": Dimension("%", "85 %", _scales(("% %RH %R.H. RH% %rF %r.F.", 1)), any_case=True),
    "length": Dimension("mm", "1.4 mm", _LENGTH, any_case=True),
    "area": Dimension(
        "mm²",
        "25 mm2",
        {form.format(unit): scale**2 for unit, scale in _LENGTH.items() for form in ("{}2", "sq{}")},
        any_case=True,
    ),
    "memory": Dimension("B", "256 KB", _MEMORY, any_case=True),
    "voltage": Dimension("V", "3.3 V", _prefixed("V", "umk") | {"volt": 1, "volts": 1}, signed=True),
    "current": Dimension("A", "10 mA", _prefixed("A", "num"), signed=True),
    "power": Dimension("W", "0.4 W", _prefixed("W", "numk")),
    "energy": Dimension("eV", "0.7 eV", _prefixed("eV", "m") | {"EV": 1}, signed=True),
    "thermal_resistance": Dimension("K/W", "45 K/W", _scales(("K/W °C/W C/W degC/W", 1)), any_case=True),
    "field": Dimension(
        "MV/cm", "4 MV/cm", _scales(("MV/cm", 1), ("kV/cm", 1e-3), ("V/cm", 1e-6), ("V/nm", 10), ("V/um MV/m", 1e-2))
    ),
    "current_density": Dimension(
        "MA/cm²", "1 MA/cm2", _scales(("MA/cm2", 1), ("kA/cm2", 1e-3), ("A/cm2", 1e-6), ("mA/um2", 0.1))
    ),
    "pressure": Dimension(
        "kPa",
        "101 kPa",
        _scales(("kPa", 1), ("Pa", 1e-3), ("hPa mbar", 0.1), ("MPa", 1e3), ("bar", 100), ("atm", 101.325))
        | _scales(("mmHg Torr torr", 101.325 / 760)),
    ),
    "frequency": Dimension("Hz", "80 MHz", _prefixed("Hz", "kMG")),
    "cycle_rate": Dimension("/day", "10 /day", _PER_TIME | {"cph": 24, "Hz": 86400}, any_case=True),
    "failure_rate": Dimension("FIT", "10 FIT", _scales(("FIT FITs", 1), ("/h", 1e9)), any_case=True),
    "per_voltage": Dimension("/V", "3 /V", _scales(("/V V-1", 1), ("/mV", 1e3), ("/kV", 1e-3)), signed=True),
    "per_field": Dimension("cm/MV", "3.5 cm/MV", _scales(("cm/MV /(MV/cm)", 1), ("nm/V", 0.1)), signed=True),
}
