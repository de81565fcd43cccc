"""Why each vehicle may stand in for its products: the rule, and its values beside the range of theirs."""

from collections.abc import Iterator
from dataclasses import dataclass

from qualplan.diagnostics import counted, first_to_last, listing
from qualplan.reports.labels import Labels
from qualplan.reports.views.groups import UNKNOWN, Group, values_of
from qualplan.reports.views.ordering import size_of
from qualplan.reports.views.tables import Block, Cell, Column, Table, cells
from qualplan.reports.wording import named, upper_first
from qualplan.schema.plan import Plan
from qualplan.schema.recorded.rules import ClauseUsed, GroupingUsed
from qualplan.schema.values import BASE_PART, WITHHELD

_LONGEST_SET = 60  # characters
_RULES = {
    "same": "the same {}",
    "at_least": "at least the product's {}",
    "at_most": "at most the product's {}",
    "includes": "all of the product's {}",
}


@dataclass(frozen=True)
class Proof:
    name: str
    rule: GroupingUsed
    words: str
    tests: list[str]
    table: Table
    left_out: int  # groups, in an abridged PDF


def rule_in_words(rule: GroupingUsed, labels: Labels) -> str:
    if rule.self_only:
        return "No similarity is allowed: each product is tested itself."
    phrases = [
        form.format(named(attributes, 99))
        for kind, form in _RULES.items()
        if (attributes := [labels.within_sentence(clause.attribute) for clause in rule.clauses if clause.kind == kind])
    ]
    words = f"The vehicle has {'; '.join(phrases)}. " if phrases else ""
    for clause in rule.clauses:
        if clause.kind == "within":
            words += f"The product's {labels.within_sentence(clause.attribute)} is {clause.rule}. "
    return words.strip()


def _range(values: set[str]) -> str:
    ordered = sorted(values - {UNKNOWN}, key=lambda value: (size_of(value) or 0, value))
    return first_to_last(ordered)


class _Comparison:
    def __init__(self, group: Group, labels: Labels) -> None:
        self.labels = labels
        self.vehicle = group.as_tested or values_of(group.plan, group.vehicle)
        others = [name for name in group.members if name != group.vehicle]
        self.judged = [name for name in others if name in group.judged]
        by_rule = {name: group.plan.products[name] for name in others if name not in group.judged}
        self.ordering_codes = [name for name, values in by_rule.items() if self._needs_base_part(group, values)]
        self.members = [by_rule[name] for name in sorted(by_rule.keys() - self.ordering_codes)]

    def _needs_base_part(self, group: Group, member: dict[str, str]) -> bool:
        if BASE_PART not in member or member[BASE_PART] != self.vehicle.get(BASE_PART):
            return False
        rule = group.plan.groupings[group.grouping]
        return rule.self_only or any(
            one.attribute not in values for one in rule.clauses for values in (member, self.vehicle)
        )

    def _against(self, clause: ClauseUsed) -> str:
        own = self.vehicle.get(clause.attribute, UNKNOWN)
        theirs = {member.get(clause.attribute, UNKNOWN) for member in self.members}
        if own == WITHHELD:
            return "holds"
        if clause.kind == "includes":
            shown = own if len(own) <= _LONGEST_SET else f"{own.count(', ') + 1} kinds"
            return shown if theirs <= {own} else f"{shown} (theirs are among these)"
        return own if theirs <= {own} else f"{own} (theirs {_range(theirs)})"

    def words(self, clauses: list[ClauseUsed]) -> str:
        against = {self.labels.within_sentence(clause.attribute): self._against(clause) for clause in clauses}
        return upper_first("; ".join(f"{label} {words}" for label, words in against.items()))

    def shared(self, clauses: list[ClauseUsed]) -> Iterator[str]:
        """A name speaks for itself, and a figure or a flag does not. Lots of a near family differ in some."""
        for clause in clauses:
            words = self._against(clause)
            is_a_name = words == self.vehicle.get(clause.attribute) and size_of(words) is None
            yield words if is_a_name else f"{self.labels.within_sentence(clause.attribute)} {words}"


def _block(group: Group, rule: GroupingUsed, labels: Labels) -> Block:
    comparison = _Comparison(group, labels)
    same = [clause for clause in rule.clauses if clause.kind == "same"]
    worst_case = comparison.words([clause for clause in rule.clauses if clause.kind != "same"])
    row = cells(
        Cell(group.vehicle, "strong"),
        Cell(", ".join(dict.fromkeys(by.id for by in group.by)), "names"),
        counted(len(comparison.members) + len(comparison.judged) + len(comparison.ordering_codes), "other"),
        "; ".join(comparison.shared(same)),
        worst_case,
    )
    rows = [row]
    if comparison.ordering_codes:
        text = f"As ordering codes of {comparison.vehicle[BASE_PART]}, in which no known value differs: "
        rows.append(cells("", Cell(text + listing(comparison.ordering_codes, 40), "", len(row) - 1)))
    if comparison.judged:
        text = f"By judgment, and not by the rule, for {counted(len(comparison.judged), 'product')}: "
        rows.append(cells("", Cell(text + listing(comparison.judged, 40), "alarm", len(row) - 1)))
    return Block(rows, [group.id])


def _columns(rule: GroupingUsed) -> list[Column]:
    same = sum(clause.kind == "same" for clause in rule.clauses)
    shares = 12 + 58 * same / (same + 2.5 * (len(rule.clauses) - same) or 1)
    return [
        Column("Vehicle", 12),
        Column("In", 21),
        Column("Stands for", 6, "whole"),
        Column("What they share", shares),
        Column("The vehicle against the others", 82 - shares),
    ]


def proofs(plan: Plan, groups: list[Group], most_groups: int | None) -> list[Proof]:
    """For the groupings under which some vehicle stands in for another product."""
    labels = Labels(plan.labels)
    by_grouping: dict[str, list[Group]] = {}
    for group in groups:
        if not group.alone:
            by_grouping.setdefault(group.grouping, []).append(group)
    listed = []
    for name, own in by_grouping.items():
        rule = plan.groupings[name]
        tests = sorted({by.test for group in own for by in group.by}, key=lambda test: plan.tests[test].position)
        table = Table(_columns(rule), [_block(group, rule, labels) for group in own[:most_groups]], "dense sortable")
        table = table.without_empty_columns()
        listed.append(Proof(name, rule, rule_in_words(rule, labels), tests, table, len(own) - len(table.blocks)))
    return sorted(listed, key=lambda proof: plan.tests[proof.tests[0]].position)
