"""Lots, read points, pooling, and the failure rates that are counted from them."""

import pytest
from histories import ACCEPT_ONE, BASE, MISSION, POOLING, WEAR, lots, results
from support import arrhenius, errors, write

AF = arrhenius(0.7, 55, 125)
HALF_CHI_SQUARE_60 = {0: 0.91629, 1: 2.02231, 2: 3.10538}  # from tables, by the number of failures


def fit(unit_hours, failures=0, af=AF):
    return pytest.approx(HALF_CHI_SQUARE_60[failures] / (unit_hours * af) * 1e9, rel=1e-4)


@pytest.mark.parametrize(
    ("sizes", "status"),
    [([40] * 6, "qualified"), ([229, 1, 1], "open"), ([77, 77, 76], "open"), ([77, 77, 76, 1], "qualified")],
)
def test_no_lot_counts_for_more_than_the_sample_asks_of_one(judged, sizes, status):
    assert judged(results({"lots": [{"units": units} for units in sizes]})).status == status


@pytest.mark.parametrize(
    ("codes", "status"),
    [
        (["A", "B", "C"], "qualified"),
        (["W417", "w 417", "C"], "open"),
        (["A", "B", None], "open"),
        ([None] * 3, "open"),
    ],
)
def test_only_lots_that_are_known_to_differ_pool(judged, codes, status):
    history = judged(POOLING, results(*({"lots": lots([code]) if code else 1} for code in codes)))
    assert history.status == status
    assert ("lots-unknown" in history.refusals.values()) == (None in codes)


def test_lots_without_codes_pool_across_vehicles(judged):
    chip = "test_chips: {CHIP: {process.fab: A, die.area: 20 mm2}}"
    assert judged(POOLING, chip, results({"lots": 2}, {"lots": 1, "vehicle": "CHIP"})).status == "qualified"


def test_read_points_of_one_lot_are_one_lot(judged):
    read_points = [{"code": "A", "duration": f"{hours} h"} for hours in (1000, 1500, 2000)]
    history = judged(results({"lots": read_points}))
    assert (history.status, history.report.results[0].units) == ("open", 77)


def test_failures_add_up_over_read_points(judged):
    early = {"duration": "500 h", "lots": lots("ABC"), "failures": 1}
    survivors = {"lots": [{"code": "A", "units": 76, "failures": 0}, *lots("BC", failures=0)]}
    attributed = early | {"lots": [{"code": "A", "failures": 1}, *lots("BC", failures=0)]}
    assert judged(ACCEPT_ONE, results(attributed, survivors)).status == "qualified"
    assert judged(ACCEPT_ONE, results(early, {"lots": lots("ABC"), "failures": 1})).status == "failed"


def test_a_pool_is_charged_with_all_its_failures(judged):
    def status(*failures):
        rows = [{"lots": lots(code), "failures": count} for code, count in zip("ABC", failures, strict=True)]
        return judged(POOLING, ACCEPT_ONE, results(*rows)).status

    assert (status(1, 0, 0), status(1, 1, 0)) == ("qualified", "open")


def test_a_short_result_cannot_hide_its_failure_from_a_pool(judged):
    pool = [{"lots": lots("AB"), "failures": 1, "date": "2026-02-01"}, {"lots": lots("C"), "date": "2026-02-01"}]
    short = {"lots": lots("D"), "failures": 1, "duration": "168 h"}
    assert judged(POOLING, ACCEPT_ONE, results(*pool, short)).status == "open"
    assert judged(POOLING, ACCEPT_ONE, results(*pool, short | {"date": "2025-01-01"})).status == "qualified"


def test_a_top_up_gets_what_is_left_of_the_accept_number(judged):
    def sample(failures):
        (run,) = judged(POOLING, ACCEPT_ONE, results({"lots": lots("AB"), "failures": failures})).plan.runs
        return run.sample.lots, run.sample.accept

    assert (sample(0), sample(1)) == ((1, 1), (1, 0))


def test_a_control_lot_is_printed_and_never_counted(judged):
    control = {"code": "OLD", "control": True, "failures": 5}
    history = judged(WEAR, MISSION, results({"lots": [*lots("ABC", failures=0), control], "failures": None}))
    assert (history.status, history.rate.fit_60) == ("qualified", fit(231_000))
    assert [(lot.control, lot.failures) for lot in history.report.results[0].lots][-1] == (True, 5)
    assert judged(results({"lots": [*lots("AB"), {"code": "C", "control": True}]})).status == "open"


def test_a_lot_coded_control_is_a_warning_until_the_user_says(judged):
    doubtful = judged(results({"lots": lots(["A", "B", "Control"])}))
    assert (doubtful.status, "control-lot" in doubtful.warnings) == ("open", True)
    settled = judged(results({"lots": [*lots("AB"), {"code": "Control", "control": False}]}))
    assert (settled.status, settled.warnings) == ("qualified", set())


def test_discounted_failures_leave_the_count_and_stay_in_print(judged, cli, tmp_path):
    discounted = {"units": 1, "reason": "Dropped by the handler"}
    history = judged(WEAR, MISSION, results({"failures": 1, "discounted": discounted}))
    assert (history.status, history.reservations, history.rate.failures) == ("qualified", {"discounted"}, 0)
    cli("report", history.path, "-o", tmp_path, "--format", "html")
    assert "Dropped by the handler" in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert judged(results({"failures": 2, "discounted": discounted})).status == "failed"


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"discounted": {"units": 1, "reason": "Handling"}}, "more units are discounted than failed"),
        ({"failures": 1, "discounted": {"units": 1}}, "'reason' is missing"),
        ({"above_rating": True}, "needs a reason in words"),
        ({"lots": lots("AAB")}, "twice at the same length"),
        ({"started": "2026-02-01", "date": "2026-01-01"}, "after its date"),
        ({"condition": {}}, "the condition is empty"),
    ],
)
def test_a_result_that_contradicts_itself_is_an_error(tmp_path, change, cause):
    assert cause in errors(write(tmp_path, results(change), base=BASE))


def test_a_table_gives_read_points_controls_and_discounts(judged, tmp_path):
    (tmp_path / "lab.csv").write_text(
        "id,test,vehicle,condition,duration,lot,units,failures,date,control,discounted,discounted reason\n"
        "R,HTOL,P,125C,500 h,A,80,1,2026-01-22,,1,Bent lead\n"
        "R,HTOL,P,125C,1000 h,A,79,0,2026-02-13,,0,\n"
        "R,HTOL,P,125C,1000 h,B,80,0,2026-02-13,no,,\n"
        "R,HTOL,P,125C,1000 h,C,80,0,2026-02-13,,,\n"
        "R,HTOL,P,125C,1000 h,D,80,3,2026-02-13,yes,,\n"
    )
    history = judged("results: [{file: lab.csv}]")
    (result,) = history.report.results
    assert (history.status, result.units, result.failures, result.date) == ("qualified", 240, 0, "2026-02-13")


def test_hours_count_once_over_read_points(judged):
    read_points = [{"lots": lots("ABC"), "duration": f"{hours} h"} for hours in (500, 1000, 1500)]
    assert judged(WEAR, MISSION, results(*read_points)).rate.fit_60 == fit(231 * 1500)


def test_units_that_are_withdrawn_count_to_their_last_read_point(judged):
    history = judged(WEAR, MISSION, results({"lots": lots("ABC")}, {"lots": lots("A", units=10), "duration": "3000 h"}))
    assert history.rate.fit_60 == fit(231 * 1000 + 10 * 2000)


def test_results_that_may_be_read_points_give_their_hours_once(judged):
    first, second = {"duration": "500 h", "date": "2026-01-22"}, {"date": "2026-02-13"}
    assert judged(WEAR, MISSION, results(first, second)).rate.fit_60 == fit(231 * 1000)
    assert judged(WEAR, MISSION, results(first, second | {"date": "2026-06-01"})).rate.fit_60 == fit(231 * 1500)


def test_a_lot_reported_under_a_test_and_one_that_takes_its_credit_ran_once(judged):
    own = (
        "tests: {OWN: {groupings: [own], mechanisms: [wear], credit_from: [HTOL], sample: {lots: 1, per_lot: 77}, "
        "conditions: [{name: 125C, junction_temperature: 125 °C, powered: true, standard: 1000 h}]}}"
    )
    history = judged(WEAR, MISSION, own, results({"lots": lots("ABC")}, {"test": "OWN", "lots": lots("A")}))
    assert history.rate.fit_60 == fit(231_000)


def test_the_rate_follows_worst_case_constants_and_marks_assumed_ones(judged):
    ranged = (
        "mechanisms: {wear: {acceleration: [{model: arrhenius, ea: {value: 0.7 eV, range: [0.4 eV, 0.9 eV], "
        "status: assumed}}]}}"
    )
    history = judged(WEAR, MISSION, ranged, "policy: {constants: worst-case}", results({"duration": "10 h"}))
    assert history.rate.fit_60 == fit(2310, af=arrhenius(0.4, 55, 125))
    assert [(mark.status, mark.subjects) for mark in history.report.unverified] == [("assumed", ["ea of wear"])]


@pytest.mark.parametrize(
    "doubt",
    [
        {"as_tested": {"process.fab": "TBD"}},
        {"condition": {"junction_temperature": "125 °C"}},
        {"date": "2052-01-01"},
    ],
)
def test_doubt_takes_hours_out_of_a_rate_and_leaves_the_failures_in(judged, doubt):
    history = judged(WEAR, MISSION, "document: {date: 2026-12-01}", results({}, {"failures": 2, **doubt}))
    assert history.rate.fit_60 == fit(231_000, failures=2)
