"""Puts the qualification report together, from results alone."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from qualplan.findings import Caveat, Findings
from qualplan.physics.plausibility import BEYOND_EXPERIENCE, CENTURIES, centuries
from qualplan.qualification.credits import credits_given, lives_shown, warn_about_credits
from qualplan.qualification.failure_rates import Rate, Stretch, failure_rates, processes_in_words
from qualplan.qualification.outcomes import Qualification
from qualplan.qualification.project_warnings import warn_about_project
from qualplan.qualification.result_warnings import warn_about_outcomes
from qualplan.qualification.verdicts import Verdict, reservations_of, verdicts_of, worst_of
from qualplan.recording import provenance as marks
from qualplan.recording import results, rules
from qualplan.recording.calculations import Calculations
from qualplan.recording.disclosure import disclosure
from qualplan.recording.plan import waivers
from qualplan.recording.published import checksum, heading
from qualplan.recording.runs import level_used
from qualplan.schema.fields import provenance
from qualplan.schema.levels import Scale
from qualplan.schema.parts import Part, builds_among
from qualplan.schema.project import Project
from qualplan.schema.recorded.calculations import ConstantUsed
from qualplan.schema.records import Amount
from qualplan.schema.report import FailureRate, LifeShown, PartNumber, ProductStatus, RateRow, Report
from qualplan.sizing.damage import Wear, effective_level
from qualplan.statistics.failure_rates import chi_square, fit_bound
from qualplan.units import HOURS_PER_YEAR, show


def _status(scales: Mapping[str, Scale], product: str, verdict: Verdict, process: str | None) -> ProductStatus:
    reservations = sorted(verdict.reservations, key=lambda reserved: (not reserved.test, reserved.words))
    return ProductStatus(
        product=product,
        status=verdict.status,
        process=process,
        passed={test: sorted(names) for test, names in verdict.passed.items()},
        failed={test: sorted(names) for test, names in verdict.failed.items()},
        open=sorted(verdict.open),
        waived=sorted(verdict.waived),
        reservations=list(dict.fromkeys(reserved.words for reserved in reservations)),
        levels={
            test: used
            for test, level in verdict.levels.items()
            if test in verdict.passed and (used := level_used(scales[test], level))
        },
    )


def _part_numbers(project: Project, verdicts: Mapping[str, Verdict]) -> Iterator[PartNumber]:
    for name, builds in builds_among(project.products, project.attributes).items():
        ids = [build.id for build in builds]
        yield PartNumber(product=name, status=worst_of(verdicts[own].status for own in ids), builds=ids)


def _lives(qualification: Qualification) -> Iterator[LifeShown]:
    for (subject, life), products in lives_shown(qualification).items():
        application = qualification.project.applications[subject.application]
        unit = qualification.obligations.scopes[subject.test].sizer.lengths[0].unit
        yield LifeShown(
            **subject._asdict(),
            result=life.result,
            missions=life.missions,
            years=(application.life or application.hours) / HOURS_PER_YEAR * life.missions or None,
            tested=Amount(value=life.tested, unit=unit),
            required=Amount(value=life.required, unit=unit),
            products=products,
        )


def _warn_about_lives(lives: list[LifeShown], findings: Findings) -> None:
    """One warning for all, without figures or tests, so that it holds for any extract of the products."""
    text = f"A life demonstrated of a century or more is an extrapolation: {BEYOND_EXPERIENCE}."
    for life in lives:
        if centuries((life.years or 0) * HOURS_PER_YEAR):
            findings.add(Caveat(CENTURIES, text), life.products)


def _constants(wear: Wear) -> list[list[ConstantUsed]]:
    """For each term."""
    mechanism = wear.comparison.project.mechanisms[wear.comparison.mechanism]
    return [
        [
            ConstantUsed(
                name=key,
                value=wear.corner.get((index, key), constant.value.value),
                unit=constant.value.unit,
                **provenance(constant, term, mechanism),
            )
            for key, constant in term.constants.items()
        ]
        for index, term in wear.terms.items()
    ]


def _rate_row(stretch: Stretch) -> RateRow:
    return RateRow(
        result=stretch.point.result.id,
        lot=stretch.point.row.code,
        units=stretch.point.units,
        hours=stretch.hours,
        temperature=stretch.wear.comparison.test.die.get("temperature") if stretch.wear else None,
        af=stretch.af,
        failures=stretch.failures,
        use_hours=stretch.use_hours,
    )


def bounds(use_hours: float, failures: int) -> dict[str, Any]:
    return {
        "use_hours": use_hours,
        "failures": failures,
        "chi_square_60": chi_square(0.6, failures),
        "chi_square_90": chi_square(0.9, failures),
        "fit_60": fit_bound(use_hours, failures, 0.6),
        "fit_90": fit_bound(use_hours, failures, 0.9),
    }


def _process(project: Project, part: Part) -> str:
    """A name speaks for itself, and a figure or a flag does not."""
    known = [name for name in project.attributes if name.startswith("process.") and name in part.values]
    words = [
        ("" if project.attributes[name].type == "text" else f"{project.in_sentence(name)}: ")
        + project.shown(part, name)
        for name in known
    ]
    return ", ".join(words) or f"unknown, of {part.id}"


def _rate(project: Project, rate: Rate) -> FailureRate:
    rows = list(map(_rate_row, rate.stretches))
    level, constants = effective_level(rate.wear), _constants(rate.wear)
    formulas = [
        f"{term.formula} with {', '.join(f'{used.name} = {show(used.value, used.unit)}' for used in of_term)}"
        for term, of_term in zip(rate.wear.terms.values(), constants, strict=True)
    ]
    return FailureRate(
        **rate.pool._asdict(),
        constants="; ".join(formulas),
        constants_used=[used for of_term in constants for used in of_term],
        use_temperature=level[1].value if level and level[0] == "temperature" else None,
        process_in_words=_process(project, rate.stretches[0].point.result.vehicle),
        is_reference=rate.pool.use not in project.applications,
        rows=rows,
        **bounds(math.fsum(row.use_hours for row in rows), sum(row.failures for row in rows)),
    )


def _sources(qualification: Qualification, report: Report) -> Iterator[marks.Used]:
    obligations = qualification.obligations
    groupings, applications = rules.groupings_used(obligations), rules.applications_used(obligations.project)
    yield from marks.of_rules(report.tests, groupings, applications)
    yield from marks.of_calculations(report.calculations)
    for rate in report.failure_rates:
        yield from ((f"{used.name} of {rate.mechanism}", used) for used in rate.constants_used)
    for name, scale in obligations.project.scales.items():
        if report.tests[name].products:
            yield from marks.of_test_part("level", marks.sourced(scale.level), name, report.tests)
    conditions_met = {
        (test, counted.asked.listed.name): counted.asked.listed
        for test, _, outcome, _ in qualification.all_outcomes()
        for counted in outcome.evidence.counted
    }
    for (test, name), condition in conditions_met.items():
        yield from marks.of_test_part(f"condition {name}", marks.sourced(condition), test, report.tests)
        yield from marks.of_test_part(
            "sample", marks.sourced(obligations.project.tests[test].sample), test, report.tests
        )


def counts_of(products: list[ProductStatus]) -> dict[str, int]:
    counts = Counter(product.status for product in products)
    return {status: counts[status] for status in ("qualified", "open", "failed")}


def record_report(qualification: Qualification) -> Report:
    project, findings, calculations = qualification.project, Findings(), Calculations()
    credits, reservations = credits_given(qualification), reservations_of(qualification)
    rates = failure_rates(qualification, findings)
    warn_about_project(qualification, findings)
    warn_about_outcomes(qualification, findings)
    warn_about_credits(credits, findings)
    lives = list(_lives(qualification))
    _warn_about_lives(lives, findings)
    processes = processes_in_words(project) if rates else {}
    verdicts = verdicts_of(qualification, reservations)
    products = [_status(project.scales, name, verdict, processes.get(name)) for name, verdict in verdicts.items()]
    report = Report(
        **heading(project, "report"),
        **disclosure(project, findings, reservations),
        counts=counts_of(products),
        products=products,
        part_numbers=list(_part_numbers(project, verdicts)),
        results=results.results_used(qualification),
        credited=[results.credit_used(credit, calculations) for credit in credits],
        failures=results.failures_used(qualification),
        refused=results.refusals_used(qualification),
        waived=waivers(qualification),
        lives=lives,
        failure_rates=[_rate(project, rate) for rate in rates],
        calculations=calculations.all,
        tests=rules.tests_used(qualification.obligations),
        groupings=rules.groupings_used(qualification.obligations),
        values=rules.values_shown(project, project.products),
    )
    unverified = marks.marked(_sources(qualification, report))
    return report.model_copy(update={"unverified": unverified, "checksum": checksum(report)})
