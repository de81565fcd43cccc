"""Writes the files of the reduced project."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import yaml

from qualplan.external.contents import Contents
from qualplan.external.masking import Mask
from qualplan.external.mission_files import MissionFiles
from qualplan.external.rule_files import RuleFiles, Yaml, as_written, masked
from qualplan.reading.files.nodes import Node
from qualplan.reading.files.sources import Sources
from qualplan.reading.layers import Layered
from qualplan.reading.namespaces import section_of
from qualplan.reading.picture_metadata import without_metadata
from qualplan.schema.decisions import Decision
from qualplan.schema.inputs import BUILT_IN
from qualplan.schema.parts import Part
from qualplan.schema.project import DeclaredChange, Project
from qualplan.schema.records import FORMAT
from qualplan.schema.results import Result
from qualplan.sizing.ratings import HEAT_ATTRIBUTES

PROJECT_FILE = "project.yaml"

_TEMPLATE_COMMENT = re.compile(r"\{#.*?#\}|<!--.*?-->|/\*.*?\*/|^[ \t]*//[^\n]*", re.DOTALL | re.MULTILINE)
_STAND_INS = "# The numbers of an attribute that is marked withheld are stand-ins, and only compare as the real ones.\n"


@dataclass(frozen=True)
class Original:
    """A project, with its files as they were written."""

    project: Project
    layered: Layered
    sources: Sources
    results: Mapping[str, Node]


def _yaml_bytes(content: Yaml, comment: str = "") -> bytes:
    return (comment + yaml.safe_dump(content, sort_keys=False, allow_unicode=True, width=120)).encode()


class _Writer:
    def __init__(self, original: Original, contents: Contents, mask: Mask) -> None:
        self.original = original
        self.project = original.project
        self.contents = contents
        self.mask = mask
        self.rules = RuleFiles(self.project, original.layered, contents, mask)
        self.missions = MissionFiles(original.layered.root, original.sources, mask)
        self.chosen = contents.chosen
        self.names = {part.id for part in contents.parts}
        self.files: dict[str, bytes] = {}

    def _attributes_of(self, part: Part) -> list[str]:
        kept = self.contents.attributes_of(part) - self.mask.left_out
        return [name for name in self.project.attributes if name in kept]

    def _took_the_default(self, part: Part, name: str) -> bool:
        other = self.project.attributes[name].defaults_to
        noted = any(one.code == "default-used" and part.id in one.products for one in self.project.assumptions)
        return bool(other and noted and part.values[name] == part.values.get(other))

    def _part(self, part: Part) -> Yaml:
        values = {name: part.values[name] for name in self._attributes_of(part) if name in part.values}
        if "applications" in values:
            named = self.contents.applications.union(self.mask.stubs).intersection(part.applications)
            values["applications"] = frozenset(map(self.mask.application, named))
        if (standards := part.names("standards")) is not None and "standards" in values:
            values["standards"] = standards.intersection(self.rules.packs)
        if part.id not in self.chosen and part.id not in self.contents.in_runs:
            values["vehicle"] = False
        return {
            name: self.mask.value(name, value)
            for name, value in values.items()
            if name not in part.values or not self._took_the_default(part, name)
        }

    def _as_tested(self, tested: Part) -> Yaml:
        today = self.project.part[tested.id]
        differing = [name for name in self._attributes_of(today) if tested.values.get(name) != today.values.get(name)]
        if "temperature_rise" in self.contents.attributes and any(name in differing for name in HEAT_ATTRIBUTES):
            differing.append("temperature_rise")  # or it would be derived again
        known = {name: self.mask.value(name, tested.values[name]) for name in differing if name in tested.values}
        return dict.fromkeys(differing) | known

    def _result(self, results: list[Result]) -> Yaml:
        """A cited report is one result for each of its tests."""
        result = results[0]
        written: Yaml = as_written(self.original.results[result.id])
        for key in ("as_tested", "changes", "tests", *(() if result.cited else ("groupings",))):
            written.pop(key, None)
        if result.cited and not result.entry.uncounted_pass:
            written.pop("test", None)
            written |= {"report": result.cited.report, "tests": [one.test for one in results]}
            if groupings := [name for name in result.entry.groupings if name in self.rules.groupings]:
                written["groupings"] = groupings
        elif result.level is None:
            written.pop("level", None)
        for lot in written["lots"] if isinstance(written.get("lots"), list) else ():
            lot |= {key: self.mask.name(lot[key]) for key in ("code", "date_code") if lot.get(key)}
        kept = {change.entry.id for change in self.contents.changes}
        changes = [name for name in result.entry.changes if name in kept]
        own = {
            "vehicle": result.vehicle.id,
            "run": self.mask.name(result.entry.run or ""),
            "changes": changes,
            "as_tested": self._as_tested(result.vehicle),
        }
        reduced: Yaml = masked(written, self.mask)
        return reduced | {"id": self.mask.name(result.id)} | {key: value for key, value in own.items() if value}

    def _results(self) -> list[Yaml]:
        by_id: dict[str, list[Result]] = {}
        for result in self.contents.results:
            by_id.setdefault(result.id, []).append(result)
        return list(map(self._result, by_id.values()))

    def _change(self, change: DeclaredChange) -> Any:
        entry = change.entry
        written = entry.model_dump(include={"id", "kind", "date", "description", "source", "status"}, exclude_none=True)
        written["products"] = [part.id for part in self.contents.parts if entry.id in part.changes]
        written["alters"] = sorted(change.alters & self.contents.attributes)
        written["omit"] = {test: reason for test, reason in change.omitted.items() if test in self.contents.tests}
        if self.chosen.isdisjoint(written["products"]):
            written = {key: written[key] for key in ("id", "kind", "date", "products", "alters") if key in written}
        if not written["products"]:
            written["applies_to"] = {"id": "another"}  # only a result has it
        return masked(written, self.mask)

    def _decisions(self) -> Iterator[Any]:
        for decision in self.project.decisions:
            yield from self._decision(decision)
        for test, vehicles in self.contents.unfit.items():
            yield {"forbid": vehicles, "tests": [test], "reason": "It cannot stand in for others in this test"}

    def _decision(self, decision: Decision) -> Iterator[Any]:
        """A pin only chose among vehicles that would each do."""
        parts = [name for name in decision.parts if name in self.chosen]
        tests = [name for name in decision.tests if name in self.contents.tests & self.project.tests.keys()]
        groupings = [name for name in decision.groupings if name in self.contents.groupings]
        is_emptied = (decision.tests and not tests) or (decision.groupings and not groupings)
        if parts and not decision.pin and not is_emptied and decision.vehicle in (None, *self.names):
            written = {decision.kind: parts, "vehicle": decision.vehicle, "tests": tests, "groupings": groupings}
            reason = self.mask.text(decision.reason)
            yield {key: value for key, value in written.items() if value} | {"reason": reason}

    def _document(self) -> Any:
        document, inputs = self.project.document, self.project.inputs
        written = document.model_dump(exclude_none=True, exclude={"logo", "templates"})
        if document.logo:
            written["logo"] = name = f"logo.{document.logo.rpartition('.')[2].lower()[:4]}"
            self.files[name] = without_metadata(inputs[document.logo])
        written["templates"] = {template: f"own-{template.replace('/', '-')}" for template in document.templates}
        for template, name in written["templates"].items():
            text = inputs[document.templates[template]].decode("utf-8-sig", "replace")
            self.files[name] = _TEMPLATE_COMMENT.sub("", text).encode()
        return masked(written, self.mask)

    def _layer(self, root: Node) -> Yaml:
        applications = {
            name: self.missions.application(node)
            for name, node in section_of(root, "applications").items()
            if name in self.contents.applications
        }
        return self.rules.of(root) | ({"applications": applications} if applications else {})

    def write(self) -> dict[str, bytes]:
        *others, own = map(self._layer, self.original.layered.files)
        rule_files = {f"rules-{number}.yaml": layer for number, layer in enumerate(filter(None, others), start=1)}
        if self.contents.reach.history and self.project.schedule and self.project.schedule.cycle_rate:
            own.setdefault("checks", {})["slowest_cycle_rate"] = f"{self.project.schedule.cycle_rate:.15g} /day"
        for stub in self.mask.stubs.values():
            own.setdefault("applications", {})[stub] = {"title": "Another product's"}
        sections = {
            "format": FORMAT,
            "title": self.mask.text(self.project.title),
            "document": self._document(),
            "rules": [*self.original.layered.built_in, *rule_files],
            "attributes": self.rules.attributes(),
            **own,
            "products": {part.id: self._part(part) for part in self.contents.products},
            "test_chips": {part.id: self._part(part) for part in self.contents.vehicles},
            "changes": list(map(self._change, self.contents.changes)),
            "decisions": list(self._decisions()),
            "results": self._results(),
        }
        content = {key: section for key, section in sections.items() if section}
        return {
            PROJECT_FILE: _yaml_bytes(content, _STAND_INS if self.mask.numbers else ""),
            **{name: _yaml_bytes(layer) for name, layer in rule_files.items()},
            **self.missions.files,
            **self.files,
            **{name: content for name, content in self.project.inputs.items() if name.startswith(BUILT_IN)},
        }


def reduced_files(original: Original, contents: Contents, mask: Mask) -> dict[str, bytes]:
    return _Writer(original, contents, mask).write()
