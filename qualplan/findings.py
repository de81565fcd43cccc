"""Gathers warnings and assumptions, one for each cause however many products share it."""

from collections.abc import Iterable
from typing import NamedTuple

from qualplan.diagnostics import listing
from qualplan.schema.records import Finding


class Caveat(NamedTuple):
    code: str
    text: str
    warns: bool = True  # otherwise it is listed as an assumption


class Findings:
    def __init__(self) -> None:
        self._products: dict[Caveat, set[str]] = {}

    def add(self, caveat: Caveat, products: Iterable[str] = ()) -> None:
        self._products.setdefault(caveat, set()).update(products)

    def listed(self, warns: bool) -> list[Finding]:
        return [
            Finding(
                code=caveat.code,
                message=f"{caveat.text} Applies to {listing(sorted(products))}." if products else caveat.text,
                products=sorted(products),
            )
            for caveat, products in sorted(self._products.items(), key=lambda entry: entry[0])
            if caveat.warns == warns
        ]
