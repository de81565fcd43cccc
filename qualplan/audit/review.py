"""What the meeting that agrees the groups needs to know."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from qualplan.audit.typos import likely_typos
from qualplan.grouping.block_index import index_by_family, vehicles_on
from qualplan.grouping.families import ALONE, Indices
from qualplan.grouping.similarity import Clause
from qualplan.qualification.choices import Choices, ChosenRun
from qualplan.qualification.obligations import Obligations
from qualplan.qualification.outcomes import Qualification
from qualplan.recording.plan import Detail, record_plan
from qualplan.recording.published import heading
from qualplan.schema.parts import Part
from qualplan.schema.review import Alone, ClauseCost, NearMiss, Review, ReviewedGroup
from qualplan.search.decide import Progress, count_runs

_ALTERNATIVES_NAMED = 12
_ROLES = {"at_least": "the largest", "at_most": "the smallest", "includes": "all that the members have"}
_NODES_FOR_A_CLAUSE = 200
_NEIGHBOURS = 150  # on each side, among which a near miss is looked for


class _Reviewer:
    def __init__(self, qualification: Qualification, choices: Choices) -> None:
        self.qualification = qualification
        self.obligations = obligations = qualification.obligations
        self.project = obligations.project
        self.runs = choices.runs
        self.relatives = cache(
            lambda grouping: index_by_family(obligations.families(grouping), np.arange(len(self.project.parts)))
        )
        by_runs = self.project.policy.objective == "runs"
        self.fewest = cache(
            lambda test: (
                sum(run.test == test for run in self.runs)
                if by_runs
                else count_runs(qualification, test, _NODES_FOR_A_CLAUSE)[0]
            )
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
        span = " to ".join(dict.fromkeys(self.shown(extreme, clause) for extreme in known[:1] + known[-1:]))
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

    def near_misses(self, grouping: str, clause: Clause, relaxed: Obligations) -> Iterator[NearMiss]:
        families, strict = relaxed.families(grouping), self.obligations.families(grouping)
        vehicles = np.unique(
            np.array(
                [self.obligations.index[run.vehicle] for run in self.runs if grouping in run.covers], dtype=np.intp
            )
        )
        vehicles = vehicles[np.lexsort([vehicles, *(-key[vehicles] for key in reversed(strict.severity))])]
        for family, relatives in families.split(vehicles).items():
            for position, product in enumerate(relatives.tolist() if family != ALONE else ()):
                near = relatives[max(0, position - _NEIGHBOURS) : position + _NEIGHBOURS]
                near = near[families.similar(near, product) & ~strict.similar(near, product) & (near != product)]
                if near.size:
                    ours, theirs = self.project.parts[product], self.project.parts[near[0]]
                    yield NearMiss(
                        grouping=grouping,
                        product=ours.id,
                        vehicle=theirs.id,
                        attribute=clause.attribute,
                        rule=clause.rule,
                        product_value=self.shown(ours, clause),
                        vehicle_value=self.shown(theirs, clause),
                    )

    def cost(self, grouping: str, clause: Clause, relaxed: Qualification, proven: bool) -> ClauseCost:
        tests = [
            test
            for test, scope in self.obligations.scopes.items()
            if scope.owing.get(grouping) and not scope.sizer.test.is_evidence
        ]
        counts = [count_runs(relaxed, test, _NODES_FOR_A_CLAUSE) for test in tests]
        runs, without = sum(self.fewest(test) for test in tests), sum(count for count, _ in counts)
        return ClauseCost(
            grouping=grouping,
            attribute=clause.attribute,
            rule=clause.rule,
            runs=runs,
            runs_without=without,
            cost=runs - without,
            exact=proven and all(exact for _, exact in counts),
        )


def review(qualification: Qualification, choices: Choices, progress: Progress) -> Review:
    obligations = qualification.obligations
    plan = record_plan(qualification, choices, Detail.WARNINGS)
    reviewer = _Reviewer(qualification, choices)
    used = sorted({grouping for run in choices.runs for grouping in run.covers})
    clauses = [
        (name, clause)
        for name in used
        if not obligations.similarity[name].self_only
        for clause in obligations.similarity[name].clauses
    ]
    near_misses: list[NearMiss] = []
    costs = []
    for grouping, clause in clauses:
        progress(f"Trying {grouping} without {clause.attribute}")
        relaxed = qualification.without_clause(grouping, clause)
        costs.append(reviewer.cost(grouping, clause, relaxed, len(choices.runs) == choices.runs_lower_bound))
        if len(obligations.similarity[grouping].clauses) > 1:  # with one clause, every other part would be a near miss
            near_misses += reviewer.near_misses(grouping, clause, relaxed.obligations)
    return Review(
        **heading(obligations.project, "review"),
        warnings=plan.warnings,
        optimality=plan.optimality,
        groupings={name: plan.groupings[name] for name in used},
        groups=list(reviewer.groups()),
        alone=reviewer.alone(),
        near_misses=near_misses,
        typos=likely_typos(obligations.project, sorted({clause.attribute for _, clause in clauses})),
        clause_costs=sorted(costs, key=lambda cost: -cost.cost),
        decisions=plan.decisions,
        unmet=len(plan.unmet),
    )
