"""Laws: the single factors that acceleration models are made of, each able to show its arithmetic."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from qualplan.physics import rates
from qualplan.physics.humidity import saturation_pressure
from qualplan.units import figure

Levels = Mapping[str, float]

# A model that reads one of these cannot do without it. Any other stress may be absent, and then earns no credit.
ESSENTIAL = frozenset({"temperature", "humidity", "swing", "high"})


@dataclass(frozen=True)
class Law:
    name: str
    reads: tuple[str, ...]
    log_rate: Callable[[Levels], float]
    working: Callable[[Levels, Levels], str]  # (use, test)
    is_penalty: bool = False  # its factor is below 1, so leaving it out would flatter the test

    @property
    def optional(self) -> tuple[str, ...]:
        return tuple(stress for stress in self.reads if stress not in ESSENTIAL)


def log_factor(log_rate_in_use: float, log_rate_in_test: float) -> float:
    return 0.0 if log_rate_in_use == log_rate_in_test else log_rate_in_test - log_rate_in_use


def _n(value: float) -> str:
    return figure(value, 6)


def _kelvin(at: Levels) -> str:
    return _n(rates.kelvin(at["temperature"]))


def arrhenius(ea: float, stress: str = "temperature") -> Law:
    return Law(
        "temperature",
        (stress,),
        lambda at: rates.arrhenius(ea, at[stress]),
        lambda use, test: f"exp({_n(ea)}/k × (1/{_n(rates.kelvin(use[stress]))} − 1/{_n(rates.kelvin(test[stress]))}))",
    )


def power(stress: str, n: float) -> Law:
    return Law(
        stress,
        (stress,),
        lambda at: rates.power(n, at[stress]),
        lambda use, test: f"({_n(abs(test[stress]))}/{_n(abs(use[stress]))})^{_n(n)}",
    )


def exponential(stress: str, coefficient: float) -> Law:
    return Law(
        stress,
        (stress,),
        lambda at: rates.exponential(coefficient, at[stress]),
        lambda use, test: f"exp({_n(coefficient)} × ({_n(abs(test[stress]))} − {_n(abs(use[stress]))}))",
    )


def inverse_exponential(stress: str, coefficient: float) -> Law:
    return Law(
        stress,
        (stress,),
        lambda at: rates.inverse_exponential(coefficient, at[stress]),
        lambda use, test: f"exp({_n(coefficient)} × (1/{_n(abs(use[stress]))} − 1/{_n(abs(test[stress]))}))",
    )


def eyring_prefactor() -> Law:
    return Law(
        "prefactor",
        ("temperature",),
        lambda at: rates.power(1, rates.kelvin(at["temperature"])),
        lambda use, test: f"{_kelvin(test)}/{_kelvin(use)}",
    )


def eyring_stress(stress: str, c: float, d: float) -> Law:
    def side(at: Levels) -> str:
        return f"{_n(abs(at[stress]))}^({_n(c)} + {_n(d)}/(k × {_kelvin(at)}))"

    return Law(
        stress,
        (stress, "temperature"),
        lambda at: rates.eyring_stress(c, d, at[stress], at["temperature"]),
        lambda use, test: f"{side(test)} / {side(use)}",
    )


def thermal_stress(n: float, stress_free: float) -> Law:
    return Law(
        "thermal stress",
        ("temperature",),
        lambda at: rates.thermal_stress(n, stress_free, at["temperature"]),
        lambda use, test: "(({0} − {1})/({0} − {2}))^{3}".format(
            *map(_n, (stress_free, test["temperature"], use["temperature"], n))
        ),
    )


def vapor_pressure(n: float) -> Law:
    def pascals(at: Levels) -> float:
        return at["humidity"] * saturation_pressure(at["temperature"]) * 10

    return Law(
        "vapor pressure",
        ("temperature", "humidity"),
        lambda at: rates.power(n, pascals(at)),
        lambda use, test: f"({_n(pascals(test))} Pa / {_n(pascals(use))} Pa)^{_n(n)}",
    )


def reich_hakim(ea: float) -> Law:
    def side(at: Levels) -> str:
        return f"1/({_kelvin(at)} + {_n(at['humidity'])})"

    return Law(
        "temperature and humidity",
        ("temperature", "humidity"),
        lambda at: rates.reich_hakim(ea, at["temperature"], at["humidity"]),
        lambda use, test: f"exp({_n(ea)}/k × ({side(use)} − {side(test)}))",
    )


def lawson_humidity(b: float) -> Law:
    return Law(
        "humidity",
        ("humidity",),
        lambda at: rates.lawson_humidity(b, at["humidity"]),
        lambda use, test: f"10^({_n(b)} × ({_n(test['humidity'])}² − {_n(use['humidity'])}²))",
    )


def drain_current(n: float) -> Law:
    """Life × Id ∝ (Ib/Id)^−n (EDR-4704A, Eq. 51)."""

    def log_rate(at: Levels) -> float:
        if not at["drain_current"]:
            return -math.inf
        return rates.power(1, at["drain_current"]) + rates.power(n, at["substrate_current"] / at["drain_current"])

    def side(at: Levels) -> str:
        return "({0} × ({1}/{0})^{2})".format(*map(_n, (at["drain_current"], at["substrate_current"], n)))

    return Law(
        "currents", ("substrate_current", "drain_current"), log_rate, lambda use, test: f"{side(test)} / {side(use)}"
    )


def area_scaling(shape: float) -> Law:
    """The weakest link: life ∝ area^(−1/shape), from EDR-4704A, Eqs. 20 to 26."""
    return replace(power("area", 1 / shape), is_penalty=True)
