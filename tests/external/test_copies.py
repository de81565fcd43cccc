"""A customer's copy says what the whole project says, or is refused."""

import json

import pytest
import yaml
from random_histories import history
from random_portfolios import portfolio
from random_rules import project_with_rules
from support import EXAMPLES, write

import qualplan
from qualplan import services
from qualplan.audit.verify import verify
from qualplan.external.stand_ins import stand_ins
from qualplan.grouping.similarity import Clause
from qualplan.reports.documents import json_bytes
from qualplan.schema.values import Margin

SEEDS = [*range(20), 106, 187, 257, 312, 317]  # the last have shared top-ups, generic lots, and unfit vehicles
FAILED = (
    "results: [{id: F, test: HTOL, vehicle: BIG, condition: 125C, duration: 1000 h, lots: 3, per_lot: 77, failures: 1}]"
)


def discrepancies(record, folder):
    (folder / "copy.json").write_bytes(json_bytes(record))
    return verify(folder / "copy.json").discrepancies


def runs_of(plan):
    return [(run.id, run.vehicle, run.duration, run.sample.lots, run.sample.per_lot, run.covers) for run in plan.runs]


def check_copies(project, products, folder):
    plan, copy = (qualplan.plan(project, products=products, external=external) for external in (False, True))
    assert runs_of(copy) == runs_of(plan)
    assert [(gap.product, gap.test) for gap in copy.unmet] == [(gap.product, gap.test) for gap in plan.unmet]
    assert discrepancies(copy, folder) == []
    report, copy = (services.report(project, products, external) for external in (False, True))
    for ours, theirs in zip(copy.products, report.products, strict=True):
        assert (ours.status, ours.passed, ours.failed, ours.open) == (
            theirs.status,
            theirs.passed,
            theirs.failed,
            theirs.open,
        )
        assert len(ours.reservations) >= len(theirs.reservations)
    assert discrepancies(report, folder) == discrepancies(copy, folder) == []


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("generate", [history, project_with_rules, portfolio])
def test_a_copy_of_a_random_project_has_its_runs_and_verdicts_and_verifies(tmp_path, generate, seed):
    (tmp_path / "project.yaml").write_text(yaml.safe_dump(generate(seed), allow_unicode=True), encoding="utf-8")
    project = qualplan.load(tmp_path / "project.yaml")
    check_copies(project, [product.id for product in project.products[seed % len(project.products) :: 3]], tmp_path)


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*/project.yaml")), ids=lambda path: path.parent.name)
def test_a_copy_of_an_example_has_its_runs_and_verdicts_and_verifies(tmp_path, path):
    project = qualplan.load(path)
    check_copies(project, [project.products[-1].id], tmp_path)


def test_a_failure_on_a_part_that_stands_for_the_product_goes_with_it(tmp_path):
    report = services.report(qualplan.load(write(tmp_path, FAILED)), ["SMALL"], external=True)
    assert [(product.status, product.failed) for product in report.products] == [("failed", {"HTOL": ["F"]})]


def test_an_edited_copy_does_not_verify(tmp_path):
    project = qualplan.load(write(tmp_path, "products: {SMALL: {applications: [desk]}, BIG: {applications: [car]}}"))
    copy = json.loads(json_bytes(qualplan.plan(project, products=["SMALL"], external=True)))
    assert copy["runs"][0]["duration"]["value"] == 1395
    copy["runs"][0]["duration"]["value"] = copy["external"]["runs"]["HTOL-1"]["duration"] = 100
    (tmp_path / "copy.json").write_text(json.dumps(copy))
    found = "\n".join(verify(tmp_path / "copy.json").discrepancies)
    assert "the checksum fails" in found
    assert "duration.value is 100; the inputs give 1000" in found


def test_labels_are_the_same_in_the_copies_for_different_products(tmp_path):
    confidential = "attributes: {process.family: {type: text, confidential: true}}"
    project = qualplan.load(write(tmp_path, confidential, "products: {A: {process.family: E, applications: [desk]}}"))
    copies = {name: qualplan.plan(project, products=[name], external=True) for name in ("BIG", "SMALL", "A")}
    labels = [copy.products[name]["process.family"] for name, copy in copies.items()]
    assert labels == ["Family 1", "Family 1", "Family 2"]


@pytest.mark.parametrize(
    ("change", "why"),
    [
        (
            "{attributes: {supply.max: {type: voltage, confidential: true}}, products: {BIG: {supply.max: 5 V}}, "
            "tests: {HTOL: {conditions: [{name: V, junction_temperature: 125 °C, powered: true, "
            "voltage: {from: supply.max}}]}}}",
            "is worked out from it",
        ),
        (
            "{attributes: {die.area: {type: area, confidential: true}}, tests: {HTOL: {applies_to: {die.area: [9 mm2, "
            "25 mm2]}}}}",
            "the rules name its value",
        ),
        (
            "{attributes: {process.family: {type: text, confidential: true}}, products: {BIG: {process.family: BIG}, "
            "SMALL: {process.family: BIG}}}",
            "part of a name that the copy must print",
        ),
    ],
)
def test_a_copy_that_would_show_a_confidential_value_is_refused(cli, tmp_path, change, why):
    done = cli("plan", write(tmp_path, change), "--product", "SMALL", "--external", "-o", tmp_path / "out")
    assert (done.status, why in done.err, (tmp_path / "out").exists()) == (2, True, False)


def test_a_copy_needs_its_products(cli, tmp_path):
    assert [cli(kind, write(tmp_path), "--external", "-o", tmp_path).status for kind in ("plan", "report")] == [2, 2]


def test_stand_ins_keep_the_order_the_thresholds_and_the_windows():
    window = Clause("within", "x", "", Margin(relative=0.2), Margin(relative=0.2))
    found = stand_ins({40.0, 45.0, 70.0, 300.0}, [window], [lambda value: value >= 100])
    a, b, c, d = (found[value] for value in (40.0, 45.0, 70.0, 300.0))
    assert a < b <= 1.2 * a
    assert b < 0.8 * c
    assert c < 100 <= d
    assert not found.keys() & found.values()


def test_arithmetic_on_a_stand_in_is_left_out_and_the_runs_stay_the_labs(tmp_path):
    company = (EXAMPLES / "company" / "project.yaml").as_posix()
    (tmp_path / "p.yaml").write_text(f"{{rules: ['{company}'], attributes: {{die.area: {{confidential: true}}}}}}")
    project = qualplan.load(tmp_path / "p.yaml")
    plan, copy = (qualplan.plan(project, products=["XM200-L48"], external=external) for external in (False, True))
    assert runs_of(copy) == runs_of(plan)
    assert {one.test for one in plan.calculations} - {one.test for one in copy.calculations} == {"TDDB"}
    assert [run.required for run in copy.runs if run.test == "TDDB"] == [None]
    assert any("TDDB, whose arithmetic has a confidential value" in text for text in copy.external.on_trust)
    assert {one.code for one in copy.reservations} == {one.code for one in plan.reservations}


def test_a_selector_may_name_the_application_of_a_vehicle(tmp_path):
    project = qualplan.load(write(tmp_path, "tests: {HTOL: {applies_to: {applications: [car, desk]}}}"))
    copy = qualplan.plan(project, products=["SMALL"], external=True)
    assert ([run.vehicle for run in copy.runs], b"desk" in json_bytes(copy)) == (["BIG"], False)


def test_a_copy_discloses_a_failure_that_was_replaced_or_removed(tmp_path):
    write(tmp_path, FAILED, name="base.yaml")
    passed = FAILED.replace("failures: 1", "failures: 0").replace("1000 h", "2000 h")
    for results, code in ((passed, "failure-overridden"), ("results: null", "results-removed")):
        (tmp_path / "project.yaml").write_text(f"rules: [base.yaml]\n{results}")
        copy = services.report(qualplan.load(tmp_path / "project.yaml"), ["SMALL"], external=True)
        assert code in {warning.code for warning in copy.warnings}
        assert ("replaces a result that had more failures" in str(copy.products[0].reservations)) == (results is passed)
