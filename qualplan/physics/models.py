"""The acceleration models that YAML can name. AF = life in use / life in test; u is use and t is test."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from qualplan.physics import laws
from qualplan.physics.laws import Law

Constants = Mapping[str, float]

_ARRHENIUS = "exp(ea/k × (1/Tu − 1/Tt))"
_DRIFT = ("time_exponent",)


@dataclass(frozen=True)
class Model:
    formula: str
    keys: tuple[str, ...]  # what a mechanism must give
    build: Callable[[Constants, str], list[Law]]  # from the constants, and the `stress` or `basis`
    optional_keys: tuple[str, ...] = ()
    valid: Mapping[str, tuple[float, float]] = field(default_factory=dict)


def _eyring(c: Constants, stress: str) -> list[Law]:
    other = [laws.eyring_stress(stress, c.get("c", 0), c.get("d", 0))] if stress else []
    return [laws.eyring_prefactor(), laws.arrhenius(c["ea"]), *other]


def _norris_landzberg(c: Constants, basis: str) -> list[Law]:
    pace = laws.power("dwell", c["m"]) if basis == "dwell" else laws.power("frequency", -c["m"])
    return [laws.power("swing", c["n"]), pace, laws.arrhenius(c["ea"], "high")]


MODELS: dict[str, Model] = {
    "arrhenius": Model(_ARRHENIUS, ("ea",), lambda c, _: [laws.arrhenius(c["ea"])], _DRIFT),
    "eyring": Model(
        f"(Tt/Tu) × {_ARRHENIUS} × St^(c + d/kTt) / Su^(c + d/kTu)", ("ea",), _eyring, ("stress", "c", "d")
    ),
    "power": Model("(St/Su)^n", ("stress", "n"), lambda c, stress: [laws.power(stress, c["n"])], _DRIFT),
    "exponential": Model(
        "exp(coefficient × (St − Su))",
        ("stress", "coefficient"),
        lambda c, stress: [laws.exponential(stress, c["coefficient"])],
        _DRIFT,
    ),
    "inverse-exponential": Model(
        "exp(coefficient × (1/Su − 1/St))",
        ("stress", "coefficient"),
        lambda c, stress: [laws.inverse_exponential(stress, c["coefficient"])],
        _DRIFT,
    ),
    "black": Model(
        f"(Jt/Ju)^n × {_ARRHENIUS}",
        ("ea", "n"),
        lambda c, _: [laws.power("current_density", c["n"]), laws.arrhenius(c["ea"])],
    ),
    "stress-migration": Model(
        f"((T0 − Tt)/(T0 − Tu))^n × {_ARRHENIUS}",
        ("ea", "n", "stress_free_temperature"),
        lambda c, _: [laws.thermal_stress(c["n"], c["stress_free_temperature"]), laws.arrhenius(c["ea"])],
    ),
    "drain-current": Model("(Idt/Idu) × ((Ibt/Idt)/(Ibu/Idu))^n", ("n",), lambda c, _: [laws.drain_current(c["n"])]),
    "area-scaling": Model("(area t / area u)^(1/shape)", ("shape",), lambda c, _: [laws.area_scaling(c["shape"])]),
    "peck": Model(
        f"(RHt/RHu)^n × {_ARRHENIUS}",
        ("ea", "n"),
        lambda c, _: [laws.power("humidity", c["n"]), laws.arrhenius(c["ea"])],
    ),
    "lycoudes": Model(
        f"exp(b × (1/RHu − 1/RHt)) × {_ARRHENIUS} × Vt/Vu",
        ("ea", "b"),
        lambda c, _: [laws.inverse_exponential("humidity", c["b"]), laws.arrhenius(c["ea"]), laws.power("voltage", 1)],
    ),
    "vapor-pressure": Model("(pt/pu)^n, p = RH × ps(T)", ("n",), lambda c, _: [laws.vapor_pressure(c["n"])]),
    "reich-hakim": Model(
        "exp(ea/k × (1/(Tu + RHu) − 1/(Tt + RHt)))", ("ea",), lambda c, _: [laws.reich_hakim(c["ea"])]
    ),
    "lawson": Model(
        f"10^(b × (RHt² − RHu²)) × {_ARRHENIUS}",
        ("ea", "b"),
        lambda c, _: [laws.lawson_humidity(c["b"]), laws.arrhenius(c["ea"])],
        valid={"humidity": (25, 100)},
    ),
    "coffin-manson": Model("(ΔTt/ΔTu)^n", ("n",), lambda c, _: [laws.power("swing", c["n"])]),
    "norris-landzberg": Model(
        "(ΔTt/ΔTu)^n × (fu/ft)^m × exp(ea/k × (1/Tmax u − 1/Tmax t))", ("n", "m", "ea"), _norris_landzberg, ("basis",)
    ),
}
