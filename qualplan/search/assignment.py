"""Gives each obligation to one run: the product's own, else the one that it lengthens least."""

from qualplan.grouping.families import Indices
from qualplan.qualification.choices import ChosenRun
from qualplan.schema.project import Part
from qualplan.search.candidates import Problem
from qualplan.sizing.sizer import Sizer


class _Filling:
    def __init__(self, sizer: Sizer, run: ChosenRun) -> None:
        self.sizer = sizer
        self.run = run
        self.duration = self.required = 0.0

    def length_for(self, member: Part) -> tuple[float, float]:
        need = self.sizer.need(self.run.condition, self.run.vehicle, member)
        return need.duration or 0.0, need.required or 0.0

    def growth(self, member: Part) -> tuple[float, float]:
        duration, required = self.length_for(member)
        return max(0.0, duration - self.duration), max(0.0, required - self.required)

    def take(self, grouping: str, members: list[Part]) -> None:
        """The members are of one kind, so the first speaks for all."""
        duration, required = self.length_for(members[0])
        self.duration, self.required = max(self.duration, duration), max(self.required, required)
        self.run.covers.setdefault(grouping, []).extend(members)


def _hand_over(fillings: list[_Filling], pinned: _Filling, grouping: str, member: Part) -> None:
    """A pinned run is made even where others would do, so it must cover something."""
    for covers in (filling.run.covers for filling in fillings if member in filling.run.covers.get(grouping, ())):
        covers[grouping].remove(member)
        if not covers[grouping]:
            del covers[grouping]
    pinned.take(grouping, [member])


def assign(problem: Problem, columns: list[int], met: dict[str, list[Indices]]) -> list[ChosenRun]:
    """`met` holds, by grouping and for each column, the kinds that it meets."""
    sizer, parts = problem.service.sizer, problem.service.parts
    fillings = [
        _Filling(sizer, ChosenRun(problem.test, parts[column // problem.conditions], column % problem.conditions))
        for column in columns
    ]
    worst_first = sorted(range(len(columns)), key=lambda run: problem.severity[columns[run] // problem.conditions])
    undecided: list[tuple[str, list[Part], list[_Filling]]] = []
    for grouping, kinds in problem.kinds.items():
        options: dict[int, list[_Filling]] = {}
        for position in worst_first:
            for kind in met[grouping][position].tolist():
                options.setdefault(kind, []).append(fillings[position])
        for kind, choices in sorted(options.items()):
            members = [parts[index] for index in kinds.members(kind)]
            if len(choices) == 1:
                choices[0].take(grouping, members)
                continue
            own = {filling.run.vehicle: filling for filling in sorted(choices, key=lambda one: -one.run.condition)}
            for member in own.keys() & members:
                own[member].take(grouping, [member])
            if others := [member for member in members if member not in own]:
                undecided.append((grouping, others, choices))
    # The harshest go first, so that milder ones can ride along on runs that are long already.
    for grouping, members, choices in sorted(undecided, key=lambda entry: -entry[2][0].length_for(entry[1][0])[1]):
        min(choices, key=lambda filling: (filling.growth(members[0]), filling.run.vehicle not in problem.pinned)).take(
            grouping, members
        )

    for position, filling in enumerate(fillings):
        if filling.run.vehicle in problem.pinned and not filling.run.covers:
            grouping, kinds_met = next((name, found[position]) for name, found in met.items() if found[position].size)
            _hand_over(fillings, filling, grouping, parts[problem.kinds[grouping].first[kinds_met[0]]])

    runs: dict[tuple[str, int], ChosenRun] = {}
    for run in (filling.run for filling in fillings if filling.run.covers):
        if sizer.project.policy.objective != "cost":  # there, the condition was chosen for its price
            run.condition = first_serving(sizer, run)
        kept = runs.setdefault((run.vehicle.id, run.condition), run)
        for grouping, members in run.covers.items() if kept is not run else ():
            kept.covers.setdefault(grouping, []).extend(members)
    return [run for _, run in sorted(runs.items())]


def first_serving(sizer: Sizer, run: ChosenRun) -> int:
    kinds = {sizer.as_member(member) for member in run.members} if run.condition else set()
    earlier = (c for c in range(run.condition) if not any(sizer.obstacle(c, run.vehicle, member) for member in kinds))
    return next(earlier, run.condition)
