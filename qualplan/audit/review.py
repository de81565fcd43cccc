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
from qualplan.recording.plan import record_plan
from qualplan.recording.published import heading
from qualplan.schema.project import Part
from qualplan.schema.review import Alone, ClauseCost, NearMiss, Review, ReviewedGroup
from qualplan.search.decide import Progress, count_runs

_ALTERNATIVES_NAMED = 12
_NODES_FOR_A_CLAUSE = 200
_NEIGHBOURS = 150  # on each side, among which a near miss is looked for


class _Reviewer:
    def __init__(self, obligations: Obligations, choices: Choices) -> None:
        self.obligations = obligations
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
                else count_runs(obligations, test, _NODES_FOR_A_CLAUSE)[0]
            )
        )
        self.able = cache(
            lambda test: np.array(list(map(obligations.scopes[test].may_represent_others, self.project.parts)))
        )

    def shown(self, part: Part, clause: Clause) -> str:
        return self.project.shown(part, clause.attribute)

    def _why(self, grouping: str, vehicle: Part, members: list[Part]) -> Iterator[str]:
        clauses, others = self.obligations.similarity[grouping].clauses, [one for one in members if one is not vehicle]
        if not others:
            return
        if same := [f"{one.attribute} {self.shown(vehicle, one)}" for one in clauses if one.kind == "same"]:
            yield f"{grouping}: shares {', '.join(same)}"
        for clause in (clause for clause in clauses if clause.kind != "same"):
            known = sorted(
                (one for one in others if clause.attribute in one.values),
                key=lambda one: one.number(clause.attribute) or one.values[clause.attribute] is True,
            )
            span = " to ".join(dict.fromkeys(self.shown(one, clause) for one in known[:1] + known[-1:]))
            role = {"at_least": "the largest", "at_most": "the smallest", "includes": "all that the members have"}
            verdict = role.get(clause.kind, f"members {clause.rule}")
            if not all(clause.holds(vehicle, one) for one in others):
                verdict = "NOT the worst case, but accepted by judgment"
            yield f"{grouping}: {clause.attribute} {self.shown(vehicle, clause)}, {verdict}" + (
                f" (others: {span})" if clause.kind != "includes" else ""
            )

    def _alternatives(self, runs: list[ChosenRun]) -> list[Part]:
        index, first = self.obligations.index, runs[0]
        found: Indices | None = None
        for grouping, members in first.covers.items():
            families, clauses = self.obligations.families(grouping), self.obligations.similarity[grouping].clauses
            if found is None:
                hardest = first.vehicle if first.vehicle in members else members[0]
                found = vehicles_on(self.relatives(grouping), families, index[hardest])
            kinds = {tuple([one.values.get(clause.attribute) for clause in clauses]): one for one in members}
            for member in sorted(kinds.values(), key=lambda one: one is not first.vehicle):
                if found.size:
                    found = found[families.similar(found, index[member])]
                    found = found[found != index[first.vehicle]]
        assert found is not None
        for run in runs:
            found = found[self.able(run.test)[found]]
        vehicles = [self.project.parts[one] for one in found.tolist()]
        for run in runs if vehicles else ():
            sizer = self.obligations.scopes[run.test].sizer
            needs = set(map(sizer.as_member, run.members))
            vehicles = [
                one for one in vehicles if not any(sizer.obstacle(run.condition, one, member) for member in needs)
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
                covers={name: sorted(one.id for one in members) for name, members in sorted(first.covers.items())},
                why=[
                    line
                    for name, members in sorted(first.covers.items())
                    for line in self._why(name, first.vehicle, members)
                ],
                alternatives=[one.id for one in alternatives[:_ALTERNATIVES_NAMED]],
                alternative_count=len(alternatives),
            )

    def alone(self) -> list[Alone]:
        found: dict[tuple[str, str], set[str]] = {}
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
                found.setdefault((grouping, why), set()).add(run.vehicle.id)
        return [
            Alone(grouping=grouping, why=why, products=sorted(names))
            for (grouping, why), names in sorted(found.items())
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

    def cost(self, grouping: str, clause: Clause, relaxed: Obligations, proven: bool) -> ClauseCost:
        tests = [
            test for test, scope in self.obligations.scopes.items() if grouping in scope.groupings and scope.members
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


def review(obligations: Obligations, choices: Choices, progress: Progress) -> Review:
    plan, reviewer = record_plan(obligations, choices), _Reviewer(obligations, choices)
    used = sorted({grouping for run in choices.runs for grouping in run.covers})
    clauses = [
        (name, one)
        for name in used
        if not obligations.similarity[name].self_only
        for one in obligations.similarity[name].clauses
    ]
    near_misses: list[NearMiss] = []
    costs = []
    for grouping, clause in clauses:
        progress(f"Trying {grouping} without {clause.attribute}")
        relaxed = obligations.without_clause(grouping, clause)
        costs.append(reviewer.cost(grouping, clause, relaxed, len(choices.runs) == choices.runs_lower_bound))
        if len(obligations.similarity[grouping].clauses) > 1:  # with one clause, every other part would be a near miss
            near_misses += reviewer.near_misses(grouping, clause, relaxed)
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
