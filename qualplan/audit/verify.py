"""Re-checks a plan or report from the inputs that it carries."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from qualplan.audit import other_releases
from qualplan.audit.claims.credit import CreditChecker
from qualplan.audit.claims.runs import RunChecker
from qualplan.audit.claims.samples import sample_discrepancies
from qualplan.audit.figures import differences
from qualplan.diagnostics import Diagnostic, InputError, Place, counted
from qualplan.package_data import RULES
from qualplan.qualification.outcomes import Cited, Qualification
from qualplan.reading.embedded_inputs import Carrier, embedded_project, open_carrier, reading_pdf, whole_plan
from qualplan.recording.external import as_copy
from qualplan.recording.extract import extract
from qualplan.recording.plan import record_plan
from qualplan.recording.published import checksum
from qualplan.recording.report import record_report
from qualplan.recording.report_extract import extract_report
from qualplan.schema.inputs import BUILT_IN, InputFile
from qualplan.schema.plan import Plan
from qualplan.schema.project import Project
from qualplan.schema.published import Published
from qualplan.schema.recorded.history import Credit
from qualplan.schema.recorded.runs import Run
from qualplan.schema.report import Report
from qualplan.version import GENERATOR

_MOST_IN_AN_ERROR = 10


@dataclass
class Verification:
    checked: str = ""
    discrepancies: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    on_trust: list[str] = field(default_factory=list)


def _hash(file: InputFile) -> str | None:
    try:
        return hashlib.sha256(file.data).hexdigest()
    except ValueError:
        return None


def _signs_of_editing(record: Plan | Report, carrier: Carrier) -> Iterator[str]:
    attached = {hashlib.sha256(content).hexdigest() for content in carrier.attachments}
    for file in record.inputs:
        if _hash(file) != file.sha256:
            yield f"the input {file.name} does not match its hash"
        elif carrier.pdf and file.sha256 not in attached:
            yield f"the input {file.name} is not attached to the PDF as it was"
    if record.checksum != checksum(record):
        yield "the checksum fails: a lower bound, a run's id, an input or the generator was edited"


def _altered_packs(record: Published) -> Iterator[str]:
    installed = {BUILT_IN + path.relative_to(RULES).as_posix(): path for path in RULES.rglob("*.yaml")}
    for file in record.inputs:
        if file.name.startswith(BUILT_IN) and _hash(file):
            ours = installed[file.name].read_bytes() if file.name in installed else b""
            if ours.splitlines() != file.data.splitlines():
                yield f"{file.name} is not the one that {GENERATOR} ships. The document's own copy was used."


def _has_corrected_inputs(project: Project) -> bool:
    """Whether it has anything that release 0.1.0 judged or read differently."""
    missions = project.applications.values()
    standards = (one.standard for test in project.tests.values() for one in test.conditions if one.standard)
    if any(standard.value < 1 for standard in standards):
        return True
    return bool(project.results) or any(mission.logs or mission.tables or mission.histograms for mission in missions)


def _cited(credited: list[Credit]) -> Cited:
    cited: dict[tuple[str, str], dict[str, tuple[str, ...]]] = {}
    for credit in credited:
        for grouping, products in credit.covers.items():
            cited.setdefault((credit.test, grouping), {}).update(dict.fromkeys(products, credit.results))
    return cited


class _Verifier:
    def __init__(self, carrier: Carrier, record: Plan | Report) -> None:
        self.carrier = carrier
        self.record = record
        self.outcome = Verification()
        self.release = other_releases.release_of(record.generator)
        self.before_ledger = self.release < other_releases.FIRST_WITH_LEDGER
        self.qualification: Qualification | None = None
        self._runs: list[Run] = []

    def _rederive_plan(self, qualification: Qualification, plan: Plan) -> Plan:
        checker = RunChecker(qualification)
        choices = checker.choices(plan)
        self.outcome.discrepancies += checker.discrepancies
        self.outcome.checked = f"{counted(plan.totals.products, 'product')} and {counted(len(plan.runs), 'run')}"
        if plan.unmet:
            lacking = counted(len({gap.product for gap in plan.unmet}), "product")
            self.outcome.warnings.append(f"The plan itself lists tests as unmet for {lacking}.")
        whole = record_plan(qualification, choices)
        # A plan for some products lacks the other runs that its own share with.
        self._runs = whole.runs if plan.whole or self.before_ledger else plan.runs
        if not checker.discrepancies:
            self.outcome.discrepancies += sample_discrepancies(qualification.project, self._runs, plan.external)
        if plan.external:
            return as_copy(qualification.project, whole, plan.external)
        if plan.selection is None:
            return whole
        shown = [result.id for result in plan.results] if self.before_ledger else None
        return extract(qualification, whole, whole.products.keys() & plan.selection, shown)

    def _rederive_report(self, qualification: Qualification, report: Report) -> Report:
        whole = record_report(qualification)
        if report.external:
            return as_copy(qualification.project, whole, report.external)
        if report.selection is None:
            return whole
        return extract_report(qualification, whole, whole.values.keys() & report.selection)

    def _rederive(self) -> tuple[Qualification, Plan | Report]:
        record = self.record
        credited = record.whole.credited if isinstance(record, Plan) and record.whole else record.credited
        # Of several results that would each do, another release may have cited another one.
        preferred = _cited(credited) if record.generator != GENERATOR else None
        self.qualification = qualification = Qualification.of(embedded_project(record.inputs), preferred)
        credits = CreditChecker(qualification.obligations, record.external)
        self.outcome.discrepancies += credits.discrepancies(credited)
        if isinstance(record, Plan):
            derived = self._rederive_plan(qualification, record)
            self.outcome.discrepancies += credits.discrepancies((), self._runs if record.whole else record.runs)
            return qualification, derived
        self.outcome.checked = (
            f"{counted(len(record.products), 'product')} and {counted(len(record.results), 'result')}"
        )
        return qualification, self._rederive_report(qualification, record)

    def _differences(self) -> Iterator[str]:
        record = self.record
        qualification, derived = self._rederive()
        derived = derived.model_copy(update={"checksum": record.checksum, "generator": record.generator})
        if record.generator == GENERATOR:
            yield from differences(self.carrier.content, derived.model_dump(mode="json"))
            return
        if isinstance(derived, Report) and isinstance(record, Report):
            yield from other_releases.reservations_left_out(derived, record)
        if self.before_ledger:
            derived = other_releases.as_first_release_had_it(qualification, derived, record)
        yield from differences(*(other_releases.substance(side, self.release) for side in (record, derived)))

    def _check_print(self) -> None:
        from qualplan.audit.printed import printed_discrepancies

        if pdf := self.carrier.pdf:
            with reading_pdf(self.carrier.path):
                self.outcome.discrepancies += printed_discrepancies(pdf, self.record)
            self.outcome.checked += ", and the printed tables"

    def _correction(self) -> str:
        return (
            f"{self.record.generator} wrote this, and {GENERATOR} has corrected how that release judged results and "
            "read missions. Unless the file was edited, a corrected verdict is why it does not verify: write it again "
            "from its project, and see Upgrading in the manual"
        )

    def verify(self) -> Verification:
        record, outcome = self.record, self.outcome
        edits = list(_signs_of_editing(record, self.carrier))
        outcome.warnings += _altered_packs(record)
        outcome.on_trust = list(record.external.on_trust) if record.external else []
        if record.generator != GENERATOR:
            outcome.warnings.append(
                f"Written by {record.generator}: its figures were checked, and its wording was not."
            )
        try:
            outcome.discrepancies.extend(list(self._differences()))
        except InputError as error:
            outcome.discrepancies += _in_words(error)
        may_be_corrected = self.qualification is None or _has_corrected_inputs(self.qualification.project)
        if outcome.discrepancies and self.before_ledger and may_be_corrected and not edits:
            outcome.discrepancies.insert(0, self._correction())
        outcome.discrepancies[:0] = edits
        try:
            if self.carrier.pdf:
                self._check_print()
        except InputError as error:
            outcome.discrepancies += _in_words(error)
        return outcome


def _in_words(error: InputError) -> list[str]:
    return [f"{problem.place}: {problem.cause}" if problem.place else problem.cause for problem in error.diagnostics]


def verify(path: Path) -> Verification:
    carrier = open_carrier(path)
    try:
        record: Plan | Report = carrier.record(Plan) if carrier.content["kind"] == "plan" else carrier.record(Report)
    except InputError as error:
        return Verification(discrepancies=_in_words(error))
    return _Verifier(carrier, record).verify()


def discrepancies_of(record: Plan | Report) -> list[str]:
    """Of a record that is not written yet."""
    return _Verifier(Carrier(Path(), record.model_dump(mode="json"), None, []), record).verify().discrepancies


def verified_plan(path: Path) -> tuple[Qualification, Plan]:
    """A whole plan, with what its inputs give. One that does not verify is bad input."""
    carrier = open_carrier(path)
    plan = whole_plan(carrier)
    verifier = _Verifier(carrier, plan)
    discrepancies = verifier.verify().discrepancies[:_MOST_IN_AN_ERROR]
    if discrepancies or verifier.qualification is None:
        fix = "give the plan as it was written, or its project"
        raise InputError(
            *(Diagnostic(Place(str(path)), f"this plan does not verify: {text}", fix) for text in discrepancies)
        )
    return verifier.qualification, plan
