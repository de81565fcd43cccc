"""The fields that every document about a project has."""

import hashlib
import json
from typing import Any

from qualplan.schema.fields import provenance
from qualplan.schema.forms import FormBlock
from qualplan.schema.inputs import InputFile
from qualplan.schema.plan import Plan
from qualplan.schema.project import Project
from qualplan.schema.published import Disclosing, FormBlockUsed, FormUsed, PackUsed, Published
from qualplan.schema.settings import Pack
from qualplan.schema.values import label_of
from qualplan.version import GENERATOR


def _block(block: FormBlock) -> FormBlockUsed:
    answers = block.fields or block.compared or {heading: (column,) for heading, column in block.tests.items()}
    return FormBlockUsed(
        title=block.title,
        kind="fields" if block.fields else "compared" if block.compared else "tests",
        entries=[(caption, list(names)) for caption, names in answers.items()],
    )


def _pack(pack: Pack) -> PackUsed:
    return PackUsed(
        name=pack.name,
        title=pack.title or pack.name,
        edition=pack.edition,
        headline=list(pack.headline),
        forms=[
            FormUsed(name=name, title=form.title, blocks=list(map(_block, form.blocks)), **provenance(form))
            for name, form in pack.forms.items()
        ],
        **provenance(pack),
    )


def heading(project: Project, kind: str) -> dict[str, Any]:
    return {
        "kind": kind,
        "generator": GENERATOR,
        "title": project.title,
        "document": project.document,
        "packs": list(map(_pack, project.packs)),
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
        if record.missing_data:
            guarded.append(json.dumps(record.missing_data.model_dump(mode="json"), sort_keys=True))
    if isinstance(record, Disclosing) and record.external:
        guarded.append(json.dumps(record.external.model_dump(mode="json"), sort_keys=True))
    return hashlib.sha256(json.dumps(guarded).encode()).hexdigest()
