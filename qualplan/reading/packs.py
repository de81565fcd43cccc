"""Rule packs on their own, for `qualplan rules`."""

from typing import Any

from qualplan.reading.command_line import NAME, CommandLineSources, without_typed_places
from qualplan.reading.layers import Layered, layer
from qualplan.reading.problems import Problems
from qualplan.reading.project import read_project
from qualplan.schema.project import Project


def load_rules(rules: list[str]) -> Project:
    with without_typed_places():
        return read_project(CommandLineSources({"rules": rules}), NAME)


def _layered(rules: list[str]) -> Layered:
    sources, problems = CommandLineSources({"rules": rules}), Problems()
    with without_typed_places():
        with problems.at(None):
            layered = layer(sources.open(NAME), sources, problems)
        problems.stop_if_any()
    return layered


def resolved_rules(rules: list[str]) -> dict[str, Any]:
    """The files laid over one another, with every value as it was typed."""
    layered = _layered(rules)
    return {**({"pack": layered.packs[0].plain()} if layered.packs else {}), **layered.root.plain()}


def pack_headers() -> list[dict[str, str]]:
    """Each built-in pack, followed by its options."""
    headers = [_layered([name]).packs[-1].plain() for name in CommandLineSources({}).pack_names()]
    return [{key: value for key, value in header.items() if key != "forms"} for header in headers]
