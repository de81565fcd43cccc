"""The `qualplan` command. Exit status: 0 done; 1 done, and the answer is no; 2 bad input."""

import atexit
import gc
import io
import sys
from collections.abc import Sequence
from typing import Annotated

import typer

from qualplan.cli import analyze, auditing, calc, history, planning, starting, terminal
from qualplan.diagnostics import InputError, counted
from qualplan.version import __version__

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["--help", "-h"]},
)


def _print_version(asked: bool) -> None:
    if asked:
        terminal.say(f"qualplan {__version__}")
        raise typer.Exit


@app.callback()
def _qualplan(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Plan the smallest set of reliability tests that qualifies every product."""


for command in (
    starting.init,
    planning.check,
    planning.plan,
    auditing.explain,
    auditing.review,
    auditing.verify,
    history.diff,
    history.report,
    history.monitor,
    starting.rules,
    starting.schema,
):
    app.command()(command)
app.add_typer(calc.app, name="calc")
app.add_typer(analyze.app, name="analyze")


def main(arguments: Sequence[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a legacy console must not fail on a name
    if arguments is None:
        # Plans and page layouts are millions of long-lived objects, and almost no garbage.
        gc.set_threshold(8_000_000)
        atexit.register(gc.freeze)  # nor need they be searched at exit
    try:
        app(arguments, prog_name="qualplan")
    except OSError as error:  # such as a full temporary folder, or a closed pipe
        terminal.complain(f"error: {error}")
        sys.exit(2)
    except InputError as error:
        terminal.complain(str(error))
        if len(error.diagnostics) > 1:
            terminal.complain(counted(len(error.diagnostics), "error"))
        sys.exit(2)
