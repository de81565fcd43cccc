"""What changed between two projects or plans, and what must be tested again."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from qualplan.qualification.obligations import Obligations
from qualplan.reading.embedded_inputs import embedded_project, open_plan
from qualplan.reading.project import load_project
from qualplan.recording.plan import record_plan
from qualplan.reports.wording import amount
from qualplan.schema.history import ResultEntry
from qualplan.schema.plan import Plan
from qualplan.schema.project import Part, Project, Result, TestedLot
from qualplan.schema.recorded.runs import Run
from qualplan.schema.values import fold
from qualplan.search.decide import Progress, decide
from qualplan.search.revisions import same_test
from qualplan.units import Quantity, figure


@dataclass(frozen=True)
class Difference:
    name: str
    change: str  # added, removed or changed
    details: list[str]


@dataclass(frozen=True)
class Void:
    result: str
    test: str
    products: list[str]
    reason: str


@dataclass(frozen=True)
class Diff:
    products: list[Difference]
    rules: list[Difference]
    runs: list[Difference]
    void: list[Void]
    retests: Plan


def _planned(project: Project, progress: Progress, previous: Plan | None) -> Plan:
    obligations = Obligations.checked(project)
    return record_plan(obligations, decide(obligations, progress, previous))


def _open(path: Path, progress: Progress, previous: Plan | None = None) -> tuple[Project, Plan]:
    if path.suffix.lower() in (".json", ".pdf"):
        plan = open_plan(path)
        return embedded_project(plan.inputs), plan
    project = load_project(path)
    return project, _planned(project, progress, previous)


def _differences(old: Mapping[str, Mapping[str, str]], new: Mapping[str, Mapping[str, str]]) -> list[Difference]:
    found = []
    for name in sorted(old.keys() | new.keys()):
        if name not in old or name not in new:
            found.append(Difference(name, "added" if name in new else "removed", []))
        elif old[name] != new[name]:
            keys = sorted(
                key for key in old[name].keys() | new[name].keys() if old[name].get(key) != new[name].get(key)
            )
            details = [f"{key}: {old[name].get(key, 'not given')} -> {new[name].get(key, 'not given')}" for key in keys]
            found.append(Difference(name, "changed", details))
    return found


def _flat(value: Any, path: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(value, BaseModel | dict):
        for key, child in dict(value).items():
            yield from _flat(child, f"{path}.{key}".lstrip("."))
    elif isinstance(value, tuple) and value and isinstance(value[0], BaseModel):
        for index, child in enumerate(value):
            yield from _flat(child, f"{path}[{index + 1}]")
    elif isinstance(value, tuple) and not isinstance(value, Quantity):
        yield from [(path, ", ".join(map(str, value)))] if value else ()
    elif value is not None:
        yield path, figure(value, 9) if isinstance(value, float) else str(value)


def _rules(project: Project) -> dict[str, dict[str, str]]:
    sections = {key: getattr(project, key) for key in ("groupings", "applications", "mechanisms", "tests")}
    sections |= {
        "changes": {one.entry.id: one.entry for one in project.changes},
        "results": {one.id: one.entry for one in project.results},
    }
    sections["decisions"] = {f"{one.kind} {', '.join(one.parts)}": one for one in project.decisions}
    rules = {f"{key}.{name}": dict(_flat(rule)) for key, section in sections.items() for name, rule in section.items()}
    return rules | {"policy": dict(_flat(project.policy))}


def _runs(plan: Plan) -> dict[str, dict[str, str]]:
    return {
        f"{run.id} on {run.vehicle}": {
            "condition": run.condition.name,
            "stresses": run.condition.description,
            "duration": amount(run.duration),
            "sample": f"{run.sample.lots} × {run.sample.per_lot}, accept {run.sample.accept}",
            **{f"covers {name} ({grouping})": "yes" for grouping, names in run.covers.items() for name in names},
        }
        for run in plan.runs
    }


class _History:
    """Everything that was tested under the old project, as results for the new one."""

    def __init__(self, old: Project, plan: Plan, new: Project) -> None:
        self.old, self.plan, self.new = old, plan, new
        self.shared = {
            name
            for name, one in old.attributes.items()
            if name in new.attributes and new.attributes[name].type == one.type
        }

    def _as_it_was(self, part: Part) -> Part:
        """A value that was only respelled is no change."""
        now = self.new.part[part.id].values if part.id in self.new.part else {}
        values = {name: value for name, value in part.values.items() if name in self.shared}
        respelled = {
            name: now[name]
            for name in values.keys() & now.keys()
            if fold(self.old.shown(part, name)) == fold(self.new.shown(self.new.part[part.id], name))
            and self.old.attributes[name].type in ("text", "set")
        }
        return replace(part, values=values | respelled)

    def _as_passed(self, run: Run, test: str) -> Result:
        vehicle, length = (
            self.old.part[run.vehicle],
            Quantity(run.duration.value, run.duration.unit) if run.duration else None,
        )
        condition = next(one for one in self.old.tests[run.test].conditions if one.name == run.condition.name)
        entry = ResultEntry.model_construct(
            id=f"{run.id} as planned", test=test, vehicle=run.vehicle, changes=tuple(vehicle.names("changes") or ())
        )  # type: ignore[call-arg]
        lots = (TestedLot(None, None, run.sample.per_lot, length, 0),) * run.sample.lots
        return Result(entry, test, self._as_it_was(vehicle), condition, lots, 0, assumed=True)

    def results(self) -> tuple[Result, ...]:
        earlier = {result.id: result for result in self.old.results}
        known = [
            replace(one, vehicle=self._as_it_was(earlier[one.id].vehicle)) if one.id in earlier else one
            for one in self.new.results
        ]
        reported = {(one.test, one.vehicle.id) for one in self.new.results if one.id not in earlier}
        tests = [(run, same_test(self.new, self.plan, run.test)) for run in self.plan.runs]
        return (
            *known,
            *(self._as_passed(run, test) for run, test in tests if test and (test, run.vehicle) not in reported),
        )


def _void(old: Plan, retests: Plan) -> list[Void]:
    relied: dict[str, set[str]] = {}
    for run in old.runs:
        relied[f"{run.id} as planned"] = {name for names in run.covers.values() for name in names}
    for credit in old.credited:
        for name in (credit.result, *credit.pooled_with):
            relied.setdefault(name, set()).update(name for names in credit.covers.values() for name in names)
    lost: dict[tuple[str, str, str], set[str]] = {}
    for refusal in retests.refused:
        if products := relied.get(refusal.result, set()).intersection(refusal.products):
            lost.setdefault((refusal.result, refusal.test, refusal.reason), set()).update(products)
    return [Void(result, test, sorted(products), reason) for (result, test, reason), products in lost.items()]


def diff(old_path: Path, new_path: Path, progress: Progress) -> Diff:
    old, old_plan = _open(old_path, progress)
    new, new_plan = _open(new_path, progress, old_plan)
    retests = _planned(replace(new, results=_History(old, old_plan, new).results()), progress, old_plan)
    return Diff(
        products=_differences(old_plan.products | old_plan.test_chips, new_plan.products | new_plan.test_chips),
        rules=_differences(_rules(old), _rules(new)),
        runs=_differences(_runs(old_plan), _runs(new_plan)),
        void=_void(old_plan, retests),
        retests=retests,
    )
