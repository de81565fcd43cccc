"""The trace of a calculation, which both the documents and `explain` print."""

import math
from typing import Any

from qualplan.schema.fields import Definition, provenance
from qualplan.schema.mechanisms import Constant
from qualplan.schema.project import Part
from qualplan.schema.recorded.calculations import Calculation, ConstantUsed, Factor, PhaseWear, TermUsed
from qualplan.schema.records import Amount
from qualplan.sizing.acceleration import bounded_exp
from qualplan.sizing.damage import SPREAD, Wear, effective_level
from qualplan.sizing.exposure import Exposure, levels_in_words
from qualplan.sizing.sampling import Demand
from qualplan.sizing.sizer import Sizer
from qualplan.sizing.stresses import stresses_in_words


def _stresses(found: Wear, exposure: Exposure, part: Part) -> str:
    reads = [term.reads for term in found.terms.values()]
    words = []
    if any("humidity" not in stresses for stresses in reads):
        words += levels_in_words(exposure.die, "die")
    if any("humidity" in stresses for stresses in reads):
        words += levels_in_words(exposure.moist)
    used = {name: level for name, level in exposure.stresses.items() if any(name in stresses for stresses in reads)}
    return ", ".join(words + stresses_in_words(used, part, found.comparison.project.attributes))


def _phases(found: Wear) -> list[PhaseWear]:
    return [
        PhaseWear(
            index=int(damage.exposure.path[-1]),
            name=damage.exposure.name,
            amount=damage.exposure.amount,
            stresses=_stresses(found, damage.exposure, found.comparison.member),
            factors=[
                Factor(
                    name=credit.name,
                    working=credit.working(),
                    value=None if credit.log_factor == math.inf else bounded_exp(credit.log_factor),
                )
                for credit in damage.credits
            ],
            af=damage.af,
            equivalent=damage.equivalent,
            time_share=damage.exposure.amount / found.in_use,
            damage_share=damage.equivalent / found.equivalent,
        )
        for damage in found.damages
    ]


def calculate(sizer: Sizer, condition: int, vehicle: Part, member: Part, demand: Demand, per_lot: int) -> Calculation:
    """With an empty id, which the plan fills in."""
    mechanism = sizer.mechanisms[demand.mechanism]
    case = (condition, vehicle, member, demand.application, demand.mechanism)
    found = sizer.wear(*case, demand.corner)

    def used(name: str, key: tuple[int, str], constant: Constant[Any], *owners: Definition) -> ConstantUsed:
        ends = [sizer.demand(sizer.wear(*case, {**demand.corner, key: end})) for end in constant.ends]
        effects = [sizer.required(end, per_lot) for end in ends]
        return ConstantUsed(
            name=name,
            value=demand.corner.get(key, constant.value.value),
            unit=constant.value.unit,
            **dict(
                zip(("low", "high", "required_at_low", "required_at_high"), (*constant.ends, *effects), strict=False)
            ),
            **provenance(constant, *owners, mechanism),
        )

    test, level = found.comparison.test, effective_level(found)
    spread_name = "weibull_shape" if mechanism.weibull_shape else "lognormal_sigma"
    return Calculation(
        id="",
        test=sizer.name,
        condition=test.name,
        application=demand.application,
        mechanism=demand.mechanism,
        unit=sizer.lengths[condition].unit,
        test_stresses=_stresses(found, test, vehicle),
        terms=[
            TermUsed(
                model=term.model,
                formula=term.formula,
                constants=[used(key, (index, key), constant, term) for key, constant in term.constants.items()],
            )
            for index, term in found.terms.items()
        ],
        phases=_phases(found),
        equivalent=found.equivalent,
        steps=sizer.sampling.steps(demand, per_lot * sizer.test.sample.lots),
        spread=used(spread_name, SPREAD, mechanism.spread) if sizer.test.demonstrate and mechanism.spread else None,
        required=sizer.required(demand, per_lot),
        effective_level=level and Amount(value=level[1].value, unit=level[1].unit),
        effective_stress=level and level[0],
    )


class Calculations:
    """Numbers each distinct calculation once."""

    def __init__(self) -> None:
        self._by_content: dict[str, Calculation] = {}
        self._by_case: dict[tuple[object, ...], str] = {}

    def id_of(self, sizer: Sizer, condition: int, vehicle: Part, member: Part, demand: Demand, per_lot: int) -> str:
        vehicle, member = sizer.as_vehicle(vehicle), sizer.as_member(member)
        case = (sizer.name, condition, vehicle, member, demand.application, demand.mechanism, per_lot)
        if case not in self._by_case:
            calculation = calculate(sizer, condition, vehicle, member, demand, per_lot)
            numbered = calculation.model_copy(update={"id": f"C{len(self._by_content) + 1}"})
            self._by_case[case] = self._by_content.setdefault(calculation.model_dump_json(), numbered).id
        return self._by_case[case]

    @property
    def all(self) -> list[Calculation]:
        return list(self._by_content.values())
