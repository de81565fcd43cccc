"""Puts the qualification report together, from results alone."""

from collections import Counter

from qualplan.findings import Findings
from qualplan.qualification.failure_rates import failure_rates
from qualplan.qualification.obligations import Obligations
from qualplan.qualification.project_warnings import warn_about_project
from qualplan.recording import history, rules
from qualplan.recording.calculations import Calculations
from qualplan.recording.published import checksum, heading
from qualplan.schema.plan import Waived
from qualplan.schema.recorded.history import Credit
from qualplan.schema.recorded.rules import Marked
from qualplan.schema.records import Amount
from qualplan.schema.report import LifeShown, ProductStatus, Report
from qualplan.units import HOURS_PER_YEAR


def _statuses(obligations: Obligations, credited: list[Credit]) -> list[ProductStatus]:
    project = obligations.project
    states: dict[str, dict[str, dict[str, set[str]]]] = {
        product.id: {"passed": {}, "failed": {}, "open": {}, "waived": {}} for product in project.products
    }
    for test, grouping in obligations.tests_and_groupings():
        for product in obligations.scopes[test].members:
            evidence, state = obligations.ledger.of(test, grouping, product), states[product.id]
            if evidence and evidence.suffices:
                state["passed"].setdefault(test, set()).update(evidence.results)
            elif evidence and evidence.failed:
                state["failed"].setdefault(test, set()).update(evidence.failed)
            else:
                state["waived" if (product.id, test, grouping) in obligations.waived else "open"][test] = set()
    reservations: dict[str, set[str]] = {}
    for credit in credited:
        judged = [name for names in credit.by_judgment.values() for name in names]
        for words, names in (
            ("mission not assessed", credit.mission_not_assessed),
            ("standard met, mission not shown", credit.mission_not_shown),
            ("by judgment", judged),
        ):
            for name in names:
                reservations.setdefault(name, set()).add(f"{credit.test}: {words}")
    found = []
    for name, state in states.items():
        unfinished = state["failed"].keys() | state["open"].keys()
        # A product that passed nothing, or only the tests of a change, is not shown to be qualified.
        qualified = not unfinished and state["passed"]
        partial = ["only the tests of its changes"] if qualified and project.policy.scope == "changes" else []
        found.append(
            ProductStatus(
                product=name,
                status="failed" if state["failed"] else "qualified" if qualified else "open",
                passed={test: sorted(ids) for test, ids in state["passed"].items() if test not in unfinished},
                failed={test: sorted(ids) for test, ids in state["failed"].items()},
                open=[test for test in state["open"] if test not in state["failed"]],
                waived=list(state["waived"]),
                reservations=sorted(reservations.get(name, ())) + partial,
            )
        )
    return found


def _lives(obligations: Obligations) -> list[LifeShown]:
    """For each product, application and test, by the credited result that shows least."""
    least: dict[tuple[str, str, str, str], tuple[float, str, float, float]] = {}
    for (test, _), by_product in obligations.ledger.evidence.items():
        sizer = obligations.scopes[test].sizer
        for product, evidence in by_product.items() if not sizer.test.early_life else ():
            for one in evidence.counted if evidence.suffices else ():
                for demand in one.asked.need.demands:
                    tested, required = history.shortest(one), sizer.required(demand, one.asked.need.per_lot)
                    key, shown = (
                        (product.id, demand.application, test, demand.mechanism),
                        (tested / required, one.result.id, tested, required),
                    )
                    least[key] = min(least.get(key, shown), shown)
    alike: dict[tuple[str, str, str, float, str, float, float], list[str]] = {}
    for (name, *subject), shown in sorted(least.items()):
        alike.setdefault((subject[0], subject[1], subject[2], *shown), []).append(name)
    lives = []
    for (use, test, mechanism, missions, result, tested, required), products in sorted(alike.items()):
        application, unit = obligations.project.applications[use], obligations.scopes[test].sizer.lengths[0].unit
        years = (application.life or application.hours) / HOURS_PER_YEAR * missions
        lives.append(
            LifeShown(
                application=use,
                test=test,
                mechanism=mechanism,
                result=result,
                missions=missions,
                years=years or None,
                tested=Amount(value=tested, unit=unit),
                required=Amount(value=required, unit=unit),
                products=products,
            )
        )
    return lives


def record_report(obligations: Obligations) -> Report:
    project, findings, calculations = obligations.project, Findings(), Calculations()
    warn_about_project(obligations, findings)
    credited = history.credits_given(obligations, calculations, findings)
    products, rates, tests = (
        _statuses(obligations, credited),
        failure_rates(obligations, findings),
        rules.tests_used(obligations),
    )
    counts = Counter(product.status for product in products)
    report = Report(
        **heading(project, "report"),
        counts={status: counts[status] for status in ("qualified", "open", "failed")},
        products=products,
        results=history.results_used(obligations),
        credited=credited,
        refused=history.refusals(obligations),
        waived=[Waived(**one._asdict(), reason=reason) for one, reason in sorted(obligations.waived.items())],
        lives=_lives(obligations),
        failure_rates=rates,
        calculations=calculations.all,
        tests=tests,
        warnings=[*project.warnings, *findings.listed(warns=True)],
        assumptions=[*project.assumptions, *findings.listed(warns=False)],
        unverified=[
            Marked(status=test.status, source=test.source or "", subjects=[f"test {name}"])
            for name, test in tests.items()
            if test.products and test.status not in (None, "confirmed") and test.status
        ],
    )
    return report.model_copy(update={"checksum": checksum(report)})
