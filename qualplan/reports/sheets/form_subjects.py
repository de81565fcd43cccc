"""What a plan, or a report, has to put into the forms of one product."""

from collections.abc import Iterable, Iterator

from qualplan.reports.sheets.forms import Subject, TestEntry, filled_forms
from qualplan.reports.views.plan_cards import PlanCards
from qualplan.reports.views.planned_tests import run_condition
from qualplan.reports.views.product_rows import Cover, Covered
from qualplan.reports.views.report_cards import ReportCards
from qualplan.reports.views.reported_tests import result_condition
from qualplan.reports.views.tallies import Tallies, Tally
from qualplan.reports.wording import amount
from qualplan.reports.workbook import FormSheet
from qualplan.schema.plan import Plan
from qualplan.schema.report import Report


def _joined(texts: Iterable[str], separator: str = "; ") -> str:
    return separator.join(dict.fromkeys(filter(None, texts)))


def _condition(tally: Tally) -> str:
    return _joined([result_condition(tally.first), tally.length])


def _counts(tally: Tally) -> str:
    """In the order of the forms: failures, units, lots."""
    if not tally.first.lots:
        return f"report {tally.first.report}" if tally.first.report else "supplied"
    return f"{tally.failures} / {tally.units} / {tally.lots}{tally.discounted}"


def _by_part(entries: Iterable[tuple[str, str]]) -> dict[str, str]:
    by_part: dict[str, list[str]] = {}
    for part, text in entries:
        by_part.setdefault(part, []).append(text)
    return {part: " + ".join(texts) for part, texts in by_part.items()}


def _of_results(tallies: list[Tally], verdict: str) -> TestEntry:
    results = "; ".join(f"{_counts(tally)} on {tally.first.vehicle}" for tally in tallies)
    return TestEntry(
        condition=_joined(map(_condition, tallies), "\n"),
        results=f"{results}: {verdict}" if results else verdict,
        by_part=_by_part((tally.first.vehicle, _counts(tally)) for tally in tallies),
        method=tallies[0].first.condition.method if tallies else None,
    )


def _planned(cards: PlanCards, tallies: Tallies, covers: list[Cover]) -> TestEntry:
    earlier = list(dict.fromkeys(tallies.of_result[cover.test, cover.by] for cover in covers if cover.is_earlier))
    runs = [cards.runs[name] for name in dict.fromkeys(cover.by for cover in covers if not cover.is_earlier)]
    if not runs:
        return _of_results(earlier, "earlier results")
    is_document = cards.plan.tests[runs[0].test].is_evidence
    samples = {run.id: "a document" if is_document else f"{run.sample.lots} × {run.sample.per_lot}" for run in runs}
    lengths = {run.id: amount(run.duration) if run.duration else "" for run in runs}
    conditions = (_joined([run_condition(run), lengths[run.id], f"{samples[run.id]} on {run.vehicle}"]) for run in runs)
    planned = ((run.vehicle, f"{samples[run.id]} planned") for run in runs)
    return TestEntry(
        condition=_joined(conditions, "\n"),
        results=None,
        by_part=_by_part([*planned, *((tally.first.vehicle, _counts(tally)) for tally in earlier)]),
        method=runs[0].condition.method,
    )


def plan_forms(plan: Plan, cards: PlanCards, covered: dict[str, Covered]) -> Iterator[FormSheet]:
    tallies = Tallies(plan)

    def subject(product: str) -> Subject:
        own = covered[product]
        by_test: dict[str, list[Cover]] = {}
        for cover in own.covers:
            by_test.setdefault(cover.test, []).append(cover)
        tests = {test: TestEntry("Waived", "waived", {}) for test in own.waived}
        tests |= {test: _planned(cards, tallies, covers) for test, covers in by_test.items()}
        tests |= {test: TestEntry("NOT COVERED by this plan", None, {}) for test in own.unmet}
        return Subject(product, plan.products[product], cards.references(product, own), tests, cards.notes_on(product))

    return filled_forms(plan, list(plan.products), subject)


def report_forms(report: Report, cards: ReportCards) -> Iterator[FormSheet]:
    statuses = {status.product: status for status in report.products}

    def subject(product: str) -> Subject:
        status = statuses[product]
        tallies: dict[str, list[Tally]] = {}
        verdicts: dict[str, list[str]] = {}
        for line in cards.lines(status):
            tallies.setdefault(line.test, []).extend(line.tallies)
            verdicts.setdefault(line.test, []).append(line.verdict.words)
        tests = {test: _of_results(own, _joined(verdicts[test])) for test, own in tallies.items()}
        for test in status.open:
            so_far = [tally for tally in cards.tallies.of_test[test] if tally.first.vehicle == product]
            verdict = "Open: not sufficient" if so_far else "Open: no result"
            tests[test] = _of_results(so_far, verdict) if so_far else TestEntry(verdict, None, {})
        card = cards.card(status)
        remarks = [card.verdict, *filter(None, [card.reservations]), *cards.history.get(product, ())]
        return Subject(product, report.values[product], cards.references(status), tests, remarks)

    return filled_forms(report, list(statuses), subject)
