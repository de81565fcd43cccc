"""The factor that one law earns between one phase of use and the test."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from qualplan.diagnostics import BadValue, Diagnostic, InputError
from qualplan.findings import Caveat
from qualplan.physics.laws import Law, Levels, log_factor
from qualplan.physics.rates import mean_rate
from qualplan.schema.mechanisms import Term
from qualplan.schema.parts import Part
from qualplan.schema.project import Project
from qualplan.schema.stresses import COMMON_STRESSES
from qualplan.sizing.exposure import Exposure
from qualplan.sizing.stresses import level_for, unit_of
from qualplan.units import figure
from qualplan.units.quantities import reciprocal

_LARGEST_LOG = math.log(1e100)  # factors are held inside this, so that nothing overflows
_ELECTRICAL_UNITS = {"V", "A", "W", "MV/cm", "MA/cm²"}
_FIXES = {
    "temperature": "give junction_temperature, or temperature; when powered, that needs the product's power and "
    "thermal_resistance as well",
    "humidity": "give humidity",
    "swing": "give low and high, or swing",
    "high": "give low and high",
}


class CannotAssess(Exception):
    """The mechanism needs a value that the product does not give."""


def bounded_exp(logarithm: float) -> float:
    return math.exp(max(-_LARGEST_LOG, min(_LARGEST_LOG, logarithm)))


@dataclass(frozen=True)
class LawFactor:
    name: str
    log_factor: float
    working: Callable[[], str]  # built only for the calculations that the plan prints
    caveat: Caveat | None = None
    converts: tuple[str, ...] = ()  # the stresses that it accounts for: none where no credit is taken


def no_credit(name: str, why: str, caveat: Caveat | None = None) -> LawFactor:
    return LawFactor(name, 0.0, lambda: f"no credit taken: {why}", caveat)


@dataclass(frozen=True)
class _Side:
    """A law's rate in use or in test. Under AC it is the rate at the worst instant, and a share of that."""

    levels: Levels
    log_rate: float
    log_share: float = 0.0


@dataclass(frozen=True)
class Comparison:
    """A test on a vehicle, set against the use of a member, for one mechanism."""

    project: Project
    mechanism: str
    member: Part
    vehicle: Part
    test: Exposure

    def refuse(self, exposure: Exposure, cause: str, fix: str) -> InputError:
        subject = f"{exposure.path[0]}.{exposure.path[1]}, {exposure.name}"
        return InputError(Diagnostic(self.project.locate(*exposure.path), f"{subject}: {cause}", fix))

    def credit(self, term: Term, law: Law, humid: bool, use: Exposure) -> LawFactor:
        sides = (use, self.test)
        levels = [self._essential_levels(side, law, humid) for side in sides]
        given = [
            (side, stress) for side in sides for stress in law.optional if stress in side.stresses or stress in side.die
        ]
        if law.optional and not given:
            return no_credit(law.name, f"no {law.optional[0]} is given")
        if given and not use.powered and any(self._is_electrical(*pair) for pair in given):
            return no_credit(law.name, "the phase is unpowered")
        for side in sides:
            for stress in law.optional:
                if stress not in side.stresses and stress not in side.die:
                    there = next(
                        (f", which is given for '{other.name}'" for other, name in given if name == stress), ""
                    )
                    fix = f"give {stress} on both sides, or on neither to take no credit"
                    raise self.refuse(side, f"{self.mechanism} needs {stress}{there} but not here", fix)
        written = [stress for stress in law.optional if stress in use.stresses]
        for stress in written:
            self._check_units(term, stress, use)
        parts = (self.member, self.vehicle) if written else (self.member,)
        credits = [self._credit_for(part, law, use, levels, written) for part in parts]
        return min(credits, key=lambda credit: credit.log_factor)

    def _essential_levels(self, exposure: Exposure, law: Law, humid: bool) -> Levels:
        levels = exposure.moist if humid else exposure.die
        for stress in law.reads:
            if stress not in levels and stress not in law.optional:
                ambient = humid and stress == "temperature"
                cause = f"{self.mechanism} needs the {'ambient ' if ambient else ''}{stress}, which cannot be had"
                whose = f" for {self.member.id}" if exposure is not self.test and stress == "temperature" else ""
                raise self.refuse(exposure, cause + whose, "give temperature" if ambient else _FIXES[stress])
        return levels

    def _is_electrical(self, exposure: Exposure, stress: str) -> bool:
        if stress in COMMON_STRESSES or stress in self.project.mechanisms[self.mechanism].use:
            return True
        return stress in exposure.stresses and self._unit(exposure, stress) in _ELECTRICAL_UNITS

    def _unit(self, exposure: Exposure, stress: str) -> str:
        try:
            return unit_of(exposure.stresses[stress], self.project.attributes)
        except BadValue as error:
            raise self.refuse(exposure, f"{stress}: {error.cause}", error.fix) from None

    def _check_units(self, term: Term, stress: str, use: Exposure) -> None:
        unit, test_unit = self._unit(use, stress), self._unit(self.test, stress)
        if unit != test_unit:
            cause = f"{stress} is in '{unit}' here and in '{test_unit}' for '{self.test.name}'"
            raise self.refuse(use, cause, "give both in the same kind of unit")
        expected = reciprocal(unit) if term.model == "exponential" else unit
        if term.coefficient and term.coefficient.value.unit != expected:
            cause = f"{stress} is in '{unit}', but the coefficient of {self.mechanism} is {term.coefficient.value}"
            raise self.refuse(use, cause, f"give the coefficient in '{expected}'")
        terms = self.project.mechanisms[self.mechanism].acceleration
        if (
            use.stresses[stress].alternates
            and sum(stress in other.reads for other in terms if not other.applies_to) > 1
        ):
            raise self.refuse(use, f"two terms would each take credit for the AC {stress}", "use it in one term")

    def _side(self, exposure: Exposure, law: Law, levels: Levels, written: list[str], part: Part) -> _Side | None:
        stresses = {stress: exposure.stresses[stress] for stress in written}
        found = {stress: level_for(level, part, self.project.attributes) for stress, level in stresses.items()}
        known = {stress: level.value for stress, level in found.items() if level}
        if len(known) < len(found):
            return None
        waves = {stress: level.samples for stress, level in stresses.items() if level.waveform}
        if len({len(wave) for wave in waves.values()}) > 1:
            raise self.refuse(exposure, "the waveforms differ in length", "sample them at the same instants")
        instants = [dict(zip(waves, values, strict=True)) for values in zip(*waves.values(), strict=True)] or [{}]
        states = [{**levels, **known, **instant} for instant in instants]
        try:
            rates = [law.log_rate(state) for state in states]
        except BadValue as error:
            raise self.refuse(exposure, error.cause, error.fix) from None
        peak = max(rates)
        share = math.log(max((level.active_share for level in stresses.values()), default=1.0))
        return _Side(states[rates.index(peak)], peak, share + log_factor(peak, mean_rate(rates)))

    def _credit_for(self, part: Part, law: Law, use: Exposure, levels: list[Levels], written: list[str]) -> LawFactor:
        """The factor by one part's own levels: a 3.6 V vehicle proves nothing extra for a 1.2 V member."""
        in_use, in_test = (
            self._side(use, law, levels[0], written, part),
            self._side(self.test, law, levels[1], written, part),
        )
        if in_use is None or in_test is None:
            needed = {
                name for side in (use, self.test) for stress in written for name in side.stresses[stress].attributes
            }
            unknown = " and ".join(sorted(name for name in needed if not part.values.get(name)))
            if law.is_penalty and part is self.member:
                raise CannotAssess(f"{self.mechanism} needs {unknown}")
            why = f"{unknown} is unknown" + ("" if part is self.member else " for the vehicle")
            return no_credit(
                law.name, why, Caveat("no-credit", f"{self.mechanism} takes no credit for {law.name}, as {why}.")
            )
        under_ac = in_test.log_share - in_use.log_share

        def working() -> str:
            alternating = f" × {figure(bounded_exp(under_ac), 6)} (AC: peak rate over mean rate)" if under_ac else ""
            origin = "" if part is self.member else " (the vehicle's factor, being smaller)"
            return law.working(in_use.levels, in_test.levels) + alternating + origin

        return LawFactor(
            law.name, log_factor(in_use.log_rate, in_test.log_rate) + under_ac, working, converts=law.reads
        )
