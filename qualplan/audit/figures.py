"""Compares what a document states with what its inputs give: content, not order of keys or spelling of numbers."""

import json
import math
from collections.abc import Iterator
from typing import Any

_NAMES = ("id", "name", "vehicle", "product", "result")


def _short(value: Any) -> str:
    text = f"{value:.10g}" if isinstance(value, float) else json.dumps(value, ensure_ascii=False)
    return text if len(text) <= 90 else f"{text[:87]}..."


def _label(entry: Any, index: int) -> Any:
    return next((entry[key] for key in _NAMES if key in entry), index) if isinstance(entry, dict) else index


def _are_close(stated: Any, derived: Any) -> bool:
    return (
        isinstance(stated, int | float) and isinstance(derived, float) and math.isclose(stated, derived, rel_tol=1e-10)
    )


def differences(stated: Any, derived: Any, path: str = "") -> Iterator[str]:
    if stated == derived:
        return
    if isinstance(stated, dict) and isinstance(derived, dict):
        for key in sorted(stated.keys() | derived.keys()):
            here = f"{path}.{key}".lstrip(".")
            if key not in stated:
                yield f"{here} is missing"
            elif key not in derived:
                yield f"{here} does not follow from the inputs"
            else:
                yield from differences(stated[key], derived[key], here)
    elif isinstance(stated, list) and isinstance(derived, list) and len(stated) == len(derived):
        for index, (ours, theirs) in enumerate(zip(stated, derived, strict=True)):
            yield from differences(ours, theirs, f"{path}[{_label(theirs, index)}]")
    elif isinstance(stated, list) and isinstance(derived, list):
        yield f"{path} has {len(stated)} entries; the inputs give {len(derived)}"
    elif not _are_close(stated, derived):
        yield f"{path} is {_short(stated)}; the inputs give {_short(derived)}"
