"""The evidence for every obligation that some result could bear on."""

from typing import TYPE_CHECKING

from qualplan.qualification.evidence.credit import Assessor, Evidence
from qualplan.schema.project import Part, Result

if TYPE_CHECKING:
    from qualplan.qualification.obligations import Obligations


class Ledger:
    def __init__(self, obligations: "Obligations") -> None:
        self.obligations = obligations
        assessors = {test: Assessor(obligations, test) for test in obligations.scopes}
        self.assessors = {test: assessor for test, assessor in assessors.items() if assessor.results}
        self.evidence = {
            (test, grouping): self._assess(assessor, grouping)
            for test, assessor in self.assessors.items()
            for grouping in assessor.scope.groupings
        }

    def _assess(self, assessor: Assessor, grouping: str) -> dict[Part, Evidence]:
        """Only results from a product's own family, on itself or accepted by judgment are worth judging."""
        similarity = self.obligations.similarity[grouping]
        same = [clause.attribute for clause in similarity.clauses if clause.kind == "same"]
        by_family: dict[object, list[Result]] = {}
        by_vehicle: dict[str, list[Result]] = {}
        for result in assessor.results:
            by_vehicle.setdefault(result.vehicle.id, []).append(result)
            for part in (
                ()
                if similarity.self_only
                else (result.vehicle, self.obligations.project.part.get(result.vehicle.id, result.vehicle))
            ):
                by_family.setdefault(tuple(map(part.values.get, same)), []).append(result)
        found = {}
        for product in assessor.scope.members:
            named = [product, *self.obligations.by_judgment(assessor.test, grouping, product)]
            results = {
                *by_family.get(tuple(map(product.values.get, same)), ()),
                *(one for part in named for one in by_vehicle.get(part.id, ())),
            }
            if results:
                found[product] = assessor.assess(grouping, product, sorted(results, key=lambda result: result.id))
        return found

    def of(self, test: str, grouping: str, product: Part) -> Evidence | None:
        return self.evidence.get((test, grouping), {}).get(product)

    def credited(self, test: str, grouping: str) -> set[Part]:
        return {product for product, evidence in self.evidence.get((test, grouping), {}).items() if evidence.suffices}
