"""When a test was run, and what the part was at the time."""

import pytest
from histories import lots, results
from support import messages

TODAY = "document: {date: 2026-12-01}"
CHANGE = "change_matrix: {%s: {tests: [HTOL]}}\nchanges: [{id: PCN, kind: %s, date: 2026-09-01, products: [P]%s}]"
OXIDE = CHANGE % ("oxide", "oxide", "")
BY_COMPOUND = "groupings: {family: {same: [process.fab, package.compound]}}\nproducts: {P: {package.compound: M2}}"
COMPONENTS = """
attributes: {temperature_rise: temperature_difference}
processes: {now: {fab: A}, bare: {}}
dies: {now: {process: now, area: 20 mm2}, twin: {process: now, area: 20 mm2}, bare: {area: 20 mm2}}
packages: {now: {compound: M2}, twin: {compound: M2}, bare: {}}
groupings: {family: {same: [process.fab, package.compound], at_least: [die.area, temperature_rise]}}
products: {P: {process.fab: null, die.area: null, die: now, package: now, power: 0.6 W, thermal_resistance: 40 K/W}}
"""


@pytest.mark.parametrize(
    ("change", "status"),
    [
        ({"date": "2026-10-13"}, "qualified"),  # 1000 h are 41.7 days
        ({"date": "2026-10-12"}, "open"),
        ({"date": "2026-12-01", "started": "2026-08-31"}, "open"),
        ({"date": "2026-12-01", "as_tested": {"package.compound": "M1"}}, "open"),
        ({}, "open"),
        ({"date": "2026-01-01", "changes": ["PCN"]}, "qualified"),
    ],
)
def test_a_change_is_presumed_only_of_a_test_that_began_after_it(judged, change, status):
    history = judged(OXIDE, results(change))
    assert history.status == status
    assert all("add changes: [PCN]" in refusal.reason for refusal in history.report.refused)


def test_an_earlier_read_point_shows_when_the_lots_began(judged):
    early = {"lots": lots("ABC"), "duration": "168 h", "date": "2026-08-01"}
    assert judged(OXIDE, results(early, {"lots": lots("ABC"), "date": "2026-12-01"})).status == "open"


@pytest.mark.parametrize(
    ("rate", "change", "status"),
    [
        ("", {"date": "2026-09-21"}, "open"),  # 500 cycles at 24 a day are 20.8 days
        ("", {"date": "2026-09-22"}, "qualified"),
        (", cycle_rate: 72 /day", {"date": "2026-09-08"}, "qualified"),
        ("", {"date": "2026-09-08", "started": "2026-09-01"}, "qualified"),
    ],
)
def test_cycles_take_time_too(judged, rate, change, status):
    cycling = f"tests: {{HTOL: {{conditions: [{{name: B, swing: 180 K, standard: 500 cycles}}]{rate}}}}}"
    assert judged(OXIDE, cycling, results({"condition": "B", "duration": "500 cycles"} | change)).status == status


@pytest.mark.parametrize(
    ("date", "status", "warns"),
    [("2026-12-01", "qualified", False), ("2027-12-01", "qualified", True), ("2027-12-02", "open", True)],
)
def test_a_date_after_the_document_is_a_warning_and_past_a_year_earns_nothing(judged, date, status, warns):
    history = judged(TODAY, results({"date": date}))
    assert (history.status, "future-date" in history.warnings) == (status, warns)


@pytest.mark.parametrize("limits", [("1 year", "9 years"), ("9 years", "1 year")])
def test_the_tightest_age_limit_holds(judged, limits):
    rules = "policy: {{max_result_age: {}}}\ntests: {{HTOL: {{max_result_age: {}}}}}".format(*limits)
    assert judged(TODAY, rules, results({"date": "2024-12-01"})).refusals == {"R1": "too-old"}


@pytest.mark.parametrize(
    ("kind", "alters", "as_tested", "waived"),
    [
        ("new-compound", "", {"package.compound": "M1"}, True),
        ("resin", "", {"package.compound": "M1"}, False),
        ("resin", ", alters: [package.compound]", {"package.compound": "M1"}, True),
        ("new-compound", "", {"package.compound": "M1", "process.fab": "B"}, False),
        ("new-compound", "", {"package.compound": "TBD"}, False),
    ],
)
def test_an_omission_excuses_only_what_its_change_alters(judged, kind, alters, as_tested, waived):
    omitting = CHANGE % (kind, kind, f"{alters}, omit: {{HTOL: The die is unchanged}}")
    plan = judged(BY_COMPOUND, omitting, results({"as_tested": as_tested})).plan
    assert (len(plan.waived), len(plan.runs)) == ((1, 0) if waived else (0, 1))


def test_an_omission_does_not_excuse_a_failure(judged):
    omitting = CHANGE % ("resin", "resin", ", omit: {HTOL: The die is unchanged}")
    history = judged(omitting, "policy: {scope: changes}", results({"failures": 1}))
    assert (history.status, history.plan.waived, len(history.plan.runs)) == ("failed", [], 1)


@pytest.mark.parametrize(
    ("as_tested", "status"),
    [
        ({"package": "twin", "die": "twin", "process": "now"}, "qualified"),
        ({"package": {"compound": "M2", "note": "From the traveller"}}, "qualified"),
        ({"package": "bare"}, "open"),
        ({"package": "TBD"}, "open"),
        ({"process": "bare"}, "open"),
        ({"die": "bare"}, "open"),
        ({"die": {"process": "bare"}}, "open"),
        ({"power": "0.05 W"}, "open"),
        ({"power": "?"}, "open"),
        ({"power": "0.7 W"}, "qualified"),
    ],
)
def test_the_part_as_tested_is_built_as_any_part_is(judged, as_tested, status):
    assert judged(COMPONENTS, results({"as_tested": as_tested})).status == status


@pytest.mark.parametrize(
    ("column", "cell", "status"),
    [
        ("package.compound", "M2", "qualified"),
        ("package.compound", "", "open"),
        ("package.compound", "n/a", "open"),
        ("package", "twin", "qualified"),
        ("package", "bare", "open"),
        ("package", "", "open"),
        ("package", "LQFP-100", "open"),
        ("thermal_resistance [K/W]", "20", "open"),
    ],
)
def test_a_table_gives_the_part_as_tested_too(judged, tmp_path, column, cell, status):
    (tmp_path / "lab.csv").write_text(
        f"id,test,vehicle,condition,duration,lots,per_lot,failures,{column}\nR,HTOL,P,125C,1000 h,3,77,0,{cell}\n"
    )
    history = judged(COMPONENTS, "results: [{file: lab.csv}]")
    assert history.status == status
    assert ("there is no 'LQFP-100'" in messages(history.report.warnings)) == (cell == "LQFP-100")


@pytest.mark.parametrize(
    ("stress", "then", "status"),
    [
        ("temperature: 125 °C", {"power": "0.05 W"}, "open"),
        ("junction_temperature: 125 °C", {"power": "0.05 W"}, "qualified"),
        ("junction_temperature: 125 °C, voltage: {from: supply}", {"supply": "3 V"}, "open"),
        ("junction_temperature: 125 °C, voltage: {from: supply}", {"supply": "6 V"}, "qualified"),
    ],
)
def test_a_part_is_held_to_the_condition_as_it_would_be_today(judged, stress, then, status):
    rules = f"""
    attributes: {{supply: voltage}}
    tests: {{HTOL: {{conditions: [{{name: 125C, powered: true, standard: 1000 h, {stress}}}]}}}}
    products: {{P: {{power: 0.6 W, thermal_resistance: 40 K/W, supply: 5 V}}}}
    """
    assert judged(rules, results({"as_tested": then})).status == status
