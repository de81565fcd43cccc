"""The factor that one law earns between one phase of use and the test."""

from collections.abc import Callable
from dataclasses import dataclass

from qualplan.diagnostics import BadValue, Diagnostic, InputError
from qualplan.physics.laws import Law, Levels
from qualplan.planning.exposure import Exposure
from qualplan.planning.findings import Caveat
from qualplan.planning.stresses import level_for, unit_of
from qualplan.schema.mechanisms import Term
from qualplan.schema.missions import COMMON_STRESSES
from qualplan.schema.project import Part, Project
from qualplan.units.quantities import reciprocal

_ELECTRICAL_UNITS = {"V", "A", "W", "MV/cm", "MA/cm²"}
_FIXES = {
    "temperature": "give junction_temperature, or temperature; when powered, that needs the product's power and "
    "thermal_resistance as well",
    "swing": "give low and high, or swing",
    "high": "give low and high",
}


@dataclass(frozen=True)
class Credit:
    name: str
    log_factor: float
    working: Callable[[], str]  # built only for the calculations that the plan prints
    caveat: Caveat | None = None


def no_credit(name: str, why: str, caveat: Caveat | None = None) -> Credit:
    return Credit(name, 0.0, lambda: f"no credit taken: {why}", caveat)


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

    def levels(self, exposure: Exposure, law: Law, humid: bool) -> Levels:
        levels = exposure.moist if humid else exposure.die
        for stress in law.reads:
            if stress not in levels and stress != law.optional_stress:
                cause = f"{self.mechanism} needs the {'ambient ' if humid else ''}{stress}, which cannot be had"
                whose = f" for {self.member.id}" if exposure is not self.test and stress == "temperature" else ""
                raise self.refuse(exposure, cause + whose, f"give {stress}" if humid else _FIXES[stress])
        return levels

    def credit(self, term: Term, law: Law, humid: bool, use: Exposure) -> Credit:
        in_use, in_test = self.levels(use, law, humid), self.levels(self.test, law, humid)
        stress = law.optional_stress
        if stress is None or (stress in in_use and stress in in_test):
            return Credit(law.name, law.log_factor(in_use, in_test), lambda: law.working(in_use, in_test))
        sides = [side for side in (use, self.test) if stress in side.stresses or stress in side.die]
        if not sides:
            return no_credit(law.name, f"no {stress} is given")
        if not use.powered and self._is_electrical(stress, sides):
            return no_credit(law.name, "the phase is unpowered")
        if len(sides) == 1:
            lacking = self.test if sides[0] is use else use
            cause = f"{self.mechanism} needs {stress}, which is given for '{sides[0].name}' but not here"
            raise self.refuse(lacking, cause, f"give {stress} on both sides, or on neither to take no credit")
        self._check_units(term, stress, use)
        credits = [self._credit_for(part, law, use, in_use, in_test) for part in (self.member, self.vehicle)]
        return min(credits, key=lambda credit: credit.log_factor)

    def _is_electrical(self, stress: str, sides: list[Exposure]) -> bool:
        if stress in COMMON_STRESSES or stress in self.project.mechanisms[self.mechanism].use:
            return True
        return any(self._unit(side, stress) in _ELECTRICAL_UNITS for side in sides if stress in side.stresses)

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
        if term.coefficient and term.coefficient.value.unit != (expected := reciprocal(unit)):
            cause = f"{stress} is in '{unit}', but the coefficient of {self.mechanism} is {term.coefficient.value}"
            raise self.refuse(use, cause, f"give the coefficient in '{expected}'")

    def _credit_for(self, part: Part, law: Law, use: Exposure, in_use: Levels, in_test: Levels) -> Credit:
        """The factor by one part's own levels: a 3.6 V vehicle proves nothing extra for a 1.2 V member."""
        stress = law.optional_stress or ""
        written = use.stresses[stress], self.test.stresses[stress]
        use_level, test_level = (level_for(level, part, self.project.attributes) for level in written)
        needed = sorted({name for level in written for name in level.attributes})
        if use_level is None or test_level is None:
            unknown = " and ".join(name for name in needed if not part.values.get(name))
            whose = "" if part is self.member else " for the vehicle"
            text = f"{self.mechanism} takes no credit for {stress}, as {unknown} is unknown{whose}."
            return no_credit(law.name, f"{unknown} is unknown{whose}", Caveat("no-credit", text))
        at_use, at_test = {**in_use, stress: use_level.value}, {**in_test, stress: test_level.value}
        origin = ", by the vehicle's smaller factor" if part is not self.member else ""
        return Credit(law.name, law.log_factor(at_use, at_test), lambda: law.working(at_use, at_test) + origin)
