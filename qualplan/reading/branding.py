"""A company's logo and templates, read as inputs so that the documents carry and record them."""

import re

from qualplan.diagnostics import BadValue, suggest
from qualplan.package_data import TEMPLATES
from qualplan.reading.files.decoding import decode
from qualplan.reading.files.nodes import Node
from qualplan.reading.files.sources import Sources
from qualplan.reading.problems import Problems
from qualplan.schema.published import DocumentControl
from qualplan.schema.settings import Document


def _is_picture(content: bytes) -> bool:
    if content.startswith((b"\x89PNG", b"\xff\xd8\xff")) or b"<svg" in content[:4096]:
        return True
    # An SVG may be in UTF-16, give its elements a prefix, or open with a long licence.
    text = content.decode("utf-16" if content.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig", "replace")
    return text.lstrip().startswith("<") and re.search(r"<(\w+:)?svg\b", text) is not None


def _logo(document: Document, node: Node, sources: Sources, problems: Problems) -> str | None:
    if not document.logo:
        return None
    place = node.find(["logo"]).place
    with problems.at(place):
        file = sources.open(document.logo, place)
        if not _is_picture(file.content):
            raise BadValue(f"'{document.logo}' is not a PNG, JPEG or SVG picture", "save the logo as one")
        return file.name
    return None


def _templates(document: Document, node: Node, sources: Sources, problems: Problems) -> dict[str, str]:
    if not document.templates:
        return {}
    built_in = [path.relative_to(TEMPLATES).as_posix() for path in TEMPLATES.glob("*/*")]
    templates = {}
    for name, path in sorted(document.templates.items()):
        entry = node.find(["templates", name])
        with problems.at(entry.key):
            if name not in built_in:
                raise BadValue(f"there is no template '{name}' to override", suggest(name, built_in))
            file = sources.open(path, entry.place)
            decode(file, problems)
            templates[name] = file.name
    return templates


def document_control(document: Document, node: Node, sources: Sources, problems: Problems) -> DocumentControl:
    logo = _logo(document, node, sources, problems)
    templates = _templates(document, node, sources, problems)
    return DocumentControl.model_validate(document.model_dump() | {"logo": logo, "templates": templates})
