"""Gathers warnings and assumptions, one for each cause however many products share it."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from qualplan.diagnostics import listing
from qualplan.schema.records import Finding


class Caveat(NamedTuple):
    code: str
    text: str
    warns: bool = True  # otherwise it is listed as an assumption


def _applies_to(products: Sequence[str]) -> str:
    return f" Applies to {listing(products)}." if products else ""


def about(finding: Finding, products: list[str]) -> Finding:
    """The same finding, for some of its products."""
    text = finding.message.removesuffix(_applies_to(finding.products))
    message = finding.message if text == finding.message else text + _applies_to(products)
    return finding.model_copy(update={"message": message, "products": products})


class Findings:
    def __init__(self) -> None:
        self._products: dict[Caveat, set[str]] = {}

    def add(self, caveat: Caveat, products: Iterable[str] = ()) -> None:
        self._products.setdefault(caveat, set()).update(products)

    def listed(self, warns: bool, naming_products: bool = True) -> list[Finding]:
        findings = []
        for caveat in sorted(caveat for caveat in self._products if caveat.warns == warns):
            products = sorted(self._products[caveat])
            message = caveat.text + (_applies_to(products) if naming_products else "")
            findings.append(Finding(code=caveat.code, message=message, products=products))
        return findings
