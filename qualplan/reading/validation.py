"""Runs pydantic on a node, and turns what it finds into errors with a line, a cause and a fix."""

import typing
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from pydantic import BaseModel, TypeAdapter, ValidationError
from pydantic_core import ErrorDetails

from qualplan.diagnostics import BadValue, suggest
from qualplan.reading.files.nodes import Node
from qualplan.reading.problems import Problems
from qualplan.schema.stresses import COMMON_STRESSES, Stressed

_SHAPES = {
    "dict_type": ("a mapping", "write {key: value}, or indented key: value lines"),
    "model_type": ("a mapping", "write {key: value}, or indented key: value lines"),
    "tuple_type": ("a list", "write [first, second], or lines that start with '- '"),
    "string_type": ("text", "put it in quotes"),
    "too_short": ("at least one entry", "add one"),
    "too_long": ("fewer entries", "remove the extra ones"),
}


@cache
def _adapter(annotation: Any) -> TypeAdapter[Any]:
    return TypeAdapter(annotation)


def _models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in typing.get_args(annotation):
        yield from _models_in(argument)


def _keys_at(annotation: Any, path: tuple[str | int, ...], stresses: set[str]) -> set[str]:
    """The keys allowed in the mapping that `path` leads to."""
    model = next(_models_in(annotation))
    for step in path:
        if isinstance(step, str) and step in model.model_fields:
            model = next(_models_in(model.model_fields[step].annotation), model)
    keys = {field.alias or name for name, field in model.model_fields.items()}
    return keys | stresses | COMMON_STRESSES if issubclass(model, Stressed) else keys


def _last_written(node: Node, path: tuple[str | int, ...]) -> str:
    """A shorthand stands for keys that the user never wrote."""
    written = ""
    for step in path:
        if isinstance(step, str) and step in node.entries:
            written = step
        node = node.find([step])
    return written


def _describe(
    error: ErrorDetails, node: Node, annotation: Any, stresses: set[str], headers: Mapping[str, str]
) -> BadValue:
    path = error["loc"]
    kind, culprit = error["type"], node.find(path)
    key = next((step for step in reversed(path) if isinstance(step, str)), "")
    if kind not in ("missing", "extra_forbidden"):
        key = _last_written(node, path)
        key = headers.get(key, "") if headers else key
    if kind == "missing":
        cause = f"'{key}' is missing" if isinstance(path[-1], str) else f"'{key}' has too few entries"
        return BadValue(cause, "add it")
    if kind == "extra_forbidden":
        return BadValue(f"unknown key '{key}'", suggest(key, _keys_at(annotation, path[:-1], stresses)))
    if kind == "literal_error":
        options = error["ctx"]["expected"].replace(" or ", ", ").replace("'", "").split(", ")
        return BadValue(f"'{culprit}' is not a choice for {key}", suggest(str(culprit), options))
    if isinstance(reason := error.get("ctx", {}).get("error"), BadValue):
        return BadValue(f"{key}: {reason.cause}" if key else reason.cause, reason.fix)
    shape, fix = _SHAPES.get(kind, ("another kind of value", error["msg"]))
    return BadValue(f"{key or 'this'} needs {shape}", fix)


def _has_errors_inside(path: tuple[str | int, ...], errors: list[ErrorDetails]) -> bool:
    parents = (error["loc"][:-1] for error in errors)
    return any(parent[: len(path)] == path for parent in parents)


def validate(
    annotation: Any,
    node: Node,
    subject: str,
    problems: Problems,
    context: Mapping[str, Any] | None = None,
    headers: Mapping[str, str] | None = None,
) -> Any:
    """The validated value, or None with the reasons recorded. For a table's row, `headers` are by key."""
    try:
        return _adapter(annotation).validate_python(node.plain(), context=dict(context or {}))
    except ValidationError as failure:
        errors = failure.errors()
        for error in errors:
            if error["type"] == "too_short" and _has_errors_inside(error["loc"], errors):
                continue  # a list is only short because its entries are wrong
            culprit = node.find(error["loc"])
            problem = _describe(error, node, annotation, (context or {}).get("stresses", set()), headers or {})
            at_key = error["type"] == "extra_forbidden" or not isinstance(culprit.value, str)
            problems.errors.append(problem.at(culprit.key if at_key else culprit.place, subject))
        return None
