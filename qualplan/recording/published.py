"""The fields that every document about a project has."""

import hashlib
import json
from typing import Any

from qualplan.schema.fields import provenance
from qualplan.schema.inputs import InputFile
from qualplan.schema.plan import Plan
from qualplan.schema.project import Project
from qualplan.schema.published import PackUsed, Published
from qualplan.schema.values import label_of
from qualplan.version import GENERATOR


def heading(project: Project, kind: str) -> dict[str, Any]:
    return {
        "kind": kind,
        "generator": GENERATOR,
        "title": project.title,
        "document": project.document,
        "packs": [
            PackUsed(name=pack.name, title=pack.title or pack.name, edition=pack.edition, **provenance(pack))
            for pack in project.packs
        ],
        "labels": {name: label_of(name, attribute) for name, attribute in project.attributes.items()},
        "inputs": [InputFile.of(name, content) for name, content in project.inputs.items()],
    }


def checksum(record: Published) -> str:
    """Catches an edit to what the inputs alone cannot confirm, such as the solver's bounds. It is no signature."""
    guarded: list[object] = [record.generator, [[file.name, file.sha256] for file in record.inputs]]
    if isinstance(record, Plan):
        bounds = record.optimality.runs_lower_bound, record.optimality.vehicles_lower_bound
        runs = record.whole.runs if record.whole else record.covering
        guarded += [record.previous, bounds, record.optimality.cost_lower_bound, [run.id for run in runs]]
    return hashlib.sha256(json.dumps(guarded).encode()).hexdigest()
