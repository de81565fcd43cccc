"""What is said of a lot in one place holds for it everywhere."""

import pytest
from histories import BASE, POOLING, History, lots, results
from support import write

import qualplan

PRECONDITIONED = """
tests:
  HTOL: {preconditioning: [PC]}
  PC: {groupings: [family], conditions: [{name: soak}], sample: {lots: 3, per_lot: 77}}
"""
ABC = lots("ABC")


def errors(folder, *changes):
    with pytest.raises(qualplan.InputError) as refused:
        qualplan.load(write(folder, *changes, base=BASE))
    return " ".join(problem.cause for problem in refused.value.diagnostics)


def test_a_lot_that_failed_under_another_name_closes_nothing(tmp_path):
    own = """
    tests:
      OWN:
        groupings: [own]
        credit_from: [HTOL]
        conditions: [{name: 125C, junction_temperature: 125 °C, powered: true, standard: 1000 h}]
        sample: {lots: 1, per_lot: 77}
    """
    failed = {"test": "OWN", "lots": lots("A"), "duration": "500 h", "failures": 3, "date": "2025-01-01"}
    history = History(tmp_path, own, results(failed, {"lots": lots("A"), "date": "2025-06-01"}))
    assert history.product().failed == {"OWN": ["R1"]}


@pytest.mark.parametrize(
    "stress",
    [
        [{"lots": ABC, "date": "2025-03-01", "started": "2025-01-10"}],
        [{"lots": ABC, "date": "2025-03-01"}, {"lots": ABC, "duration": "500 h", "date": "2025-02-08"}],
    ],
)
def test_preconditioning_in_the_middle_of_a_test_is_refused(tmp_path, stress):
    soak = {"test": "PC", "condition": "soak", "duration": None, "lots": ABC, "date": "2025-02-20"}
    history = History(tmp_path, PRECONDITIONED, results(*stress, soak))
    assert history.refusals["R1"] == "preconditioned-later"


@pytest.mark.parametrize(
    ("said_earlier", "refusal"),
    [({"preconditioned": False}, "not-preconditioned"), ({"as_tested": {"process.fab": "B"}}, "lot-differs")],
)
def test_a_later_read_point_keeps_what_an_earlier_one_said(tmp_path, said_earlier, refusal):
    history = History(
        tmp_path, PRECONDITIONED, results({"lots": ABC}, {"lots": ABC, "duration": "500 h"} | said_earlier)
    )
    assert history.refusals["R1"] == refusal


def test_survivors_do_not_close_their_own_failure_after_a_pause(tmp_path):
    failed = {"duration": "168 h", "per_lot": 80, "failures": 2, "date": "2025-01-01"}
    assert History(tmp_path, results(failed, {"per_lot": 78, "date": "2025-06-01"})).status == "failed"
    fresh = {"per_lot": 78, "date": "2025-06-01", "started": "2025-04-01"}
    assert History(tmp_path, results(failed, fresh)).status == "qualified"


def test_placeholders_are_no_lot_codes(tmp_path):
    three = [{"lots": lots([code])} for code in ("n/a", "TBD", "unknown")]
    assert History(tmp_path, POOLING, results(*three)).status == "open"


@pytest.mark.parametrize(("action", "status"), [("TBD", "open"), ("none", "open"), ("New mask", "qualified")])
def test_a_placeholder_is_no_corrective_action(tmp_path, action, status):
    chips = "test_chips: {BIG: {process.fab: A, die.area: 30 mm2}, SMALL: {process.fab: A, die.area: 1 mm2}}"
    failed = {"vehicle": "SMALL", "failures": 1, "corrective_action": action}
    assert History(tmp_path, chips, results({"vehicle": "BIG"}, failed)).status == status


def test_a_clean_read_point_is_cited_before_one_with_rejects(tmp_path):
    history = History(tmp_path, results({"lots": ABC, "duration": "1100 h", "failures": 70}, {"lots": ABC}))
    assert history.product().passed == {"HTOL": ["R2"]}


def test_a_discount_that_could_belong_to_a_control_lot_is_refused(tmp_path):
    rows = [{"code": "A", "failures": 1}, {"code": "K", "failures": 1, "control": True}]
    discounted = {"lots": rows, "failures": None, "discounted": {"units": 1, "reason": "Dropped"}}
    assert "whose failures" in errors(tmp_path, results(discounted))


def test_hours_must_fit_between_the_dates(tmp_path):
    assert "do not fit" in errors(tmp_path, results({"started": "2025-01-01", "date": "2025-01-10"}))


def table(folder, header, codes):
    rows = [f"R1,HTOL,P,125C,{hours} h,{code},77,0" for hours, code in zip((1000, 1500, 2000), codes, strict=True)]
    text = "\n".join([f"id,test,vehicle,condition,duration,{header},units,failures", *rows])
    (folder / "results.csv").write_text(text, encoding="utf-8")
    return "results: [{file: results.csv}]"


@pytest.mark.parametrize("header", ["Lot No.", "Lot ID", "Lot #", "lot_code", "Wafer lot"])
def test_one_lot_under_its_usual_headers_is_one_lot(tmp_path, header):
    assert History(tmp_path, table(tmp_path, header, "AAA")).status == "open"
    assert History(tmp_path, table(tmp_path, header, "ABC")).status == "qualified"


def test_an_ignored_column_that_may_bear_on_the_verdict_is_a_warning(tmp_path):
    assert "ignored-columns" in History(tmp_path, table(tmp_path, "Control lot", "yyy")).warnings


def test_read_points_with_the_code_on_the_first_row_only_are_refused(tmp_path):
    assert "no lot code" in errors(tmp_path, table(tmp_path, "lot", ["A", "", ""]))


def test_diff_repeats_a_run_that_was_planned_with_a_looser_accept_number(tmp_path, cli):
    (tmp_path / "old").mkdir()
    old = write(tmp_path / "old", "tests: {HTOL: {sample: {accept: 2}}}", base=BASE)
    assert len(cli("diff", old, write(tmp_path, base=BASE), "--json").json["retests"]) == 1


def test_a_monitoring_plan_discloses_a_failure(tmp_path, cli):
    monitoring = "monitoring: {tests: [HTOL], family: [process.fab], every: 3 months}"
    path = write(tmp_path, monitoring, results({"failures": 1}), base=BASE)
    monitor = cli("monitor", path, "--json", "--format", "json", "-o", tmp_path).json
    assert "failure" in {warning["code"] for warning in monitor["warnings"]}
