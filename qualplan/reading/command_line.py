"""A project put together from the command line, so that it is read and checked exactly like a file."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from qualplan.diagnostics import Diagnostic, InputError
from qualplan.reading.files.sources import Sources

NAME = "<command line>"


class CommandLineSources(Sources):
    def __init__(self, content: Mapping[str, Any]) -> None:
        super().__init__(Path())
        self.content = content

    def _content(self, name: str, path: Path) -> bytes:
        if name == NAME:
            return json.dumps(self.content, ensure_ascii=False).encode(errors="replace")
        return super()._content(name, path)


@contextmanager
def without_typed_places(renamed: Mapping[str, str] | None = None) -> Iterator[None]:
    """The made-up file has no lines that the user could look at, and its paths are known as options."""

    def tidy(diagnostic: Diagnostic) -> Diagnostic:
        if not diagnostic.place or diagnostic.place.file != NAME:
            return diagnostic
        cause, fix = diagnostic.cause, diagnostic.fix
        for pattern, option in (renamed or {}).items():
            cause = re.sub(pattern, option, cause)
            fix = re.sub(pattern, option, fix)
        return replace(diagnostic, place=None, cause=cause, fix=fix)

    try:
        yield
    except InputError as error:
        raise InputError(*map(tidy, error.diagnostics)) from None


def assignments(option: str, typed: Sequence[str]) -> dict[str, str]:
    """From `name=value`, given once for each or joined by commas."""
    values: dict[str, str] = {}
    pairs = [pair for text in typed for pair in re.split(r"[,;]\s*(?=[\w.-]+\s*=)", text)]
    for pair in pairs:
        name, equals, value = (part.strip() for part in pair.partition("="))
        if not (name and equals and value):
            raise InputError(Diagnostic(None, f"{option} {pair}: expected name=value", "write it like temperature=55C"))
        if name in values:
            raise InputError(Diagnostic(None, f"{option}: {name} is given twice", "keep one"))
        values[name] = value
    return values
