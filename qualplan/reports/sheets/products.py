"""Each part's values, as a sheet."""

from collections.abc import Mapping

from qualplan.reports.labels import Labels
from qualplan.reports.workbook import Sheet


def products_sheet(name: str, parts: Mapping[str, Mapping[str, str]], labels: Labels) -> Sheet:
    attributes = sorted({attribute for values in parts.values() for attribute in values})
    rows = ([part, *map(values.get, attributes)] for part, values in parts.items())
    return Sheet(name, [("Product", 22), *((labels.of(attribute), 16) for attribute in attributes)], rows)
