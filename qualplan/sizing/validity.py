"""Doubts about a calculation that is arithmetically right."""

from collections.abc import Iterator
from dataclasses import replace

from qualplan.findings import Caveat
from qualplan.physics.models import MODELS
from qualplan.schema.mechanisms import Term
from qualplan.sizing.damage import Wear, wear
from qualplan.units import figure


def doubts(found: Wear, on_structures: bool) -> Iterator[Caveat]:
    """For a mission that does some damage. Each text follows the name of the test."""
    comparison = found.comparison
    checks = comparison.project.checks
    subject = f"{comparison.mechanism} in {found.application}"
    af = found.in_use / found.equivalent
    if af <= 1:
        yield Caveat("no-acceleration", f"does not accelerate {subject}: its overall factor is {figure(af, 2)}.")
    largest = checks.largest_acceleration_on_structures if on_structures else checks.largest_acceleration
    if af > largest:
        text = (
            f"accelerates {subject} {af:.0e} times. So huge an extrapolation needs evidence that the mechanism "
            "stays the same."
        )
        yield Caveat("huge-extrapolation", text)
    for term in found.terms.values():
        yield from _outside_range(found, term)
    if any("humidity" in term.reads for term in found.terms.values()):
        yield from _humidity_disagreement(found, subject)


def _outside_range(mission_wear: Wear, term: Term) -> Iterator[Caveat]:
    test = mission_wear.comparison.test
    humid = "humidity" in term.reads
    for exposure in (test, *(damage.exposure for damage in mission_wear.damages)):
        levels = exposure.moist if humid else exposure.die
        where = "in the test" if exposure is test else f"in {mission_wear.application}"
        for stress, (low, high) in {**MODELS[term.model].valid, **term.valid.ranges}.items():
            if stress in levels and not low <= levels[stress] <= high:
                yield Caveat(
                    "outside-range", f"uses {term.model} outside its range of {stress}, {low:g} to {high:g}, {where}."
                )
        if term.model == "vapor-pressure" and levels["humidity"] > test.moist["humidity"]:
            text = (
                f"is drier than {mission_wear.application}, "
                "and vapor-pressure can rank a dry hot condition above a wet one."
            )
            yield Caveat("outside-range", text)
    if term.model == "stress-migration":
        cooler = {"temperature": test.die["temperature"] - 0.01}
        if sum(law.log_rate(cooler) - law.log_rate(test.die) for law in term.laws()) > 0:
            yield Caveat(
                "outside-range", "is hotter than the peak of stress migration, so a cooler test would be harsher."
            )


def _humidity_disagreement(mission_wear: Wear, subject: str) -> Iterator[Caveat]:
    comparison = mission_wear.comparison
    project = comparison.project
    mechanism = project.mechanisms[comparison.mechanism]

    def equivalent(*terms: Term) -> float:
        changed = mechanism.model_copy(update={"acceleration": terms})
        trial = replace(project, mechanisms={comparison.mechanism: changed})
        return wear(replace(comparison, project=trial), mission_wear.application, {}).equivalent

    own = equivalent(*(term for term in mission_wear.terms.values() if term.reads & {"humidity", "temperature"}))
    tolerated = project.checks.humidity_disagreement
    for term in project.checks.humidity_models:
        ratio = equivalent(term) / own if own and "temperature" in comparison.test.moist else 1.0
        if ratio and not 1 / tolerated <= ratio <= tolerated:
            factor = f"{figure(max(ratio, 1 / ratio), 2)} times {'longer' if ratio > 1 else 'shorter'}"
            yield Caveat(
                "models-disagree",
                f"would be {factor} for {subject} by {term.model}: the humidity models disagree strongly.",
            )
