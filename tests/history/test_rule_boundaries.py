"""Rules of credit, each at the one input that tells it from a near miss."""

import pytest
from histories import ACCEPT_ONE, MISSION, POOLING, WEAR, lots, results

EARLY, LATE = "2025-01-01", "2026-01-01"
CHIPS = "test_chips: {HUGE: {process.fab: A, die.area: 99 mm2}, TINY: {process.fab: A, die.area: 1 mm2}}"
MOLDED = "tests: {HTOL: {applies_to: {package.compound: [M1]}}}\nproducts: {P: {package.compound: M1}}"
CITED = {"report": "QR-1", "condition": None, "duration": None, "lots": None, "per_lot": None, "failures": None}
CORNERS = "tests: {HTOL: {sample: {worst_case_lots: 1}}}"
NEAR = """
groupings: {family: {near: {may_differ: [[process.fab]]}}}
test_chips: {FAR: {process.fab: B, die.area: 99 mm2, vehicle: false}}
"""
MIXES = "tests: {HTOL: {sample: {mixes: [1 + 3]}}}"
SECOND = """
tests:
  ELFR:
    groupings: [family]
    conditions: [{name: 125C, junction_temperature: 125 °C, powered: true, standard: 48 h}]
    sample: {lots: 1, per_lot: 77}
"""
BORROWS = "tests: {HTOL: {credit_from: [ELFR]}}"
ESD = "tests: {HTOL: {level: 2 kV, conditions: [{name: zap}], sample: {lots: 1, per_lot: 3}}}"
MSL = """
attributes: {package.msl: text, package.peak: temperature}
tests:
  PC:
    groupings: [family]
    level: {name: MSL, from: package.msl, classes: [MSL3, MSL1], also: package.peak}
    conditions: [{name: soak}]
    sample: {lots: 3, per_lot: 77}
  HTOL: {preconditioning: [PC]}
products: {P: {package.msl: "3", package.peak: 260 °C}}
test_chips: {HUGE: {process.fab: A, die.area: 99 mm2, package.msl: "3", package.peak: 260 °C}}
"""


def zapped(level, **more):
    return {"condition": None, "duration": None, "level": level, "lots": 1, "per_lot": 3, **more}


def codes_of(history, test="HTOL"):
    return {refusal.result: refusal.code for refusal in history.report.refused if refusal.test == test}


@pytest.mark.parametrize(("date", "status"), [("2026-12-31", "qualified"), ("2027-01-01", "open")])
def test_the_age_limit_holds_for_a_date_after_the_document_too(judged, date, status):
    rules = "document: {date: 2026-12-01}\npolicy: {max_result_age: 30 days}"
    assert judged(rules, results({"date": date})).status == status


def test_a_longer_result_on_as_many_units_as_survived_may_be_their_next_read_point(judged):
    failed = {"lots": 1, "per_lot": 232, "failures": 1, "duration": "500 h", "date": EARLY}
    history = judged(results(failed, {"date": LATE}))
    assert (history.status, history.refusals["R2"]) == ("failed", "may-be-survivors")


@pytest.mark.parametrize(("started", "status"), [("2025-01-02", "qualified"), (EARLY, "open")])
def test_a_lot_that_is_started_again_later_has_no_earlier_read_point(judged, started, status):
    first = {"lots": lots("ABC"), "duration": "168 h", "date": EARLY, "as_tested": {"package.compound": "M0"}}
    assert judged(results(first, {"lots": lots("ABC"), "started": started, "date": LATE})).status == status


def test_a_pass_on_the_lots_that_failed_closes_nothing(judged):
    failed = {"lots": lots("ABC"), "failures": 1, "duration": "168 h", "date": EARLY}
    history = judged(results(failed, {"lots": lots("ABC"), "date": LATE}))
    assert (history.status, history.refusals["R2"]) == ("failed", "lots-failed")


def test_rejects_add_up_on_a_lot_that_is_filed_under_two_tests(judged):
    early = {"test": "ELFR", "duration": "48 h", "lots": lots("A"), "failures": 1}
    late = {"lots": [{"code": "A", "failures": 1}, *lots("BC", failures=0)], "failures": None}
    history = judged(SECOND, BORROWS, ACCEPT_ONE, "tests: {ELFR: {sample: {accept: 1}}}", results(early, late))
    assert "HTOL" not in history.product().passed


def test_a_lot_that_is_filed_under_two_tests_gives_its_hours_once(judged):
    early = {"test": "ELFR", "duration": "48 h", "lots": lots("A")}
    history = judged(
        WEAR, MISSION, SECOND, BORROWS, "tests: {ELFR: {mechanisms: [wear]}}", results(early, {"lots": lots("ABC")})
    )
    assert sum(row.units * row.hours for row in history.rate.rows) == 3 * 77 * 1000


def test_a_part_of_unknown_fab_that_fails_is_a_failure_of_the_product(judged):
    vague = "test_chips: {VAGUE: {die.area: 99 mm2}}"
    assert judged(vague, results({}, {"vehicle": "VAGUE", "failures": 1})).status == "failed"


@pytest.mark.parametrize(
    ("result", "code"),
    [
        ({"vehicle": "HUGE"}, "not-applicable"),
        ({"as_tested": {"package.compound": "M2"}}, "not-applicable-as-tested"),
    ],
)
def test_a_vehicle_must_be_one_that_the_test_applies_to(judged, result, code):
    assert judged(CHIPS, MOLDED, results(result)).refusals == {"R1": code}


def test_a_stress_that_the_result_does_not_state_is_not_met(judged):
    damp = "tests: {HTOL: {conditions: [{name: wet, temperature: 85 °C, humidity: 85 %, standard: 1000 h}]}}"
    history = judged(damp, results({"condition": {"temperature": "85 °C"}}))
    assert history.refusals == {"R1": "stress-missing"}
    assert "humidity" in history.report.refused[0].reason


@pytest.mark.parametrize(("humidity", "status"), [(99, "qualified"), (100, "open")])
def test_nothing_converts_at_a_humidity_at_which_no_model_holds(judged, humidity, status):
    rules = """
    mechanisms: {rust: {acts: always, acceleration: [{model: peck, ea: 0.8 eV, n: 3}]}}
    tests:
      HTOL:
        mechanisms: [rust]
        conditions:
          - {name: wet, temperature: 85 °C, humidity: 85 %, standard: 1000 h}
          - {name: cooker, temperature: 121 °C, humidity: 100 %, standard: 96 h, modelled: false}
    """
    # By Peck, 110 °C gives a factor of 5.4, so 300 h would do for 1000 h.
    result = {"condition": {"temperature": "110 °C", "humidity": f"{humidity} %"}, "duration": "300 h"}
    assert judged(rules, results(result)).status == status


def test_a_stress_from_the_part_is_judged_for_each_product_that_changed(judged):
    rules = """
    attributes: {supply.max: voltage}
    tests: {HTOL: {conditions: [{name: 125C, powered: true, standard: 1000 h, voltage: {from: supply.max}}]}}
    products: {P: {supply.max: 5 V}, A: {process.fab: A, die.area: 20 mm2, supply.max: 5 V}}
    """
    history = judged(rules, results({"as_tested": {"supply.max": "3.3 V"}}))
    assert history.status == "open"


def test_two_vehicles_at_one_stated_voltage_are_each_set_against_their_own_supply(judged):
    rules = """
    attributes: {supply.max: voltage}
    tests:
      HTOL: {groupings: [own], conditions: [{name: lit, powered: true, standard: 1000 h, voltage: {from: supply.max}}]}
    products: {P: {supply.max: 5 V}, A: {supply.max: 3.3 V}}
    """
    stated = {"condition": {"voltage": "3.3 V", "powered": True}}
    history = judged(rules, results(stated | {"vehicle": "A"}, stated))
    assert (history.product("A").status, history.status) == ("qualified", "open")


def test_preconditioning_is_asked_of_each_product_that_needs_it(judged):
    rules = """
    tests:
      PC:
        groupings: [own]
        conditions: [{name: soak}]
        sample: {lots: 1, per_lot: 1}
        applies_to: {package.compound: [M1]}
      HTOL: {preconditioning: [PC]}
    products: {P: {package.compound: M1}, A: {process.fab: A, die.area: 20 mm2, package.compound: M2}}
    test_chips: {HUGE: {package.compound: M2}}
    """
    history = judged(CHIPS, rules, results({"vehicle": "HUGE", "preconditioned": False}))
    assert ("HTOL" in history.product("A").passed, "HTOL" in history.product().passed) == (True, False)


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ("test_chips: {HUGE: {package.peak: 245 °C}}", "rated-lower"),
        ("products: {P: {package.msl: null}}", "condition-unsuited"),
    ],
)
def test_a_moisture_level_goes_with_its_reflow_peak_and_must_be_known(judged, change, code):
    soak = {"test": "PC", "vehicle": "HUGE", "condition": None, "duration": None, "level": "MSL3"}
    history = judged(MSL, change, results(soak, {"vehicle": "HUGE", "preconditioned": True}))
    assert (codes_of(history, "PC"), codes_of(history)) == ({"R1": code}, {"R2": code})


def test_a_cpk_at_its_target_is_no_finding(judged):
    assert judged(ESD, "tests: {HTOL: {level: {name: Cpk, target: 1.33}}}", results(zapped(1.33))).status == "qualified"


def test_a_product_is_not_said_to_reach_a_level_at_which_it_also_had_rejects(judged):
    tested = [zapped("2 kV"), zapped("3 kV"), zapped("4 kV", failures=1), zapped("4 kV")]
    product = judged(ESD, results(*tested)).product()
    assert (product.status, product.levels["HTOL"].value) == ("qualified", "3000 V")


def test_a_product_has_the_lowest_level_among_its_groupings(judged):
    rules = """
    groupings: {smallest: {same: [process.fab], at_most: [die.area]}}
    tests: {HTOL: {groupings: [family, smallest]}}
    """
    history = judged(CHIPS, ESD, rules, results(zapped("2 kV", vehicle="HUGE"), zapped("4 kV", vehicle="TINY")))
    assert history.product().levels["HTOL"].value == "2000 V"


@pytest.mark.parametrize(
    ("rules", "relative"),
    [
        ([CHIPS, CORNERS, MOLDED], {"vehicle": "TINY"}),
        ([CHIPS, CORNERS, "groupings: {family: {self_only: true}}"], {"vehicle": "TINY"}),
        ([NEAR, POOLING], {"vehicle": "FAR"}),
    ],
    ids=["the test does not apply", "self_only", "no mixes"],
)
def test_lots_of_a_relative_count_only_where_the_rules_say(judged, rules, relative):
    history = judged(*rules, results({"lots": lots("A")}, relative | {"lots": lots("BCD")}))
    assert (history.status, history.plan.runs[0].sample.lots) == ("open", 2)


def test_lots_of_a_near_family_that_are_not_needed_give_no_reservation(judged):
    history = judged(NEAR, MIXES, results({"lots": lots("AB")}, {"lots": lots("C")}, {"vehicle": "FAR"}))
    assert history.product().passed == {"HTOL": ["R1", "R2"]}
    assert "near-family" not in history.reservations


@pytest.mark.parametrize(("vehicle", "new_lots"), [("P", 1), ("HUGE", 3)])
def test_a_top_up_on_another_part_fills_the_generic_sample(judged, vehicle, new_lots):
    rules = f"""
    tests: {{HTOL: {{sample: {{generic_lots: 5}}}}}}
    decisions: [{{pin: {vehicle}, tests: HTOL, reason: Boards exist}}]
    """
    (run,) = judged(CHIPS, POOLING, rules, results({"lots": lots("AB")})).plan.runs
    assert (run.vehicle, run.sample.lots) == (vehicle, new_lots)


def test_no_lots_are_lent_to_a_retest(judged):
    rules = "groupings: {family: {at_most: [die.area]}}\nproducts: {Q: {process.fab: A, die.area: 5 mm2}}"
    runs = judged(CORNERS, rules, results({"lots": lots("A"), "failures": 1, "date": EARLY})).plan.runs
    assert {run.vehicle: run.sample.lots for run in runs}["P"] == 3


def test_a_cited_report_does_not_hide_a_failure_in_the_family(judged):
    history = judged(CHIPS, results(CITED, {"vehicle": "TINY", "failures": 1}))
    assert (history.status, {"cited-report", "family-failure"} <= history.reservations) == ("qualified", True)


def test_a_pool_whose_rejects_exceed_the_accept_number_is_refused(judged):
    history = judged(POOLING, ACCEPT_ONE, results(*({"lots": lots(codes), "failures": 1} for codes in ("AB", "C"))))
    assert (history.status, history.refusals) == ("open", {"R1": "pool-failed", "R2": "pool-failed"})


def test_a_failure_where_no_test_is_owed_fails_the_product_and_plans_no_run(judged):
    history = judged("tests: {HTOL: {applies_to: {process.fab: [B]}}}", results({"failures": 1}))
    assert (history.status, history.plan.runs, "open-failure" in history.reservations) == ("failed", [], True)


def test_a_borrowed_failure_counts_only_for_products_that_the_borrowing_test_applies_to(judged):
    rules = "tests: {HTOL: {applies_to: {process.fab: [B]}}}\nproducts: {Q: {process.fab: B, die.area: 1 mm2}}"
    history = judged(SECOND, BORROWS, rules, results({"test": "ELFR", "duration": "48 h", "failures": 1}))
    assert list(history.product().failed) == ["ELFR"]


def test_a_change_that_reopens_one_grouping_leaves_the_other_free_to_take_any_vehicle(judged):
    rules = """
    groupings: {smallest: {same: [process.fab], at_most: [die.area]}}
    tests: {HTOL: {groupings: [family, smallest]}}
    change_matrix: {oxide: {tests: HTOL, groupings: [family]}}
    changes: [{id: PCN, kind: oxide, products: P}]
    products: {P: {vehicle: false}}
    """
    plan = judged(CHIPS, rules).plan
    assert [(run.vehicle, run.covers) for run in plan.runs] == [("TINY", {"smallest": ["P"]})]
    assert [(gap.grouping, "does not have the change PCN" in gap.reason) for gap in plan.unmet] == [("family", True)]


def test_the_life_shown_is_that_of_the_shortest_result_in_a_pool(judged):
    history = judged(WEAR, MISSION, POOLING, results({"lots": lots("AB")}, {"lots": lots("C"), "duration": "2000 h"}))
    assert [(life.result, life.tested.value) for life in history.report.lives] == [("R1", 1000)]


def test_a_run_shows_the_arithmetic_of_every_application_that_it_covers(judged):
    rules = """
    applications: {hot: {phases: [{duration: 1 year, junction_temperature: 85 °C, powered: true}]}}
    products: {Q: {process.fab: A, die.area: 1 mm2, applications: [hot]}}
    """
    assert {one.application for one in judged(WEAR, MISSION, rules).plan.calculations} == {"use", "hot"}


def test_a_result_with_rejects_above_the_listed_stress_is_no_failure_and_no_pass(judged):
    rules = "tests: {HTOL: {conditions: [{name: zap, voltage: 2 kV}], sample: {lots: 1, per_lot: 3}}}"
    few = {"condition": {"voltage": "2 kV"}, "duration": None, "lots": 1, "per_lot": 3, "date": "2020-01-01"}
    above = few | {"condition": {"voltage": "4 kV"}, "failures": 1, "date": LATE}
    aged = "document: {date: 2026-12-01}\npolicy: {max_result_age: 2 years}"
    assert judged(rules, aged, results(few, above)).refusals == {"R1": "too-old", "R2": "failed"}


def test_a_temperature_from_the_rating_is_the_products_and_must_be_known(judged):
    rules = """
    tests:
      HTOL:
        conditions:
          - {name: rated, junction_temperature: {from: max_junction_temperature}, powered: true, standard: 1000 h}
    test_chips: {HUGE: {max_junction_temperature: 125 °C}}
    """
    assert judged(CHIPS, rules, results({"vehicle": "HUGE", "condition": "rated"})).status == "open"


def test_a_result_that_states_a_stress_is_not_taken_for_the_condition_that_states_none(judged):
    rules = "tests: {HTOL: {level: 2 kV, conditions: [{name: any}, {name: hot, temperature: 125 °C}]}}"
    cool = {"condition": {"name": "any", "temperature": "25 °C"}, "duration": None, "level": "2 kV"}
    assert judged(rules, results(cool)).status == "open"


def test_a_run_has_the_level_of_its_condition(judged):
    rules = "tests: {HTOL: {level: 2 kV, conditions: [{name: zap, level: 4 kV}]}}"
    assert judged(rules).plan.runs[0].level.value == "4000 V"


def test_a_failure_rate_takes_every_result_and_leaves_none_out(judged):
    history = judged(WEAR, MISSION, results({"lots": lots("ABC"), "failures": 2}))
    assert (history.rate.failures, "no-failure-rate" in history.warnings) == (2, False)
