"""The words of rules/tables.yaml and rules/notation.yaml."""

import re
import unicodedata
from functools import cache
from typing import Any

import yaml

from qualplan.package_data import RULES


@cache
def vocabulary() -> dict[str, Any]:
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    tables, notation = (yaml.load((RULES / name).read_bytes(), loader) for name in ("tables.yaml", "notation.yaml"))
    for key in notation["headers_of_any_table"]:
        notation["headers"][key] = tables["synonyms"][key]
    return dict(tables | notation)


def words_in(text: str) -> list[str]:
    return re.findall(r"[^\W_]+|#", unicodedata.normalize("NFKC", text).casefold())


def bare(text: str) -> str:
    """
    >>> bare("High Temp. Storage") == bare("high-temp storage")
    True
    """
    return "".join(words_in(text))


@cache
def meanings(section: str) -> dict[str, str]:
    """By bare word. Where two entries have it, the first."""
    return {bare(word): meaning for meaning, words in reversed(vocabulary()[section].items()) for word in words}
