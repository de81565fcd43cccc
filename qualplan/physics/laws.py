"""Laws: the single factors that acceleration models are made of, each able to show its arithmetic."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from qualplan.physics import rates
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

    @property
    def optional_stress(self) -> str | None:
        return next((stress for stress in self.reads if stress not in ESSENTIAL), None)

    def log_factor(self, use: Levels, test: Levels) -> float:
        in_use, in_test = self.log_rate(use), self.log_rate(test)
        return 0.0 if in_use == in_test else in_test - in_use


def _n(value: float) -> str:
    return figure(value, 6)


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
