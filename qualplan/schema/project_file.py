"""A project file or rule pack as a whole. The reader validates it one definition at a time."""

import ast
import inspect
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, Literal

from qualplan.schema.burn_in import BurnIn
from qualplan.schema.checks import Checks
from qualplan.schema.decisions import Decision
from qualplan.schema.fields import Definition, Frozen, Many, Text
from qualplan.schema.history import Change, ChangeKind, Monitoring
from qualplan.schema.lab import Schedule
from qualplan.schema.mechanisms import Mechanism
from qualplan.schema.missions import Application
from qualplan.schema.selectors import Attribute, Grouping
from qualplan.schema.settings import Document, Pack, Policy, ProjectTable
from qualplan.schema.stress_tests import StressTest

Description = dict[str, Any]  # attribute values, checked against `attributes`


class ProjectFile(Definition):
    format: Literal[1] = 1
    title: Text | None = None
    pack: Pack | None = None
    document: Document = Document()
    rules: Many[Text] = ()
    """Built-in packs by name, and other files by path."""
    policy: Policy = Policy()
    checks: Checks | None = None
    attributes: dict[str, Attribute] = {}
    processes: dict[str, Description] = {}
    dies: dict[str, Description] = {}
    packages: dict[str, Description] = {}
    products: dict[str, Description | None] = {}
    test_chips: dict[str, Description | None] = {}
    """Like products: they may be vehicles, and owe nothing."""
    tables: tuple[ProjectTable, ...] = ()
    groupings: dict[str, Grouping] = {}
    applications: dict[str, Application] = {}
    mechanisms: dict[str, Mechanism] = {}
    tests: dict[str, StressTest] = {}
    results: Any = None
    """A list of results, each {id, test, vehicle, condition, duration, lots, per_lot, failures, date} or {file}.

    The results of several files add up."""
    change_matrix: dict[str, ChangeKind] = {}
    changes: tuple[Change, ...] = ()
    burn_in: dict[str, BurnIn] = {}
    schedule: Schedule | None = None
    monitoring: Monitoring | None = None
    decisions: tuple[Decision, ...] = ()


def _described(model: type[Frozen] = Frozen) -> Iterator[tuple[str, str, str]]:
    """Model, key and docstring. Pydantic can read these itself, but would then do so at every start."""
    for owner in model.__mro__:
        if (
            owner.__module__.startswith("qualplan.") and "[" not in owner.__name__
        ):  # a generic's specialisations have no source
            (declared,) = ast.parse(inspect.getsource(owner)).body
            for field, text in pairwise(declared.body if isinstance(declared, ast.ClassDef) else ()):
                match field, text:
                    case ast.AnnAssign(target=ast.Name(id=name)), ast.Expr(value=ast.Constant(value=str(words))):
                        yield model.__name__, model.model_fields[name].alias or name, inspect.cleandoc(words)
    for derived in model.__subclasses__():
        yield from _described(derived)


def json_schema() -> dict[str, Any]:
    """For editors. A file may override part of a definition or remove it, so no key is required and any may be null."""
    schema = ProjectFile.model_json_schema()
    models = {ProjectFile.__name__: schema, **schema["$defs"]}
    for name, key, description in _described():
        if key in models.get(name, {}).get("properties", {}):
            models[name]["properties"][key]["description"] = description
    for model in (schema, *schema["$defs"].values()):
        model.pop("required", None)
        for field in model.get("properties", {}).values():
            field.pop("default", None)
            if isinstance(entries := field.get("additionalProperties"), dict):
                field["additionalProperties"] = {"anyOf": [entries, {"type": "null"}]}
            if "type" in field and "enum" not in field and "const" not in field:
                field["type"] = [*(field["type"] if isinstance(field["type"], list) else [field["type"]]), "null"]
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema, "title": "qualplan project"}
