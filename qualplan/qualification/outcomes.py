"""The one Outcome of each obligation. Every document and command shows these, and works none out."""

import copy
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple, Self

from qualplan.grouping.similarity import Clause
from qualplan.qualification.eligibility import Eligibility
from qualplan.qualification.evidence.appraisal import Appraiser
from qualplan.qualification.evidence.credit import Evidence
from qualplan.qualification.evidence.failures import Failure
from qualplan.qualification.evidence.ledger import Ledger
from qualplan.qualification.evidence.survey import NO_EVIDENCE, Survey
from qualplan.qualification.obligations import Obligation, Obligations
from qualplan.qualification.reasons import Reason
from qualplan.qualification.reservations import about_credit, about_failures, about_near_family
from qualplan.schema.parts import Part
from qualplan.schema.project import Project

Status = Literal["passed", "failed", "waived", "open", "not owed"]
Cited = Mapping[tuple[str, str], Mapping[str, tuple[str, ...]]]  # by test and grouping, each product's results


@dataclass(frozen=True, eq=False)
class Outcome:
    status: Status
    evidence: Evidence = NO_EVIDENCE
    reservations: tuple[Reason, ...] = ()
    waiver: str | None = None  # it spares the run, and closes no failure
    is_owed: bool = True  # a failure counts even where the test is not

    @property
    def needs_run(self) -> bool:
        return self.is_owed and self.status != "passed" and self.waiver is None

    @property
    def open_failures(self) -> tuple[Failure, ...]:
        return self.evidence.setbacks.against if self.status == "failed" else ()


class Shared(NamedTuple):
    """Products with the same outcome under one test and grouping."""

    outcome: Outcome
    products: list[Part]


class Qualification:
    """What a project owes, and how far its results and decisions meet that."""

    def __init__(self, obligations: Obligations, preferred: Cited | None = None) -> None:
        self.obligations = obligations
        self.project = obligations.project
        self.ledger = Ledger(self.project.results, obligations.ordering_codes)
        self.appraisers = {test: Appraiser(obligations, self.ledger, test) for test in obligations.scopes}
        self.failures = {test: appraiser.failures() for test, appraiser in self.appraisers.items()}
        self.surveys = {
            (test, grouping): Survey(
                self.appraisers[test], self.failures[test], grouping, (preferred or {}).get((test, grouping), {})
            )
            for test, grouping in obligations.tests_and_groupings()
        }
        if self.project.policy.scope == "changes":
            self._reopen_failed_tests()
        self.outcomes = {subject: list(self._decide(*subject)) for subject in self.surveys}
        self._by_product: dict[tuple[str, str], dict[Part, Outcome]] = {}

    @classmethod
    def of(cls, project: Project, preferred: Cited | None = None) -> Self:
        return cls(Obligations.checked(project), preferred)

    def _reopen_failed_tests(self) -> None:
        for test, grouping in self.surveys:
            if self.failures[test]:
                failed = [
                    products for outcome, products in self._not_owed(test, grouping) if outcome.status == "failed"
                ]
                self.obligations.reopen(test, set().union(*failed))

    def _omission(self, test: str, grouping: str, product: Part, evidence: Evidence) -> tuple[str, bool] | None:
        """The waiver, and whether the failures are closed. It excuses only what the change itself reopens."""
        changes = self.obligations.scopes[test].changes
        considering = changes.considering(grouping, product)
        omitting = [change for change in self.project.changes if change.entry.id in considering]
        if not omitting or changes.calling(grouping, product):
            return None
        altered = frozenset().union(*(change.alters for change in omitting))
        was_good = self.surveys[test, grouping].but_for(product, altered).suffices
        unexamined = self.project.policy.scope == "changes" and not evidence.setbacks.against
        reason = f"Omitted from {omitting[-1].entry.id}: {omitting[-1].omitted[test]}"
        return (reason, was_good) if was_good or unexamined else None

    def _owed(self, test: str, grouping: str, product: Part, evidence: Evidence) -> Outcome:
        survey = self.surveys[test, grouping]
        if evidence.suffices:
            reservations = (*about_credit(survey, evidence, product), *about_failures(evidence.setbacks))
            return Outcome("passed", evidence, reservations)
        waiver = self.obligations.waivers.get((test, grouping), {}).get(product)
        closed = False
        if product.changes and (omission := self._omission(test, grouping, product, evidence)):
            waiver, closed = omission
        if evidence.setbacks.against and not closed:
            return Outcome("failed", evidence, about_failures(evidence.setbacks, left_open=bool(waiver)), waiver)
        reservations = (*about_failures(evidence.setbacks), *about_near_family(survey, evidence, product))
        return Outcome("waived" if waiver else "open", evidence, reservations, waiver)

    def _not_owed(self, test: str, grouping: str) -> Iterator[Shared]:
        """For the products that do not owe the test, and that one of its failures concerns."""
        survey, scope = self.surveys[test, grouping], self.obligations.scopes[test]
        if len(scope.owing[grouping]) == len(self.project.products):
            return
        concerned = set(scope.concerned)
        others = [part for part in self.project.products if part in concerned or survey.is_singled_out(part)]
        owing = set(scope.owing[grouping])
        for evidence, products in survey.evidence(part for part in others if part not in owing):
            if not any(result.test == test for failure in evidence.setbacks.failures for result in failure.results):
                # A failure that is only borrowed through `credit_from` is judged under its own test.
                products = [part for part in products if part in concerned]
            if evidence.setbacks.failures and products:
                failed = bool(evidence.setbacks.against) and not evidence.suffices
                reservations = about_failures(evidence.setbacks, left_open=failed)
                yield Shared(
                    Outcome("failed" if failed else "not owed", evidence, reservations, is_owed=False), products
                )

    def _decide(self, test: str, grouping: str) -> Iterator[Shared]:
        survey, members = self.surveys[test, grouping], self.obligations.scopes[test].owing[grouping]
        waived = self.obligations.waivers.get((test, grouping), {})
        decided: dict[object, Outcome] = {}
        changes = self.obligations.scopes[test].changes
        for evidence, products in survey.evidence(members) if survey.appraiser.results else [(NO_EVIDENCE, members)]:
            alike: dict[object, list[Part]] = {None: products}
            if waived or self.project.changes:
                alike = {}
                for product in products:
                    alike.setdefault((waived.get(product), *map(product.values.get, changes.attributes)), []).append(
                        product
                    )
            for group in filter(None, alike.values()):
                # An omission is weighed on the product's own values, so that outcome is not shared further.
                case = (evidence, waived.get(group[0]), group[0] if group[0].changes else None)
                if case not in decided:
                    decided[case] = self._owed(test, grouping, group[0], evidence)
                yield Shared(decided[case], group)
        if self.failures[test]:
            yield from self._not_owed(test, grouping)

    def all_outcomes(self) -> Iterator[tuple[str, str, Outcome, list[Part]]]:
        """Each with its test and grouping, and the products that share it."""
        for (test, grouping), outcomes in self.outcomes.items():
            for outcome, products in outcomes:
                yield test, grouping, outcome, products

    def outcome(self, test: str, grouping: str, product: Part) -> Outcome | None:
        """None where the product does not owe the test, and no failure in it concerns the product."""
        if (test, grouping) not in self._by_product:
            self._by_product[test, grouping] = {
                part: outcome for outcome, products in self.outcomes[test, grouping] for part in products
            }
        return self._by_product[test, grouping].get(product)

    def needing_runs(self, test: str, grouping: str) -> list[Part]:
        outcomes = self.outcomes[test, grouping]
        spared = {part for outcome, products in outcomes if not outcome.needs_run for part in products}
        return [member for member in self.obligations.scopes[test].owing[grouping] if member not in spared]

    @cached_property
    def waived(self) -> dict[Obligation, str]:
        """With the reasons. What a result covers needs no waiver."""
        return {
            Obligation(product.id, test, grouping): outcome.waiver
            for test, grouping, outcome, products in self.all_outcomes()
            if outcome.waiver
            for product in products
        }

    @cached_property
    def eligibility(self) -> dict[str, Eligibility]:
        """By test."""
        failed: dict[str, set[Part]] = {test: set() for test in self.obligations.scopes}
        for test, _, outcome, products in self.all_outcomes():
            if outcome.status == "failed":
                failed[test].update(products)
        return {test: Eligibility(self.obligations, test, products) for test, products in failed.items()}

    def without_clause(self, grouping: str, clause: Clause) -> Self:
        """For new runs. Credit for results stays as it is."""
        relaxed = copy.copy(self)
        relaxed.obligations = self.obligations.without_clause(grouping, clause)
        relaxed.eligibility = {test: one.under(relaxed.obligations) for test, one in self.eligibility.items()}
        return relaxed
