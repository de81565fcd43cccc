"""What each column of a table of results is, and what becomes of one that is not read."""

import re
from collections.abc import Collection
from dataclasses import dataclass

from qualplan.reading.files.nodes import Node
from qualplan.reading.namespaces import section_of
from qualplan.reading.notation.counts import holds_counts
from qualplan.reading.notation.headers import OWN_TERMS, usual_columns, usual_key, vehicle_columns
from qualplan.reading.problems import Problems
from qualplan.reading.tables.columns import Column, bind_columns
from qualplan.reading.tables.headers import header_key, name_and_unit
from qualplan.reading.tables.table import Table
from qualplan.schema.records import Finding
from qualplan.schema.values import fold, is_unknown
from qualplan.schema.vocabulary import bare, meanings

_LOT_CODE = re.compile(r"((wafer|assembly|fab)[\s_-]*)?lot[\s_-]*(no\.?|number|id|code|#)?", re.IGNORECASE)
_OF_FAILURES = re.compile(r"(?<![a-z])(fail(s|ed|ures?)?|reject(s|ed)?|defect\w*|ng)(?![a-z])", re.IGNORECASE)
_BEARS_ON_A_VERDICT = re.compile(r"(?<![a-z])(lot|results?|verdict|control|tj|ta)(?![a-z])", re.IGNORECASE)
_OF_THE_SAMPLE = {"duration", "hours", "cycles", "failures", "passed", "result", "verdict"}


@dataclass(frozen=True)
class ResultColumns:
    by_key: dict[str, Column]
    of_vehicles: dict[int, str]  # those that each hold one part's results
    is_in_own_terms: bool


def _may_hold_failures(table: Table, index: int) -> bool:
    cells = {row[index] for row in table.rows if not is_unknown(row[index])}
    if any(map(holds_counts, cells)):
        return True
    header = table.headers[index]
    counts_something = any(cell.isdigit() and int(cell[:9]) for cell in cells)
    return bool(_OF_FAILURES.search(header) and counts_something) or (
        bool(cells) and usual_key(header) in _OF_THE_SAMPLE
    )


def _about_unread(table: Table, index: int, is_in_own_terms: bool, problems: Problems) -> None:
    """In a lab's own table, any column may limit what was run. One in our terms has always had columns of its own."""
    header = table.headers[index]
    name = f"the column '{header}'" if header else table.title(index)
    is_grave = _may_hold_failures(table, index)
    if is_grave and not is_in_own_terms:
        cause = f"{name} is not read, and may hold failures, or a length or sample of its own"
        fix = "map it, give each read point a row, or declare the part that it names; else list it under ignore"
        problems.error(table.place(None, index), cause, fix if header else "give it a header, or clear it")
        return
    if is_in_own_terms:
        bears = is_grave or bool(_OF_FAILURES.search(header) or _BEARS_ON_A_VERDICT.search(header))
    else:
        bears = table.has_cells(index) and bare(name_and_unit(header)[0]) not in meanings("beside_the_point")
    if bears:
        text = f"{name} is ignored, and may bear on a verdict. Map it, or list it under ignore."
        problems.warnings.append(Finding(code="ignored-columns", message=f"{table.file.name}: {text}"))


def _holds_only_verdicts(table: Table, header: str) -> bool:
    cells = {row[table.headers.index(header)] for row in table.rows}
    return all(is_unknown(cell) or bare(cell) in meanings("verdicts") for cell in cells)


def result_columns(
    table: Table, spec: Node, known: set[str], only_as_usual: set[str], parts: Collection[str], problems: Problems
) -> ResultColumns:
    mapping = section_of(spec, "columns")
    by_key, by_user = (
        {header_key(name): name for name in known},
        {fold(key): str(node) for key, node in mapping.items()},
    )
    meant = {
        header: name_and_unit(by_user.get(fold(header), ""))[0] or by_key.get(header_key(name_and_unit(header)[0]))
        for header in filter(None, table.headers)
    }
    given = {*filter(None, meant.values()), *section_of(spec, "defaults")}
    is_in_own_terms = given >= OWN_TERMS
    unread = [header for header, name in meant.items() if name is None]
    # Without their codes, the read points of one lot would pass for several lots. Of two such columns, neither is read.
    codes = [header for header in unread if _LOT_CODE.fullmatch(header)]
    usual = {codes[0]: "lot"} if len(codes) == 1 and not {"lot", "code", "lots"} & given else {}
    usual |= usual_columns([header for header in unread if header not in codes], given.union(usual.values()))
    if any(name.endswith(")") for name in parts):  # only then can a column of that name mean a build
        usual |= {header: "build" for header in unread if bare(header) == "build"}
    if is_in_own_terms:
        verdicts = [
            one for one in unread if usual_key(one) in ("result", "verdict") and _holds_only_verdicts(table, one)
        ]
        usual |= dict.fromkeys(verdicts[:1], "verdict")
    vehicles = {} if "vehicle" in {*given, *usual.values()} else vehicle_columns(unread, parts)
    if usual:
        read = ", ".join(f"'{header}' as {key}" for header, key in usual.items())
        problems.assumptions.append(Finding(code="read-as", message=f"{table.file.name}: read {read}."))
    for index, header in enumerate(table.headers):
        if not meant.get(header) and header not in usual and header not in vehicles:
            _about_unread(table, index, is_in_own_terms, problems)

    of_vehicles = {index: vehicles[header] for index, header in enumerate(table.headers) if header in vehicles}
    mapping = mapping | {header: Node(key, spec.place) for header, key in usual.items()}
    mapped = only_as_usual & {*given, *usual.values()}
    return ResultColumns(
        bind_columns(table, mapping, known | mapped, problems, None, of_vehicles, "results"),
        of_vehicles,
        is_in_own_terms,
    )
