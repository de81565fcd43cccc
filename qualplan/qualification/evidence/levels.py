"""The level that a result reached, against the one that a product asks."""

from qualplan.qualification.reasons import Reason, because
from qualplan.schema.levels import Reached, Scale
from qualplan.schema.parts import Part
from qualplan.schema.results import Result
from qualplan.sizing.vehicles import unknown_level


def level_of(scale: Scale, result: Result) -> Reached | None:
    return scale.read_if_level(result.level)


def level_shortfall(scale: Scale, result: Result, product: Part) -> Reason | None:
    """A result that states no level has none: it is credited with a reservation."""
    if unknown := unknown_level(scale, product):
        return because("condition-unsuited", why=unknown.reason)
    reached, target = level_of(scale, result), scale.target_for(product)
    if reached and scale.unit and reached.value < 0:
        return because("other-polarity", reached=scale.figure_of(reached))
    if reached and target and reached < target:
        return because("below-level", reached=scale.words(reached), target=scale.words(target))
    if name := scale.lower_beside(result.vehicle, product):
        return because("rated-lower", attribute=name)
    if reached is None and target and (own := scale.target_for(result.vehicle)) and own < target:
        return because("rated-lower", attribute=scale.level.attribute)
    return None


def is_above_level_passed(scale: Scale, failed: Result, passed: Result, product: Part) -> bool:
    """`passed` is a clean result on the same vehicle that suffices in its condition."""
    higher, lower = level_of(scale, failed), level_of(scale, passed)
    if not (scale.is_stress and higher and lower) or failed.vehicle.values != passed.vehicle.values:
        return False
    return higher.size > lower and not level_shortfall(scale, passed, product)


def is_found_short(scale: Scale | None, result: Result, product: Part) -> bool:
    """A Cpk below its target is a finding. A low voltage only says that the test went no further."""
    if scale is None or scale.is_stress:
        return False
    reached, target = level_of(scale, result), scale.target_for(product)
    return bool(reached and target and reached < target)
