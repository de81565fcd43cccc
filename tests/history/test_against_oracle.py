"""On small random histories every command gives the verdicts that the rules give, and the plan is the minimum."""

from collections import Counter

import pytest
import yaml
from evidence_oracle import EvidenceOracle, Obligation, rows_of
from random_histories import UNKNOWN, history

import qualplan

SEED_COUNT = 150
each_seed = pytest.mark.parametrize("seed", range(SEED_COUNT))
each_fifth_seed = pytest.mark.parametrize("seed", range(0, SEED_COUNT, 5))  # for the commands that take longest


@pytest.fixture
def oracle(seed):
    return EvidenceOracle(history(seed))


@pytest.fixture
def project(oracle, tmp_path):
    path = tmp_path / "project.yaml"
    path.write_text(yaml.safe_dump(oracle.content, allow_unicode=True, sort_keys=False), encoding="utf-8")
    return path


def covered_by(entries):
    return [
        Obligation(product, entry["test"], grouping)
        for entry in entries
        for grouping, products in entry["covers"].items()
        for product in products
    ]


def listed_in(entries):
    return [Obligation(entry["product"], entry["test"], entry["grouping"]) for entry in entries]


def assert_verifies(cli, path):
    verified = cli("verify", path)
    assert verified.status == 0, verified.out + verified.err


@each_seed
def test_the_report_gives_the_verdicts_of_the_rules(oracle, project, cli, tmp_path):
    reported = cli("report", project, "--json", "--format", "json", "-o", tmp_path)
    assert reported.out, reported.err
    entries = {entry["product"]: entry for entry in reported.json["products"]}
    statuses = {product: oracle.status(product) for product in oracle.products}
    assert {product: entry["status"] for product, entry in entries.items()} == statuses
    assert reported.status == (0 if set(statuses.values()) == {"qualified"} else 1)

    for product, entry in entries.items():
        expected = {
            outcome: {obligation.test for obligation in oracle.having(outcome) if obligation.product == product}
            for outcome in ("passed", "failed", "open", "waived")
        }
        # The report lists tests, each by the worst outcome among its groupings. A waiver is listed in any case.
        assert set(entry["failed"]) == expected["failed"], product
        assert set(entry["open"]) == expected["open"] - expected["failed"], product
        assert set(entry["passed"]) == expected["passed"] - expected["open"] - expected["failed"], product
        assert set(entry["waived"]) == expected["waived"], product
    assert_verifies(cli, tmp_path / "report.json")


@each_seed
def test_the_plan_has_the_fewest_runs_for_what_is_left(oracle, project, cli, tmp_path):
    planned = qualplan.plan(qualplan.load(project))
    plan = planned.model_dump(mode="json")
    assert sorted(covered_by(plan["credited"])) == sorted(oracle.having("passed"))
    assert sorted(listed_in(plan["waived"])) == sorted(oracle.spared())
    assert sorted(listed_in(plan["unmet"])) == sorted(oracle.unmet())
    assert sorted(covered_by(plan["runs"])) == sorted(oracle.left() - oracle.unmet())
    assert len(plan["runs"]) == oracle.fewest_runs()
    for run in plan["runs"]:
        for obligation in covered_by([run]):
            assert oracle.can_serve(run["vehicle"], obligation), run["id"]

    qualplan.render(planned, tmp_path, ["json"])
    assert_verifies(cli, tmp_path / "plan.json")


@each_fifth_seed
def test_explain_gives_the_same_outcomes(oracle, project, cli):
    outcomes = {}
    for product in oracle.products:
        explained = cli("explain", project, product, "--json")
        assert explained.out, explained.err
        for entry in explained.json["obligations"]:
            assert (entry["status"] == "credited") == (entry["outcome"] == "passed")
            if entry["outcome"] is not None:
                outcomes[Obligation(product, entry["test"], entry["grouping"])] = entry["outcome"]
    assert outcomes == oracle.outcomes


@each_fifth_seed
def test_a_project_voids_nothing_of_itself(project, cli):
    compared = cli("diff", project, project, "--json")
    assert compared.out, compared.err
    assert compared.json["void"] == []
    assert compared.json["retests"] == []


def features_of_obligation(oracle, obligation):
    """What really bore on its outcome, and was not only written in the project."""
    outcome = oracle.outcomes[obligation]
    results = oracle.results_of(obligation.test)
    usable = oracle.usable_results(obligation)
    whole = [result for result in results if oracle.fills_sample([result], obligation)]
    credited = [result for result in whole if result in usable and outcome == "passed"]
    failures = oracle.failures_against(obligation)
    pools = oracle.pools(usable, obligation)
    changes = oracle.changes_calling_for(obligation)
    seen = {
        outcome: True,
        "unmet": obligation in oracle.unmet(),
        "pooled": outcome == "passed" and not credited,
        "topped up": outcome == "open" and any(oracle.units_counted(members, obligation) for members in pools),
        "pool refused": outcome == "open" and pools and oracle.fills_sample(usable, obligation),
        "closed": outcome == "passed" and failures,
        "not closed by a pass": outcome == "failed" and oracle.suffice(usable, obligation),
        "failed though waived": outcome == "failed" and oracle.decisions("waive", obligation),
        "failed out of scope": outcome == "failed" and oracle.policy.get("scope") == "changes" and not changes,
        "failed in doubt": any(not oracle.stands_for(failure.results[0], obligation) for failure in failures),
        "failure over read points": any(len({p.hours for p in failure.read_points}) > 1 for failure in failures),
        "passed beside a family failure": outcome == "passed" and oracle.family_failures(obligation),
    }
    features = {feature for feature, happened in seen.items() if happened}
    for result in credited:
        features |= features_of_credit(oracle, result, obligation)
    for result in whole:
        refusals = oracle.refusals(result, obligation)
        if len(refusals) == 1 and outcome != "passed":
            features |= refusals
    for result in usable:
        units = sum(point.units for point in result.read_points)
        if min(point.units for point in result.read_points) <= 2 and units >= 20 and outcome == "open":
            features.add("token lots")
    return features


def features_of_credit(oracle, result, obligation):
    rows = rows_of(result.written)
    read_points = oracle.read_points_of(result.lots)
    changes = oracle.changes_calling_for(obligation)
    by_another = result.vehicle != obligation.product
    seen = {
        "own pass": not by_another,
        "test chip": result.vehicle in oracle.content["test_chips"],
        "judgment": by_another and oracle.needs_no_similarity(result.vehicle, obligation),
        "beyond the requirement": any(p.rejects and oracle.is_beyond_requirement(p, obligation) for p in read_points),
        "accepted reject": oracle.rejects_against(result, obligation),
        "read points in one result": len(result.read_points) > len(result.lots),
        "read points across results": len(read_points) > len(result.read_points),
        "uncoded lots": result.lacks_codes,
        "control lot": any(row.get("control") and row["failures"] for row in rows),
        "discounted": any("discounted" in row for row in rows),
        "unlisted temperature": result.celsius not in oracle.listed(result.test),
        "above_rating": "above_rating" in result.written,
        "changed since": result.part != oracle.parts[result.vehicle],
        "undated": result.date is None,
        "listed change": changes and "changes" in result.written,
        "presumed change": changes and "changes" not in result.written,
        "scope: changes": oracle.policy.get("scope") == "changes",
        "preconditioning": "preconditioning" in oracle.tests[result.test],
    }
    return {feature for feature, happened in seen.items() if happened} | set(oracle.grouping(obligation))


def features_of_project(oracle):
    features = {f"product {oracle.status(product)}" for product in oracle.products}
    for obligation in oracle.outcomes:
        features |= features_of_obligation(oracle, obligation)
    for result in oracle.results:
        if UNKNOWN in result.written.get("as_tested", {}).values():
            features.add("unknown as tested")
        for other in oracle.results:
            if oracle.may_be_later_read_point(result, other) and any(point.rejects for point in other.read_points):
                features.add("may be a later read point")
    return features


def test_the_seeds_exercise_every_feature():
    """Agreement on trivial histories would prove nothing."""
    counts = Counter(
        feature for seed in range(SEED_COUNT) for feature in features_of_project(EvidenceOracle(history(seed)))
    )
    common = [
        *("product qualified", "product open", "product failed", "passed", "failed", "open", "waived"),
        *("pooled", "topped up", "closed", "passed beside a family failure", "beyond the requirement"),
    ]
    present = [
        *("same", "at_least", "within", "self_only", "own pass", "test chip", "judgment", "unmet"),
        *("read points in one result", "read points across results", "may be a later read point", "uncoded lots"),
        *("token lots", "control lot", "discounted", "accepted reject", "pool refused"),
        *("not closed by a pass", "failed though waived", "failed out of scope", "failed in doubt"),
        *("failure over read points", "family failure", "too many rejects"),
        *("changed since", "unknown as tested", "does not stand for it"),
        *("unlisted temperature", "above_rating", "too hot", "mission above the rating"),
        *("undated", "too old", "far in the future", "preconditioning", "not preconditioned"),
        *("listed change", "presumed change", "lacks a change", "scope: changes"),
    ]
    assert [feature for feature in common if counts[feature] < SEED_COUNT / 20] == []
    assert [feature for feature in present if not counts[feature]] == []
