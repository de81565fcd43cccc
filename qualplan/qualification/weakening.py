"""Finds the products for which a project asks less than a pack does."""

from collections.abc import Iterator
from dataclasses import replace

from qualplan.diagnostics import InputError
from qualplan.grouping.similarity import Clause, Similarity, similarity_of
from qualplan.qualification.evidence.equivalence import Equivalence
from qualplan.qualification.obligations import Obligations, under_pack
from qualplan.qualification.reasons import Reason, because
from qualplan.schema.levels import Scale
from qualplan.schema.parts import Part
from qualplan.schema.project import PackedTest, Project
from qualplan.schema.selection import attributes_of, selects
from qualplan.schema.stress_tests import StressTest
from qualplan.sizing.lengths import reaches
from qualplan.sizing.ratings import HEAT_ATTRIBUTES
from qualplan.sizing.sizer import ByValues, Sizer


def _implies(ours: Clause, packed: Clause) -> bool:
    if ours.attribute != packed.attribute or ours.kind not in ("same", packed.kind):
        return False
    margins = zip((ours.below, ours.above), (packed.below, packed.above), strict=True)
    return all(
        own.absolute <= theirs.absolute and own.relative <= theirs.relative for own, theirs in margins if own and theirs
    )


def _is_as_strict(ours: Similarity, packed: Similarity) -> bool:
    if ours.self_only or packed.self_only:
        return ours.self_only
    return all(any(_implies(own, clause) for own in ours.clauses) for clause in packed.clauses)


def _weaker_rules(obligations: Obligations, test: StressTest, packed: PackedTest) -> Iterator[str]:
    """What is weaker for every product alike."""
    project, theirs = obligations.project, packed.test
    if test.sample.lots < theirs.sample.lots or test.sample.accept > theirs.sample.accept:
        yield "sample"
    for grouping in packed.groupings.values():
        declared = grouping.within.keys() <= project.attributes.keys()
        similarity = similarity_of(grouping, project.attributes) if declared else Similarity((), self_only=True)
        alike = (name for name in test.groupings if project.groupings[name].near in (None, grouping.near))
        if not any(_is_as_strict(obligations.similarity[name], similarity) for name in alike):
            yield "groupings"
    if (test.sample.worst_case_lots or test.sample.lots) < (theirs.sample.worst_case_lots or theirs.sample.lots):
        yield "sample"
    if (test.sample.generic_lots or test.sample.lots) < (theirs.sample.generic_lots or 0):
        yield "sample"
    if set(test.sample.mixes) - set(theirs.sample.mixes) or test.is_evidence > theirs.is_evidence:
        yield "sample"
    if any(test.sample.items.get(name, 0) < count for name, count in theirs.sample.items.items()):
        yield "sample"
    if (set(theirs.comes_after) & project.tests.keys()) - set(test.comes_after) or set(theirs.preconditioning) - set(
        test.comes_after
    ):
        yield "preconditioning"
    older = theirs.max_result_age is not None and (test.max_result_age or float("inf")) > theirs.max_result_age
    if older or set(test.credit_from) - set(theirs.credit_from) or (test.pooling and not theirs.pooling):
        yield "credit for results"
    if test.on_structures and not theirs.on_structures:
        yield "test structures"


def _asks_lower_level(ours: Scale | None, packed: Scale | None, product: Part) -> bool:
    if packed is None or (target := packed.target_for(product)) is None:
        return False
    if ours is None or (own := ours.target_for(product)) is None:
        return True
    asked = packed.read_if_level(ours.figure_of(own))
    return asked is None or asked < target


def _weaker_stress(ours: Sizer, packed: Equivalence, product: Part) -> Iterator[str]:
    """Each condition that serves the product is judged as a result would be, against the pack's own."""
    if _asks_lower_level(ours.scale, packed.sizer.scale, product):
        yield "level"
    for index, condition in enumerate(ours.test.conditions):
        need = ours.need(index, product, product)
        if (need.obstacle and not need.too_long) or (condition.results_only and condition in packed.listed):
            continue
        options = packed.asked_at(condition, True, product, product)
        if isinstance(options, Reason):
            yield "conditions"
        elif not (long_enough := [asked for asked in options if reaches(need.asked or 0, asked.length or 0)]):
            yield "length"
        elif all(need.per_lot < asked.need.per_lot for asked in long_enough):
            yield "sample"


def _would_apply(project: Project, name: str, test: StressTest) -> list[Part]:
    if test.only_as_preconditioning:
        return []
    return [
        part for part in under_pack(project, name) if selects(test.applies_to, part, project.attributes) is not False
    ]


def _aspects(obligations: Obligations, name: str, packed: PackedTest) -> ByValues[list[str]]:
    project, ours = obligations.project, obligations.scopes[name].sizer
    in_general = list(_weaker_rules(obligations, ours.test, packed))
    theirs = Sizer.of(replace(project, mechanisms=packed.mechanisms), name, packed.test)
    equivalence = Equivalence(theirs)

    def aspects(product: Part) -> list[str]:
        try:
            return sorted({*in_general, *_weaker_stress(ours, equivalence, product)})
        except (InputError, KeyError):  # the pack's own form no longer fits the project, so it cannot be compared
            return sorted({*in_general, "conditions"})

    conditions = (*ours.test.conditions, *packed.test.conditions)
    names = [*HEAT_ATTRIBUTES, *ours.member_attributes, *theirs.member_attributes]
    names += [
        name for condition in conditions for name in (*condition.attributes, *attributes_of(condition.applies_to))
    ]
    return ByValues(names, aspects)


def weakened(obligations: Obligations) -> dict[tuple[str, Reason], list[str]]:
    """The products, by test and reservation."""
    project = obligations.project
    products: dict[tuple[str, Reason], list[str]] = {}
    for name, packed in sorted(project.overridden_tests.items()):
        pack, scope = project.pack_of_test[name], obligations.scopes.get(name)
        concerned = set(scope.concerned if scope else ())
        aspects = _aspects(obligations, name, packed) if concerned else None
        for product in _would_apply(project, name, packed.test):
            if aspects is None or product not in concerned:
                products.setdefault((name, because("rule-removed", pack=pack)), []).append(product.id)
            elif weaker := aspects(product):
                reason = because("rule-weakened", pack=pack, aspects=", ".join(weaker))
                products.setdefault((name, reason), []).append(product.id)
    for change in project.changes:
        for name in sorted(change.dropped & project.pack_of_test.keys()):
            reason = because("rule-weakened", pack=project.pack_of_test[name], aspects=f"the row of {change.entry.id}")
            if changed := [part.id for part in obligations.scopes[name].concerned if change.entry.id in part.changes]:
                products[name, reason] = changed
    return products
