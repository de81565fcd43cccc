"""Reads a project: its file, its rules and its tables."""

from pathlib import Path

from qualplan.diagnostics import Place
from qualplan.reading.branding import document_control
from qualplan.reading.changes import read_changes
from qualplan.reading.decisions import read_decisions
from qualplan.reading.definitions import read_definitions
from qualplan.reading.descriptions import Describer
from qualplan.reading.files.nodes import Node
from qualplan.reading.files.sources import Sources
from qualplan.reading.layers import layer
from qualplan.reading.links import check_links
from qualplan.reading.packed_tests import overridden_tests
from qualplan.reading.parts import read_parts
from qualplan.reading.problems import Problems
from qualplan.reading.references import References
from qualplan.reading.results import ResultReader
from qualplan.reading.spellings import unify_spellings
from qualplan.reading.validation import validate
from qualplan.schema.checks import Checks
from qualplan.schema.fields import Text
from qualplan.schema.history import Monitoring
from qualplan.schema.inputs import BUILT_IN
from qualplan.schema.lab import Schedule
from qualplan.schema.project import Project
from qualplan.schema.settings import Document, Pack, Policy


def load_project(path: Path) -> Project:
    return read_project(Sources(path.parent), path.name)


def read_project(sources: Sources, name: str, result_nodes: dict[str, Node] | None = None) -> Project:
    """`result_nodes` is given each result as it was written."""
    problems = Problems()
    with problems.at(None):
        layered = layer(sources.open(name), sources, problems)
        definitions = read_definitions(layered.root, sources, problems)
        references = References(definitions, problems)
        references.check_all()
        for broken in check_links(references):
            del definitions.tests[broken]
        packs = [pack for node in layered.packs if (pack := validate(Pack, node, "pack", problems))]
        for node, pack in zip(layered.packs, packs, strict=False):
            for caution in pack.cautions.values():
                references.selector_at(caution.applies_to, node.find(["cautions"]))
        describer = Describer(
            definitions,
            [pack.name for pack in packs if "/" not in pack.name],  # an option is no standard of its own
            lambda application: layered.namespaces.resolve("applications", application),
            problems,
        )
        parts = read_parts(describer, sources, problems)
        title = definitions.setting("title", Text, problems)
        if not parts:
            problems.stop_if_any()  # whatever names a part would be one more error
        by_id = {part.id: part for part in parts}
        decisions = read_decisions(references, by_id, problems)
        changes = read_changes(references, layered, by_id)
        result_reader = ResultReader(describer, layered, by_id, sources, decisions)
        results = result_reader.read({change.entry.id for change in changes}, result_nodes)
        unify_spellings([*parts, *(result.vehicle for result in results)], definitions.attributes, problems)
        monitoring = definitions.setting("monitoring", Monitoring, problems)
        schedule = definitions.setting("schedule", Schedule, problems)
        references.chambers(schedule)
        references.monitoring(monitoring)
        written = definitions.setting("document", Document, problems) or Document()
        document = document_control(written, layered.root.find(["document"]), sources, problems)
        policy = definitions.setting("policy", Policy, problems)
        checks = definitions.setting("checks", Checks, problems)
        if "checks" not in layered.root.entries:
            problems.error(layered.root.place, "checks cannot be removed", "raise its thresholds instead")
    problems.stop_if_any()

    warnings = {warning.message: warning for warning in problems.warnings}
    first = next(iter(sources.files))

    def locate(*path: str | int) -> Place:
        return references.place(path)

    return Project(
        title=title or "Qualification plan",
        document=document,
        policy=policy or Policy(),
        checks=checks,
        packs=tuple(packs),
        attributes=definitions.attributes,
        groupings=definitions.groupings,
        applications=definitions.applications,
        mechanisms=definitions.mechanisms,
        tests=definitions.tests,
        pack_of_test=layered.pack_of_test,
        parts=tuple(parts),
        results=tuple(results),
        changes=tuple(changes),
        burn_in=definitions.burn_in,
        schedule=schedule,
        monitoring=monitoring,
        decisions=tuple(decisions),
        inputs={
            file: sources.files[file].content
            for file in sorted(sources.files, key=lambda file: (file != first, file.startswith(BUILT_IN), file))
        },
        overrides=(*layered.overrides, *result_reader.overrides),
        warnings=tuple(warnings[message] for message in sorted(warnings)),
        assumptions=tuple(problems.assumptions),
        locate=locate,
        column_in=describer.column_in,
        overridden_tests=overridden_tests(layered, definitions),
    )
