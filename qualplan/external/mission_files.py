"""The products' own applications. A table or log is written again, with only the columns that were read."""

import csv
import io
from typing import Any

from qualplan.external.masking import Mask
from qualplan.external.rule_files import Yaml, as_written, masked
from qualplan.reading.definitions import stresses_named
from qualplan.reading.files.nodes import Node
from qualplan.reading.files.sources import Sources
from qualplan.reading.logs import log_columns
from qualplan.reading.missions import table_columns
from qualplan.reading.namespaces import section_of
from qualplan.reading.problems import Problems
from qualplan.reading.tables.columns import bind_columns
from qualplan.reading.tables.table import open_table
from qualplan.reading.validation import validate
from qualplan.schema.missions import Log, MissionTable

_OF_THE_FILE = ("sheet", "encoding", "decimal", "columns", "ignore")
_COMMENTS = ("note", "source")


class MissionFiles:
    def __init__(self, root: Node, sources: Sources, mask: Mask) -> None:
        self.sources = sources
        self.mask = mask
        self.files: dict[str, bytes] = {}
        stresses = stresses_named(root)
        self.kinds = {"tables": (MissionTable, table_columns(stresses)), "logs": (Log, log_columns(stresses))}

    def _rewritten(self, key: str, spec: Node) -> Yaml:
        (model, known), problems = self.kinds[key], Problems()
        table = open_table(validate(model, spec, key, problems), spec, self.sources, known, problems)
        columns = bind_columns(table, section_of(spec, "columns"), known, problems)
        columns = {name: column for name, column in columns.items() if name not in _COMMENTS}
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n", quoting=csv.QUOTE_ALL)
        writer.writerow(f"{name} [{column.unit}]" if column.unit else name for name, column in columns.items())
        for row in table.rows:
            cells = {name: row[column.index] for name, column in columns.items()}
            writer.writerow(self.mask.text(cell) if name == "name" else cell for name, cell in cells.items())
        table.settle(column.index for name, column in columns.items() if name != "name")
        name = f"mission-{len(self.files) + 1}.csv"
        self.files[name] = text.getvalue().encode()
        decimal = {"decimal": {".": "point", ",": "comma"}[table.decimal]} if table.decimal else {}
        kept = {key: value for key, value in as_written(spec).items() if key not in _OF_THE_FILE}
        return kept | decimal | {"file": name}

    def application(self, node: Node) -> Any:
        written = as_written(node)
        for key in filter(node.entries.__contains__, self.kinds):
            written[key] = [self._rewritten(key, spec) for spec in node.entries[key].items]
        return masked(written, self.mask)
