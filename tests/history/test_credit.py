"""In the base project, BIG needs 1000 h (the standard) and SMALL 1394.1 h, at 125 °C on 3 × 77 units."""

import pytest
from support import arrhenius, errors, planned, write

import qualplan
from qualplan.audit.verify import verify

POOLING = "policy: {pooling: true}"


def results(*changes):
    base = {
        "test": "HTOL",
        "vehicle": "BIG",
        "condition": "125C",
        "duration": "1395 h",
        "lots": 3,
        "per_lot": 77,
        "failures": 0,
    }
    return f"results: {[{'id': f'R{number}', **base, **change} for number, change in enumerate(changes, start=1)]}"


def credited(plan):
    return sorted(name for credit in plan.credited for name in credit.covers["design"])


def reasons(plan):
    return "\n".join(refusal.reason for refusal in plan.refused)


@pytest.mark.parametrize(
    ("change", "products", "reason"),
    [
        ({}, ["BIG", "SMALL"], ""),
        ({"duration": "1394 h"}, ["BIG"], "it ran 1394 h, and 1394.1 h are needed"),
        ({"duration": "999 h"}, [], "1000 h are needed"),
        ({"vehicle": "SMALL"}, ["SMALL"], "SMALL does not stand for it under design (die.area)"),
        ({"lots": 2, "per_lot": 200}, [], "2 lots and 400 units"),
        ({"per_lot": 76}, [], "228 units"),
        ({"failures": 1}, [], "1 failure, and the accept number is 0"),
        ({"as_tested": {"process.family": "E"}}, [], "void: process.family was E and is F"),
        ({"as_tested": {"die.area": "10 mm2"}}, ["SMALL"], "void: die.area was 10 mm² and is 25 mm²"),
        ({"as_tested": {"grade": 2}}, ["BIG", "SMALL"], ""),
        ({"condition": {"junction_temperature": "125 °C"}}, [], "not powered"),
    ],
)
def test_credit_is_given_only_when_everything_holds(plan_of, tmp_path, change, products, reason):
    plan = plan_of(results(change))
    assert credited(plan) == products
    assert sorted(name for run in plan.runs for name in run.covers["design"]) == sorted(
        {"BIG", "SMALL"} - set(products)
    )
    assert reason in reasons(plan) if reason else plan.refused == []
    qualplan.render(plan, tmp_path, ["json", "html", "xlsx"])
    assert verify(tmp_path / "plan.json").discrepancies == []


def test_actual_stresses_are_converted_for_the_mission_and_for_the_standard(plan_of):
    def at(temperature, hours):
        condition = {"junction_temperature": f"{temperature} °C", "powered": True}
        return credited(plan_of(results({"condition": condition, "duration": f"{hours} h"})))

    for temperature in (150, 110):
        mission, standard = 12000 / arrhenius(0.7, 87, temperature), 1000 / arrhenius(0.7, 125, temperature)
        assert [at(temperature, hours) for hours in (mission + 0.1, mission - 0.1, standard - 0.1)] == [
            ["BIG", "SMALL"],
            ["BIG"],
            [],
        ]


def test_a_fixed_test_takes_only_a_stress_that_is_at_least_the_listed_one(plan_of):
    cold = "tests: {HTOL: {mechanisms: [], conditions: [{name: cold, temperature: -40 °C, standard: 1000 h}]}}"
    assert credited(plan_of(cold, results({"condition": {"temperature": "-55 °C"}}))) == ["BIG", "SMALL"]
    assert "milder" in reasons(plan_of(cold, results({"condition": {"temperature": "-20 °C"}})))


def test_the_age_limit_counts_to_the_documents_date(plan_of):
    limit = "policy: {max_result_age: 2 years}\ndocument: {date: 2026-12-01}"
    assert credited(plan_of(limit, results({"date": "2024-12-01"}))) == ["BIG", "SMALL"]
    assert "731 days old" in reasons(plan_of(limit, results({"date": "2024-11-30"})))
    assert "the result has no date" in reasons(plan_of(limit, results({})))


def test_lots_pool_where_the_rules_allow_and_the_plan_tops_up(plan_of):
    two_and_one = results({"lots": [{"code": "A"}, {"code": "B"}]}, {"lots": [{"code": "C"}]})
    assert plan_of(two_and_one).runs[0].sample.lots == 3
    (credit,) = plan_of(two_and_one, POOLING).credited
    assert (credit.result, credit.pooled_with) == ("R1", ["R2"])
    (run,) = plan_of(results({"lots": 2}), POOLING).runs
    assert (run.sample.lots, run.sample.per_lot, run.pooled_with) == (1, 77, ["R1"])
    (run,) = plan_of(results({"lots": 2, "duration": "1000 h"}), POOLING).runs  # too short for SMALL
    assert (run.sample.lots, run.pooled_with) == (3, [])


def test_a_lot_that_is_reported_twice_counts_once(plan_of):
    lots = [{"code": "A"}, {"code": "B"}]
    assert plan_of(results({"lots": lots}, {"lots": lots}), POOLING).runs[0].sample.lots == 1


def test_a_failure_reopens_its_products_until_a_later_result_passes(plan_of):
    passed, failed = {"date": "2025-01-01"}, {"date": "2025-06-01", "failures": 2}
    assert credited(plan_of(results(passed, failed))) == []
    assert credited(plan_of(results(passed, failed, {"date": "2025-09-01"}))) == ["BIG", "SMALL"]
    assert credited(plan_of(results(passed | {"vehicle": "SMALL"}, failed))) == []


def test_explain_gives_the_reason_for_a_refusal(cli, tmp_path):
    path = write(tmp_path, results({"duration": "1000 h"}))
    assert "no credit from R1: it ran 1000 h" in cli("explain", path, "SMALL").out
    assert "credited: by R1" in cli("explain", path, "BIG").out


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"test": "HTOLL"}, "did you mean 'HTOL'"),
        ({"vehicle": "BIGG"}, "did you mean 'BIG'"),
        ({"condition": "125"}, "did you mean '125C'"),
        ({"failures": 232}, "232 failures are more than the 231 units"),
        ({"duration": "5 cycles"}, "needs a duration in h"),
        ({"lots": [{"units": 5, "failures": 1}]}, "make them agree"),
    ],
)
def test_a_bad_result_is_an_error_with_its_line(tmp_path, change, cause):
    path = write(tmp_path, results(change))
    text = errors(path)
    assert cause in text
    assert int(text.split(":")[1]) > path.read_text(encoding="utf-8").splitlines().index("results:")


def test_results_come_from_a_table(tmp_path):
    table = tmp_path / "r.csv"
    table.write_text(
        "id,test,vehicle,junction_temperature [C],powered,duration "
        "[h],lots,per_lot,failures\n007,HTOL,BIG,125,yes,1400,3,77,0\n"
    )
    path = write(tmp_path, "results: [{file: r.csv}]")
    assert [credit.result for credit in planned(path).credited] == ["007"]
    table.write_text(table.read_text().replace(",BIG,", ",NONE,"))
    assert "r.csv:2:3" in errors(path)


DAMP = {"temperature": "85 °C", "humidity": "85 %", "powered": True, "power": "0 W"}
FIXED = f"tests: {{HTOL: {{mechanisms: null, conditions: {[{'name': 'damp', 'standard': '1000 h', **DAMP}]}}}}}"


@pytest.mark.parametrize(
    ("levels", "reason"),
    [
        ({"humidity": "90 %"}, ""),
        ({"junction_temperature": "140 °C"}, "its humidity at the die is milder"),
        ({"duty": "1 %"}, "its duty is less"),
    ],
)
def test_a_fixed_test_refuses_a_dry_die_and_a_short_duty(plan_of, levels, reason):
    plan = plan_of(FIXED, results({"condition": DAMP | levels}))
    assert credited(plan) == ([] if reason else ["BIG", "SMALL"])
    assert reason in reasons(plan)


@pytest.mark.parametrize("as_tested", [{"process.family": "TBD"}, {"process": {"family": ""}}])
def test_a_value_that_was_unknown_at_the_test_is_not_taken_as_todays(plan_of, as_tested):
    plan = plan_of(results({"as_tested": as_tested}))
    assert not plan.credited
    assert "void" in reasons(plan)


def test_a_date_far_in_the_future_does_not_pass_the_age_limit(plan_of):
    plan = plan_of("{document: {date: 2026-01-01}, policy: {max_result_age: 2 years}}", results({"date": "2052-01-01"}))
    assert not plan.credited
    assert "after the document" in reasons(plan)
