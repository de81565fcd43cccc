"""What the rules ask of one product, read off them directly."""

from qualplan.schema.parts import Part
from qualplan.schema.project import Project
from qualplan.schema.results import Result
from qualplan.schema.selection import selects


def changes_calling(project: Project, test: str, grouping: str, product: Part) -> set[str]:
    return {
        name
        for name in product.changes
        if (call := project.change[name].calls.get(test)) and test not in project.change[name].omitted
        if grouping in call.groupings and selects(call.selector, product, project.attributes) is not False
    }


def is_below_level(project: Project, test: str, result: Result, product: Part) -> bool:
    if not (scale := project.scales.get(test)):
        return False
    reached, target = scale.read_if_level(result.level) or scale.target_for(result.vehicle), scale.target_for(product)
    is_other_polarity = bool(reached and scale.unit and reached.value < 0)
    return scale.is_unknown_for(product) or is_other_polarity or bool(reached and target and reached < target)


def relation(project: Project, test: str, grouping: str, tested: Part, product: Part) -> str | None:
    """By the `same` clauses, of a part that does not stand for the product: family, near or none."""
    rule, sample = project.groupings[grouping], project.tests[test].sample
    near = rule.near if sample.mixes else None
    if rule.self_only or tested.id == product.id:
        return None
    if any(name not in part.values for name in rule.same for part in (tested, product)):
        return None
    if not (differing := {name for name in rule.same if tested.values[name] != product.values[name]}):
        return "family" if sample.worst_case_lots else None
    if near and any(differing <= set(names) for names in near.may_differ):
        shared = all(name in tested.values and tested.values[name] == product.values.get(name) for name in near.same)
        return "near" if shared else None
    return None
