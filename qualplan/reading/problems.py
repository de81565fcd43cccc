"""Collects what reading finds, so that the user sees every error at once."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from qualplan.diagnostics import BadValue, Diagnostic, InputError, Place
from qualplan.schema.records import Finding


@dataclass
class Problems:
    errors: list[Diagnostic] = field(default_factory=list)
    warnings: list[Finding] = field(default_factory=list)
    assumptions: list[Finding] = field(default_factory=list)

    def error(self, place: Place | None, cause: str, fix: str = "") -> None:
        self.errors.append(Diagnostic(place, cause, fix))

    @contextmanager
    def at(self, place: Place | None, subject: str = "") -> Iterator[None]:
        """Records an error in the block and carries on after it."""
        try:
            yield
        except BadValue as error:
            self.errors.append(error.at(place, subject))
        except InputError as error:
            self.errors.extend(error.diagnostics)

    def stop_if_any(self) -> None:
        if self.errors:
            raise InputError(*self.errors)
