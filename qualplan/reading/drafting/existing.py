"""A project that `init` drafted earlier, as far as adding to its workbook needs it."""

from pathlib import Path
from typing import NamedTuple

from qualplan.diagnostics import BadValue
from qualplan.reading.application_tables import open_applications
from qualplan.reading.components import open_components
from qualplan.reading.definitions import Definitions, read_definitions
from qualplan.reading.drafting.product_list import ProductList
from qualplan.reading.drafting.sheets import SHEETS, Existing
from qualplan.reading.files.nodes import Node
from qualplan.reading.files.sources import Sources
from qualplan.reading.layers import layer
from qualplan.reading.namespaces import section_of
from qualplan.reading.problems import Problems
from qualplan.reading.tables.columns import bind_columns, columns_headed
from qualplan.reading.tables.table import open_table
from qualplan.reading.validation import validate
from qualplan.schema.settings import ProjectTable
from qualplan.units import DIMENSIONS

_KINDS = {"dies": "die", "packages": "package", "processes": "process"}


class Drafted(NamedTuple):
    rules: Definitions
    products: ProductList
    workbook: Path
    sheets: dict[str, Existing]  # by section


def _product_list(
    spec: ProjectTable, node: Node, rules: Definitions, sources: Sources, problems: Problems
) -> ProductList:
    table = open_table(spec, node, sources, rules.attributes, problems)
    columns = bind_columns(table, section_of(node, "columns"), rules.attributes, problems, holds="parts")
    if "id" not in columns:
        raise BadValue("no column gives the id", "map it: columns: {Part: id}")
    table.settle(column.index for name, column in columns.items() if rules.attributes[name].type in DIMENSIONS)
    named_by = {str(kind): columns_headed(table, node.find(["named_by", kind]), problems) for kind in spec.named_by}
    return ProductList(table, columns, named_by, columns_headed(table, node.entries.get("tell_apart_by"), problems))


def _drafted(project: Path, source: Path, problems: Problems) -> Drafted | None:
    sources = Sources(project.parent)
    root = layer(sources.open(project.name), sources, problems).root
    rules = read_definitions(root, sources, Problems())  # an answer that is wrong must not stop new rows
    tables = [
        (spec, node, sources.paths[sources.open(spec.file, node.place).name])
        for node in rules.listed("tables", problems)
        if (spec := validate(ProjectTable, node, "tables", problems))
    ]
    lists = [(spec, node) for spec, node, path in tables if spec.of == "products" and path.samefile(source)]
    books = [
        path for spec, _, path in tables if spec.of in _KINDS and path.suffix == ".xlsx" and not path.samefile(source)
    ]
    if not (lists and books):
        return None
    sheets = {}
    for spec, node, path in tables:
        if spec.of in SHEETS and spec.of not in sheets and path == books[0]:
            if spec.of in _KINDS:
                sheets[str(spec.of)] = Existing(*open_components(_KINDS[spec.of], spec, node, rules, sources, problems))
            else:
                sheets[spec.of] = Existing(*open_applications(spec, node, root, sources, problems))
    for table, columns in sheets.values():
        measured = (
            name for name in columns.keys() & rules.attributes.keys() if rules.attributes[name].type in DIMENSIONS
        )
        table.settle(columns[name].index for name in measured)
    return Drafted(rules, _product_list(*lists[0], rules, sources, problems), books[0], sheets)


def drafted_from(project: Path, source: Path) -> Drafted | None:
    """None where the project does not read that list beside a workbook of dies or packages."""
    problems, drafted = Problems(), None
    with problems.at(None):
        Sources(source.parent).open(source.name)
        drafted = _drafted(project, source, problems)
    problems.stop_if_any()
    return drafted
