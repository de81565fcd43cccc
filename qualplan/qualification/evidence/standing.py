"""What a vehicle, as it was tested, is to a product as it is now.

A pass must be shown to stand for the product. A failure stands unless known values show that it does not.
"""

from dataclasses import replace
from typing import Literal

from qualplan.diagnostics import listing
from qualplan.qualification.obligations import Obligations
from qualplan.qualification.reasons import Reason, because
from qualplan.schema.parts import Part
from qualplan.schema.project import Judgment
from qualplan.schema.values import NOT_MATERIAL

Kinship = Literal["stands", "family", "earlier construction", "unrelated"]


def differences(tested: Part, present: Part) -> list[str]:
    if tested is present:
        return []
    names = (tested.values.keys() | present.values.keys()) - NOT_MATERIAL
    return sorted(name for name in names if tested.values.get(name) != present.values.get(name))


class Standing:
    """Under one test and grouping."""

    def __init__(self, obligations: Obligations, test: str, grouping: str) -> None:
        self.obligations = obligations
        self.project = obligations.project
        self.test = test
        self.grouping = grouping
        self.similarity = obligations.similarity[grouping]
        self.applies = obligations.scopes[test].applies
        self._same = [clause for clause in self.similarity.clauses if clause.kind == "same"]
        self._has_families = bool(self._same) or not self.similarity.self_only

    def present(self, tested: Part) -> Part:
        return self.project.part.get(tested.id, tested)

    def is_judged(self, tested: Part, product: Part) -> bool:
        return self.present(tested) in self.obligations.by_judgment(self.test, self.grouping, product)

    def rests_on_judgment(self, tested: Part, product: Part) -> bool:
        if not self.is_judged(tested, product):
            return False
        return not self.obligations.by_the_clauses(self.test, self.grouping, tested, product)

    def but_for(self, tested: Part, altered: frozenset[str]) -> Part:
        """The vehicle as tested, but with today's values wherever they are known to have been altered."""
        today = self.present(tested).values
        restored = {name: today[name] for name in altered & tested.values.keys() & today.keys()}
        return replace(tested, values=tested.values | restored)

    def _voided(self, tested: Part, changed: list[str]) -> Reason | None:
        shown, present = self.project.shown, self.present(tested)
        words = [f"{name} was {shown(tested, name)} and is {shown(present, name)}" for name in changed]
        return because("part-changed", differences="; ".join(words)) if changed else None

    def refusal(self, tested: Part, product: Part) -> Reason | None:
        """Why a pass on this vehicle shows nothing of the product."""
        changed = differences(tested, self.present(tested))
        is_own = tested.id == product.id
        if is_own and changed and self.applies(tested) is False and self.applies(product) is not False:
            deciding = [name for name in changed if name in self.applies.attributes]
            return because("not-applicable-as-tested", attributes=listing(deciding))
        if is_own and self.similarity.self_only and self.obligations.ordering_codes.is_of_unknown_build(tested):
            return because("build-unknown")
        if is_own and not (changed and self.similarity.clauses):
            return self._voided(tested, changed)
        failing = self.similarity.failing(tested, product)
        broken_since = [name for name in changed if name in failing]
        if is_own:
            return self._voided(tested, broken_since)
        if self.obligations.as_ordering_code(self.test, tested, product):
            if not (void := self.refusal(tested, self.present(tested))):
                return None
            if failing or self.similarity.self_only:
                return void
        if self.is_judged(tested, product):
            if Judgment(product.id, tested.id, self.grouping) not in self.project.lapsed:
                return self._voided(tested, broken_since)
            if failing:
                return because("judgment-lapsed", vehicle=tested.id)
        if self.similarity.self_only:
            return because("no-similarity", grouping=self.grouping)
        if failing:
            code = "not-similar-as-tested" if broken_since else "not-similar"
            return because(code, vehicle=tested.id, grouping=self.grouping, attributes=listing(failing))
        return None if self.applies(tested) else because("not-applicable", vehicle=tested.id)

    def _known_to_differ(self, first: Part, second: Part) -> set[str]:
        return {clause.attribute for clause in self._same if clause.is_known_to_fail(first, second)}

    def kinship(self, tested: Part, product: Part) -> Kinship:
        """For a failure."""
        other_family = self._known_to_differ(tested, product)
        if tested.id == product.id or self.obligations.ordering_codes.may_be_one(tested, product):
            return "earlier construction" if other_family else "stands"
        is_judged = any(self.is_judged(tested, code) for code in self.obligations.ordering_codes.with_twins(product))
        if is_judged and not other_family & self._known_to_differ(tested, self.present(tested)):
            return "stands"  # the judgment accepts the differences that the vehicle still has
        if other_family or not self._has_families:
            return "unrelated"
        if self.similarity.self_only or self.applies(tested) is False:
            return "family"
        ruled_out = any(clause.is_known_to_fail(tested, product) for clause in self.similarity.clauses)
        return "family" if ruled_out else "stands"
