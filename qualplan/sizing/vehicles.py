"""Stresses and levels that are taken from a part: a vehicle must be known to take as much as its product would."""

from qualplan.schema.conditions import Condition
from qualplan.schema.levels import Scale
from qualplan.schema.parts import Part
from qualplan.sizing.ratings import Obstacle
from qualplan.units import show


def _unknown(names: list[str], part: Part) -> Obstacle | None:
    if unknown := " and ".join(dict.fromkeys(name for name in names if name not in part.values)):
        return Obstacle(f"its stress is taken from {unknown}, which is unknown", f"give {unknown}")
    return None


def unknown_temperature(condition: Condition, part: Part) -> Obstacle | None:
    return _unknown(condition.temperature_attributes, part) if condition.derived else None


def needed_attributes(condition: Condition) -> list[str]:
    levels = (level for level in condition.stresses.values() if level.needs_its_value)
    return [*condition.temperature_attributes, *(name for level in levels for name in level.attributes)]


def unknown_stress(condition: Condition, vehicle: Part) -> Obstacle | None:
    return _unknown(needed_attributes(condition), vehicle)


def milder_on_vehicle(condition: Condition, vehicle: Part, product: Part) -> Obstacle | None:
    """For temperatures. A voltage is the vehicle's own, since a family's lowest rating may be a corner too."""
    for key, rule in condition.derived.items():
        ours, theirs = vehicle.number(rule.attribute), product.number(rule.attribute)
        if ours is None or theirs is None:
            continue
        applied, wanted = rule.of(ours), rule.of(theirs)
        if applied > wanted if key == "low" or condition.harsher == "colder" else applied < wanted:
            reason = (
                f"the vehicle's {rule.attribute} gives {show(applied, '°C')}, and the product's {show(wanted, '°C')}"
            )
            return Obstacle(reason, f"add a vehicle with the product's {rule.attribute}")
    return None


def unknown_level(scale: Scale, product: Part) -> Obstacle | None:
    if not scale.is_unknown_for(product):
        return None
    name, stated = scale.level.attribute, scale.stated_by(product)
    if stated is None:
        return Obstacle(f"its level is taken from {name}, which is unknown", f"give {name}")
    return Obstacle(f"{name} is '{stated}', which is not one of its levels", f"correct {name}")


def rated_lower(scale: Scale, vehicle: Part, product: Part) -> Obstacle | None:
    ours, theirs = scale.target_for(vehicle), scale.target_for(product)
    if theirs and scale.is_unknown_for(vehicle):
        return unknown_level(scale, vehicle)
    name = scale.level.attribute if ours and theirs and ours < theirs else scale.lower_beside(vehicle, product)
    if name is None:
        return None
    return Obstacle(f"the vehicle's {name} is milder than the product's", f"add a vehicle with the product's {name}")
