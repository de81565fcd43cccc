"""Expected lengths are worked out here from Table 9, with none of the planner's code."""

import math

import pytest
import yaml
from support import arrhenius, planned, write

from qualplan.package_data import TEMPLATES
from qualplan.reading.packs import load_rules, pack_headers

STARTER = (TEMPLATES / "starter.yaml").read_text(encoding="utf-8")


def one_product(folder, application, *changes):
    project = yaml.safe_load(STARTER)
    product = project["products"]["MCU-100"] | {"applications": [application], "power": "0 W"}
    project["products"] = {"P": product | {"thermal_resistance": "0 K/W"}}
    project["packages"]["lqfp100"]["mounting"] = "balls"
    return planned(write(folder, *changes, base=yaml.safe_dump(project)))


# Hours powered at each junction temperature; years; humidity at 30 °C; cycles by swing; then the condition and
# planned length of HTOL, THB, HTS, TC and BLTC.
TABLE_9 = {
    "desktop-computer": (
        {70: 13000},
        5,
        60,
        {30: 1825, 8: 31025, 20: 1825},
        "125C 1000, 85/85 1000, 150C 1000, G 850, J 1000",
    ),
    "high-end-server": ({70: 94900}, 11, 60, {41: 44}, "150C 1500, 85/85 1000, 150C 1000, G 850, J 1000"),
    "avionics-cockpit": ({70: 150000}, 23, 60, {50: 21500}, "150C 2000, 85/85 1000, 150C 1000, G 850, G 2000"),
    "telecom-handheld": (
        {70: 3650, 30: 40150},
        5,
        60,
        {38: 36500, 2: 1825},
        "125C 1000, 85/85 1000, 150C 1000, G 850, G 2000",
    ),
    "telecom-uncontrolled": (
        {85: 131000},
        15,
        85,
        {85: 180, 25: 5475},
        "150C 4020, 85/85 1500, 150C 1000, G 850, J 1000",
    ),
    "telecom-controlled": ({85: 131000}, 15, 70, {85: 180, 6: 5475}, "150C 4020, 85/85 1000, 150C 1000, G 850, J 1000"),
    "automotive-underhood": (
        {100: 8200},
        15,
        60,
        {70: 27375, 190: 15},
        "125C 2500, 85/85 1000, 150C 1000, C 500, M 4000",
    ),
}


@pytest.mark.parametrize("application", TABLE_9)
def test_each_application_gives_a_plan_that_a_lab_would_run(tmp_path, application):
    powered, years, humidity, cycles, expected = TABLE_9[application]
    plan = one_product(tmp_path, application)
    assert plan.unmet == []
    runs = {run.test: run for run in plan.runs}
    sized = [runs[test] for test in ("HTOL", "THB", "HTS", "TC", "BLTC")]
    assert ", ".join(f"{run.condition.name} {run.duration.value:g}" for run in sized) == expected

    hot = int(runs["HTOL"].condition.name[:-1])
    stored = {30: years * 8760 - sum(powered.values())}
    swings = {"J": 100, "G": 165, "M": 190, "C": 215}
    assert [run.required.value for run in sized] == pytest.approx(
        [
            sum(hours / arrhenius(0.7, tj, hot) for tj, hours in powered.items()),
            years * 8760 / ((85 / humidity) ** 4 * arrhenius(0.8, 30, 85)),
            sum(hours / arrhenius(1.0, tj, 150) for tj, hours in [*powered.items(), *stored.items()]),
            sum(count * (swing / swings[runs["TC"].condition.name]) ** 4 for swing, count in cycles.items()),
            sum(count * (swing / swings[runs["BLTC"].condition.name]) ** 2.1 for swing, count in cycles.items()),
        ]
    )


@pytest.mark.parametrize("pack", [header["name"] for header in pack_headers()])
def test_every_definition_in_a_built_in_pack_has_a_source(pack):
    rules = load_rules([pack])
    sections = (rules.tests, rules.groupings, rules.mechanisms, rules.applications)
    assert [name for section in sections for name, definition in section.items() if not definition.source] == []


def test_every_sized_test_has_limits_and_escalates():
    sized = [test for test in load_rules(["jeita-edr-4704a"]).tests.values() if test.mechanisms]
    assert len(sized) >= 5
    assert all(test.min_duration and test.max_duration and len(test.conditions) > 1 for test in sized)


def test_body_size_is_three_dimensional_unless_the_option_says_two(tmp_path):
    def package_runs(rules):
        plan = planned(write(tmp_path, rules, "packages: {lqfp48: {thickness: 1.0 mm}}", base=STARTER))
        return sum(run.test == "MSL" for run in plan.runs)

    assert (package_runs("{}"), package_runs("rules: [jeita-edr-4704a/body-2d]")) == (2, 1)


def test_ball_count_matters_at_board_level_only(tmp_path):
    plan = planned(write(tmp_path, "packages: {lqfp100: {mounting: balls}, lqfp48: {mounting: balls}}", base=STARTER))
    assert [sum(run.test == test for run in plan.runs) for test in ("TC", "BLTC")] == [1, 2]


@pytest.mark.parametrize(
    ("oxide", "volts", "electrical"),
    [("7 nm", 3.6, math.exp(2 * 0.6 * 3.6 / 0.7)), ("5 nm", 3.6, math.exp(3 * 0.6 * 3.6)), ("2 nm", 1.2, 1.6**40)],
)
def test_the_oxide_thickness_chooses_the_breakdown_model_and_the_area_scales_it(tmp_path, oxide, volts, electrical):
    process = f"processes: {{c180: {{oxide_thickness: {oxide}, gate_voltage: {volts} V}}}}"
    (run,) = [run for run in one_product(tmp_path, "desktop-computer", process).runs if run.test == "TDDB"]
    demonstrate = (math.log(0.1) / 60 / math.log(0.999)) ** 0.5
    assert run.required.value == pytest.approx(13000 / arrhenius(0.6, 70, 125) / electrical * 180**0.5 * demonstrate)


@pytest.mark.parametrize("application", TABLE_9)
def test_a_product_of_which_nothing_is_known_still_gets_a_whole_plan(tmp_path, application):
    plan = planned(
        write(tmp_path, base=f"rules: [jeita-edr-4704a]\nproducts: {{P: {{applications: [{application}]}}}}")
    )
    assert (plan.unmet, len(plan.runs)) == ([], len(plan.tests))
    assert max(run.duration.value for run in plan.runs if run.duration) <= 4500
