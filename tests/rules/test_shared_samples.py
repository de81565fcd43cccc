"""Lots from several parts, and units that go on from test to test."""

import pytest
from histories import lots, results

CORNERS = """
groupings: {smallest: {same: [process.fab], at_most: [die.area]}}
tests: {HTOL: {groupings: [family, smallest], sample: {worst_case_lots: 1}}}
products:
  MID: {process.fab: A, die.area: 10 mm2}
  SMALL: {process.fab: A, die.area: 2 mm2}
"""
NEAR = """
groupings:
  family: {same: [process.fab, package.compound], near: {may_differ: [[process.fab], [package.compound]]}}
tests: {HTOL: {sample: {mixes: [2 + 2, 1 + 3]}}}
products: {P: {package.compound: NEW}}
test_chips: {OLD: {process.fab: A, package.compound: OLD, die.area: 20 mm2, vehicle: false}}
"""


def later(name, sample, *more):
    keys = ", ".join([f"sample: {{lots: {sample[0]}, per_lot: {sample[1]}}}", *more])
    conditions = "" if "conditions" in keys else ", conditions: [{name: look}]"
    return f"tests: {{{name}: {{groupings: [family], {keys}{conditions}}}}}"


def on(vehicle, codes, **more):
    return {"vehicle": vehicle, "lots": lots(codes), **more}


def test_the_corners_of_a_family_share_three_lots(judged):
    runs = judged(CORNERS).plan.runs
    assert sorted((run.vehicle, run.sample.lots) for run in runs) == [("P", 2), ("SMALL", 1)]
    assert [run.shares_lots_with for run in runs] == [["HTOL-2"], ["HTOL-1"]]


def test_a_shorter_run_lends_no_lots_to_a_longer_one(judged):
    harsh = """
    mechanisms: {wear: {acts: powered, acceleration: [{model: arrhenius, ea: 0.7 eV}]}}
    applications: {hot: {phases: [{duration: 2000 h, junction_temperature: 125 °C, powered: true}]}}
    tests: {HTOL: {mechanisms: [wear], groupings: [family]}}
    groupings: {family: {at_most: [die.area]}}
    products: {MID: null, P: {applications: [hot]}}
    """
    assert sorted((run.vehicle, run.sample.lots) for run in judged(CORNERS, harsh).plan.runs) == [
        ("P", 3),
        ("SMALL", 1),
    ]


@pytest.mark.parametrize(
    ("tested", "status", "planned"),
    [
        ([on("P", "A"), on("MID", "B"), on("SMALL", "C")], "qualified", []),
        ([on("MID", "ABC")], "open", [("P", 1), ("SMALL", 1)]),
        ([on("P", "ABC")], "open", [("SMALL", 1)]),
        ([on("P", "A"), on("SMALL", "C")], "open", [("P", 1), ("SMALL", 1)]),
        ([on("P", "A"), on("MID", "B", duration="500 h"), on("SMALL", "C")], "open", [("P", 1), ("SMALL", 1)]),
    ],
)
def test_each_corner_needs_one_lot_and_the_family_three(judged, tested, status, planned):
    history = judged(CORNERS, results(*tested))
    assert min(product.status for product in history.report.products) == status
    assert sorted((run.vehicle, run.sample.lots) for run in history.plan.runs) == planned


@pytest.mark.parametrize(("codes", "new_lots"), [("A", 3), ("AB", 2), ("ABC", 1), ("ABCDE", 1)])
def test_a_near_family_earns_part_credit(judged, codes, new_lots):
    history = judged(NEAR, results(on("OLD", codes)))
    assert (history.status, history.plan.runs[0].sample.lots) == ("open", new_lots)


def test_one_new_lot_and_three_near_ones_qualify_with_a_reservation(judged):
    history = judged(NEAR, results(on("OLD", "ABC"), on("P", "D")))
    assert (history.status, history.reservations) == ("qualified", {"near-family"})


@pytest.mark.parametrize(
    "spoiler",
    [
        "test_chips: {OLD: {process.fab: B}}",
        "test_chips: {OLD: {package.compound: null}}",
        "test_chips: {OLD: {die.area: 1 mm2}}",
        "policy: {pooling: false}",
    ],
)
def test_a_part_that_is_not_near_earns_nothing(judged, spoiler):
    assert judged(NEAR, spoiler, results(on("OLD", "ABC"), on("P", "D"))).status == "open"


def test_a_failure_in_the_near_family_stops_its_credit_until_it_is_corrected(judged):
    passes, failed = [on("OLD", "ABC"), on("P", "D")], on("OLD", "X", failures=1)
    assert judged(NEAR, results(*passes, failed)).status == "open"
    assert judged(NEAR, results(*passes, failed | {"corrective_action": "New mask"})).status == "qualified"


def test_near_lots_close_no_failure(judged):
    failed = on("P", "X", failures=1, date="2025-01-01")
    after = [on("OLD", "ABC", date="2025-06-01"), on("P", "D", date="2025-06-01")]
    assert judged(NEAR, results(failed, *after)).status == "failed"


def test_generic_data_may_need_more_lots_than_a_parts_own(judged):
    rules = ("tests: {HTOL: {sample: {lots: 1, generic_lots: 3}}}", "products: {Q: {process.fab: A, die.area: 1 mm2}}")
    assert judged(rules[0]).plan.runs[0].sample.lots == 1
    assert judged(*rules).plan.runs[0].sample.lots == 3
    history = judged(*rules, results(on("P", "A")))
    assert [product.status for product in history.report.products] == ["qualified", "open"]


def test_fewer_bonds_than_asked_are_refused(judged):
    rule = "tests: {HTOL: {sample: {bonds: 30}}}"
    assert [judged(rule, results(one)).status for one in ({}, {"bonds": 30}, {"bonds": 29})] == ["qualified"] * 2 + [
        "open"
    ]


@pytest.mark.parametrize(
    ("followers", "units"),
    [
        ([later("A", (3, 22), "units_from: HTOL")], 231),
        ([later("A", (3, 77), "units_from: HTOL"), later("B", (1, 45), "units_from: HTOL")], 276),
        ([later("A", (3, 77), "units_from: HTOL"), later("B", (3, 77), "units_from: HTOL, destructive: false")], 231),
        ([later("A", (3, 70), "units_from: HTOL"), *(later(name, (3, 50), "units_from: A") for name in "BC")], 300),
        ([later("A", (3, 77)), later("B", (1, 2), "units_from: [HTOL, A]")], 462),
    ],
)
def test_units_are_built_once(judged, followers, units):
    plan = judged(*followers).plan
    assert (plan.totals.units, plan.build_list[0].units, plan.totals.baseline_units) == (units, units, units)


def test_a_run_whose_source_is_done_builds_its_own_units_and_stresses_them_first(judged):
    (run,) = judged(later("A", (3, 22), "units_from: HTOL"), results({})).plan.runs
    assert (run.new_units, run.preconditioning, run.units_from) == (66, ["HTOL"], [])


def test_a_test_that_gives_its_units_back_goes_first(judged):
    followers = [
        later("CUT", (3, 77), "units_from: HTOL"),
        later("SCAN", (3, 22), "units_from: HTOL, destructive: false"),
    ]
    schedule = judged(*followers, "schedule: {start: 2027-01-01, takes: 10 h}").plan.schedule
    assert {run.id: run.start_hour for run in schedule.runs} == {"HTOL-1": 0, "SCAN-1": 1000, "CUT-1": 1010}


def test_a_second_leg_starts_when_the_first_ends_and_runs_only_the_rest(judged):
    twice = "conditions: [{name: 125C, junction_temperature: 125 °C, powered: true, standard: 2000 h}]"
    second = later("TWICE", (3, 70), "units_from: HTOL, cumulative: true, cost: {per_hour: 1}", twice)
    plan = judged(second, "schedule: {start: 2027-01-01}").plan
    assert [(run.start_hour, run.finish_hour) for run in plan.schedule.runs] == [(0, 1000), (1000, 2000)]
    assert (plan.totals.units, plan.cost) == (231, 1000)


@pytest.mark.parametrize(
    ("rules", "words"),
    [
        ([later("A", (3, 77), "units_from: HTOL"), "tests: {HTOL: {units_from: A}}"], "circle"),
        (["tests: {HTOL: {units_from: HTOL}}"], "circle"),
        ([later("A", (3, 78), "units_from: HTOL")], "larger than the 3 × 77 of HTOL"),
        ([later("A", (4, 1), "units_from: HTOL")], "larger than"),
        ([later("A", (1, 1), "units_from: HTL")], "did you mean 'HTOL'"),
        (["tests: {HTOL: {sample: {worst_case_lots: 4}}}"], "above lots"),
        (["tests: {HTOL: {sample: {mixes: [3]}}}"], "not a mix"),
        (["groupings: {family: {extends: own}, own: {extends: family}}"], "circle"),
    ],
)
def test_links_that_cannot_hold_are_errors(refused, rules, words):
    assert words in refused(*rules)
