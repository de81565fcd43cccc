"""The plan's acceleration models, as far as they are linear in their constants and so can be fitted."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from qualplan.calculators.answer import option, refuse
from qualplan.diagnostics import suggest
from qualplan.physics.models import MODELS
from qualplan.reading.command_line import assignments
from qualplan.reading.measurements import parse_stress
from qualplan.statistics.life_fit import Estimate
from qualplan.statistics.likelihood import Array
from qualplan.units import Quantity
from qualplan.units.quantities import reciprocal

FITTABLE = ("arrhenius", "peck", "black", "coffin-manson", "power", "exponential", "inverse-exponential")


def ranged(estimate: Estimate, unit: str = "") -> dict[str, Any]:
    """A constant as a project writes it, with its bounds as the range."""
    value, low, high = (None if number is None else f"{number:.6g} {unit}".strip() for number in estimate)
    if low and high:
        return {"value": value, "range": [low, high]}
    return {"value": value}


@dataclass(frozen=True)
class Coefficient:
    model: str
    key: str
    stress: str


class StressModel:
    def __init__(self, names: str | None, stress: str = "voltage") -> None:
        self.names = names.split("+") if names else []
        self.stress = stress
        self.units: dict[str, str] = {}
        self.coefficients: list[Coefficient] = []
        for name in self.names:
            if name not in FITTABLE:
                raise refuse(f"'{name}' is no model that can be fitted", suggest(name, FITTABLE) + "; join two with +")
            for key in (key for key in MODELS[name].keys if key != "stress"):
                reads = [law.reads[0] for law in self._laws(name, key)]
                self.coefficients.append(Coefficient(name, key, "temperature" if key == "ea" else reads[0]))
        keys = [coefficient.key for coefficient in self.coefficients]
        if len(set(keys)) < len(keys) or len(set(self.stresses)) < len(self.stresses):
            raise refuse(f"{names} has a constant or a stress twice", "join models with different constants")

    def _laws(self, model: str, key: str) -> list[Any]:
        return MODELS[model].build({other: float(other == key) for other in MODELS[model].keys}, self.stress)

    @property
    def stresses(self) -> list[str]:
        return [coefficient.stress for coefficient in self.coefficients]

    @property
    def reads_stress_option(self) -> bool:
        return any("stress" in MODELS[name].keys for name in self.names)

    def covariates(self, levels: Mapping[str, float]) -> Array:
        """ln(life) grows by each constant times its covariate."""
        covariates = [
            -sum(law.log_rate(levels) for law in self._laws(coefficient.model, coefficient.key))
            for coefficient in self.coefficients
        ]
        if not all(map(math.isfinite, covariates)):
            raise refuse("a stress of zero does no damage under this model", "leave out those rows, or use exponential")
        return np.array(covariates, dtype=np.float64)

    def level(self, name: str, quantity: Quantity) -> float:
        if self.units.setdefault(name, quantity.unit) != quantity.unit:
            raise refuse(f"{name} is given in '{self.units[name]}' and in '{quantity.unit}'", "use one kind of unit")
        return quantity.value

    def typed_levels(self, flag: str, typed: Sequence[str]) -> dict[str, float]:
        given = assignments(flag, typed)
        if given.keys() != set(self.stresses):
            raise refuse(
                f"{flag} must give {' and '.join(self.stresses) or 'nothing without --model'}",
                "write it like temperature=55C",
            )
        with option(flag):
            return {name: self.level(name, parse_stress(name, text)) for name, text in given.items()}

    def in_words(self, levels: Mapping[str, float]) -> str:
        return ", ".join(f"{name} {Quantity(levels[name], self.units[name])}" for name in self.stresses)

    def unit(self, coefficient: Coefficient) -> str:
        if coefficient.key == "ea":
            return "eV"
        if coefficient.key == "n":
            return ""
        stress_unit = self.units.get(coefficient.stress, "")
        return reciprocal(stress_unit) if coefficient.model == "exponential" else stress_unit

    @property
    def acts(self) -> str:
        if "swing" in self.stresses:
            return "cycles"
        return "always" if "humidity" in self.stresses else "powered"

    def terms(self, estimates: Sequence[Estimate]) -> list[dict[str, Any]]:
        terms: dict[str, dict[str, Any]] = {}
        for name in self.names:
            terms[name] = {"model": name}
            if "stress" in MODELS[name].keys:
                terms[name]["stress"] = self.stress
        for coefficient, estimate in zip(self.coefficients, estimates, strict=True):
            terms[coefficient.model][coefficient.key] = ranged(estimate, self.unit(coefficient))
        return list(terms.values())
