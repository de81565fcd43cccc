"""The outcome of `qualplan analyze`, for the terminal, JSON and a short report."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal


@dataclass(frozen=True)
class Series:
    kind: Literal["points", "line", "bound"]
    x: Sequence[float]
    y: Sequence[float]
    label: str = ""
    group: int = 0  # series of one group share a colour and marker


@dataclass(frozen=True)
class Plot:
    title: str
    x_label: str
    y_label: str
    series: list[Series]
    log_x: bool = False
    log_y: bool = False
    x_ticks: dict[float, str] = field(default_factory=dict)
    y_ticks: dict[float, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Listing:
    """A table beside that of the estimates. Its first column is text, and the others are figures."""

    title: str
    headers: list[str]
    rows: list[list[str]]


@dataclass
class Analysis:
    title: str
    data: str = ""  # the data set's name and hash
    sample: str = ""  # what was read from it, in a sentence
    fitted: bool = True
    fields: dict[str, Any] = field(default_factory=dict)  # the JSON
    rows: list[tuple[str, str, str, str]] = field(default_factory=list)  # quantity, value, low, high
    listings: list[Listing] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    draw: Callable[[], list[Plot]] = list  # only a report needs the plots
    rules: dict[str, Any] = field(default_factory=dict)  # what a project can take over, by section
    mechanisms_by_mode: dict[str, dict[str, Any]] = field(default_factory=dict)
    unused_options: dict[str, str] = field(default_factory=dict)  # why each would have no effect, were it given

    def does_not_use(self, reason: str, *flags: str) -> None:
        self.unused_options |= dict.fromkeys(flags, reason)

    def as_json(self) -> dict[str, Any]:
        warnings = [{"message": text} for text in self.warnings]
        return {"fitted": self.fitted, "data": self.data, **self.fields, "notes": self.notes, "warnings": warnings}
