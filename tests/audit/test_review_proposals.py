"""Every proposal is pasted into its project, which is planned again from its files."""

import shutil

import pytest
import yaml
from random_histories import history
from random_portfolios import portfolio
from support import EXAMPLES, merged, planned, write

import qualplan
from qualplan import services

COMPOUNDS = """
attributes: {package.compound: {type: text, label: Mold compound}}
groupings: {design: {same: [process.family, package.compound]}}
products:
  BIG: {package.compound: EMC-7}
  SMALL: {package.compound: EMC-7}
  OTHER: {process.family: F, package.compound: EMC-9, die.area: 8 mm2, applications: [desk]}
  LITTLE: {process.family: F, package.compound: EMC-9, die.area: 4 mm2, applications: [desk]}
"""


def reviewed(path):
    return services.review(qualplan.load(path), lambda step: None)


def pasted(path, text):
    """As the review says: a decision is added to the list, and a grouping's list replaces the old one."""
    content, addition = yaml.safe_load(path.read_text(encoding="utf-8")), yaml.safe_load(text)
    if "decisions" in addition:
        addition["decisions"] = content.get("decisions", []) + addition["decisions"]
    changed = path.with_name("changed.yaml")
    changed.write_text(yaml.safe_dump(merged(content, addition), allow_unicode=True, sort_keys=False), encoding="utf-8")
    return changed


def true_proposals(path):
    before, proposals = planned(path), reviewed(path).proposals
    for proposal in proposals:
        after = planned(pasted(path, proposal.yaml))
        assert proposal.exact and proposal.units_exact
        assert proposal.runs_saved == len(before.runs) - len(after.runs) > 0, proposal.yaml
        assert proposal.units_saved == before.totals.units - after.totals.units, proposal.yaml
        assert len(after.unmet) <= len(before.unmet)
    savings = [proposal.runs_saved for proposal in proposals]
    assert savings == sorted(savings, reverse=True)
    return proposals


def changes(proposals, section):
    return [written[section] for proposal in proposals if section in (written := yaml.safe_load(proposal.yaml))]


@pytest.mark.parametrize("example", ["company", "mosfet-family"])
def test_the_examples_save_what_is_said(tmp_path, example):
    proposals = true_proposals(shutil.copytree(EXAMPLES / example, tmp_path / example) / "project.yaml")
    assert 0 < len(proposals) <= 12


@pytest.mark.parametrize("policy", ["{}", "{policy: {objective: cost}, tests: {HTOL: {cost: {setup: 100}}}}"])
def test_a_judgment_names_every_product_of_the_run_that_goes(tmp_path, policy):
    judgment, drop = true_proposals(write(tmp_path, COMPOUNDS, policy))
    assert (judgment.runs_saved, judgment.units_saved) == (1, 3 * 77)
    assert judgment.question.startswith("Can BIG stand in for LITTLE and OTHER in HTOL?")
    assert "mold compound (EMC-9 against EMC-7)" in judgment.question
    assert "REWRITE" in judgment.yaml
    assert drop.yaml == "groupings:\n  design:\n    same: [process.family]\n"
    assert drop.question == "Does the mold compound matter for HTOL? It keeps EMC-7 and EMC-9 apart."


def test_credit_that_a_dropped_clause_earns_is_counted(tmp_path):
    result = """
    document: {date: 2026-06-01}
    results: [{id: R1, test: HTOL, vehicle: BIG, condition: 125C, duration: 2000 h, date: 2026-01-05,
               lots: [{code: A, units: 77, failures: 0}, {code: B, units: 77, failures: 0},
                      {code: C, units: 77, failures: 0}]}]
    """
    (drop,) = true_proposals(write(tmp_path, COMPOUNDS, result))
    assert (drop.kind, drop.runs_saved) == ("drop-clause", 1)


@pytest.mark.parametrize("name", ["null", "1e3", "a: b, [c]", "#1 'x\" {y}", "製品 5 V", "*A &B", "007", "y" * 90])
def test_the_yaml_holds_any_name(tmp_path, name):
    part = {"process.family": "F", "package.compound": "EMC-9", "die.area": "2 mm2", "applications": ["desk"]}
    path = write(tmp_path, COMPOUNDS, yaml.safe_dump({"products": {name: part}}))
    text = reviewed(path).proposals[0].yaml
    with path.open("a", encoding="utf-8") as project:
        project.write(text)
    assert set(qualplan.load(path).decisions[0].similar) == {"LITTLE", "OTHER", name}
    assert len(planned(path).runs) == 1


def test_an_inherited_clause_is_dropped_from_the_pack_where_it_is_written(tmp_path):
    folder = shutil.copytree(EXAMPLES / "automotive", tmp_path / "automotive")
    model = qualplan.load(folder / "project.yaml")
    part = model.products[0]
    values = {name: model.shown(part, name) for name in part.values if name != "id"}
    products = {"A": values, "B": values | {"package.die_attach": "another"}}
    path = tmp_path / "project.yaml"
    path.write_text(yaml.safe_dump({"format": 1, "rules": ["aec-q100"], "products": products}), encoding="utf-8")
    proposals = true_proposals(path)
    assert {name for groupings in changes(proposals, "groupings") for name in groupings} == {
        "assembly",
        "die-in-package",
    }
    assert any("built on it" in proposal.action for proposal in proposals)


def test_a_clause_that_an_heir_repeats_is_dropped_from_both(tmp_path):
    heir = """
    groupings: {heir: {extends: design, same: [package.compound]}}
    tests: {HTOL: {groupings: [design, heir]}}
    """
    assert changes(true_proposals(write(tmp_path, COMPOUNDS, heir)), "groupings") == [
        {"design": {"same": ["process.family"]}, "heir": {"same": []}}
    ]


WINDOW = "groupings: {design: {at_least: null, within: {die.area: 5 %}}}"


def test_a_tolerance_is_dropped_by_allowing_any(tmp_path):
    path = write(tmp_path, WINDOW, "products: {SMALL: {die.area: 20 mm2}}")
    assert changes(true_proposals(path), "groupings") == [{"design": {"within": {"die.area": "any"}}}]


def test_a_grouping_keeps_a_clause(tmp_path):
    only = "groupings: {design: {same: [package.compound], at_least: null}}"
    assert reviewed(write(tmp_path, COMPOUNDS, only)).proposals == []


def test_numbers_that_are_far_off_are_not_bridged(tmp_path):
    review = reviewed(write(tmp_path, WINDOW))  # 25 mm² is 2.8 times 9 mm²
    assert (review.proposals, review.narrow_misses, len(review.near_misses)) == ([], [], 2)
    assert true_proposals(write(tmp_path, WINDOW, "checks: {largest_similar_ratio: 3}"))


def test_another_wafer_process_is_not_bridged_unless_the_project_says_so(tmp_path):
    other = "products: {SMALL: {process.family: G}}"
    review = reviewed(write(tmp_path, other))
    assert (review.proposals, review.narrow_misses) == ([], [])
    assert [miss.attribute for miss in review.near_misses] == ["process.family"]
    assert true_proposals(write(tmp_path, other, "checks: {never_similar_across: []}"))


def test_nor_is_it_bridged_through_a_clause_that_implies_it(tmp_path):
    masks = """
    attributes: {die.mask: text}
    groupings: {design: {same: [die.mask]}}
    products: {BIG: {die.mask: M1}, SMALL: {die.mask: M2}}
    """
    assert len(true_proposals(write(tmp_path, masks))) == 2
    assert reviewed(write(tmp_path, masks, "products: {SMALL: {process.family: G}}")).proposals == []


def test_an_unknown_value_is_not_judged(tmp_path):
    assert reviewed(write(tmp_path, "products: {SMALL: {die.area: null}}")).proposals == []


@pytest.mark.parametrize("project", [portfolio, history])
def test_random_projects_save_what_is_said(tmp_path, project):
    path, proposals = tmp_path / "project.yaml", []
    for seed in range(20):
        content = project(seed) | {"checks": {"never_similar_across": [], "largest_similar_ratio": 100}}
        path.write_text(yaml.safe_dump(content, allow_unicode=True, sort_keys=False), encoding="utf-8")
        proposals += true_proposals(path)
    assert proposals
