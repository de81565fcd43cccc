from support import errors, write

import qualplan

PACK = "rules: [jeita-edr-4704a]"


def test_later_files_override_key_by_key_and_each_override_is_listed(tmp_path):
    write(tmp_path, base="tests: {HTOL: {sample: {lots: 2}, readouts: [500 h]}}", name="company.yaml")
    path = write(
        tmp_path, base="rules: [jeita-edr-4704a, company.yaml]\ntests: {HTOL: {sample: {lots: 1}}, LTOL: null}"
    )
    project = qualplan.load(path)
    test = project.tests["HTOL"]
    assert (test.sample.lots, test.sample.per_lot, test.readouts) == (1, 77, ((500, "h"),))
    assert "LTOL" not in project.tests
    assert [(one.key, one.new, one.file) for one in project.overrides] == [
        ("tests.HTOL.sample.lots", "2", "company.yaml"),
        ("tests.HTOL.readouts", "[500 h]", "company.yaml"),
        ("tests.HTOL.sample.lots", "1", "project.yaml"),
        ("tests.LTOL", None, "project.yaml"),
    ]


def test_an_emptied_section_removes_nothing(tmp_path):
    (tmp_path / "p.yaml").write_text(f"{PACK}\ntests:\n  # HTOL: null\n")
    assert "HTOL" in qualplan.load(tmp_path / "p.yaml").tests


def test_removing_what_is_not_there_is_an_error(tmp_path):
    assert "did you mean 'HTOL'" in errors(write(tmp_path, base=f"{PACK}\ntests: {{HTOLL: null}}"))


def test_a_name_may_carry_its_pack(tmp_path):
    project = qualplan.load(write(tmp_path, base=f"{PACK}\ntests: {{jeita-edr-4704a/HTOL: {{sample: {{lots: 5}}}}}}"))
    assert project.tests["HTOL"].sample.lots == 5


def test_without_rules_nothing_is_loaded(tmp_path):
    assert list(qualplan.load(write(tmp_path)).tests) == ["HTOL"]


def test_a_product_owes_the_packs_it_names_and_whatever_belongs_to_none(tmp_path, plan_of):
    test = "{groupings: [design], conditions: [{name: a}], sample: {lots: 1, per_lot: 1}}"
    for name in "ab":
        write(tmp_path, base=f"pack: {{name: {name}}}\ntests: {{{name.upper()}: {test}}}", name=f"{name}.yaml")
    plan = plan_of("rules: [a.yaml, b.yaml]\nproducts: {BIG: {standards: [a]}}")
    assert {run.test: run.covers["design"] for run in plan.runs} == {
        "A": ["BIG", "SMALL"],
        "B": ["SMALL"],
        "HTOL": ["BIG", "SMALL"],
    }
