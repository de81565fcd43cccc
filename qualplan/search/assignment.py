"""Gives each obligation to one run: the product's own, else the one that it lengthens least."""

from typing import NamedTuple

from qualplan.grouping.families import Indices
from qualplan.qualification.choices import ChosenRun
from qualplan.qualification.obligations import Obligations
from qualplan.schema.parts import Part
from qualplan.schema.stress_tests import depth_of
from qualplan.search.candidates import Problem
from qualplan.sizing.sizer import Sizer


class _Length(NamedTuple):
    duration: float
    required: float


class _Filling:
    def __init__(self, sizer: Sizer, run: ChosenRun) -> None:
        self.sizer = sizer
        self.run = run
        self.duration = self.required = 0.0

    def length_for(self, member: Part) -> _Length:
        need = self.sizer.need(self.run.condition, self.run.vehicle, member)
        return _Length(need.duration or 0.0, need.required or 0.0)

    def growth(self, member: Part) -> _Length:
        length = self.length_for(member)
        return _Length(max(0.0, length.duration - self.duration), max(0.0, length.required - self.required))

    def take(self, grouping: str, members: list[Part]) -> None:
        """The members are of one kind, so the first speaks for all."""
        length = self.length_for(members[0])
        self.duration = max(self.duration, length.duration)
        self.required = max(self.required, length.required)
        self.run.covers.setdefault(grouping, []).extend(members)


class _Undecided(NamedTuple):
    """Members of one kind that several runs could take."""

    grouping: str
    members: list[Part]
    choices: list[_Filling]

    @property
    def harshness(self) -> float:
        return self.choices[0].length_for(self.members[0]).required


def assign(problem: Problem, columns: list[int], met: dict[str, list[Indices]]) -> list[ChosenRun]:
    """`met` holds, by grouping and for each column, the kinds that it meets."""
    sizer = problem.service.sizer
    fillings = []
    for column in columns:
        vehicle, condition = divmod(column, problem.conditions)
        fillings.append(_Filling(sizer, ChosenRun(problem.test, problem.service.parts[vehicle], condition)))
    worst_first = sorted(range(len(columns)), key=lambda run: problem.severity[columns[run] // problem.conditions])

    undecided: list[_Undecided] = []
    for grouping in problem.kinds:
        choices_by_kind = _choices_by_kind(fillings, worst_first, met[grouping])
        undecided += _take_clear_cases(problem, grouping, choices_by_kind)
    # The harshest go first, so that milder ones can ride along on runs that are long already.
    for kind in sorted(undecided, key=lambda kind: -kind.harshness):
        _least_lengthened(kind, problem.pinned).take(kind.grouping, kind.members)
    _fill_pinned(problem, fillings, met)

    runs = [filling.run for filling in fillings if filling.run.covers]
    if sizer.project.policy.objective != "cost":  # there, the condition was chosen for its price
        for run in runs:
            run.condition = first_serving(sizer, run)
    return _merged(runs)


def _choices_by_kind(fillings: list[_Filling], order: list[int], met: list[Indices]) -> dict[int, list[_Filling]]:
    choices: dict[int, list[_Filling]] = {}
    for position in order:
        for kind in met[position].tolist():
            choices.setdefault(kind, []).append(fillings[position])
    return choices


def _take_clear_cases(problem: Problem, grouping: str, choices_by_kind: dict[int, list[_Filling]]) -> list[_Undecided]:
    """Places the members that have one choice or a run of their own, and returns the rest."""
    parts = problem.service.parts
    kinds = problem.kinds[grouping]
    undecided = []
    for kind, choices in sorted(choices_by_kind.items()):
        members = [parts[index] for index in kinds.members(kind)]
        if len(choices) == 1:
            choices[0].take(grouping, members)
            continue
        first_condition_last = sorted(choices, key=lambda filling: -filling.run.condition)
        own = {filling.run.vehicle: filling for filling in first_condition_last}
        for member in own.keys() & members:
            own[member].take(grouping, [member])
        if others := [member for member in members if member not in own]:
            undecided.append(_Undecided(grouping, others, choices))
    return undecided


def _least_lengthened(kind: _Undecided, pinned: list[Part]) -> _Filling:
    member = kind.members[0]
    return min(kind.choices, key=lambda filling: (filling.growth(member), filling.run.vehicle not in pinned))


def _fill_pinned(problem: Problem, fillings: list[_Filling], met: dict[str, list[Indices]]) -> None:
    """A pinned run is made even where others would do, so it must cover something."""
    for position, filling in enumerate(fillings):
        if filling.run.vehicle in problem.pinned and not filling.run.covers:
            grouping = next(name for name in met if met[name][position].size)
            kind = met[grouping][position][0]
            member = problem.service.parts[problem.kinds[grouping].first[kind]]
            _release(fillings, grouping, member)
            filling.take(grouping, [member])


def _release(fillings: list[_Filling], grouping: str, member: Part) -> None:
    for filling in fillings:
        covers = filling.run.covers
        if member in covers.get(grouping, ()):
            covers[grouping].remove(member)
            if not covers[grouping]:
                del covers[grouping]


def _merged(runs: list[ChosenRun]) -> list[ChosenRun]:
    """One run for each vehicle and condition, in that order."""
    merged: dict[tuple[str, int], ChosenRun] = {}
    for run in runs:
        kept = merged.setdefault((run.vehicle.id, run.condition), run)
        if kept is not run:
            for grouping, members in run.covers.items():
                kept.covers.setdefault(grouping, []).extend(members)
    return [run for _, run in sorted(merged.items())]


def follow_sources(obligations: Obligations, runs: list[ChosenRun]) -> None:
    """A run that goes on with the stress of another takes the same condition, wherever that serves."""
    on_vehicle: dict[tuple[str, Part], list[ChosenRun]] = {}
    for run in runs:
        on_vehicle.setdefault((run.test, run.vehicle), []).append(run)
    tests = obligations.project.tests
    for run in sorted(runs, key=lambda run: depth_of(run.test, tests)):
        sizer = obligations.scopes[run.test].sizer
        if not sizer.test.cumulative or len(on_vehicle[run.test, run.vehicle]) > 1:
            continue
        sources = [source for test in sizer.test.units_from for source in on_vehicle.get((test, run.vehicle), ())]
        settings = [tests[source.test].conditions[source.condition].settings for source in sources]
        for index, condition in enumerate(sizer.test.conditions):
            if condition.settings in settings and _serves(sizer, index, run):
                run.condition = index
                break


def _serves(sizer: Sizer, condition: int, run: ChosenRun) -> bool:
    return not any(sizer.obstacle(condition, run.vehicle, kind) for kind in set(map(sizer.as_member, run.members)))


def first_serving(sizer: Sizer, run: ChosenRun) -> int:
    return next((condition for condition in range(run.condition) if _serves(sizer, condition, run)), run.condition)
