"""One bar for a command whose steps can be counted."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from qualplan.audit.review.steps import CountedStep
from qualplan.cli import terminal


@contextmanager
def _on_a_terminal() -> Iterator[Callable[[str], None]]:
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    columns = BarColumn(), TimeElapsedColumn(), TextColumn("{task.description}", markup=False)
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Reading", total=1)

        def show(step: str) -> None:
            bar.update(task, description=step)
            if isinstance(step, CountedStep):
                bar.update(task, completed=step.share_done)

        yield show


@contextmanager
def _in_a_log() -> Iterator[Callable[[str], None]]:
    start = time.monotonic()
    has_spoken = False

    def show(step: str) -> None:
        nonlocal has_spoken
        if not has_spoken and time.monotonic() - start > terminal.QUIET_SECONDS:
            has_spoken = True
            terminal.complain("Still working: the plan is solved again for each rule and decision ...")

    yield show


@contextmanager
def progress_bar() -> Iterator[Callable[[str], None]]:
    """A bar on a terminal; in a log, one line once the work proves long."""
    with _on_a_terminal() if sys.stderr.isatty() else _in_a_log() as show:
        yield show
