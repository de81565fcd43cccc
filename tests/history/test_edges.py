"""Each rule of docs/results.md and docs/history.md at its edge, where a slip of one operator would turn a verdict."""

import pytest
from histories import ACCEPT_ONE, BASE, MISSION, POOLING, WEAR, lots, results
from support import arrhenius, write

import qualplan
from qualplan import services

EARLY, MIDDLE, LATE = "2025-01-01", "2025-06-01", "2026-01-01"
TODAY = "document: {date: 2026-12-01}"
FAILED = {"lots": lots("ABC"), "failures": 9, "date": MIDDLE}
RETEST = {"lots": lots("DEF"), "date": LATE}
CHIPS = """
test_chips:
  TINY: {process.fab: A, die.area: 10 mm2}
  HUGE: {process.fab: A, die.area: 40 mm2}
  OTHER: {process.fab: B, die.area: 40 mm2}
"""
JUDGED = "decisions: [{similar: P, vehicle: %s, groupings: [family], reason: Agreed}]"
RATED = "products: {P: {max_junction_temperature: 150 °C}}"
STANDARD = "policy: {duration: standard}"
# 12,000 h / exp(0.7/k × (1/360.15 − 1/398.15)) = 1394.1 h at 125 °C
CAR = """
applications: {car: {phases: [{duration: 12000 h, junction_temperature: 87 °C, powered: true}]}}
products: {P: {applications: [car]}}
"""
ZAP = {"duration": None, "lots": 1, "per_lot": 3}


def listing(*conditions):
    return f"tests: {{HTOL: {{conditions: [{', '.join(conditions)}]}}}}"


def powered_at(*temperatures):
    return listing(
        *(f"{{name: {c}C, junction_temperature: {c} °C, powered: true, standard: 1000 h}}" for c in temperatures)
    )


def at(celsius, hours, **more):
    return {"condition": {"junction_temperature": f"{celsius} °C", "powered": True}, "duration": f"{hours} h", **more}


def read(code, hours, failures=0, **more):
    return {"code": code, "duration": f"{hours} h", "failures": failures, **more}


def rows(*read_points, **more):
    return {"lots": list(read_points), "failures": None, **more}


# Lots and read points


def test_the_shortest_lot_decides_whether_the_mission_is_shown(judged):
    history = judged(WEAR, CAR, STANDARD, results(rows(read("A", 1000), read("B", 1400), read("C", 1400))))
    assert (history.status, history.reservations) == ("qualified", {"mission-not-shown"})


def test_a_lot_shows_the_mission_by_its_longest_read_point_with_enough_units(judged):
    points = [read(code, hours, units=units) for code in "ABC" for hours, units in ((1000, 80), (1400, 77))]
    assert judged(WEAR, CAR, STANDARD, results(rows(*points))).reservations == set()


def test_a_read_point_with_a_reject_beyond_the_requirement_shows_no_mission(judged):
    points = [read(code, 1000) for code in "ABC"] + [read("A", 1400, 1), read("B", 1400), read("C", 1400)]
    history = judged(WEAR, CAR, STANDARD, results(rows(*points)))
    assert (history.status, history.reservations) == ("qualified", {"mission-not-shown"})


@pytest.mark.parametrize(("survivors", "status"), [(76, "qualified"), (75, "open")])
def test_only_units_that_failed_earlier_count_as_still_on_test(judged, survivors, status):
    points = [read("A", 500, 1), read("A", 1000, 1, units=survivors), read("B", 1000), read("C", 1000)]
    assert judged("tests: {HTOL: {sample: {accept: 2}}}", results(rows(*points))).status == status


def test_withdrawing_units_after_the_length_asked_loses_no_credit(judged):
    points = [read("A", 1000), read("A", 2000, units=10), read("B", 1000), read("C", 1000)]
    assert judged(results(rows(*points))).status == "qualified"


def test_a_discount_is_spent_once(judged):
    discounted = {"units": 1, "reason": "Dropped"}
    both = rows(read("A", 1000, 1), read("B", 1000, 1), read("C", 1000), discounted=discounted)
    history = judged(results(both))
    assert (history.status, history.report.results[0].failures) == ("failed", 1)


def test_a_discount_on_a_whole_result_leaves_the_earliest_failure(judged):
    points = [read("A", 500, 1), read("A", 1000), read("A", 2000, 1), read("B", 1000), read("C", 1000)]
    assert judged(results(rows(*points, discounted={"units": 1, "reason": "Dropped"}))).status == "failed"


@pytest.mark.parametrize(
    ("early", "later", "status"),
    [
        ({}, {"date": LATE}, "qualified"),
        ({"lots": lots("ABC")}, {"date": "2025-06-20"}, "failed"),
        ({}, {"date": "2025-06-20", "lots": [*lots("DE"), {"units": 77}]}, "failed"),
        ({"lots": lots("ABC")}, {"date": "2025-06-20", "lots": [*lots("DE"), {"units": 77}]}, "failed"),
        ({"lots": lots("ABC")}, {"date": "2025-06-20", "lots": lots("DEF")}, "qualified"),
        ({}, {"date": LATE, "started": MIDDLE}, "failed"),
        ({}, {"date": LATE, "started": "2025-06-02"}, "qualified"),
    ],
)
def test_only_codes_on_all_lots_or_a_later_start_rule_out_a_read_point(judged, early, later, status):
    assert judged(results({"duration": "500 h", "failures": 1, "date": MIDDLE} | early, later)).status == status


@pytest.mark.parametrize(("early", "later"), [({"date": EARLY}, {}), ({}, {"date": LATE})])
def test_an_undated_result_may_be_a_read_point_and_their_failures_add_up(judged, early, later):
    history = judged(ACCEPT_ONE, results({"duration": "500 h", "failures": 1} | early, {"failures": 1} | later))
    assert history.status == "failed"


# Pools and top-ups


@pytest.mark.parametrize(("date", "status"), [(EARLY, "open"), (MIDDLE, "open"), (LATE, "qualified")])
def test_past_the_accept_number_only_results_dated_after_enough_failures_pool(judged, date, status):
    rejected = [{"lots": lots(code), "failures": 1, "date": MIDDLE} for code in "XY"]
    pool = [{"lots": lots("AB"), "date": LATE}, {"lots": lots("C"), "date": date}]
    assert judged(POOLING, ACCEPT_ONE, results(*rejected, *pool)).status == status


def test_a_later_read_point_does_not_free_a_lot_of_its_failure_in_a_pool(judged):
    rejected = [{"lots": lots(code), "failures": 1, "date": EARLY, "duration": "500 h"} for code in "AB"]
    pool = [{"lots": lots(codes), "date": LATE} for codes in ("AC", "BD")]
    assert judged(POOLING, ACCEPT_ONE, results(*rejected, *pool)).status == "open"


# Dates


@pytest.mark.parametrize(("date", "status"), [("2025-12-01", "qualified"), ("2025-11-30", "open")])
def test_a_result_is_as_old_as_its_oldest_lot(judged, date, status):
    dated = rows(read("A", 1000, date=date), *(read(code, 1000, date="2026-11-01") for code in "BC"))
    assert judged(TODAY, "policy: {max_result_age: 1 year}", results(dated)).status == status


def test_a_lot_ended_at_its_last_read_point_in_whatever_order_they_are_written(judged):
    points = [read(code, hours, date=date) for code in "DEF" for hours, date in ((1000, LATE), (168, EARLY))]
    assert judged(results(FAILED, rows(*points))).status == "qualified"


def test_a_result_with_no_length_began_on_its_date(judged):
    change = "change_matrix: {pad: {tests: HTOL}}\nchanges: [{id: PCN, kind: pad, date: 2026-09-01, products: P}]"
    rules = (change, listing("{name: 125C, voltage: 2 kV}"))
    statuses = [judged(*rules, results({"duration": None, "date": day})).status for day in ("2026-09-01", "2026-08-31")]
    assert statuses == ["qualified", "open"]


def test_hours_show_an_earlier_start_than_the_one_stated(judged):
    change = "change_matrix: {pad: {tests: HTOL}}\nchanges: [{id: PCN, kind: pad, date: 2026-09-02, products: P}]"
    assert judged(change, results({"started": "2026-09-02", "date": "2026-10-13"})).status == "open"


@pytest.mark.parametrize(("made", "status"), [("2026-01-02", "qualified"), (LATE, "failed")])
def test_a_pass_is_free_of_its_vehicles_change_only_if_it_ended_before_it(judged, made, status):
    change = f"change_matrix: {{ink: {{tests: []}}}}\nchanges: [{{id: PCN, kind: ink, date: {made}, products: HUGE}}]"
    assert judged(CHIPS, change, results(FAILED, RETEST | {"vehicle": "HUGE"})).status == status


# Failures


@pytest.mark.parametrize(
    "failed",
    [
        rows(read("A", 1000, 1, date=EARLY), read("B", 1000, 1, date=LATE)),
        {"lots": [{"code": "A", "date": EARLY}, {"code": "B", "date": LATE}], "failures": 1},
    ],
)
def test_a_pass_must_be_dated_after_the_last_reject_of_a_failure(judged, failed):
    assert judged(results(failed, RETEST | {"date": MIDDLE})).status == "failed"


@pytest.mark.parametrize(
    ("codes", "hours", "status"), [("BDEF", 1000, "qualified"), ("BDE", 1000, "failed"), ("BDEF", 999, "failed")]
)
def test_a_clean_lot_of_one_failure_closes_neither_of_two(judged, codes, hours, status):
    failures = [rows(read("A", 168, 1), read("B", 168), date=EARLY), rows(read("X", 168, 1), date=EARLY)]
    assert judged(results(*failures, RETEST | {"lots": lots(codes), "duration": f"{hours} h"})).status == status


def test_a_failure_is_listed_once_over_its_read_points(judged):
    first = {"lots": lots("A"), "failures": 1, "duration": "500 h"}
    history = judged(results(first, {"lots": lots("B"), "failures": 1, "duration": "500 h"}, {"lots": lots("AB")}))
    assert [failure.results for failure in history.report.failures] == [["R1", "R2"]]


@pytest.mark.parametrize("doubt", [{"date": "2052-01-01"}, at(175, 1000)], ids=["misdated", "too hot"])
def test_a_refused_read_point_puts_no_reject_beyond_the_requirement(judged, doubt):
    clean = {"lots": lots("ABC")} | doubt
    late_reject = clean | {"duration": "2000 h", "failures": 1, "date": None}
    assert judged(TODAY, RATED, results(clean, late_reject)).status == "failed"


@pytest.mark.parametrize(
    ("points", "status"),
    [
        ([read("A", 1000), read("A", 2000, 1)], "qualified"),
        ([read("A", 1000, date=LATE), read("A", 2000, 1, date=LATE)], "qualified"),
        ([read("A", 500, 1), read("A", 1000), read("A", 2000, 1)], "failed"),
    ],
)
def test_a_lot_must_have_been_clean_for_a_reject_to_be_beyond_the_requirement(judged, points, status):
    accept = [ACCEPT_ONE] if status == "failed" else []
    assert judged(*accept, results(rows(*points, read("B", 1000), read("C", 1000)))).status == status


@pytest.mark.parametrize(
    "clean",
    [at(135, 1000), {"as_tested": {"package.compound": "M1"}}, {"lots": lots("AB")}],
    ids=["other stresses", "other construction", "not every lot"],
)
def test_a_reject_is_beyond_the_requirement_only_of_the_same_trial(judged, clean):
    late_reject = {"lots": lots("ABC"), "duration": "2000 h", "failures": 1}
    assert judged(results({"lots": lots("ABC")} | clean, late_reject)).status == "failed"


@pytest.mark.parametrize(
    ("passed", "failed", "status"),
    [
        ({}, {}, "qualified"),
        ({"failures": 1}, {}, "failed"),
        ({"as_tested": {"package.compound": "M1"}}, {}, "failed"),
        ({}, {"condition": {"voltage": "4000 A"}}, "failed"),
        ({}, {"condition": {"voltage": "-4 kV"}}, "failed"),
        ({}, {"condition": {"current": "4 A"}}, "failed"),
    ],
)
def test_a_level_is_passed_only_by_a_clean_result_of_the_same_part_and_stress(judged, passed, failed, status):
    hbm = "tests: {HTOL: {conditions: [{name: HBM, voltage: 2 kV}], sample: {lots: 1, per_lot: 3, accept: 1}}}"
    above = ZAP | {"condition": {"voltage": "4 kV"}, "failures": 2} | failed
    assert judged(hbm, results(ZAP | {"condition": "HBM"} | passed, above)).status == status


def test_a_reject_at_a_higher_stress_counts_in_a_test_with_a_length(judged):
    biased = listing("{name: 125C, voltage: 5 V, standard: 1000 h}")
    assert judged(biased, results({}, {"condition": {"voltage": "6 V"}, "failures": 1})).status == "failed"


@pytest.mark.parametrize(("acted", "status"), [("", "open"), ("A", "open"), ("AB", "qualified"), ("*", "qualified")])
def test_each_failed_result_in_the_family_needs_its_corrective_action(judged, acted, status):
    def on_tiny(codes, **more):
        return {
            "vehicle": "TINY",
            "lots": lots(codes),
            "corrective_action": "New mask" if codes in acted else None,
            **more,
        }

    failed = [on_tiny(code, failures=1, duration="500 h") for code in "AB"]
    last_read = on_tiny("AB") | {"corrective_action": "New mask" if acted == "*" else None}
    assert judged(CHIPS, results({"vehicle": "HUGE"}, *failed, last_read)).status == status


@pytest.mark.parametrize(
    ("as_tested", "status"),
    [({}, "failed"), ({"package.compound": "M1"}, "failed"), ({"process.fab": "C"}, "qualified")],
)
def test_a_failure_on_a_judged_vehicle_stands_unless_it_was_of_another_family_then(judged, as_tested, status):
    failed = FAILED | {"vehicle": "OTHER", "as_tested": as_tested or None}
    assert judged(CHIPS, JUDGED % "OTHER", results({}, failed)).status == status


def test_a_failure_bears_on_a_product_whose_family_is_unknown(judged):
    vague = "products: {P: {process.fab: null}}"
    assert judged(CHIPS, vague, results({}, FAILED | {"vehicle": "OTHER"})).status == "failed"


@pytest.mark.parametrize(
    ("rule", "reservations"),
    [
        ("groupings: {family: {same: [], at_least: [die.area]}}", {"family-failure"}),
        ("tests: {HTOL: {groupings: [own]}}", set()),
    ],
)
def test_with_no_same_clause_all_parts_are_one_family_unless_none_may_stand_for_another(judged, rule, reservations):
    history = judged(CHIPS, rule, results({}, FAILED | {"vehicle": "TINY"}))
    assert (history.status, history.reservations) == ("qualified", reservations)


def test_a_failure_on_a_part_that_the_test_does_not_apply_to_is_only_in_the_family(judged):
    molded = """
    tests: {HTOL: {applies_to: {package.compound: [M1]}}}
    products: {P: {package.compound: M1}}
    test_chips: {HUGE: {package.compound: M2}}
    """
    history = judged(CHIPS, molded, results({}, FAILED | {"vehicle": "HUGE"}))
    assert (history.status, history.reservations) == ("qualified", {"family-failure"})


# Standing for a product


def test_a_test_chip_alone_earns_credit_for_its_family(judged):
    assert judged(CHIPS, results({"vehicle": "HUGE"})).status == "qualified"


@pytest.mark.parametrize(("area", "status"), [(15, "open"), (16, "qualified"), (24, "qualified"), (25, "open")])
def test_within_has_both_bounds_for_credit_and_for_runs(judged, area, status):
    near = f"""
    groupings: {{family: {{at_least: [], within: {{die.area: 4 mm2}}}}}}
    products: {{Q: {{process.fab: A, die.area: {area} mm2}}}}
    """
    history = judged(near, results({}))
    assert history.product("Q").status == status
    assert len(judged(near).plan.runs) == (1 if status == "qualified" else 2)


@pytest.mark.parametrize(("then", "status"), [(15, "open"), (16, "qualified"), (24, "qualified"), (25, "open")])
def test_within_has_both_bounds_for_a_part_that_has_changed(judged, then, status):
    near = "groupings: {family: {at_least: [], within: {die.area: 4 mm2}}}"
    assert judged(near, results({"as_tested": {"die.area": f"{then} mm2"}})).status == status


def test_under_self_only_any_change_voids_a_result(judged):
    own = "tests: {HTOL: {groupings: [own]}}"
    assert judged(own, results({"as_tested": {"package.compound": "M1"}})).refusals == {"R1": "part-changed"}


def test_a_products_own_result_counts_under_self_only_beside_products_with_none(judged):
    history = judged("tests: {HTOL: {groupings: [own]}}\nproducts: {Q: {process.fab: A}}", results({}))
    assert (history.status, history.product("Q").status) == ("qualified", "open")


@pytest.mark.parametrize(("compound", "waived"), [("M1", ["HTOL"]), ("M2", [])])
def test_an_omission_may_rest_on_a_similar_vehicle_that_the_test_applies_to(judged, compound, waived):
    omitting = f"""
    change_matrix: {{fab: {{tests: HTOL}}}}
    changes: [{{id: PCN, kind: fab, products: [P, HUGE], alters: [process.fab], omit: {{HTOL: Copied exactly}}}}]
    tests: {{HTOL: {{applies_to: {{package.compound: [M1]}}}}}}
    products: {{P: {{package.compound: M1}}}}
    test_chips: {{HUGE: {{package.compound: {compound}}}}}
    """
    history = judged(CHIPS, omitting, results({"vehicle": "HUGE", "as_tested": {"process.fab": "B"}}))
    assert history.product().waived == waived


def test_one_lot_that_was_preconditioned_only_later_refuses_the_result(judged):
    rules = """
    tests:
      PC: {groupings: [own], conditions: [{name: MSL3}], sample: {lots: 1, per_lot: 25}}
      HTOL: {preconditioning: [PC]}
    """
    soak = {"test": "PC", "condition": "MSL3", "duration": None}
    soaks = [soak | {"lots": lots("AB"), "date": EARLY}, soak | {"lots": lots("C"), "date": LATE}]
    history = judged(rules, results({"lots": lots("ABC"), "date": MIDDLE}, *soaks))
    assert (history.status, history.refusals["R1"]) == ("open", "preconditioned-later")


def test_preconditioning_is_needed_where_it_applies_to_the_product_alone(judged):
    rules = """
    tests:
      PC:
        groupings: [own]
        conditions: [{name: MSL3}]
        sample: {lots: 1, per_lot: 25}
        applies_to: {die.area: {at_most: 30 mm2}}
      HTOL: {preconditioning: [PC]}
    """
    assert judged(CHIPS, rules, results({"vehicle": "HUGE", "preconditioned": False})).refusals == {
        "R1": "not-preconditioned"
    }


# Conditions


@pytest.mark.parametrize(
    ("listed", "actual", "status"),
    [
        ("temperature: 20 °C", {"temperature": "0 °C"}, "open"),
        ("temperature: 19 °C", {"temperature": "0 °C"}, "qualified"),
        ("temperature: 30 °C", {"temperature": "85 °C"}, "open"),
        ("temperature: 31 °C", {"temperature": "85 °C"}, "qualified"),
        ("temperature: 25 °C, powered: true", {"temperature": "85 °C", "powered": True}, "qualified"),
        ("temperature: 25 °C", {"temperature": "30 °C"}, "qualified"),
        ("temperature: 25 °C", {"temperature": "30.5 °C"}, "open"),
        ("voltage: 5 V", {"voltage": "5000 mV", "temperature": "25 °C"}, "qualified"),
        ("voltage: {waveform: [0 V, 2 V]}", {"voltage": {"waveform": ["0 V", "4 V"]}}, "qualified"),
        ("voltage: {waveform: [1 V, 2 V]}", {"voltage": {"waveform": ["1 V", "4 V"]}}, "open"),
        ("voltage: 0 V, temperature: 85 °C", {"voltage": "1 V", "temperature": "85 °C"}, "qualified"),
    ],
)
def test_what_is_harsher_at_the_bounds(judged, listed, actual, status):
    assert (
        judged(listing(f"{{name: listed, standard: 1000 h, {listed}}}"), results({"condition": actual})).status
        == status
    )


def test_converting_one_element_excuses_no_other(judged):
    peck = "mechanisms: {wear: {acceleration: [{model: power, stress: humidity, n: 3}]}}"
    damp = listing("{name: damp, temperature: 85 °C, humidity: 85 %, powered: true, power: 0 W, standard: 1000 h}")

    def status(celsius):
        condition = {"temperature": f"{celsius} °C", "humidity": "80 %", "powered": True, "power": "0 W"}
        return judged(WEAR, peck, damp, results({"condition": condition, "duration": "1200 h"})).status

    assert (status(85), status(84)) == ("qualified", "open")  # (85/80)³ = 1.1995


@pytest.mark.parametrize(("swing", "status"), [(180, "qualified"), (179, "open")])
def test_another_cycling_frequency_excuses_no_other_element(judged, swing, status):
    cycling = listing("{name: B, swing: 180 K, frequency: 48 /day, standard: 500 cycles}")
    actual = {"condition": {"swing": f"{swing} K", "frequency": "24 /day"}, "duration": "500 cycles"}
    assert judged(cycling, results(actual)).status == status


def test_the_name_does_not_matter_between_conditions_that_differ_only_in_length(judged):
    twins = listing(*(f"{{name: {h}h, temperature: 150 °C, standard: {h} h}}" for h in (1000, 2000)))
    assert judged(twins, results({"condition": {"temperature": "150 °C"}})).status == "qualified"


@pytest.mark.parametrize(
    ("rules", "celsius", "ea"),
    [
        ("policy: {constants: worst-case}", 150, 0.4),
        ("policy: {constants: worst-case}", 110, 0.9),
        ("{}", 150, 0.7),
        (
            "mechanisms: {slow: {acts: powered, acceleration: [{model: arrhenius, ea: 0.3 eV}]}}\n"
            "tests: {HTOL: {mechanisms: [wear, slow]}}",
            150,
            0.3,
        ),
    ],
)
def test_a_result_converts_by_the_mechanism_and_constants_that_give_least(judged, rules, celsius, ea):
    ranged = "mechanisms: {wear: {acceleration: [{model: arrhenius, ea: {value: 0.7 eV, range: [0.4 eV, 0.9 eV]}}]}}"
    needed = 1000 / arrhenius(ea, 125, celsius)
    statuses = [judged(WEAR, ranged, rules, results(at(celsius, needed + step))).status for step in (0.1, -0.1)]
    assert statuses == ["qualified", "open"]


def test_a_mechanism_that_needs_no_bias_converts_by_heat_alone(judged):
    always = "mechanisms: {wear: {acts: always}}"
    half = listing("{name: 125C, junction_temperature: 125 °C, powered: true, duty: 50 %, standard: 1000 h}")
    needed = 1000 / arrhenius(0.7, 125, 150)
    statuses = [judged(WEAR, always, half, results(at(150, needed + step))).status for step in (0.1, -0.1)]
    assert statuses == ["qualified", "open"]


def test_a_little_heat_does_not_convert_to_a_cold_test_either(judged):
    terms = (
        "mechanisms: {wear: {acceleration: [{model: arrhenius, ea: 0.7 eV}, "
        "{model: exponential, stress: voltage, coefficient: 3 /V}]}}"
    )
    cold = listing("{name: cold, junction_temperature: -10 °C, powered: true, voltage: 3 V, standard: 1000 h}")

    def status(celsius, volts, hours):
        condition = {"junction_temperature": f"{celsius} °C", "powered": True, "voltage": f"{volts} V"}
        return judged(WEAR, terms, cold, results({"condition": condition, "duration": f"{hours} h"})).status

    # 1000 h / exp(3 × 0.1) = 740.8 h
    assert (status(-9, 3, 1000), status(-10, 3.1, 741), status(-10, 3.1, 740)) == ("open", "qualified", "open")


@pytest.mark.parametrize(
    ("low", "rule", "status"),
    [(-40, "{}", "qualified"), (-39, "{}", "open"), (-39, "tests: {HTOL: {extrapolate: No transition}}", "qualified")],
)
def test_converted_cycles_must_span_the_missions_extremes(judged, low, rule, status):
    cycling = """
    mechanisms: {crack: {acts: cycles, acceleration: [{model: coffin-manson, n: 2}]}}
    applications: {use: {cycles: [{count: 100, low: -40 °C, high: 60 °C}]}}
    products: {P: {applications: [use]}}
    tests: {HTOL: {mechanisms: [crack], conditions: [{name: B, low: -55 °C, high: 125 °C, standard: 500 cycles}]}}
    """
    actual = {"condition": {"low": f"{low} °C", "high": "150 °C"}, "duration": "1000 cycles"}
    assert judged(cycling, rule, results(actual)).status == status


@pytest.mark.parametrize(("hours", "status"), [(1000, "open"), (1395, "qualified")])
def test_the_mission_is_asked_of_a_result_under_the_mission_policy(judged, hours, status):
    assert judged(WEAR, CAR, "policy: {duration: mission}", results({"duration": f"{hours} h"})).status == status


def test_a_mission_that_asks_less_than_the_standard_suffices_under_the_mission_policy(judged):
    # 43,800 h / 77.645 = 564.1 h
    rules = (WEAR, MISSION, "policy: {duration: mission}")
    assert [judged(*rules, results({"duration": f"{h} h"})).status for h in (565, 564)] == ["qualified", "open"]


@pytest.mark.parametrize(("celsius", "refused"), [(160, False), (175, False), (176, True)])
def test_a_result_is_too_hot_only_above_every_listed_condition(judged, celsius, refused):
    actual = at(celsius, 1000)
    actual["condition"]["voltage"] = "5 V"
    history = judged(RATED, powered_at(125, 175), results(actual))
    assert history.refusals == ({"R1": "too-hot"} if refused else {})


@pytest.mark.parametrize(
    ("hours", "per_lot", "status"),
    [(1000, 30, "qualified"), (1000, 29, "open"), (400, 99, "qualified"), (400, 98, "open")],
)
def test_a_result_may_meet_the_solved_sample_of_either_listed_condition(judged, hours, per_lot, status):
    early_life = "tests: {HTOL: {sample: {per_lot: null}, early_life: {fraction: 500 ppm, period: 5000 h}}}"
    # 2.3026 / (1e-7 /h × 1000 h × AF) is 296.5 units at 125 °C (AF 77.65), and 88.8 at 150 °C (AF 259.2).
    result = results(at(150, hours, per_lot=per_lot))
    assert judged(WEAR, MISSION, early_life, powered_at(125, 150), result).status == status


def test_a_stress_that_no_listed_condition_has_neither_earns_nor_spoils(judged):
    terms = (
        "mechanisms: {wear: {acceleration: [{model: arrhenius, ea: 0.7 eV}, "
        "{model: exponential, stress: voltage, coefficient: 3 /V}]}}"
    )
    biased = {"condition": {"junction_temperature": "125 °C", "powered": True, "voltage": "5 V"}}
    statuses = [judged(WEAR, MISSION, terms, results(biased | {"duration": f"{h} h"})).status for h in (1000, 999)]
    assert statuses == ["qualified", "open"]


def test_a_vehicle_is_held_to_the_condition_at_its_own_supply(judged):
    rules = """
    attributes: {supply: voltage}
    tests: {HTOL: {conditions: [{name: 125C, voltage: {from: supply}, standard: 1000 h}]}}
    products: {P: {supply: 3 V}}
    test_chips: {HUGE: {supply: 5 V}}
    """
    on_huge = [{"vehicle": "HUGE", "condition": {"voltage": f"{volts} V"}} for volts in (5, 4)]
    assert [judged(CHIPS, rules, results(result)).status for result in on_huge] == ["qualified", "open"]
    too_short_on_p = {"condition": {"voltage": "4 V"}, "duration": "1 h"}
    assert judged(CHIPS, rules, results(too_short_on_p, on_huge[1])).status == "open"


# Outcomes and reservations

PEER = "products: {Q: {process.fab: A, die.area: 10 mm2}}"
LABEL = "change_matrix: {ink: {tests: []}}\nchanges: [{id: PCN, kind: ink, products: %s}]"
CHANGES_ONLY = "policy: {scope: changes}"


def test_a_waiver_is_for_its_product_alone_and_qualifies_beside_a_pass(judged):
    second = "tests: {ED: {groupings: [family], conditions: [{name: bench}], sample: {lots: 1, per_lot: 30}}}"
    history = judged(PEER, second, "decisions: [{waive: Q, tests: ED, reason: Agreed}]", results({}))
    assert [(one.status, one.waived, one.open) for one in history.report.products] == [
        ("open", [], ["ED"]),
        ("qualified", ["ED"], []),
    ]


def test_an_omission_is_for_the_changed_product_alone(judged):
    omitting = (
        "change_matrix: {ink: {tests: HTOL}}\nchanges: [{id: C1, kind: ink, products: Q, omit: {HTOL: Ink only}}, "
    )
    history = judged(PEER, CHANGES_ONLY, omitting + "{id: C2, kind: ink, products: P}]")
    assert (history.product("Q").waived, history.product().waived, history.product().open) == (["HTOL"], [], ["HTOL"])


@pytest.mark.parametrize(
    ("rows_", "status"),
    [
        ([FAILED | {"vehicle": "HUGE"}], "failed"),
        ([FAILED | {"vehicle": "HUGE"}, RETEST | {"vehicle": "HUGE"}], "open"),
        ([FAILED | {"vehicle": "TINY"}], "open"),
    ],
    ids=["stands for it", "closed", "elsewhere in the family"],
)
def test_only_an_open_failure_that_stands_for_it_reopens_a_test_outside_the_changes(judged, rows_, status):
    history = judged(CHIPS, LABEL % "P", CHANGES_ONLY, results(*rows_))
    assert (history.status, len(history.plan.runs)) == (status, int(status == "failed"))


def test_changes_only_is_reserved_beside_a_qualified_product(judged):
    change = "change_matrix: {oxide: {tests: HTOL}}\nchanges: [{id: PCN, kind: oxide, products: P}]"
    history = judged(PEER, change, CHANGES_ONLY, results({"changes": ["PCN"]}))
    assert [(one.status, one.reservations) for one in history.report.products] == [
        ("qualified", ["only the tests of its changes"]),
        ("open", []),
    ]


def test_a_reason_that_the_credit_does_not_rest_on_is_no_reservation(judged):
    assert judged(RATED, results({"above_rating": "To be safe"})).reservations == set()
    assert judged(ACCEPT_ONE, results({"failures": 1})).reservations == set()


@pytest.mark.parametrize(
    ("retest", "reservations"),
    [(RETEST, set()), ({"date": LATE}, {"lots-not-shown"}), ({"date": LATE, "vehicle": "HUGE"}, set())],
)
def test_codes_on_both_sides_or_another_vehicle_show_other_lots(judged, retest, reservations):
    history = judged(CHIPS, results(FAILED, retest))
    assert (history.status, history.reservations) == ("qualified", reservations)


@pytest.mark.parametrize(
    ("vehicle", "unused", "reservations"), [("TINY", "HUGE", {"by-judgment"}), ("HUGE", "TINY", set())]
)
def test_a_judgment_is_a_reservation_only_where_the_clauses_would_not_do(judged, vehicle, unused, reservations):
    rules = (CHIPS, JUDGED % vehicle)
    assert judged(*rules, results({"vehicle": vehicle})).reservations == reservations
    only = f"products: {{P: {{vehicle: false}}}}\ntest_chips: {{{unused}: null}}"
    plan = judged(*rules, only).plan
    assert ([run.vehicle for run in plan.runs], {one.code for one in plan.reservations}) == ([vehicle], reservations)


def test_a_pooled_credit_keeps_the_reservation_of_a_family_failure(judged):
    pool = [{"lots": lots("DE")}, {"lots": lots("F")}]
    history = judged(CHIPS, POOLING, results(*pool, FAILED | {"vehicle": "TINY"}))
    assert (history.status, history.reservations) == ("qualified", {"family-failure"})


@pytest.mark.parametrize(
    ("rule", "history", "statuses"),
    [
        ("{}", [{"vehicle": "TINY"}], ["open", "qualified"]),
        ("{}", [FAILED | {"vehicle": "TINY"}], ["open", "failed"]),
        (
            "change_matrix: {ox: {tests: HTOL}}\nchanges: [{id: C, kind: ox, products: Q}]",
            [{"vehicle": "HUGE"}],
            ["qualified", "open"],
        ),
    ],
    ids=["credit", "failure", "change"],
)
def test_products_with_no_result_of_their_own_are_each_judged_for_themselves(judged, rule, history, statuses):
    assert [one.status for one in judged(CHIPS, PEER, rule, results(*history)).report.products] == statuses


def test_each_result_is_judged_at_its_own_condition(judged):
    # 150 °C asks for 299.5 h, and 110 °C for 2222.7 h.
    history = judged(WEAR, results(at(150, 100), at(110, 1000)))
    assert (history.status, history.refusals) == ("open", {"R1": "too-short", "R2": "too-short"})


def test_the_rating_is_that_of_the_vehicle_as_tested(judged):
    history = judged(RATED, results(at(140, 1000, as_tested={"max_junction_temperature": "130 °C"})))
    assert history.refusals == {"R1": "too-hot"}


@pytest.mark.parametrize("applies_to", ["at_most", "at_least"], ids=["the product", "the vehicle"])
def test_preconditioning_of_either_part_is_planned_and_reserved_when_not_shown(judged, applies_to):
    rules = f"""
    tests:
      PC:
        groupings: [own]
        conditions: [{{name: MSL3}}]
        sample: {{lots: 1, per_lot: 25}}
        applies_to: {{die.area: {{{applies_to}: 30 mm2}}}}
      HTOL: {{preconditioning: [PC]}}
    """
    assert judged(CHIPS, rules, results({"vehicle": "HUGE"})).reservations == {"preconditioning-not-shown"}
    runs = judged(CHIPS, rules, "products: {P: {vehicle: false}}").plan.runs
    assert [(run.vehicle, run.preconditioning) for run in runs] == [("HUGE", ["PC"])]


# Runs


@pytest.mark.parametrize(("own", "failures", "sample"), [("C", 0, (2, 1)), ("C", 1, (2, 0)), ("", 0, (3, 1))])
def test_a_top_up_is_sized_for_the_product_that_lacks_most(judged, own, failures, sample):
    # The lots of Q stand only for Q, and those of P for both.
    on_q = {"vehicle": "Q", "lots": lots("A" if own else "AB"), "failures": failures}
    (run,) = judged(PEER, POOLING, ACCEPT_ONE, results(on_q, *({"lots": lots(code)} for code in own))).plan.runs
    assert (run.sample.lots, run.sample.accept) == sample


def test_less_than_one_lot_is_not_topped_up(judged):
    (run,) = judged(POOLING, ACCEPT_ONE, results({"lots": lots("A", units=76), "failures": 1})).plan.runs
    assert (run.sample.lots, run.sample.accept, run.pooled_with) == (3, 1, [])


def test_a_run_is_sized_for_its_harshest_product(judged):
    ranged = "mechanisms: {wear: {acceleration: [{model: arrhenius, ea: {value: 0.7 eV, range: [0.4 eV, 0.9 eV]}}]}}"
    (run,) = judged(WEAR, ranged, MISSION, CAR, PEER, "products: {Q: {applications: [use]}}").plan.runs
    assert (run.duration.value, run.required.value) == (1395, pytest.approx(1394.1, abs=0.1))
    at_worst = max(12000 / arrhenius(0.4, 87, 125), 43800 / arrhenius(0.4, 55, 125))
    assert run.required_worst_case.value == pytest.approx(at_worst)


def test_a_solved_sample_is_that_of_the_harshest_product(judged):
    early_life = "tests: {HTOL: {sample: {per_lot: null}, early_life: {fraction: 500 ppm, period: 5000 h}}}"
    # 2.3026 / (1e-7 /h × 1000 h × 8.6076) = 2675.1 units, so 3 × 892.
    (run,) = judged(WEAR, MISSION, CAR, PEER, "products: {Q: {applications: [use]}}", early_life).plan.runs
    assert (run.sample.per_lot, run.duration.value) == (892, 1000)


@pytest.mark.parametrize(
    ("rule", "vehicles"),
    [
        ("{}", ["HUGE"]),
        ("test_chips: {HUGE: {vehicle: false}}", []),
        ("decisions: [{forbid: HUGE, reason: No samples}]", []),
        ("test_chips: {HUGE: {package.compound: M2}}", []),
        ("test_chips: {HUGE: {package.compound: null}}", []),
    ],
)
def test_a_vehicle_must_be_buildable_allowed_and_known_to_be_within_the_test(judged, rule, vehicles):
    rules = """
    tests: {HTOL: {applies_to: {package.compound: [M1]}}}
    products: {P: {vehicle: false, package.compound: M1}}
    test_chips: {HUGE: {package.compound: M1}}
    """
    plan = judged(CHIPS, rules, rule).plan
    assert ([run.vehicle for run in plan.runs], len(plan.unmet)) == (vehicles, 1 - len(vehicles))


def test_a_failed_product_is_retested_without_a_change_that_it_lacks(judged):
    twins = "products: {A: {process.fab: A, die.area: 20 mm2}}"
    for failed, other in ("PA", "AP"):
        unlike = FAILED | {"vehicle": failed, "as_tested": {"die.area": "1 mm2"}}
        plan = judged(CHIPS, twins, LABEL % "HUGE", results(unlike)).plan
        assert [run.vehicle in (failed, other) for run in plan.runs] == [True]


@pytest.fixture
def retests(cli, tmp_path):
    def run(old, *new):
        before = write(tmp_path, CHIPS, *old, base=BASE, name="old.yaml")
        compared = cli("diff", before, write(tmp_path, CHIPS, *old, *new, base=BASE), "--json").json
        return [run["vehicle"] for run in compared["retests"]]

    return run


def test_a_planned_run_does_not_answer_a_new_reject_on_lots_that_had_failed(retests):
    first = FAILED | {"duration": "500 h"}
    assert retests([results(first)], results(first, FAILED | {"date": LATE})) == ["HUGE"]


def test_a_lapsed_judgment_is_followed_where_the_product_may_not_be_a_vehicle(retests):
    old = [JUDGED % "TINY", "products: {P: {vehicle: false}}", results({"vehicle": "TINY"})]
    assert retests(old, "products: {P: {process.fab: C}}") == ["TINY"]


# Failure rates

AF = arrhenius(0.7, 55, 125)
HALF_CHI_SQUARE_60 = {0: 0.91629, 1: 2.02231, 2: 3.10538}  # from tables, by the number of failures


def fit(unit_hours, failures=0, af=AF):
    return pytest.approx(HALF_CHI_SQUARE_60[failures] / (unit_hours * af) * 1e9, rel=1e-4)


def test_a_rate_counts_only_the_time_under_bias(judged):
    half = {"condition": {"junction_temperature": "125 °C", "powered": True, "duty": "50 %"}}
    assert judged(WEAR, MISSION, results(half)).rate.fit_60 == fit(231 * 500)


def test_a_rate_is_given_at_the_reference_temperature(judged):
    history = judged(WEAR, "tests: {HTOL: {reference_temperature: 70 °C}}", results({}))
    assert history.rate.fit_60 == fit(231_000, af=arrhenius(0.7, 70, 125))


def test_a_rate_takes_nominal_constants_unless_the_policy_asks_for_the_worst(judged):
    ranged = "mechanisms: {wear: {acceleration: [{model: arrhenius, ea: {value: 0.7 eV, range: [0.4 eV, 0.9 eV]}}]}}"
    assert judged(WEAR, MISSION, ranged, results({})).rate.fit_60 == fit(231_000)


def test_a_lot_read_at_two_conditions_gives_the_hours_of_the_better(judged):
    history = judged(WEAR, MISSION, results({"lots": lots("ABC")}, at(150, 1000, lots=lots("ABC"))))
    assert history.rate.fit_60 == fit(231_000, af=arrhenius(0.7, 55, 150))


def test_a_result_is_as_long_as_its_longest_lot(judged):
    longer = {"lots": [*({"units": 77} for _ in range(3)), {"units": 5, "duration": "168 h"}]}
    assert judged(WEAR, MISSION, results({"duration": "500 h"}, longer)).rate.fit_60 == fit(231_000 + 5 * 168)


def test_a_lot_under_two_related_tests_ran_once_whatever_their_names(judged):
    early = f"""
    tests:
      ELFR:
        groupings: [own]
        mechanisms: [wear]
        credit_from: [HTOL]
        conditions: [{AS_PACKED}]
        sample: {{lots: 1, per_lot: 77}}
    """
    history = judged(WEAR, MISSION, early, results({"lots": lots("ABC")}, {"test": "ELFR", "lots": lots("A")}))
    assert history.rate.fit_60 == fit(231_000)


def test_a_short_mission_has_its_rate_too(judged):
    brief = "applications: {use: {phases: [{duration: 10 h, junction_temperature: 55 °C, powered: true}]}}"
    assert judged(WEAR, MISSION, brief, results({})).rate.fit_60 == fit(231_000)


def test_a_lot_read_twice_at_one_length_gives_its_hours_once(judged):
    history = judged(WEAR, MISSION, results({"lots": lots("ABC", units=10)}, {"lots": lots("ABC")}))
    assert history.rate.fit_60 == fit(231_000)


@pytest.mark.parametrize(("compared", "failures"), [({"process.fab": "B"}, 0), ({"process.node": "TBD"}, 2)])
def test_one_known_difference_keeps_a_failure_out_of_a_rate(judged, compared, failures):
    node = "attributes: {process.node: text}\nproducts: {P: {process.node: N1}}"
    history = judged(WEAR, MISSION, node, results({}, {"failures": 2, "as_tested": compared}))
    assert history.rate.fit_60 == fit(231_000, failures)


def test_parts_of_no_known_process_have_a_rate_each(judged):
    unknown = "products: {P: {process.fab: null}, Q: {applications: [use]}}"
    rates = judged(WEAR, MISSION, unknown, results({"failures": 1}, {"vehicle": "Q"})).report.failure_rates
    assert [rate.fit_60 for rate in rates] == [fit(231_000, 1), fit(231_000)]


@pytest.mark.parametrize(
    "rule",
    [
        "mechanisms: {wear: {acts: always}}",
        "tests: {HTOL: {on_structures: true}}",
        "mechanisms: {wear: {acceleration: [{model: arrhenius, ea: 0.7 eV}, {model: power, stress: humidity, n: 3}]}}",
    ],
)
def test_a_rate_is_only_for_a_powered_dry_mechanism_on_products(judged, rule):
    damp = "temperature: %d °C, humidity: 50 %%, powered: true"
    use = f"applications: {{use: {{phases: [{{duration: 5 years, {damp % 55}}}]}}}}"
    cool = "products: {P: {power: 0 W, thermal_resistance: 40 K/W}}"
    rules = (WEAR, MISSION, use, cool, listing(f"{{name: 125C, {damp % 125}, standard: 1000 h}}"))
    assert judged(*rules, results({})).rate.fit_60 == fit(231_000)
    assert judged(*rules, rule, results({})).report.failure_rates == []


# Weakened rules


def htol(keys):
    return f"tests: {{HTOL: {{{keys}}}}}"


SHORT_FOR_B = "{name: B, junction_temperature: 125 °C, powered: true, standard: 1 h, applies_to: {process.fab: [B]}}"
AS_PACKED = "{name: 125C, junction_temperature: 125 °C, powered: true, standard: 1000 h}"
MILD = "{name: 85C, junction_temperature: 85 °C, powered: true, standard: 1000 h}"


@pytest.mark.parametrize(
    ("packed", "override", "aspect"),
    [
        (htol("max_result_age: 2 years"), htol("max_result_age: 3 years"), "credit for results"),
        (htol("max_result_age: 2 years"), htol("max_result_age: null"), "credit for results"),
        (htol("max_result_age: 2 years"), htol("max_result_age: 1 year"), None),
        (htol("max_result_age: 2 years"), htol("sample: {lots: 4}"), None),
        (htol("pooling: false"), htol("pooling: true"), "credit for results"),
        (htol("pooling: true"), htol("sample: {lots: 4}"), None),
        ("{}", htol("on_structures: true"), "test structures"),
        (htol("on_structures: true"), htol("sample: {lots: 4}"), None),
        ("{}", htol("groupings: [family, loose]") + "\ngroupings: {loose: {same: [process.fab]}}", None),
        ("groupings: {family: {within: {die.area: 10 %}}}", "groupings: {family: {within: null}}", "groupings"),
        ("{}", "groupings: {family: {same: [process.fab, die.area], at_least: []}}", None),
        ("{}", listing(SHORT_FOR_B, AS_PACKED), None),
        ("{}", listing(SHORT_FOR_B, MILD), "conditions"),
        (
            listing("{name: 125C, temperature: 25 °C, description: 4000 V}"),
            listing("{name: 125C, temperature: 25 °C, description: 500 V}"),
            "conditions",
        ),
        (listing("{name: HBM, voltage: 2 kV}"), listing("{name: HBM, voltage: 4 kV}"), None),
    ],
)
def test_a_rule_is_weakened_only_where_it_may_ask_less(tmp_path, packed, override, aspect):
    write(tmp_path, "pack: {name: house}", packed, base=BASE, name="pack.yaml")
    (tmp_path / "project.yaml").write_text(f"rules: [pack.yaml]\n{override}", encoding="utf-8")
    (product,) = services.report(qualplan.load(tmp_path / "project.yaml")).products
    assert [words.partition("(")[2] for words in product.reservations] == ([f"{aspect})"] if aspect else [])


def test_a_test_that_is_narrowed_is_removed_for_the_products_left_out(tmp_path):
    write(tmp_path, "pack: {name: house}", "products: {Q: {process.fab: B}}", base=BASE, name="pack.yaml")
    project = write(tmp_path, htol("applies_to: {process.fab: [B]}"), base="rules: [pack.yaml]")
    reservations = services.report(qualplan.load(project)).reservations
    assert [(one.code, one.products) for one in reservations] == [("rule-removed", ["P"])]


def test_a_removed_test_is_reserved_only_where_it_would_have_applied(tmp_path):
    packed = (htol("applies_to: {die.area: {at_least: 15 mm2}}"), PEER)
    write(tmp_path, "pack: {name: house}", *packed, base=BASE, name="pack.yaml")
    project = write(tmp_path, htol("applies_to: {die.area: {at_least: 25 mm2}}"), base="rules: [pack.yaml]")
    reservations = services.report(qualplan.load(project)).reservations
    assert [(one.code, one.products) for one in reservations] == [("rule-removed", ["P"])]


def test_a_mechanism_that_is_overridden_to_shorten_the_test_weakens_it(tmp_path):
    write(tmp_path, "pack: {name: house}", WEAR, CAR, base=BASE, name="pack.yaml")
    faster = "mechanisms: {wear: {acceleration: [{model: arrhenius, ea: 0.9 eV}]}}"
    reservations = services.report(qualplan.load(write(tmp_path, faster, base="rules: [pack.yaml]"))).reservations
    assert [one.code for one in reservations] == ["rule-weakened"]
