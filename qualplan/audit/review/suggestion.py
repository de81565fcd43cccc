"""A change to a project that is yet to be tried, and its YAML."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import yaml

from qualplan.schema.project import Project

_WIDTH = 62  # so that no printed page has to break a line

_Value = str | Sequence[str] | Mapping[str, str]


@dataclass(frozen=True)
class Suggestion:
    kind: Literal["judgment", "drop-clause"]
    subject: object  # of several suggestions with one subject, only the best is proposed
    changed: Project  # as it would be read with the YAML in it
    tests: list[str]  # those whose groupings it touches
    question: str
    action: str
    yaml: str


def _scalar(text: str) -> str:
    """With whatever quotes it needs inside brackets."""
    listed = yaml.safe_dump([text], default_flow_style=True, allow_unicode=True, width=math.inf)
    return listed.strip()[1:-1]


def _entry(opening: str, key: str, value: _Value) -> str:
    """A list that is too long for its line goes on under its first item."""
    start = f"{opening}{_scalar(key)}: "
    if isinstance(value, str):
        return start + _scalar(value)
    if isinstance(value, Mapping):
        return start + "{" + ", ".join(_entry("", name, text) for name, text in value.items()) + "}"
    lines: list[list[str]] = [[]]
    for item in map(_scalar, value):
        if lines[-1] and len(start + ", ".join([*lines[-1], item])) > _WIDTH:
            lines.append([])
        lines[-1].append(item)
    separator = ",\n" + " " * (len(start) + 1)
    return f"{start}[{separator.join(', '.join(line) for line in lines)}]"


def decision_as_yaml(decision: Mapping[str, _Value]) -> str:
    entries = ",\n".join(_entry(" " * 5, key, value) for key, value in decision.items())
    return f"decisions:\n  - {{{entries.lstrip()}}}\n"


def groupings_as_yaml(groupings: Mapping[str, Mapping[str, _Value]]) -> str:
    lines = ["groupings:"]
    for name, clauses in groupings.items():
        lines.append(f"  {_scalar(name)}:")
        lines += [_entry(" " * 4, kind, value) for kind, value in clauses.items()]
    return "\n".join(lines) + "\n"
