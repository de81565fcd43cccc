"""Which declared changes call for a test, for each product and grouping."""

from qualplan.schema.parts import Part
from qualplan.schema.project import Project
from qualplan.schema.selection import attributes_of, selects
from qualplan.sizing.sizer import ByValues


class ChangeCalls:
    """For one test."""

    def __init__(self, project: Project, test: str) -> None:
        self.project = project
        self.test = test
        self._calls = {change.entry.id: change.calls[test] for change in project.changes if test in change.calls}
        selectors = [call.selector for call in self._calls.values()]
        self.attributes = sorted({"changes", *(name for selector in selectors for name in attributes_of(selector))})
        self.differ_by_grouping = any(
            call.groupings != set(project.tests[test].groupings) for call in self._calls.values()
        )
        self._qualifying = ByValues(self.attributes, self._find_qualifying)

    def __bool__(self) -> bool:
        return bool(self._calls)

    def _find_qualifying(self, product: Part) -> list[str]:
        own = sorted(product.changes & self._calls.keys())
        return [
            name for name in own if selects(self._calls[name].selector, product, self.project.attributes) is not False
        ]

    def considering(self, grouping: str | None, product: Part) -> list[str]:
        """Those of the product that reopen the grouping, or any, whether or not they omit the test."""
        qualifying = self._qualifying(product) if self._calls else ()
        return [name for name in qualifying if grouping is None or grouping in self._calls[name].groupings]

    def calling(self, grouping: str | None, product: Part) -> frozenset[str]:
        considering = self.considering(grouping, product)
        return frozenset(name for name in considering if self.test not in self.project.change[name].omitted)
