"""The examples' JSON, frozen. It shows that a change of structure changes no output, and says nothing of rightness.

After a change that is meant, `python tests/test_frozen_examples.py` freezes them again, and git shows what moved.
"""

import json
from pathlib import Path

import pytest

import qualplan

ROOT = Path(__file__).parent.parent
PROJECTS = sorted((ROOT / "examples").glob("*/project.yaml"))


def rounded(text):
    """The last digits of a float depend on the platform."""
    return json.loads(text, parse_float=lambda digits: float(f"{float(digits):.9g}"))


def sections(project):
    plan = qualplan.plan(qualplan.load(project))
    return rounded(plan.model_dump_json(exclude={"inputs", "checksum", "generator"}))


def frozen(project):
    return ROOT / "tests" / "frozen" / f"{project.parent.name}.json"


@pytest.mark.parametrize("project", PROJECTS, ids=lambda path: path.parent.name)
def test_an_example_gives_the_plan_that_was_frozen(project):
    assert sections(project) == json.loads(frozen(project).read_bytes())


if __name__ == "__main__":
    for example in PROJECTS:
        lines = [f"{json.dumps(key)}: {json.dumps(value)}" for key, value in sections(example).items()]
        frozen(example).write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
