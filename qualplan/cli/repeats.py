"""An option that takes one value, and is given several."""

from collections import Counter
from typing import Any

import typer
from typer.core import TyperCommand

from qualplan.cli import terminal


class Command(TyperCommand):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        values, _, order = self.make_parser(ctx).parse_args(list(args))
        ctx.meta["repeats"] = [
            f"{option.opts[0]} is given {count} times. Only the last counts: {values[str(option.name)]}."
            for option, count in Counter(order).items()
            if count > 1 and not option.multiple and not getattr(option, "is_flag", False)
        ]
        return super().parse_args(ctx, args)

    def invoke(self, ctx: Any) -> Any:
        terminal.warn(ctx.meta["repeats"])
        result = super().invoke(ctx)
        terminal.finish(not (ctx.meta["repeats"] and ctx.params.get("strict")))
        return result


def warn_of_repeats(*apps: typer.Typer) -> None:
    for app in apps:
        for command in app.registered_commands:
            command.cls = Command
