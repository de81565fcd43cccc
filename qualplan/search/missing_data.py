"""Which unknown values cost runs, and which of them to ask for first."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache

from qualplan.qualification.obligations import Obligations
from qualplan.qualification.outcomes import Qualification
from qualplan.schema.parts import Part
from qualplan.schema.project import Project
from qualplan.schema.recorded.missing_data import MissingData, Question
from qualplan.schema.selection import attributes_of
from qualplan.search.at_best import AtBest, ByClause
from qualplan.search.candidates import Problem

_MOST_TRIED = 8
_MOST_QUESTIONS = 5
_A_LONG_LIST = 5
_TOO_LONG = 12  # attributes; such a list is asked for only where no shorter one saves a run
_ALIKE = 0.6  # the share of their attributes that two questions have in common
_ROWS_OF = {"process": "processes", "die": "dies", "package": "packages"}

Gaps = dict[frozenset[str], list[Part]]  # parts, by what is unknown of them


def _gaps(obligations: Obligations, problem: Problem, by_clause: ByClause) -> Gaps:
    """As far as that bears on one test."""
    scope, project = obligations.scopes[problem.test], obligations.project
    rules = (project.groupings[grouping] for grouping in problem.kinds)
    compared = frozenset().union(*(rule.attributes for rule in rules if not rule.self_only))
    selecting = frozenset(attributes_of(scope.sizer.test.applies_to))
    gaps: Gaps = {}
    if any(by_clause.lacks(name).any() for name in compared | selecting):
        for part in (*scope.members, *(part for part in project.parts if part.is_test_chip)):
            applies = scope.applies(part)
            unknown = (compared if applies else compared | selecting).difference(part.values)
            if unknown and applies is not False:
                gaps.setdefault(unknown, []).append(part)
    return gaps


def _row_for(project: Project, part: Part, attribute: str) -> tuple[str, str]:
    """Where the value would be written: once for a die, say, and not for each of its products."""
    named, kind = dict(part.made_of), project.column_in.get(attribute, attribute.partition(".")[0])
    if kind == "process" and kind not in named:
        kind = "die"  # which must name its process
    return (_ROWS_OF[kind], named[kind]) if kind in named else ("parts", part.id)


def _rows(project: Project, attributes: frozenset[str], gaps: Iterable[Gaps]) -> dict[str, int]:
    lacking: dict[frozenset[str], set[Part]] = {}
    for some in gaps:
        for names, parts in some.items():
            lacking.setdefault(names & attributes, set()).update(parts)
    by_attribute = {
        name: set().union(*(parts for names, parts in lacking.items() if name in names)) for name in attributes
    }
    rows = {_row_for(project, part, name) for name, parts in by_attribute.items() for part in parts}
    return dict(sorted(Counter(kind for kind, _ in rows).items()))


def _unlike_one_another(candidates: list[frozenset[str]]) -> list[frozenset[str]]:
    """The same long list of columns, with one more, is no other question."""
    chosen: list[frozenset[str]] = []
    for names in candidates:
        is_new = all(len(names & other) < _ALIKE * len(names | other) or len(names) < _A_LONG_LIST for other in chosen)
        if is_new and len(chosen) < _MOST_TRIED:
            chosen.append(names)
    return chosen


def missing_data(
    qualification: Qualification, problems: Sequence[Problem], fewest: Sequence[int]
) -> MissingData | None:
    """`fewest` are the runs of each problem as things are. None where no unknown value can cost a run."""
    project, by_clause = qualification.project, ByClause(qualification.project.parts)
    gaps = [_gaps(qualification.obligations, problem, by_clause) for problem in problems]
    unknown = [frozenset().union(*some) for some in gaps]

    @cache
    def saved_in(at: int, favourable: frozenset[str]) -> int:
        if not favourable or (favourable != unknown[at] and not saved_in(at, unknown[at])):
            return 0
        return max(0, fewest[at] - AtBest(qualification, problems[at], by_clause, favourable).fewest_runs())

    def saved(favourable: frozenset[str]) -> int:
        return sum(saved_in(at, favourable & own) for at, own in enumerate(unknown))

    everything = frozenset().union(*unknown)
    if not saved(everything):
        return None
    weights: Counter[frozenset[str]] = Counter()
    for at, some in enumerate(gaps):
        weights.update({names: min(len(parts), saved_in(at, unknown[at])) for names, parts in some.items()})
    likely = _unlike_one_another(
        sorted(+weights, key=lambda names: (len(names) > _TOO_LONG, -weights[names], len(names), sorted(names)))
    )
    savings = {names: saved(names) for names in likely if saved(names)} or {everything: saved(everything)}
    savings = {names: runs for names, runs in savings.items() if len(names) <= _TOO_LONG} or savings
    worth_asking = [
        names
        for names in sorted(savings, key=lambda names: (-savings[names], len(names)))
        if not any(fewer < names and savings[fewer] >= savings[names] for fewer in savings)
    ]
    questions = [
        Question(
            attributes=[name for name in project.attributes if name in names],
            saves_at_most=savings[names],
            rows=_rows(project, names, gaps),
        )
        for names in worth_asking[:_MOST_QUESTIONS]
    ]
    return MissingData(runs_at_best=sum(fewest) - saved(everything), questions=questions)
