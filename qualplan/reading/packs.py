"""Rule packs on their own, for `qualplan rules`."""

import json
from pathlib import Path
from typing import Any

from qualplan.reading.layers import layer
from qualplan.reading.problems import Problems
from qualplan.reading.project import read_project
from qualplan.reading.sources import Sources
from qualplan.schema.project import Project

_WRAPPER = "<command line>"


class _NamedRules(Sources):
    """A project that holds nothing but a list of rules."""

    def __init__(self, rules: list[str]) -> None:
        super().__init__(Path())
        self.rules = rules

    def _content(self, name: str, path: Path) -> bytes:
        return json.dumps({"rules": self.rules}).encode() if name == _WRAPPER else super()._content(name, path)


def load_rules(rules: list[str]) -> Project:
    return read_project(_NamedRules(rules), _WRAPPER)


def resolved_rules(rules: list[str]) -> dict[str, Any]:
    """The files laid over one another, with every value as it was typed."""
    sources, problems = _NamedRules(rules), Problems()
    with problems.at(None):
        layered = layer(sources.open(_WRAPPER), sources, problems)
    problems.stop_if_any()
    return {**({"pack": layered.packs[0].plain()} if layered.packs else {}), **layered.root.plain()}


def pack_headers() -> list[dict[str, str]]:
    """Each built-in pack, followed by its options."""
    paths = Sources(Path()).built_in_names()
    names = [path.removesuffix("/pack.yaml") for path in paths if path.endswith("/pack.yaml")]
    names += [path.removesuffix(".yaml").replace("/options/", "/") for path in paths if "/options/" in path]
    sources = [_NamedRules([name]) for name in sorted(names)]
    return [layer(one.open(_WRAPPER), one, Problems()).packs[-1].plain() for one in sources]
