"""What unknown values cost: by hand on small cases, and as a bound on random ones."""

from random import Random

import pytest
import yaml
from histories import BASE, POOLING, results
from random_portfolios import ATTRIBUTES, portfolio
from support import planned, write

PACKAGED = "groupings: {package: {same: [package.compound]}}\ntests: {HTOL: {groupings: [family, package]}}"


def products(**parts):
    """Each as its fab, area and compound; None is unknown."""
    names = ("process.fab", "die.area", "package.compound")
    written = {
        name: {
            key: f"{value} mm2" if key == "die.area" else value
            for key, value in zip(names, values, strict=False)
            if value
        }
        for name, values in parts.items()
    }
    return yaml.safe_dump({"products": {"P": None, **written}})


@pytest.mark.parametrize(
    ("changes", "runs", "at_best"),
    [
        ([products(A=("F", 5), B=(None, 5))], 2, 1),
        ([products(A=("F", 5), B=("G", 5), C=(None, 5))], 3, 2),  # C is of one fab, and not of both
        ([products(A=("F", 5), B=("F", None), C=("F", None))], 3, 1),
        ([PACKAGED, products(A=("F", 5, "M"), B=("F", 5, "N"), C=("F", 5))], 3, 2),
        ([products(A=("F", 5), B=("F", 6)), "tests: {HTOL: {applies_to: {package.compound: [M]}}}"], 2, 0),
        ([products(A=("F", 5)), "test_chips: {OLD: {die.area: 9 mm2}}", results({"vehicle": "OLD"})], 1, 0),
        (
            [
                products(A=("F", 5), B=(None, 5)),
                POOLING,
                results({"vehicle": "A", "lots": 2}, {"vehicle": "B", "lots": 1}),
            ],
            2,
            0,
        ),
    ],
)
def test_the_runs_at_best(tmp_path, changes, runs, at_best):
    plan = planned(write(tmp_path, *changes, base=BASE))
    assert (len(plan.runs), plan.missing_data.runs_at_best) == (runs, at_best)


@pytest.mark.parametrize(
    "changes",
    [
        [products(A=("F", 5), B=("G", 5))],
        [products(A=("F", 5), B=("G", None))],
        [products(A=("F", 5), B=(None, 5)), "tests: {HTOL: {groupings: [own]}}"],
        [products(A=("F", 5)), "test_chips: {OLD: {die.area: 9 mm2}}", results({"vehicle": "OLD", "duration": "9 h"})],
        [products(A=("F", 5), B=(None, 5)), "decisions: [{pin: [A, B], tests: HTOL, reason: Boards exist}]"],
    ],
)
def test_nothing_is_asked_where_no_value_could_save_a_run(tmp_path, changes):
    assert planned(write(tmp_path, *changes, base=BASE)).missing_data is None


def test_questions_come_best_first_with_the_rows_to_fill_in(tmp_path):
    parts = """
    dies: {bare: {}}
    products:
      A: {process.fab: A, die: bare}
      B: {process.fab: A, die: bare}
      C: {process.fab: A, die: bare}
      D: {die.area: 1 mm2}
    """
    missing = planned(write(tmp_path, parts, base=BASE)).missing_data
    asked = [(one.attributes, one.saves_at_most, one.rows) for one in missing.questions]
    assert (missing.runs_at_best, asked) == (1, [(["die.area"], 3, {"dies": 1}), (["process.fab"], 1, {"parts": 1})])


def test_the_terminal_the_plan_and_the_review_say_it_first(cli, tmp_path):
    path = write(tmp_path, products(A=("F", 5), B=(None, 5)), base=BASE)
    for command in ("plan", "review"):
        told = cli(command, path, "-o", tmp_path, "--format", "html,json").out
        page = (tmp_path / f"{command}.html").read_text(encoding="utf-8")
        assert told.startswith("Unknown values cost runs: the plan has 2, and would have 1 at best.")
        assert "Process fab, for 1 part: saves at most 1 run." in told
        assert "Unknown values cost runs" in page and "Proven minimal" not in told + page
    assert cli("verify", tmp_path / "plan.json").status == 0
    edited = (tmp_path / "plan.json").read_text(encoding="utf-8").replace('"saves_at_most"', '"x": 1, "saves_at_most"')
    (tmp_path / "plan.json").write_text(edited, encoding="utf-8")
    assert cli("verify", tmp_path / "plan.json").status == 1


def test_a_page_of_warnings_is_one_message(cli, tmp_path):
    (tmp_path / "project.yaml").write_text("rules: [jesd47]\nproducts: {A: {}, B: {}}", encoding="utf-8")
    planned_ = cli("plan", tmp_path / "project.yaml", "-o", tmp_path, "--format", "json", "--json")
    about_unknowns = [line for line in planned_.err.splitlines() if "process.fab" in line or "package.type" in line]
    assert len(about_unknowns) == 1 and len(planned_.err.splitlines()) <= 3
    assert ["process.fab"] in [warning["unknown"] for warning in planned_.json["warnings"]]


@pytest.mark.parametrize("seed", range(40))
def test_no_values_for_the_unknowns_do_better_than_the_advice_says(tmp_path, seed):
    random, content = Random(seed), portfolio(seed)
    parts = [*content["products"].values(), *content["test_chips"].values()]
    seen = {name: [part[name] for part in parts if name in part] for name in ATTRIBUTES}
    for part in random.sample(parts, 2):
        part.pop(random.choice(list(ATTRIBUTES)), None)

    def plan_with(names):
        filled = {
            section: {
                key: {name: random.choice(seen[name]) for name in names if seen[name]} | part
                for key, part in content[section].items()
            }
            for section in ("products", "test_chips")
        }
        return planned(write(tmp_path, base=yaml.safe_dump(content | filled, sort_keys=False)))

    now = plan_with([])
    at_best = now.missing_data.runs_at_best if now.missing_data else len(now.runs)
    for _ in range(4):
        assert len(plan_with(ATTRIBUTES).runs) >= at_best
    for question in now.missing_data.questions if now.missing_data else ():
        assert len(now.runs) - len(plan_with(question.attributes).runs) <= question.saves_at_most
