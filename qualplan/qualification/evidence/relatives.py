"""Results on parts that do not stand for a product, and whose lots may still fill part of its sample."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Literal

from qualplan.qualification.evidence.appraisal import Appraiser
from qualplan.qualification.evidence.failures import Failure
from qualplan.qualification.evidence.standing import Standing
from qualplan.schema.parts import Part
from qualplan.schema.results import Result

Relation = Literal["family", "near"]


class _Index:
    """Results by the values that their vehicles are known to have had."""

    def __init__(self, attributes: Iterable[str], results: Iterable[Result]) -> None:
        self.attributes = list(attributes)
        self._results: dict[Hashable, list[Result]] = {}
        for result in results:
            self._results.setdefault(self._key(result.vehicle), []).append(result)

    def _key(self, part: Part) -> tuple[Hashable, ...]:
        return tuple(map(part.values.get, self.attributes))

    def like(self, product: Part) -> list[Result]:
        key = self._key(product)
        alike = [] if None in key else self._results.get(key, [])
        return [result for result in alike if result.vehicle.id != product.id]


class Relatives:
    """For one test and grouping."""

    def __init__(self, appraiser: Appraiser, standing: Standing, failures: Sequence[Failure]) -> None:
        sample, grouping = appraiser.scope.sizer.test.sample, standing.project.groupings[standing.grouping]
        self.standing = standing
        results = [one for one in appraiser.results if standing.applies(one.vehicle) and not one.cited]
        shares = bool(results) and not grouping.self_only
        near = grouping.near if shares and sample.mixes else None
        self.attributes = list(near.same) if near else []  # beside those of the clauses
        self._family = _Index(grouping.same, results) if shares and sample.worst_case_lots else None
        self._near = [
            (
                set(differing),
                _Index([*(name for name in grouping.same if name not in differing), *self.attributes], results),
            )
            for differing in (near.may_differ if near else ())
        ]
        self._uncorrected = {
            one for failure in failures if not failure.has_corrective_action for one in failure.results
        }

    def __bool__(self) -> bool:
        return bool(self._family or self._near)

    def _is_near(self, tested: Part, product: Part, may_differ: set[str]) -> bool:
        failing = [clause for clause in self.standing.similarity.clauses if not clause.holds(tested, product)]
        return bool(failing) and all(
            clause.kind == "same" and clause.attribute in may_differ and clause.is_known_to_fail(tested, product)
            for clause in failing
        )

    def of(self, product: Part) -> dict[Result, Relation]:
        relatives: dict[Result, Relation] = dict.fromkeys(self._family.like(product) if self._family else (), "family")
        for may_differ, index in self._near:
            candidates = index.like(product)
            if self._uncorrected.isdisjoint(candidates):
                relatives |= {one: "near" for one in candidates if self._is_near(one.vehicle, product, may_differ)}
        return relatives
