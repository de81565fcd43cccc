"""One part number that is made in several ways. Each build is a part of its own."""

from collections.abc import Sequence
from dataclasses import replace

from qualplan.diagnostics import BadValue, listing
from qualplan.reading.as_tested import AsTested, leaves
from qualplan.reading.descriptions import COMPONENTS, Describer
from qualplan.reading.files.nodes import Node
from qualplan.schema.fields import Definition
from qualplan.schema.parts import Part
from qualplan.schema.values import BUILD_OF, NOT_MATERIAL, is_link

_BUILDS = "builds"


def build_id(part_number: str, name: str) -> str:
    return f"{part_number} ({name})"


def as_build(part: Part, name: str, describer: Describer) -> Part:
    if not is_link(BUILD_OF, describer.attributes):
        raise BadValue(f"builds need the name {BUILD_OF}, which this project declares", "rename that attribute")
    own_id = build_id(part.id, name)
    return replace(part, id=own_id, values=part.values | {"id": own_id, BUILD_OF: part.id})


def _without(node: Node, left_out: Node) -> Node:
    if not node.entries:
        return node
    return replace(
        node, value={key: _without(one, left_out) for key, one in node.entries.items() if one is not left_out}
    )


def _is_single_valued(name: str, describer: Describer) -> bool:
    attribute = describer.attributes.get(name)
    return attribute.type != "set" and name not in NOT_MATERIAL if attribute else name in COMPONENTS


def split_builds(node: Node, describer: Describer) -> tuple[Node, list[Node]]:
    """What all builds share, and what each gives. One value that is written as a list is short for `builds`."""
    lists = [
        (name, leaf)
        for name, leaf in leaves(node)
        if isinstance(leaf.value, list) and len(leaf.value) > 1 and _is_single_valued(name, describer)
    ]
    written = None if _BUILDS in describer.declared else node.entries.get(_BUILDS)
    if len(lists) + bool(written) > 1:
        cause = f"it is not clear which values of {listing([name for name, _ in lists])} go with which build"
        raise BadValue(cause, "write each build whole: builds: [{...}, {...}]")
    if written:
        if written.value is not None and not all(isinstance(build.value, dict) for build in written.items):
            raise BadValue("builds needs a list of mappings", "write builds: [{package.assembler: A}, {...}]")
        return _without(node, written), written.items
    if lists:
        ((name, leaf),) = lists
        return _without(node, leaf), [Node({name: item}, item.place) for item in leaf.items]
    return node, []


def built(common: Part, builds: Sequence[Node], describer: Describer) -> list[Part]:
    parts = []
    for build in builds:
        label = None if "name" in describer.declared else build.entries.get("name")
        own = _without(build, label) if label else build
        stated = [str(leaf) for name, leaf in leaves(own) if name.rpartition(".")[2] not in Definition.model_fields]
        part = AsTested(describer).part(common, own, from_table=False)
        name = str(label) if label else ", ".join(stated) or "standard"
        parts.append(as_build(replace(part, place=build.place), name, describer))
    return parts


def build_as_tested(builds: Sequence[Part], as_tested: AsTested, written: Node | None, from_table: bool) -> Part | None:
    """The one build whose own values a result gives."""
    tested = as_tested.part(as_any_build(builds, builds[0]), written, from_table)
    varying = _varying(builds)
    matches = [one for one in builds if all(tested.values.get(name) == one.values.get(name) for name in varying)]
    is_stated = any(name in tested.values for name in varying)
    return as_tested.part(matches[0], written, from_table) if len(matches) == 1 and is_stated else None


def _varying(builds: Sequence[Part]) -> set[str]:
    names = {name for build in builds for name in build.values} - NOT_MATERIAL
    return {name for name in names if len({build.values.get(name) for build in builds}) > 1}


def as_any_build(builds: Sequence[Part], tested: Part) -> Part:
    """For a result that does not say which: whatever the builds differ in is unknown, and so is its build."""
    unknown = _varying(builds) | {BUILD_OF}
    return replace(tested, values={name: value for name, value in tested.values.items() if name not in unknown})
