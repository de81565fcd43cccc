"""Why each result earns nothing for the products that are left without credit."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice

from qualplan.diagnostics import listing
from qualplan.qualification.evidence.survey import Family, Survey
from qualplan.qualification.outcomes import Qualification, Shared
from qualplan.qualification.reasons import Reason, because
from qualplan.schema.parts import Part
from qualplan.schema.results import Result

# Every result against every product would grow with the square of a portfolio, so past a point they are only counted.
_NAMES_IN_ALL = 50_000
_FEWEST_NAMED = 3
_OUTSIDERS_NAMED = 20


@dataclass(frozen=True)
class Refused:
    result: Result
    test: str
    grouping: str
    reason: Reason
    products: list[str]
    count: int  # may be more than are named


class _Refuser:
    """For one test and grouping."""

    def __init__(self, survey: Survey, uncredited: list[Shared], most_named: int) -> None:
        self.survey = survey
        self.most_named = most_named
        self.by_family: dict[Family, list[Shared]] = {}
        self.weighed: dict[Result, dict[Reason | None, list[list[Part]]]] = {}  # None where it counts towards a pool
        for shared in uncredited:
            self.by_family.setdefault(survey.family_of(shared.products[0]), []).append(shared)
            evidence = shared.outcome.evidence
            for result, reason in chain(evidence.refusals.items(), ((part.result, None) for part in evidence.counted)):
                self.weighed.setdefault(result, {}).setdefault(reason, []).append(shared.products)
        self.sizes = {family: sum(len(one.products) for one in groups) for family, groups in self.by_family.items()}
        self.total = sum(self.sizes.values())

    def _how_many_to_name(self, count: int) -> int:
        return count if count <= self.most_named else _FEWEST_NAMED

    def _refused(self, result: Result, reason: Reason, products: list[Part], count: int) -> Refused:
        standing = self.survey.standing
        return Refused(result, standing.test, standing.grouping, reason, sorted(part.id for part in products), count)

    def _unweighed(self, result: Result, families: Iterable[Family]) -> Iterator[Part]:
        for family in families:
            for outcome, products in self.by_family[family]:
                if result not in outcome.evidence.refusals and result.id not in outcome.evidence.results:
                    yield from products

    def _relatives(self, result: Result, families: list[Family], count: int) -> Iterator[Refused]:
        """Those of its family that its vehicle does not stand for."""
        named = list(islice(self._unweighed(result, families), self._how_many_to_name(count)))
        standing = self.survey.standing
        by_reason: dict[Reason, list[Part]] = {}
        for product in named:
            if reason := standing.refusal(result.vehicle, product):
                by_reason.setdefault(reason, []).append(product)
        if count > len(named) and len(by_reason) > 1:
            failing = dict.fromkeys(
                name for part in named for name in standing.similarity.failing(result.vehicle, part)
            )
            about = {"vehicle": result.vehicle.id, "grouping": standing.grouping, "attributes": listing(list(failing))}
            by_reason = {because("not-similar", **about): named}
        for reason, products in by_reason.items():
            yield self._refused(result, reason, products, len(products) + count - len(named))

    def _strangers(self, result: Result, families: list[Family], count: int) -> Refused:
        standing = self.survey.standing
        others = (family for family in self.by_family if family not in families)
        named = list(islice(self._unweighed(result, others), self._how_many_to_name(min(count, _OUTSIDERS_NAMED))))
        if standing.similarity.self_only:
            return self._refused(result, because("no-similarity", grouping=standing.grouping), named, count)
        same = [clause for clause in standing.similarity.clauses if clause.kind == "same"]
        differing = sorted({one.attribute for one in same if not all(one.holds(result.vehicle, p) for p in named)})
        about = {"vehicle": result.vehicle.id, "grouping": standing.grouping, "attributes": listing(differing)}
        return self._refused(result, because("other-family", **about), named, count)

    def of(self, result: Result) -> Iterator[Refused]:
        survey = self.survey
        then_and_now = (result.vehicle, survey.standing.present(result.vehicle))
        families = [family for family in dict.fromkeys(map(survey.family_of, then_and_now)) if family in self.sizes]
        if survey.similarity.self_only:
            families = []
        relatives = sum(self.sizes[family] for family in families)
        strangers = self.total - relatives
        for reason, groups in self.weighed.get(result, {}).items():
            count = sum(map(len, groups))
            outside = sum(len(group) for group in groups if survey.family_of(group[0]) not in families)
            strangers -= outside
            relatives -= count - outside
            if reason:
                yield self._refused(result, reason, list(islice(chain(*groups), self._how_many_to_name(count))), count)
        if relatives:
            yield from self._relatives(result, families, relatives)
        if strangers:
            yield self._strangers(result, families, strangers)


def refusals(qualification: Qualification, only: Collection[str] | None = None) -> list[Refused]:
    """For all products, or only for those named."""
    subjects = [subject for subject, survey in qualification.surveys.items() if survey.appraiser.results]
    entries = sum(len(qualification.appraisers[test].results) for test, _ in subjects)
    most_named = max(_FEWEST_NAMED, _NAMES_IN_ALL // max(1, entries))
    refused: list[Refused] = []
    for subject in subjects:
        outcomes = qualification.outcomes[subject]
        uncredited = [shared for shared in outcomes if shared.outcome.is_owed and shared.outcome.status != "passed"]
        if only is not None:
            chosen = [Shared(outcome, [part for part in parts if part.id in only]) for outcome, parts in uncredited]
            uncredited = [shared for shared in chosen if shared.products]
        refuser = _Refuser(qualification.surveys[subject], uncredited, most_named)
        for result in refuser.survey.appraiser.results:
            refused += refuser.of(result)
    return sorted(refused, key=lambda refusal: refusal.result.id)
