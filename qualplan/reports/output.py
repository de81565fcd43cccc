"""Writes a set of documents together: none replaces its predecessor until all are complete."""

import os
import secrets
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from qualplan.diagnostics import Diagnostic, InputError, suggest
from qualplan.reports.pdf import PdfUnavailable


@dataclass(frozen=True)
class Rendered:
    files: list[Path]
    warnings: list[str]


def chosen_formats(asked: Iterable[str] | None, available: Iterable[str]) -> list[str]:
    available = list(available)
    if asked is None:
        return available
    names = {name.strip().lower() for name in (asked.split(",") if isinstance(asked, str) else asked)}
    for name in sorted(names - set(available)):
        raise InputError(Diagnostic(None, f"there is no format '{name}'", suggest(name, available)))
    return [name for name in available if name in names]


def write_files(contents: Mapping[Path, bytes], inputs: Iterable[Path] = ()) -> None:
    for path in (
        path for source in inputs for path in contents if path.exists() and source.exists() and path.samefile(source)
    ):
        raise InputError(Diagnostic(None, f"'{path}' is an input, and is not overwritten", "write somewhere else"))
    drafts = {path: path.with_name(f".{path.name}.{secrets.token_hex(4)}.tmp") for path in contents}
    path = Path()
    try:
        for path, draft in drafts.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(contents[path])
        for path, draft in drafts.items():
            os.replace(draft, path)
    except OSError as error:
        raise InputError(
            Diagnostic(None, f"cannot write '{path}': {error.strerror}", "choose another folder")
        ) from None
    finally:
        for draft in drafts.values():
            if draft.exists():
                draft.unlink()


def write_documents(
    folder: Path,
    stem: str,
    makers: Mapping[str, Callable[[list[str]], bytes]],
    formats: Iterable[str] | None,
    progress: Callable[[str], None],
) -> Rendered:
    """Each maker returns one format's bytes, and may add warnings to the list that it is given."""
    contents: dict[Path, bytes] = {}
    warnings: list[str] = []
    for name in chosen_formats(formats, makers):
        path = folder / f"{stem}.{name}"
        progress(f"Writing {path.name}")
        try:
            contents[path] = makers[name](warnings)
        except PdfUnavailable as missing:
            warnings.append(str(missing) + (f" ({path.name} there is an earlier one.)" if path.exists() else ""))
    write_files(contents)
    return Rendered(list(contents), warnings)
