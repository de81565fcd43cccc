"""One mission's damage by one mechanism, as time or cycles in the test: sum(amount / AF) over its phases."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any

from qualplan.planning.credit import Comparison, Credit, no_credit
from qualplan.planning.exposure import Exposure, in_use
from qualplan.planning.selection import selects, unknown_in
from qualplan.schema.mechanisms import Constant, Mechanism, Term

Corner = Mapping[tuple[int, str], float]  # constants that differ from nominal, by (term, key)

_LARGEST_LOG = math.log(1e100)  # factors are held inside this, so that nothing overflows


class CannotAssess(Exception):
    """The mechanism needs a value that the product does not give."""


@dataclass(frozen=True)
class Damage:
    exposure: Exposure
    credits: list[Credit]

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
    equivalent: float


def bounded_exp(logarithm: float) -> float:
    return math.exp(max(-_LARGEST_LOG, min(_LARGEST_LOG, logarithm)))


def ranged_constants(mechanism: Mechanism) -> dict[tuple[int, str], Constant[Any]]:
    return {
        (index, key): constant
        for index, term in enumerate(mechanism.acceleration)
        for key, constant in term.constants.items()
        if constant.range
    }


def corners(mechanism: Mechanism) -> Iterator[Corner]:
    """Nominal, then every combination of ends. Which end is cautious depends on the mission, so all are tried."""
    yield {}
    if ranged := ranged_constants(mechanism):
        for ends in product(*(constant.ends for constant in ranged.values())):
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


def wear(comparison: Comparison, application: str, corner: Corner) -> Wear:
    project = comparison.project
    mechanism = project.mechanisms[comparison.mechanism]
    exposures = in_use(application, project.applications[application], mechanism, comparison.member)
    terms = _terms_for_member(comparison, mechanism) if exposures else {}
    damages = [Damage(exposure, []) for exposure in exposures]
    for index, term in terms.items():
        laws = term.laws({key: value for (where, key), value in corner.items() if where == index})
        humid = any("humidity" in law.reads for law in laws)
        holds_for_vehicle = selects(term.applies_to, comparison.vehicle, project.attributes)
        for damage, law in product(damages, laws):
            credit = comparison.credit(term, law, humid, damage.exposure)
            if credit.log_factor > 0 and not holds_for_vehicle:
                credit = no_credit(law.name, f"{term.model} does not hold for the vehicle")
            damage.credits.append(credit)
    return Wear(comparison, application, corner, terms, damages, math.fsum(damage.equivalent for damage in damages))
