"""Each vehicle with what it stands for, why, and what else would do; and the products that stand alone."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from qualplan.diagnostics import first_to_last
from qualplan.grouping.block_index import index_by_family, vehicles_on
from qualplan.grouping.families import Indices
from qualplan.grouping.similarity import Clause
from qualplan.qualification.choices import ChosenRun
from qualplan.qualification.outcomes import Qualification
from qualplan.schema.parts import Part
from qualplan.schema.review import Alone, ReviewedGroup

_ALTERNATIVES_NAMED = 12
_ROLES = {"at_least": "the largest", "at_most": "the smallest", "includes": "all that the members have"}


class Groups:
    def __init__(self, qualification: Qualification, runs: list[ChosenRun]) -> None:
        self.qualification = qualification
        self.obligations = obligations = qualification.obligations
        self.project = obligations.project
        self.runs = runs
        self.relatives = cache(
            lambda grouping: index_by_family(obligations.families(grouping), np.arange(len(self.project.parts)))
        )

    def shown(self, part: Part, clause: Clause) -> str:
        return self.project.shown(part, clause.attribute)

    def _why_on_clause(self, clause: Clause, vehicle: Part, others: list[Part]) -> str:
        def size(part: Part) -> float:
            return part.number(clause.attribute) or part.values[clause.attribute] is True

        verdict = _ROLES.get(clause.kind, f"members {clause.rule}")
        if not all(clause.holds(vehicle, other) for other in others):
            verdict = "NOT the worst case, but accepted by judgment"
        words = f"{clause.attribute} {self.shown(vehicle, clause)}, {verdict}"
        if clause.kind == "includes":
            return words
        known = sorted((other for other in others if clause.attribute in other.values), key=size)
        span = first_to_last([self.shown(extreme, clause) for extreme in known[:1] + known[-1:]])
        return f"{words} (others: {span})"

    def _why(self, grouping: str, vehicle: Part, members: list[Part]) -> Iterator[str]:
        clauses = self.obligations.similarity[grouping].clauses
        others = [member for member in members if member is not vehicle]
        if not others:
            return
        if same := [f"{clause.attribute} {self.shown(vehicle, clause)}" for clause in clauses if clause.kind == "same"]:
            yield f"{grouping}: shares {', '.join(same)}"
        for clause in clauses:
            if clause.kind != "same":
                yield f"{grouping}: {self._why_on_clause(clause, vehicle, others)}"

    def _similar_to_all(self, run: ChosenRun) -> Indices:
        """The other parts that stand for everything that the run covers."""
        index = self.obligations.index
        first, members = next(iter(run.covers.items()))
        hardest = run.vehicle if run.vehicle in members else members[0]
        similar: Indices = vehicles_on(self.relatives(first), self.obligations.families(first), index[hardest])
        similar = similar[similar != index[run.vehicle]]
        for grouping, members in run.covers.items():
            families, clauses = self.obligations.families(grouping), self.obligations.similarity[grouping].clauses
            kinds = {tuple([member.values.get(clause.attribute) for clause in clauses]): member for member in members}
            for member in sorted(kinds.values(), key=lambda member: member is not run.vehicle):
                if similar.size:
                    similar = similar[families.similar(similar, index[member])]
        return np.asarray(similar, dtype=np.intp)

    def _alternatives(self, runs: list[ChosenRun]) -> list[Part]:
        similar = self._similar_to_all(runs[0])
        for run in runs:
            similar = similar[self.qualification.eligibility[run.test].may_represent_others[similar]]
        vehicles = [self.project.parts[index] for index in similar.tolist()]
        if not vehicles:
            return []
        for run in runs:
            eligibility = self.qualification.eligibility[run.test]
            kinds = {eligibility.member_kind(member): member for member in run.members}.values()
            vehicles = [
                vehicle
                for vehicle in vehicles
                if not any(eligibility.obstacle(run.condition, vehicle, member) for member in kinds)
            ]
        return vehicles

    def groups(self) -> Iterator[ReviewedGroup]:
        alike: dict[object, list[ChosenRun]] = {}
        for run in self.runs:
            alike.setdefault(
                (run.vehicle, frozenset((name, frozenset(members)) for name, members in run.covers.items())), []
            ).append(run)
        for runs in alike.values():
            first, alternatives = runs[0], self._alternatives(runs)
            yield ReviewedGroup(
                runs=[run.id for run in runs],
                vehicle=first.vehicle.id,
                covers={name: sorted(part.id for part in members) for name, members in sorted(first.covers.items())},
                why=[
                    line
                    for name, members in sorted(first.covers.items())
                    for line in self._why(name, first.vehicle, members)
                ],
                alternatives=[part.id for part in alternatives[:_ALTERNATIVES_NAMED]],
                alternative_count=len(alternatives),
            )

    def alone(self) -> list[Alone]:
        by_reason: dict[tuple[str, str], set[str]] = {}
        for run in (run for run in self.runs if run.members == [run.vehicle]):
            for grouping in run.covers:
                similarity, families = self.obligations.similarity[grouping], self.obligations.families(grouping)
                unknown = [
                    clause.attribute for clause in similarity.clauses if clause.attribute not in run.vehicle.values
                ]
                why = "it stands for no other product that needs it"
                if similarity.self_only or unknown:
                    why = f"{' and '.join(unknown)} is unknown" if unknown else "the grouping allows no similarity"
                elif (
                    self.relatives(grouping)[families.family.item(self.obligations.index[run.vehicle])].parts.size == 1
                ):
                    why = "no other part shares its family"
                by_reason.setdefault((grouping, why), set()).add(run.vehicle.id)
        return [
            Alone(grouping=grouping, why=why, products=sorted(names))
            for (grouping, why), names in sorted(by_reason.items())
        ]
