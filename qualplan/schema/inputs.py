"""The files that a document carries, so that it can be checked with nothing else."""

import base64
import hashlib
from typing import Literal, Self

from qualplan.schema.records import Record

BUILT_IN = "built-in:"


class InputFile(Record):
    name: str  # relative to the project's folder
    sha256: str
    encoding: Literal["utf-8", "base64"]
    content: str

    @classmethod
    def of(cls, name: str, content: bytes) -> Self:
        digest = hashlib.sha256(content).hexdigest()
        try:
            return cls(name=name, sha256=digest, encoding="utf-8", content=content.decode())
        except UnicodeDecodeError:
            return cls(name=name, sha256=digest, encoding="base64", content=base64.b64encode(content).decode())

    @property
    def data(self) -> bytes:
        return self.content.encode(errors="replace") if self.encoding == "utf-8" else base64.b64decode(self.content)
