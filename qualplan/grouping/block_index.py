"""Parts in blocks with known extremes, so that a search in a large family looks at few of them."""

import numpy as np

from qualplan.grouping.families import Families, Indices, Mask

_BLOCK = 128
_WORTH_BLOCKS = 8 * _BLOCK


class BlockIndex:
    """Answers are positions in `parts`, in order."""

    def __init__(self, families: Families, parts: Indices) -> None:
        self.families = families
        self.parts = parts
        self._blocks = None
        if parts.size >= _WORTH_BLOCKS and families.ordered:
            order = np.lexsort([values[parts] for values in reversed(families.ordered)])
            self._blocks = np.pad(order, (0, -order.size % _BLOCK), mode="edge").reshape(-1, _BLOCK)
            by_clause = [values[parts][self._blocks] for values in families.ordered]
            self._highest = np.array([blocks.max(axis=1) for blocks in by_clause])
            self._lowest = np.array([blocks.min(axis=1) for blocks in by_clause])

    def _near(self, part: int, worse: bool) -> Indices:
        if self._blocks is None:
            return np.arange(self.parts.size)
        own = np.array([[values[part]] for values in self.families.ordered])
        reaches = self._highest >= own if worse else self._lowest <= own
        wanted: Mask = np.all(reaches, axis=0)
        return np.unique(self._blocks[wanted])

    def vehicles_for(self, product: int) -> Indices:
        near = self._near(product, worse=True)
        return near[self.families.similar(self.parts[near], product)]

    def products_of(self, vehicle: int) -> Indices:
        near = self._near(vehicle, worse=False)
        return near[self.families.similar(vehicle, self.parts[near])]

    def no_worse_than(self, product: int) -> Indices:
        near = self._near(product, worse=False)
        return near[self.families.at_least_as_bad(product, self.parts[near])]


def index_by_family(families: Families, parts: Indices) -> dict[int, BlockIndex]:
    return {family: BlockIndex(families, members) for family, members in families.split(parts).items()}


def vehicles_on(by_family: dict[int, BlockIndex], families: Families, product: int) -> Indices:
    index = by_family.get(families.family.item(product))
    return index.parts[index.vehicles_for(product)] if index else np.empty(0, dtype=np.intp)
