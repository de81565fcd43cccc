"""Makes a customer's copy, and refuses one that would not say what the whole project says."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

import yaml

from qualplan.diagnostics import BadValue, Diagnostic, InputError, listing
from qualplan.external.contents import Reach, contents_of
from qualplan.external.masking import Mask
from qualplan.external.reduced_project import Original, reduced_files
from qualplan.qualification.choices import Choices, ChosenRun
from qualplan.qualification.obligations import Obligation
from qualplan.qualification.outcomes import Qualification
from qualplan.reading.embedded_inputs import EmbeddedSources, embedded_project
from qualplan.reading.files.nodes import Node
from qualplan.reading.layers import layer
from qualplan.reading.problems import Problems
from qualplan.reading.project import read_project
from qualplan.recording.external import as_copy
from qualplan.recording.plan import record_plan
from qualplan.recording.report import record_report
from qualplan.schema.inputs import BUILT_IN, InputFile
from qualplan.schema.plan import Plan
from qualplan.schema.project import Project
from qualplan.schema.recorded.external import AsPlanned, External, ProcessTotal
from qualplan.schema.recorded.history import Reservation
from qualplan.schema.recorded.runs import Run
from qualplan.schema.records import Finding
from qualplan.schema.report import Report

_Record = TypeVar("_Record", Plan, Report)
Verify = Callable[[Plan | Report], list[str]]  # gives the discrepancies

_ABOUT_REPLACED_RESULTS = {
    "results-removed": "A file of the whole project removes every earlier result, failures too.",
    "failure-overridden": "In the whole project, a result on one of these parts replaces one that had more failures.",
}
_REACHES = (Reach(), Reach(mechanisms=True), Reach(history=True), Reach(history=True, mechanisms=True))


class _Differs(Exception):
    """The reduced project does not give what the whole one does."""


@dataclass(frozen=True)
class _Reduced:
    qualification: Qualification
    mask: Mask

    @property
    def project(self) -> Project:
        return self.qualification.project


def _original(project: Project, inputs: list[InputFile]) -> Original:
    sources, results = EmbeddedSources(inputs), dict[str, Node]()
    read_project(sources, inputs[0].name, results)
    return Original(project, layer(sources.open(inputs[0].name), sources, Problems()), sources, results)


def _outcomes(qualification: Qualification, product: str, named: Callable[[str], str]) -> dict[tuple[str, str], object]:
    outcomes: dict[tuple[str, str], object] = {}
    for subject in qualification.outcomes:
        if outcome := qualification.outcome(*subject, qualification.project.part[product]):
            setbacks = outcome.evidence.setbacks
            kinds = (setbacks.against, setbacks.in_family, setbacks.beyond_requirement, setbacks.earlier_construction)
            failures = [sorted(named(result.id) for failure in kind for result in failure.results) for kind in kinds]
            cited = sorted(map(named, outcome.evidence.results))
            outcomes[subject] = (outcome.status, outcome.needs_run, cited, failures)
    return outcomes


def _texts(written: object, depth: int = 0) -> Iterator[str]:
    """Every value, and the names of the definitions."""
    if isinstance(written, dict):
        yield from written if depth == 1 else ()
    if isinstance(written, dict | list):
        for part in written.values() if isinstance(written, dict) else written:
            yield from _texts(part, depth + 1)
    elif isinstance(written, str):
        yield written


def _check_secrets(files: dict[str, bytes], mask: Mask) -> None:
    """A name is not rewritten, and may hold a confidential value."""
    for name, content in files.items() if mask.secrets else ():
        if name.endswith(".yaml") and not name.startswith(BUILT_IN):
            for text in filter(mask.has_secret, _texts(yaml.safe_load(content))):
                cause = f"a confidential value is part of a name that the copy must print: {text}"
                raise BadValue(cause, "rename it, or remove confidential from the attribute")


def _reduced(whole: Qualification, original: Original, part: Plan | Report, reach: Reach) -> _Reduced:
    contents = contents_of(whole, original.layered, part, reach)
    mask = Mask(whole.project, contents, original.layered.packed)
    files = reduced_files(original, contents, mask)
    _check_secrets(files, mask)
    try:
        qualification = Qualification.of(embedded_project([InputFile.of(*file) for file in files.items()]))
    except InputError as error:
        raise _Differs(error.diagnostics[0].cause) from None
    for product in contents.products:
        ours, theirs = _outcomes(whole, product.id, mask.name), _outcomes(qualification, product.id, str)
        if tests := sorted({key[0] for key in ours.keys() | theirs.keys() if ours.get(key) != theirs.get(key)}):
            raise _Differs(f"what {product.id} has in {listing(tests)} depends on what must stay behind")
    return _Reduced(qualification, mask)


def _copy(
    whole: Qualification, part: _Record, record: Callable[[_Reduced, _Record], _Record], verify: Verify
) -> _Record:
    original, causes = _original(whole.project, part.inputs), []
    for reach in _REACHES:
        try:
            copy = record(_reduced(whole, original, part, reach), part)
        except _Differs as differs:
            causes.append(str(differs))
            continue
        except BadValue as error:
            raise InputError(error.at(whole.project.locate("attributes"))) from None
        if not (discrepancies := verify(copy)):
            return copy
        causes.append(discrepancies[0])
    fix = "share the document without --external only with those who may see the whole project"
    raise InputError(Diagnostic(None, f"no customer's copy can be made that verifies alone: {causes[-1]}", fix))


def _carried_reservations(part: Plan | Report, own: Plan | Report, mask: Mask) -> list[Reservation]:
    given = {(one.code, one.test, one.grouping, product) for one in own.reservations for product in one.products}
    return [
        one.model_copy(update={"products": products, "message": mask.text(one.message)})
        for one in part.reservations
        if (products := [name for name in one.products if (one.code, one.test, one.grouping, name) not in given])
    ]


def _carried_warnings(part: Plan | Report) -> list[Finding]:
    """That results were taken out must not itself be taken out. The messages name files, so they are said anew."""
    codes = {warning.code for warning in part.warnings}
    return [Finding(code=code, message=message) for code, message in _ABOUT_REPLACED_RESULTS.items() if code in codes]


def _as_planned(run: Run, lots: Mapping[str, int]) -> AsPlanned:
    levels = {test: level.value for test, level in run.preconditioning_levels.items()}
    return AsPlanned(
        duration=run.duration.value if run.duration else None,
        lots=run.sample.lots,
        per_lot=run.sample.per_lot,
        accept=run.sample.accept,
        lots_elsewhere=sum(lots[name] for name in run.shares_lots_with),
        tops_up=bool(run.pooled_with),
        level=run.level.value if run.level else None,
        preconditioning={test: levels.get(test) for test in run.preconditioning},
    )


def _chosen(project: Project, run: Run, planned: AsPlanned | None) -> ChosenRun:
    conditions = [condition.name for condition in project.tests[run.test].conditions]
    covers = {grouping: [project.part[name] for name in names] for grouping, names in run.covers.items()}
    return ChosenRun(run.test, project.part[run.vehicle], conditions.index(run.condition.name), covers, run.id, planned)


def _plan_with(reduced: _Reduced, part: Plan, planned: dict[str, AsPlanned]) -> Plan:
    choices = Choices(
        runs=[_chosen(reduced.project, run, planned.get(run.id)) for run in part.runs],
        unmet=sorted(Obligation(gap.product, gap.test, gap.grouping) for gap in part.unmet),
        runs_lower_bound=0,
        vehicles_lower_bound=0,
        evidence=[_chosen(reduced.project, item, None) for item in part.evidence],
        is_part=True,
    )
    return record_plan(reduced.qualification, choices)


def _plan(lots: Mapping[str, int], reduced: _Reduced, part: Plan) -> Plan:
    def figures(plan: Plan) -> dict[str, AsPlanned]:
        return {run.id: _as_planned(run, lots) for run in plan.runs}

    in_the_lab, alone = figures(part), figures(_plan_with(reduced, part, {}))
    differing = [run for run in part.runs if in_the_lab[run.id] != alone[run.id]]
    sharing = {run.test for run in differing if reduced.project.tests[run.test].sample.worst_case_lots}
    planned = {}
    for run in part.runs:
        if run in differing or run.test in sharing:
            is_longer = in_the_lab[run.id].duration != alone[run.id].duration
            planned[run.id] = in_the_lab[run.id].model_copy(update={} if is_longer else {"duration": None})
    plan = _plan_with(reduced, part, planned)
    for ours, theirs in zip(plan.runs, part.runs, strict=True):
        if (ours.duration, ours.sample.units, ours.condition.stresses) != (
            theirs.duration,
            theirs.sample.units,
            theirs.condition.stresses,
        ):
            raise _Differs(f"the run {ours.id} depends on what must stay behind")
    reservations = _carried_reservations(part, plan, reduced.mask)
    external = External(runs=planned, reservations=reservations, warnings=_carried_warnings(part))
    return as_copy(reduced.project, plan, external)


def _process_totals(part: Report, own: Report) -> Iterator[ProcessTotal]:
    """A copy's failure rate is that of the whole process, since leaving other lots out could flatter it."""
    in_the_whole: dict[str | None, set[str | None]] = {}
    for ours, theirs in zip(own.products, part.products, strict=True):
        in_the_whole.setdefault(ours.process, set()).add(theirs.process)
    whole_rates = {(rate.process, rate.use, rate.mechanism): rate for rate in part.failure_rates}
    for rate in own.failure_rates:
        processes = in_the_whole.get(rate.process, set())
        if len(processes) == 1 and (whole := whole_rates.get((str(*processes), rate.use, rate.mechanism))):
            about = {"process": rate.process, "use": rate.use, "mechanism": rate.mechanism}
            yield ProcessTotal(**about, use_hours=whole.use_hours, failures=whole.failures)


def _report(reduced: _Reduced, part: Report) -> Report:
    report = record_report(reduced.qualification)
    external = External(
        process_totals=list(_process_totals(part, report)),
        reservations=_carried_reservations(part, report, reduced.mask),
        warnings=_carried_warnings(part),
    )
    return as_copy(reduced.project, report, external)


def plan_copy(whole: Qualification, plan: Plan, part: Plan, verify: Verify) -> Plan:
    return _copy(whole, part, partial(_plan, {run.id: run.sample.lots for run in plan.runs}), verify)


def report_copy(whole: Qualification, part: Report, verify: Verify) -> Report:
    return _copy(whole, part, _report, verify)
