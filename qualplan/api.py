"""The public functions. Heavy libraries are imported on first use, so the command line starts fast."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from qualplan.reports.output import Rendered
    from qualplan.schema.plan import Plan
    from qualplan.schema.project import Project


def load(path: str | PathLike[str]) -> Project:
    """Reads a project with its rules and tables. Raises InputError with everything that is wrong."""
    from qualplan.reading.project import load_project

    return load_project(Path(path))


def plan(
    project: Project,
    *,
    products: Iterable[str] = (),
    previous: Plan | str | PathLike[str] | None = None,
    external: bool = False,
    progress: Callable[[str], None] = lambda step: None,
) -> Plan:
    """The smallest plan that meets every obligation that can be met, keeping what it can of a previous one.

    With `external`, it is the customer's copy for the products named.
    """
    from qualplan import services

    return services.plan(project, [products] if isinstance(products, str) else products, previous, progress, external)


def render(
    plan: Plan,
    folder: str | PathLike[str],
    formats: Iterable[str] | None = None,
    *,
    progress: Callable[[str], None] = lambda step: None,
) -> Rendered:
    """Writes the plan's documents into the folder, in every format unless some are named."""
    from qualplan.reports.plan import write_plan

    return write_plan(plan, Path(folder), formats, progress)
