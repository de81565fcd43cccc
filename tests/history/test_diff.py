import json

import pytest
from histories import BASE, lots, results
from support import planned, write

import qualplan

SOAK = "tests: {PC: {groupings: [own], conditions: [{name: MSL3}], sample: {lots: 1, per_lot: 25}}}"
AFTER_SOAK = "tests: {HTOL: {preconditioning: [PC]}}"
JUDGED = """
products: {Q: {process.fab: A, die.area: 19 mm2, package.compound: M1}}
decisions:
  - {similar: P, vehicle: Q, groupings: [family], reason: 5 % larger}
  - {pin: Q, tests: HTOL, reason: Boards exist}
"""


@pytest.fixture
def compare(cli, tmp_path):
    def run(old, *new):
        before = write(tmp_path, *old, base=BASE, name="old.yaml")
        return cli("diff", before, write(tmp_path, *old, *new, base=BASE), "--json").json

    return run


def retested(compared):
    return [(run["test"], run["vehicle"]) for run in compared["retests"]]


def condition(words):
    return f"tests: {{HTOL: {{conditions: [{{name: 125C, powered: true, standard: 1000 h, {words}}}]}}}}"


@pytest.mark.parametrize("history", [(), (results({}),)], ids=["as planned", "as tested"])
@pytest.mark.parametrize(
    ("new", "again"),
    [
        ("junction_temperature: 125 °C, description: 500 V", False),
        ("junction_temperature: 125 °C, description: 4000 V", True),
        ("junction_temperature: 135 °C, description: 500 V", True),
        ("junction_temperature: 115 °C, description: 500 V", False),
    ],
)
def test_a_condition_that_asks_more_under_the_same_name_is_tested_again(compare, history, new, again):
    compared = compare([condition("junction_temperature: 125 °C, description: 500 V"), *history], condition(new))
    assert (bool(compared["void"]), bool(compared["retests"])) == (again, again)


def test_new_or_changed_preconditioning_is_tested_again(compare):
    assert retested(compare([SOAK], AFTER_SOAK)) == [("HTOL", "P")]
    wetter = "tests: {PC: {conditions: [{name: MSL1}]}}"
    assert retested(compare([SOAK, AFTER_SOAK], wetter)) == [("HTOL", "P"), ("PC", "P")]


def test_a_judgment_lapses_when_a_part_changes_in_what_the_grouping_names(compare):
    old = [JUDGED, results({"vehicle": "Q"})]
    moved = compare(old, "products: {P: {process.fab: B}}")
    assert (retested(moved), moved["void"][0]["products"]) == ([("HTOL", "P")], ["P"])
    assert "judgment-lapsed" in [warning["code"] for warning in moved["warnings"]]
    assert retested(compare(old, "products: {P: {package.compound: M9}}")) == []
    renewed = "decisions: [{similar: P, vehicle: Q, groupings: [family], reason: Fab B copies fab A exactly}]"
    assert retested(compare(old, "products: {P: {process.fab: B}}", renewed)) == []


def test_a_planned_run_answers_an_old_failure_and_not_a_new_one(compare):
    failure = {"lots": lots("ABC"), "failures": 1, "vehicle": "BIG"}
    chip = "test_chips: {BIG: {process.fab: A, die.area: 30 mm2, vehicle: false}}"
    assert retested(compare([chip, results(failure)])) == []
    assert retested(compare([chip], results(failure))) == [("HTOL", "P")]


def test_what_the_new_project_says_of_a_part_as_tested_holds(compare):
    assert retested(compare([results({})], results({"as_tested": {"process.fab": "B"}}))) == [("HTOL", "P")]


def test_a_pin_on_a_vehicle_that_is_taken_as_passed_is_no_error(compare):
    assert retested(compare([JUDGED], "products: {NEW: {process.fab: B, die.area: 1 mm2}}")) == [("HTOL", "NEW")]


@pytest.mark.parametrize(
    "edit",
    [
        {"duration": {"value": 2000, "unit": "h"}},
        {"vehicle": "NOBODY"},
        {"condition": {"name": "X", "description": ""}},
    ],
)
def test_an_edited_plan_is_bad_input(cli, tmp_path, edit):
    project = write(tmp_path, base=BASE)
    qualplan.render(planned(project), tmp_path, ["json"])
    content = json.loads((tmp_path / "plan.json").read_bytes())
    content["runs"][0].update(edit)
    (tmp_path / "plan.json").write_text(json.dumps(content))
    for pair in ((tmp_path / "plan.json", project), (project, tmp_path / "plan.json")):
        done = cli("diff", *pair)
        assert (done.status, "HTOL-1" in done.err) == (2, True)
