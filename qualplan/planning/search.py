"""Poses each test to the solver, and repeats until the solution meets every obligation, not only the rows."""

from collections.abc import Callable

from qualplan.planning.assignment import assign
from qualplan.planning.candidates import Problem, pose
from qualplan.planning.decisions import Decisions, Obligation
from qualplan.planning.families import Indices
from qualplan.planning.obligations import Obligations
from qualplan.planning.preference import prefer
from qualplan.solving.matrices import row_of
from qualplan.solving.runs import Cover, fewest_runs
from qualplan.solving.vehicles import fewest_vehicles

Progress = Callable[[str], None]


def _met(problem: Problem, columns: list[int]) -> dict[str, list[Indices]]:
    return {grouping: [kinds.met_by(column) for column in columns] for grouping, kinds in problem.kinds.items()}


def _add_rows_left_out(problem: Problem, met: dict[str, list[Indices]]) -> bool:
    rows = [row for grouping, kinds in problem.kinds.items() for row in kinds.rows_left_out(met[grouping])]
    problem.rows += rows
    return bool(rows)


def _fewest_runs(problem: Problem, nodes: int) -> Cover:
    while True:
        cover = fewest_runs(problem.rows, problem.severity.size, problem.conditions, nodes)
        columns = [int(row_of(cover.columns, option)[0]) for option in cover.chosen]
        if not _add_rows_left_out(problem, _met(problem, columns)):
            return cover


def decide(obligations: Obligations, progress: Progress) -> Decisions:
    project, nodes = obligations.project, obligations.project.policy.effort
    problems, unmet = [], []
    for test, scope in obligations.scopes.items():
        progress(f"Grouping {test}")
        groupings = sorted(scope.sizer.test.groupings)
        able = [member for member in scope.members if not obligations.above_rating(member)]
        unable = set(scope.members).difference(able)
        unmet += [Obligation(member.id, test, grouping) for member in unable for grouping in groupings]
        if able:
            problems.append(pose(obligations, test, dict.fromkeys(groupings, able)))
    solvable = [problem for problem in problems if problem.rows]

    covers: dict[str, Cover] = {}
    stale = solvable
    while True:
        for problem in stale:
            progress(f"Finding the fewest runs of {problem.test}")
            covers[problem.test] = _fewest_runs(problem, nodes)
        progress("Finding the fewest vehicles")
        choice = fewest_vehicles([covers[problem.test] for problem in solvable], nodes)
        columns = prefer(solvable, choice.columns)
        met = [_met(*pair) for pair in zip(solvable, columns, strict=True)]
        stale = [problem for problem, found in zip(solvable, met, strict=True) if _add_rows_left_out(problem, found)]
        if not stale:
            break

    progress("Assigning products to runs")
    runs = []
    for solved in zip(solvable, columns, met, strict=True):
        for number, run in enumerate(assign(*solved), start=1):
            run.id = f"{run.test}-{number}"
            runs.append(run)
    unmet += [
        Obligation(project.parts[member].id, problem.test, grouping)
        for problem in problems
        for grouping, kinds in problem.kinds.items()
        for kind in kinds.unmet
        for member in kinds.members(kind)
    ]
    return Decisions(runs, sorted(unmet), sum(cover.bound for cover in covers.values()), choice.bound)
