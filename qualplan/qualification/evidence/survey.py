"""Finds the results and failures that bear on each product, without setting every result against every product."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cache, cached_property, partial

import numpy as np

from qualplan.grouping.block_index import index_by_family, vehicles_on
from qualplan.grouping.families import ALONE, Families
from qualplan.qualification.evidence.appraisal import Appraiser
from qualplan.qualification.evidence.credit import Evidence, Precedence, Setbacks, Weighing, precedence
from qualplan.qualification.evidence.failures import Failure
from qualplan.qualification.evidence.ledger import count_of
from qualplan.qualification.evidence.relatives import Relatives
from qualplan.qualification.evidence.standing import Kinship, Standing
from qualplan.qualification.reasons import Reason
from qualplan.schema.parts import Part, grouped
from qualplan.schema.results import Result

NO_EVIDENCE = Evidence()

Family = tuple[Hashable, ...]


class Survey:
    """For one test and grouping. A product's `preferred` results are tried first, which decides only which is cited."""

    def __init__(
        self, appraiser: Appraiser, failures: Sequence[Failure], grouping: str, preferred: Mapping[str, tuple[str, ...]]
    ) -> None:
        self.appraiser = appraiser
        self.preferred = preferred
        obligations, sizer = appraiser.obligations, appraiser.scope.sizer
        self.standing = Standing(obligations, appraiser.test, grouping)
        self.similarity = obligations.similarity[grouping]
        self._same = [clause.attribute for clause in self.similarity.clauses if clause.kind == "same"]
        self._judged = obligations.judged.get((appraiser.test, grouping), {})
        self._codes = obligations.ordering_codes
        self._pools = obligations.project.pools(appraiser.test) and bool(sizer.sampling.per_lot)
        self.relatives = Relatives(appraiser, self.standing, failures)

        self._on_vehicle: dict[str, list[Result]] = {}
        self._rejected: dict[Family, list[Result]] = {}
        for result in appraiser.results:
            self._on_vehicle.setdefault(result.vehicle.id, []).append(result)
            if result in appraiser.ledger.own_rejects:
                self._rejected.setdefault(self.family_of(result.vehicle), []).append(result)
        self._failures_in: dict[Result, list[Failure]] = {}
        for failure in failures:
            for result in failure.results:
                self._failures_in.setdefault(result, []).append(failure)
        self._in_doubt = [family for family in self._rejected if None in family]
        self._rejected_near = cache(self._find_rejected_near)
        self._precedence = cache(partial(precedence, appraiser))
        self._setbacks: dict[Hashable, Setbacks] = {}

    def family_of(self, part: Part) -> Family:
        return tuple(map(part.values.get, self._same))

    def _named(self, product: Part) -> list[Result]:
        """The results on the product, its other ordering codes and builds, and vehicles accepted by judgment."""
        judged = (vehicle for code in self._codes.with_twins(product) for vehicle in self._judged.get(code, ()))
        named = (product, *self._codes.relatives(product), *judged)
        vehicles = dict.fromkeys(part.id for part in named)
        return [result for vehicle in vehicles for result in self._on_vehicle.get(vehicle, ())]

    def _find_rejected_near(self, family: Family) -> list[Result]:
        """The results with rejects that no known `same` value sets apart."""
        near = [
            other
            for other in (self._rejected if None in family else [family, *self._in_doubt])
            if all(ours is None or theirs is None or ours == theirs for ours, theirs in zip(family, other, strict=True))
        ]
        return [result for other in near for result in self._rejected.get(other, ())]

    def setbacks(self, product: Part) -> Setbacks:
        if not self._rejected:
            return NO_EVIDENCE.setbacks
        own_rejects = self.appraiser.ledger.own_rejects
        named = [result for result in self._named(product) if result in own_rejects]
        near = sorted({*named, *self._rejected_near(self.family_of(product))}, key=lambda result: result.id)
        if not near:
            return NO_EVIDENCE.setbacks
        kinship = {result: self.standing.kinship(result.vehicle, product) for result in near}
        key = (tuple(kinship.items()), product if named else self.appraiser.kind_of(product))
        if key not in self._setbacks:
            self._setbacks[key] = self._sort_setbacks(kinship, product)
        return self._setbacks[key]

    def _sort_setbacks(self, kinship: dict[Result, Kinship], product: Part) -> Setbacks:
        against, in_family, beyond, earlier = [], [], [], []
        accept = self.appraiser.scope.sizer.test.sample.accept
        for failure in dict.fromkeys(failure for result in kinship for failure in self._failures_in.get(result, ())):
            kin = {kinship.get(result) for result in failure.results}
            if count_of(self.appraiser.within_requirement(failure.rejects, product)) <= accept:
                if "stands" in kin:
                    beyond.append(failure)
            elif "stands" in kin:
                against.append(failure)
            elif "family" in kin:
                in_family.append(failure)
            elif "earlier construction" in kin:
                earlier.append(failure)
        own_rejects = self.appraiser.ledger.own_rejects
        rejects = [reject for result, kin in kinship.items() if kin == "stands" for reject in own_rejects[result]]
        in_failures = {reject for failure in against for reject in failure.rejects}
        tolerated = self.appraiser.within_requirement((one for one in rejects if one not in in_failures), product)
        return Setbacks(tuple(against), tuple(in_family), tuple(beyond), tuple(earlier), tuple(tolerated))

    def _weighing(self, product: Part) -> Weighing:
        return Weighing(self.appraiser, self.standing.grouping, product, self.setbacks(product), self._pools)

    def _weigh(self, product: Part, standing: Iterable[Result], void: dict[Result, Reason]) -> Evidence:
        preferred = self.preferred.get(product.id, ())

        def rank(result: Result) -> tuple[bool, Precedence]:
            return result.id not in preferred, self._precedence(result, result.vehicle.id != product.id)

        ranked = sorted(standing, key=rank)
        return self._weighing(product).weigh(ranked, void, self.relatives.of(product))

    def _weigh_each(self, product: Part, results: Iterable[Result], altered: frozenset[str] = frozenset()) -> Evidence:
        standing, void = [], {}
        for result in results:
            tested = self.standing.but_for(result.vehicle, altered) if altered else result.vehicle
            if refusal := self.standing.refusal(tested, product):
                void[result] = refusal
            else:
                standing.append(result)
        return self._weigh(product, standing, void)

    def would_suffice(self, product: Part, results: Iterable[Result]) -> bool:
        """If their vehicles were shown to stand for the product."""
        return self._weigh(product, results, {}).suffices

    def refusals(self, product: Part) -> dict[Result, Reason]:
        """Of every result of the test, also where another one earns the credit."""
        refusals = dict(self._weigh_each(product, self.appraiser.results).refusals)
        weighing = self._weighing(product)
        for result in self.appraiser.results:
            if result not in refusals and isinstance(refusal := weighing.usable(result), Reason):
                refusals[result] = refusal
        return {result: refusals[result] for result in self.appraiser.results if result in refusals}

    @cached_property
    def _by_family_then_and_now(self) -> dict[Family, list[Result]]:
        results: dict[Family, list[Result]] = {}
        for result in self.appraiser.results:
            for family in {self.family_of(result.vehicle), self.family_of(self.standing.present(result.vehicle))}:
                results.setdefault(family, []).append(result)
        return results

    def but_for(self, product: Part, altered: frozenset[str]) -> Evidence:
        """As if the tested parts had already had today's values of the altered attributes."""
        in_family = [] if self.similarity.self_only else self._by_family_then_and_now.get(self.family_of(product), [])
        return self._weigh_each(product, dict.fromkeys([*self._named(product), *in_family]), altered)

    def _similar_results(self, products: list[Part]) -> Iterator[list[Result]]:
        """For each product, the results whose vehicles stand for it by the clauses."""
        results = [result for result in self.appraiser.results if self.standing.applies(result.vehicle)]
        families = Families(self.similarity, [*(result.vehicle for result in results), *products])
        index = index_by_family(families, np.flatnonzero(families.family[: len(results)] != ALONE))
        for position in range(len(results), len(results) + len(products)):
            yield [results[at] for at in vehicles_on(index, families, position).tolist()]

    def is_singled_out(self, product: Part) -> bool:
        if product.id in self._on_vehicle or product in self._judged:
            return True
        return bool(self._codes) and any(
            other.id in self._on_vehicle or other in self._judged for other in self._codes.relatives(product)
        )

    def _with_own_results(self, product: Part, similar: list[Result]) -> Evidence:
        named = {result: self.standing.refusal(result.vehicle, product) for result in self._named(product)}
        standing = [
            *(result for result, refusal in named.items() if not refusal),
            *(r for r in similar if r not in named),
        ]
        return self._weigh(product, standing, {result: refusal for result, refusal in named.items() if refusal})

    def _by_kind(self, products: list[Part]) -> dict[Family, list[Part]]:
        kinds = grouped(products, self.appraiser.attributes)
        if not self.preferred:
            return kinds
        split: dict[Family, list[Part]] = {}
        for kind, alike in kinds.items():
            for product in alike:
                split.setdefault((kind, self.preferred.get(product.id)), []).append(product)
        return split

    def evidence(self, products: Iterable[Part]) -> Iterator[tuple[Evidence, list[Part]]]:
        """For groups of products that the results cannot tell apart. No group spans two families."""
        tested = set() if self.similarity.self_only else {self.family_of(one.vehicle) for one in self.appraiser.results}
        compared = [clause.attribute for clause in self.similarity.clauses if clause.kind != "same"]
        compared += self.relatives.attributes
        alike: list[list[Part]] = []
        for family, members in self.appraiser.obligations.by_values(products, self._same).items():
            if (
                family in tested
                or self.relatives
                or self._rejected_near(family)
                or any(map(self.is_singled_out, members))
            ):
                alike += grouped(members, compared).values() if compared else [members]
            else:
                yield NO_EVIDENCE, members
        weighed: dict[Hashable, Evidence] = {}
        for members, similar in zip(alike, self._similar_results([members[0] for members in alike]), strict=True):
            others = []
            for product in members:
                if self.is_singled_out(product):
                    yield self._with_own_results(product, similar), [product]
                else:
                    others.append(product)
            for kind, group in self._by_kind(others).items():
                case = (*similar, *self.relatives.of(group[0]).items(), self.setbacks(group[0]), kind)
                if case not in weighed:
                    weighed[case] = self._weigh(group[0], similar, {})
                yield weighed[case], group
