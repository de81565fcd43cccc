"""The fields that every document about a project has."""

from typing import Any

from qualplan.recording.calculations import provenance
from qualplan.schema.inputs import InputFile
from qualplan.schema.project import Project
from qualplan.schema.published import PackUsed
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
        "inputs": [InputFile.of(name, content) for name, content in project.inputs.items()],
    }
