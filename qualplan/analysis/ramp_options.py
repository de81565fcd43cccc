"""The options of `analyze ramp`."""

from collections.abc import Sequence
from dataclasses import dataclass

from qualplan.calculators.answer import above_zero, measured, option, refuse
from qualplan.physics.rates import power
from qualplan.reading.command_line import assignments
from qualplan.statistics.ramps import EXPONENTS
from qualplan.units import parse_any

_EXPONENTS = {"current": "n", "voltage": "m"}  # as in Li's Eq. 8


@dataclass(frozen=True)
class RampOptions:
    use: Sequence[str]
    test: Sequence[str]
    constants: Sequence[str]
    rise: str
    rate: str | None
    criterion: str | None
    confidence: float
    exponent: str | None = None

    @property
    def stated_exponent(self) -> float | None:
        if not self.exponent:
            return None
        top, slash, bottom = self.exponent.partition("/")
        exponent = above_zero("--exponent", top) / (above_zero("--exponent", bottom) if slash else 1)
        if not EXPONENTS[0] <= exponent <= EXPONENTS[1]:
            raise refuse(f"--exponent is not from {EXPONENTS[0]:g} to {EXPONENTS[1]:g}", "for √t, give 0.5")
        return exponent

    def unused_values(self, *also_used: str) -> list[str]:
        """A warning for each name in --set and --test that nothing reads."""
        use = assignments("--use", self.use)
        used = {*also_used, *(_EXPONENTS[name] for name in use.keys() & _EXPONENTS.keys())}
        unused = [f"--set {name}" for name in assignments("--set", self.constants) if name not in used]
        if "temperature" in assignments("--test", self.test):
            unused.append("--test temperature")
        return [f"{name} is not used: nothing in this calculation reads it." for name in unused]

    @property
    def kelvin_per_hour(self) -> float:
        degrees, slash, time = (self.rate or "").partition("/")
        if not slash:
            raise refuse("the ramp's rate is missing", "give a time column, or --rate like 1K/8h")
        kelvins = above_zero("--rate", degrees, "temperature_difference")
        hours = above_zero("--rate", time if time[:1].isdigit() else f"1 {time}", "time")
        return kelvins / hours

    @property
    def use_temperature(self) -> float:
        if "temperature" not in (use := assignments("--use", self.use)):
            raise refuse("the junction temperature in use is missing", "give --use temperature=60C")
        return measured("--use", use["temperature"], "temperature")

    @property
    def log_electrical_factor(self) -> float:
        """Eq. 9: (j/j0)^n (V/V0)^m."""
        use = assignments("--use", self.use)
        test = assignments("--test", self.test)
        constants = assignments("--set", self.constants)
        total = 0.0
        for name in sorted((use.keys() | test.keys()) - {"temperature"}):
            if name not in use or name not in test or _EXPONENTS.get(name) not in constants:
                raise refuse(
                    f"{name} needs a level in use, one in test, and an exponent",
                    "current takes --set n=, and voltage --set m=",
                )
            with option(name):
                in_use = parse_any(use[name])
                in_test = parse_any(test[name])
            if in_use.unit != in_test.unit or not in_use.value * in_test.value:
                raise refuse(f"{name} is zero, or in two kinds of unit", "check --use and --test")
            total += power(measured("--set", constants[_EXPONENTS[name]], "number"), in_test.value / in_use.value)
        return total
