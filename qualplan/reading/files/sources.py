"""The files behind a project. Every byte that is read passes through here."""

import hashlib
import os
import posixpath
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath

from qualplan.diagnostics import BadValue, Place, suggest
from qualplan.package_data import RULES
from qualplan.reading.files import limits
from qualplan.schema.inputs import BUILT_IN


@dataclass(frozen=True)
class File:
    name: str  # relative to the project's folder: safe to print in a plan
    shown: str  # as the user would find it: for error messages
    content: bytes
    is_carried: bool = False  # by a document


def read_bytes(path: Path, limit: int = limits.FILE_BYTES) -> bytes:
    try:
        if not path.is_file():
            cause = f"'{path}' is not a file" if path.exists() else f"there is no file '{path}'"
            siblings = os.listdir(path.parent) if path.parent.is_dir() else []
            raise BadValue(cause, suggest(path.name, set(siblings) - {path.name}, "check the path"))
        if path.stat().st_size > limit:
            raise BadValue(f"'{path}' is larger than the limit of {limit >> 20} MB", "split it")
        return path.read_bytes()
    except BadValue:
        raise
    except ValueError:
        raise BadValue(f"{str(path)!r} is not a path", "check it") from None
    except OSError as error:
        raise BadValue(
            f"cannot read '{path}': {error.strerror}", "close it elsewhere, or check its permissions"
        ) from None


class Sources:
    are_carried = False

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.files: dict[str, File] = {}
        self.paths: dict[str, Path] = {}
        self._names: dict[str, str] = {}

    def name_of(self, place: Place) -> str:
        return self._names[place.file]

    def open(self, written: str, beside: Place | None = None) -> File:
        """A file by the path written at `beside`, which is relative to the file that holds it."""
        if any(character < " " for character in written):  # "data\new.csv" holds a line break
            raise BadValue(
                f"{written!r}: in double quotes, a backslash starts an escape code", "use / or single quotes"
            )
        written = written.replace("\\", "/")
        parent = self.name_of(beside) if beside and beside.file else ""
        if PureWindowsPath(written).anchor:  # absolute on any system: keep the machine's folders out of the plan
            name = f"external/{hashlib.sha256(written.encode()).hexdigest()[:8]}/{posixpath.basename(written)}"
        else:
            name = posixpath.normpath(posixpath.join(posixpath.dirname(parent), written))
        folder = self.paths[parent].parent if parent in self.paths else self.folder
        return self._fetch(name, folder / written)

    def built_in(self, relative: str) -> File:
        return self._fetch(BUILT_IN + relative, RULES / relative)

    def built_in_names(self) -> list[str]:
        return sorted(path.relative_to(RULES).as_posix() for path in RULES.rglob("*.yaml"))

    def pack_names(self) -> list[str]:
        """Of the built-in packs and their options."""
        paths = [path for path in self.built_in_names() if path.endswith("/pack.yaml") or "/options/" in path]
        return sorted(path.removesuffix(".yaml").removesuffix("/pack").replace("/options/", "/") for path in paths)

    def _fetch(self, name: str, path: Path) -> File:
        if name not in self.files:
            shown = name if name.startswith(BUILT_IN) else str(path)
            self.files[name] = File(name, shown, self._content(name, path), self.are_carried)
            self.paths[name] = path
            self._names[shown] = name
        return self.files[name]

    def _content(self, name: str, path: Path) -> bytes:
        return read_bytes(path)
