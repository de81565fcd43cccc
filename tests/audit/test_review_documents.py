import html
import itertools
import re
import shutil
import sys
from xml.etree import ElementTree

import pytest
import yaml
from support import ROOT, write

import qualplan
from qualplan import services
from qualplan.cli import terminal
from qualplan.reports.drawings.family import draw
from qualplan.reports.labels import Labels

DESIGNS = """
attributes: {die.memory: {type: memory, label: Memory size}, die.cells: {type: set, label: Functional cells}}
groupings: {design: {title: Die design, at_least: [die.area, die.memory], includes: [die.cells]}}
products:
  BIG: {die.memory: 2 MB, die.cells: [adc]}
  SMALL: {die.memory: 1 MB, die.cells: [adc]}
  SAFE 5 V: {process.family: F, die.area: 16 mm2, die.memory: 512 KB, die.cells: [crypto], applications: [desk]}
"""


def families(path):
    return services.review(qualplan.load(path), lambda step: None).families


def page(cli, path):
    outcome = cli("review", path, "-o", path.parent / "out", "--format", "html")
    return outcome, (path.parent / "out" / "review.html").read_text(encoding="utf-8")


def test_a_family_has_its_axes_its_reach_and_why_a_product_needs_its_own_runs(tmp_path):
    (family,) = families(write(tmp_path, DESIGNS))
    assert [axis.attribute for axis in family.axes] == ["die.area", "die.memory"]
    assert (family.products, family.shared, family.also_differ_in) == (3, {"process.family": "F"}, ["die.cells"])
    vehicle, own, member = family.points
    assert (vehicle.role, vehicle.parts, [span.high for span in vehicle.reach]) == ("vehicle", ["BIG"], [25, 2**21])
    assert (own.role, own.why) == ("own-runs", "needs its own runs, for its functional cells (BIG lacks crypto)")
    assert (member.role, member.parts, member.values) == ("member", ["SMALL"], [9, 2**20])


def test_a_judgment_and_a_gap_are_not_drawn_as_covered_by_the_rules(cli, tmp_path):
    judged = "decisions: [{similar: SAFE 5 V, vehicle: BIG, groupings: design, reason: The cell is idle}]"
    too_hot = "products: {SMALL: {max_junction_temperature: 85 °C}}"  # its mission is at 87 °C
    path = write(tmp_path, DESIGNS, judged, too_hot)
    roles = {point.parts[0]: point.role for point in families(path)[0].points}
    assert roles == {"BIG": "vehicle", "SAFE 5 V": "judged", "SMALL": "uncovered"}
    outcome, _ = page(cli, path)
    assert outcome.status == 1
    assert outcome.out.startswith("The plan is incomplete: it has 1 run on 1 vehicle, and leaves 1 product not")


def test_members_lie_in_the_shading_and_labels_do_not_collide(tmp_path):
    crowd = {
        f"PART-{area}-{memory}": {
            "process.family": "F",
            "die.area": f"{area} mm2",
            "die.memory": f"{memory} KB",
            "die.cells": ["adc"],
            "applications": ["desk"],
        }
        for area in range(2, 24, 3)
        for memory in range(100, 2000, 400)
    }
    (family,) = families(write(tmp_path, DESIGNS, yaml.safe_dump({"products": crowd})))
    drawing = draw(family, Labels({}))
    area = drawing.shaded[0]
    assert all(area.left <= mark.x <= area.right and area.top <= mark.y <= area.bottom for mark in drawing.marks)
    names = [text for text in drawing.texts if text.role != "scale"]
    assert len(names) + drawing.unnamed == 3 + 8 * 5
    assert not any(first.box.overlaps(second.box) for first, second in itertools.combinations(names, 2))
    assert "Die memory, MB" in [text.words for text in drawing.texts]


@pytest.mark.parametrize("axes", ["[die.area, die.memory]", "[die.area]", "null"])
def test_names_stay_text_in_every_form_of_drawing(cli, tmp_path, axes):
    name = "<b>&製品"
    part = {"process.family": "F", "die.area": "2 mm2", "die.memory": "1 KB", "die.cells": ["adc"]}
    products = yaml.safe_dump({"products": {name: part, "SMALL": None}})
    _, text = page(cli, write(tmp_path, DESIGNS, f"groupings: {{design: {{at_least: {axes}}}}}", products))
    (picture,) = re.findall(r'<svg [^>]*role="img".*?</svg>', text, re.DOTALL)
    assert name in [element.text for element in ElementTree.fromstring(picture).iter("text")]


def test_the_page_has_labels_for_readers_and_keys_only_in_the_yaml(cli, tmp_path):
    outcome, text = page(cli, write(tmp_path, DESIGNS))
    assert outcome.out.startswith("The plan has 2 runs on 2 vehicles. 2 decisions are worth weighing")
    assert "Saves 1 run, 231 units." in outcome.out
    judgment, _ = (yaml.safe_load(html.unescape(block)) for block in re.findall("<pre>(.*?)</pre>", text, re.DOTALL))
    assert judgment["decisions"][0]["similar"] == ["SAFE 5 V"]  # with a plain space
    prose = re.sub(r"<(pre|style|script)>.*?</\1>", "", text, flags=re.DOTALL)
    assert not re.search(r"die\.\w|process\.family|obligation|\b1 (products|runs)", prose + outcome.out)
    assert "Likely typos" not in prose


def test_the_template_of_the_first_release_still_renders(cli, tmp_path):
    shutil.copy(ROOT / "tests/stored/0.1.0/templates/review/review.html", tmp_path / "own.html")
    _, text = page(cli, write(tmp_path, DESIGNS, "document: {templates: {review/review.html: own.html}}"))
    assert "What each clause costs" in text


def test_a_log_gets_one_line_of_progress(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(terminal, "QUIET_SECONDS", -1)
    outcome, _ = page(cli, write(tmp_path, DESIGNS))
    assert len([line for line in outcome.err.splitlines() if line.endswith("...")]) == 1


def test_a_terminal_gets_a_bar(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    outcome, _ = page(cli, write(tmp_path, DESIGNS))
    assert "━" in outcome.err


def test_progress_is_text_and_never_goes_back(tmp_path):
    steps = []
    services.review(qualplan.load(write(tmp_path, DESIGNS)), steps.append)
    assert all(isinstance(step, str) for step in steps)
    shares = [step.share_done for step in steps if hasattr(step, "share_done")]
    assert len(shares) > 3
    assert shares == sorted(shares)
