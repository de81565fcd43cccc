"""One mission's damage by one mechanism, as time or cycles in the test: sum(amount / AF) over its phases."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import product

from qualplan.physics.roots import crossing
from qualplan.schema.mechanisms import Mechanism, Term
from qualplan.schema.selection import selects, unknown_in
from qualplan.schema.stresses import StressLevel
from qualplan.sizing.acceleration import CannotAssess, Comparison, LawFactor, bounded_exp, no_credit
from qualplan.sizing.exposure import LEVEL_UNITS, Exposure, in_use, sealed
from qualplan.units import Quantity

Corner = Mapping[tuple[int, str], float]  # constants that differ from nominal, by (term, key)

SPREAD = (-1, "spread")  # the key of the Weibull shape or lognormal sigma in a Corner


@dataclass(frozen=True)
class Damage:
    exposure: Exposure
    credits: list[LawFactor]

    @property
    def af(self) -> float | None:
        """None where the phase does no damage at all."""
        logs = [credit.log_factor for credit in self.credits]
        return None if math.inf in logs else bounded_exp(math.fsum(logs))

    @property
    def equivalent(self) -> float:
        return 0.0 if (af := self.af) is None else self.exposure.amount / af


@dataclass(frozen=True)
class Wear:
    comparison: Comparison
    application: str
    corner: Corner
    terms: dict[int, Term]  # those that hold for the member
    damages: list[Damage]

    @property
    def equivalent(self) -> float:
        """The effective stress time at the test's condition (Hirler and others, 2017)."""
        return math.fsum(damage.equivalent for damage in self.damages)

    @property
    def in_use(self) -> float:
        return math.fsum(damage.exposure.amount for damage in self.damages)


def corners(mechanism: Mechanism) -> Iterator[Corner]:
    """Nominal, then every combination of ends. Which end is cautious depends on the mission, so all are tried."""
    yield {}
    constants = {
        (index, key): constant
        for index, term in enumerate(mechanism.acceleration)
        for key, constant in term.constants.items()
    }
    constants |= {SPREAD: mechanism.spread} if mechanism.spread else {}
    if ranged := {key: constant.ends for key, constant in constants.items() if constant.range}:
        for ends in product(*ranged.values()):
            yield dict(zip(ranged, ends, strict=True))


def _terms_for_member(comparison: Comparison, mechanism: Mechanism) -> dict[int, Term]:
    terms = {}
    for index, term in enumerate(mechanism.acceleration):
        selected = selects(term.applies_to, comparison.member, comparison.project.attributes)
        if selected is None:
            raise CannotAssess(f"{comparison.mechanism} needs {unknown_in(term.applies_to, comparison.member)}")
        if selected:
            terms[index] = term
    return terms


def _damages(comparison: Comparison, terms: dict[int, Term], corner: Corner, exposures: list[Exposure]) -> list[Damage]:
    damages = [Damage(exposure, []) for exposure in exposures]
    for index, term in terms.items():
        laws = term.laws({key: value for (where, key), value in corner.items() if where == index})
        humid = "humidity" in term.reads
        holds_for_vehicle = selects(term.applies_to, comparison.vehicle, comparison.project.attributes)
        for damage, law in product(damages, laws):
            credit = comparison.credit(term, law, humid, damage.exposure)
            if credit.log_factor > 0 and not holds_for_vehicle:
                credit = no_credit(law.name, f"{term.model} does not hold for the vehicle")
            damage.credits.append(credit)
    return damages


def wear(comparison: Comparison, application: str, corner: Corner) -> Wear:
    project = comparison.project
    mechanism = project.mechanisms[comparison.mechanism]
    exposures = in_use(application, project.applications[application], mechanism, comparison.member)
    if mechanism.cavity:
        exposures = [sealed(exposure, mechanism.cavity) for exposure in exposures]
        if "humidity" not in comparison.test.moist:  # a humid test is run with the cavity open
            comparison = replace(comparison, test=sealed(comparison.test, mechanism.cavity))
    terms = _terms_for_member(comparison, mechanism) if exposures else {}
    return Wear(comparison, application, corner, terms, _damages(comparison, terms, corner, exposures))


def against_test(comparison: Comparison, other: Exposure, corner: Corner) -> Damage:
    """One test condition set against another, as if that one were the use. No mission is involved."""
    mechanism = comparison.project.mechanisms[comparison.mechanism]
    if mechanism.cavity:
        other, test = (
            side if "humidity" in side.moist else sealed(side, mechanism.cavity) for side in (other, comparison.test)
        )
        comparison = replace(comparison, test=test)
    (damage,) = _damages(comparison, _terms_for_member(comparison, mechanism), corner, [other])
    return damage


def effective_level(mission: Wear) -> tuple[str, Quantity] | None:
    """The constant level that does the same damage in the same time; it is not the mean.

    It is a level of the temperature or swing, else of the one stress that there is. Other stresses stay as in the
    phase that does most damage.
    """
    reads = {stress for term in mission.terms.values() for stress in term.reads}
    worst = max(mission.damages, key=lambda damage: damage.equivalent).exposure
    fixed = [name for name, level in sorted(worst.stresses.items()) if level.value]
    stress = next((name for name in ("temperature", "swing", *fixed) if name in reads), None)
    if stress is None:
        return None
    humid = any("humidity" in term.reads for term in mission.terms.values())
    exposures = [damage.exposure for damage in mission.damages]
    if stress in LEVEL_UNITS:
        unit, levels = (
            LEVEL_UNITS[stress],
            [(exposure.moist if humid else exposure.die)[stress] for exposure in exposures],
        )
    else:
        written = [
            value
            for exposure in exposures
            if stress in exposure.stresses and (value := exposure.stresses[stress].value)
        ]
        unit, levels = written[0].unit, [abs(value.value) for value in written]

    def excess(level: float) -> float:
        if stress in LEVEL_UNITS:
            constant = replace(worst, die={**worst.die, stress: level}, moist={**worst.moist, stress: level})
        else:
            constant = replace(worst, stresses={**worst.stresses, stress: StressLevel.fixed(Quantity(level, unit))})
        (damage,) = _damages(
            mission.comparison, mission.terms, mission.corner, [replace(constant, amount=mission.in_use)]
        )
        return damage.equivalent - mission.equivalent

    if math.isclose(excess(levels[0]), 0, abs_tol=1e-12 * mission.equivalent):
        return stress, Quantity(levels[0], unit)
    level = crossing(excess, min(levels), max(levels))
    return None if level is None else (stress, Quantity(level, unit))
