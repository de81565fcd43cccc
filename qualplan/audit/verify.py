"""Re-checks a plan or report from the inputs that it carries."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from qualplan.audit.claims import ClaimChecker
from qualplan.audit.figures import differences
from qualplan.diagnostics import InputError, counted
from qualplan.package_data import RULES
from qualplan.qualification.obligations import Obligations
from qualplan.reading.embedded_inputs import Carrier, embedded_project, open_carrier, reading_pdf
from qualplan.recording.extract import extract
from qualplan.recording.plan import record_plan
from qualplan.recording.published import checksum
from qualplan.recording.report import record_report
from qualplan.schema.inputs import BUILT_IN, InputFile
from qualplan.schema.plan import Plan
from qualplan.schema.published import Published
from qualplan.schema.report import Report
from qualplan.version import GENERATOR


@dataclass
class Verification:
    checked: str = ""
    discrepancies: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def _hash(file: InputFile) -> str | None:
    try:
        return hashlib.sha256(file.data).hexdigest()
    except ValueError:
        return None


def _input_discrepancies(record: Published, carrier: Carrier) -> Iterator[str]:
    attached = {hashlib.sha256(content).hexdigest() for content in carrier.attachments}
    for file in record.inputs:
        if _hash(file) != file.sha256:
            yield f"the input {file.name} does not match its hash"
        elif carrier.pdf and file.sha256 not in attached:
            yield f"the input {file.name} is not attached to the PDF as it was"


def _altered_packs(record: Published) -> Iterator[str]:
    installed = {BUILT_IN + path.relative_to(RULES).as_posix(): path for path in RULES.rglob("*.yaml")}
    for file in record.inputs:
        if file.name.startswith(BUILT_IN) and _hash(file):
            ours = installed[file.name].read_bytes() if file.name in installed else b""
            if ours.splitlines() != file.data.splitlines():
                yield f"{file.name} is not the one that {GENERATOR} ships. The document's own copy was used."


def _rederive(record: Plan | Report, obligations: Obligations, found: Verification) -> Published:
    if isinstance(record, Report):
        found.checked = f"{counted(len(record.products), 'product')} and {counted(len(record.results), 'result')}"
        return record_report(obligations)
    checker = ClaimChecker(obligations)
    choices = checker.choices(record)
    found.discrepancies += checker.discrepancies
    found.checked = f"{counted(record.totals.obligations, 'obligation')} and {counted(len(record.runs), 'run')}"
    if record.unmet:
        found.warnings.append(f"The plan itself lists {len(record.unmet):,} obligations as unmet.")
    whole = record_plan(obligations, choices)
    return whole if record.selection is None else extract(obligations, whole, whole.products.keys() & record.selection)


def _compare(carrier: Carrier, record: Plan | Report, derived: Published, found: Verification) -> None:
    if record.checksum != checksum(record):
        found.discrepancies.append(
            "the checksum fails: a lower bound, a run's id, an input or the generator was edited"
        )
    expected = derived.model_dump(mode="json") | {"checksum": record.checksum, "generator": record.generator}
    found.discrepancies += differences(carrier.content, expected, record.generator == GENERATOR)
    if carrier.pdf:
        from qualplan.audit.printed import matrix_discrepancies, report_discrepancies

        with reading_pdf(carrier.path):
            if isinstance(record, Plan):
                found.discrepancies += matrix_discrepancies(carrier.pdf, record)
            else:
                found.discrepancies += report_discrepancies(carrier.pdf, record)
        found.checked += ", and the printed tables"


def verify(path: Path) -> Verification:
    carrier, found = open_carrier(path), Verification()
    try:
        record: Plan | Report = carrier.record(Plan) if carrier.content["kind"] == "plan" else carrier.record(Report)
        found.discrepancies += _input_discrepancies(record, carrier)
        found.warnings += _altered_packs(record)
        if record.generator != GENERATOR:
            found.warnings.append(f"Written by {record.generator}: its figures were checked, and its wording was not.")
        obligations = Obligations.checked(embedded_project(record.inputs))
        _compare(carrier, record, _rederive(record, obligations, found), found)
    except InputError as error:
        found.discrepancies += [f"{one.place}: {one.cause}" if one.place else one.cause for one in error.diagnostics]
    return found
