"""The sources of the tests, gathered so that each is printed once."""

from collections.abc import Mapping

from qualplan.reports.views.matrix import in_order
from qualplan.reports.wording import sentence
from qualplan.schema.recorded.rules import TestUsed


def sources_of_tests(tests: Mapping[str, TestUsed]) -> list[tuple[list[str], str]]:
    by_source: dict[str, list[str]] = {}
    for name, test in in_order(tests):
        if test.products and (test.source or test.note):
            mark = f"[{test.status}]" if test.status not in (None, "confirmed") else ""
            words = [test.source and sentence(test.source), mark, test.note and sentence(test.note)]
            by_source.setdefault(" ".join(filter(None, words)), []).append(name)
    return [(names, words) for words, names in by_source.items()]
