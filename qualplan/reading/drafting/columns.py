"""Proposes what each column of a user's own list is."""

import re
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from qualplan.diagnostics import BadValue, counted
from qualplan.reading.drafting.package_names import split_package
from qualplan.reading.drafting.wanted import Rules, usual
from qualplan.reading.files.sources import Sources
from qualplan.reading.problems import Problems
from qualplan.reading.tables.table import Table, read_table
from qualplan.schema.settings import TableFile
from qualplan.schema.values import BASE_PART, BUILD_OF, is_link, is_unknown, parse_value
from qualplan.schema.vocabulary import bare
from qualplan.units import DIMENSIONS
from qualplan.units.quantities import dimensions_of

WHOLE_PACKAGE = "package"  # a column that names it, as in TQFP64, and is no one attribute

_BRACKETS = re.compile(r"[\[(（［]([^\[\]()（）]*)[\])）］]")
_NEVER_ZERO = {"area", "length", "frequency", "voltage", "thermal_resistance", "temperature", "power"}
_ONLY_IN_THE_PROJECT = {"changes", BUILD_OF}


@dataclass(frozen=True)
class Proposal:
    index: int
    header: str
    attribute: str | None = None
    unit: str = ""
    doubt: str | None = None  # why it cannot be used as it stands
    rank: int = 0  # among the columns that may give its attribute

    @property
    def is_taken(self) -> bool:
        return bool(self.attribute) and not self.doubt


def _words_and_unit(header: str) -> tuple[str, str]:
    """
    >>> _words_and_unit("Vcc (Max) (V)"), _words_and_unit("Flash Size (kB) (Prog)")
    (('vccmax', 'V'), ('flashsize', 'kB'))
    """
    notes = [note.strip() for note in _BRACKETS.findall(header[:300])]
    unit = next((note for note in notes if dimensions_of(note) and bare(note) != "min"), "")
    limits = [note for note in notes if bare(note) in ("max", "min")]
    return bare(" ".join([_BRACKETS.sub(" ", header[:300]), *limits])), unit


def _one_for_each(proposals: list[Proposal]) -> list[Proposal]:
    """Of the columns that could give one attribute, the likeliest that can be read."""
    first: dict[str | None, Proposal] = {}
    names = {one: "package.type" if one.attribute == WHOLE_PACKAGE else one.attribute for one in proposals}
    for one in sorted((one for one in proposals if one.is_taken), key=lambda one: one.rank):
        first.setdefault(names[one], one)
    return [
        replace(one, attribute=names[one], doubt=f"another column gives {names[one]}")
        if one.is_taken and first[names[one]] != one
        else one
        for one in proposals
    ]


def differs_within(table: Table, groups: int, column: int) -> bool:
    """Whether rows that agree in one column have different values in another."""
    pairs = {
        (row[groups], row[column]) for row in table.rows if not (is_unknown(row[groups]) or is_unknown(row[column]))
    }
    return len(pairs) > len(dict(pairs))


def tells_dies_apart(attribute: str | None) -> bool:
    """A speed grade does not."""
    return bool(attribute and attribute.startswith(("die.", "rated.")) and attribute != "die.frequency")


def _doubt_of_base(table: Table, base: Proposal, proposals: list[Proposal]) -> str | None:
    """It lets parts stand for one another, so it must look like what it is said to be."""
    ids = next(one.index for one in proposals if one.attribute == "id")
    pairs = [(bare(row[ids]), bare(row[base.index])) for row in table.rows if not is_unknown(row[base.index])]
    if len({name for _, name in pairs}) == len(pairs):
        return "no two rows share it"
    if 2 * sum(name[:4] in own for own, name in pairs) < len(pairs):
        return "the ids do not look like its ordering codes"
    unread = (one for one in proposals if not one.is_taken and tells_dies_apart(one.attribute))
    if differing := [one.header for one in unread if differs_within(table, base.index, one.index)]:
        return f"parts that share it differ in {differing[0]}, which is not mapped"
    return None


class _Proposer:
    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        names = [name for name in rules.attributes if name not in _ONLY_IN_THE_PROJECT]
        self.words = {name: list(map(bare, [name, *map(str, usual()["attributes"].get(name, ()))])) for name in names}
        for name in names:
            self.words[name] += filter(None, [bare(rules.attributes[name].label or "")])

    @cached_property
    def _offers(self) -> dict[str, dict[str, str]]:
        offers = (offer for offer in usual()["offered"] if offer["attribute"] in self.rules.attributes)
        return {bare(header): offer for offer in offers for header in offer["headers"]}

    def recognised(self, cells: list[str]) -> int:
        words = {_words_and_unit(cell)[0] for cell in cells[:2000]}
        return sum(not words.isdisjoint(own) for own in self.words.values())

    def _by_header(self, table: Table) -> list[Proposal]:
        proposals = [Proposal(index, header) for index, header in enumerate(table.headers)]
        words = [_words_and_unit(header) for header in table.headers]
        for name in sorted(self.words, key=lambda name: (name != "id", name == BASE_PART)):
            free = [index for word in self.words[name] for index, (own, _) in enumerate(words) if own == word]
            free = [index for index in dict.fromkeys(free) if not proposals[index].attribute]
            for rank, index in enumerate(free[:1] if name == "id" else free):
                unit = words[index][1] if self.rules.attributes[name].unit else ""
                proposals[index] = Proposal(index, table.headers[index], name, unit, rank=rank)
        for index, (own, unit) in enumerate(words):
            if not proposals[index].attribute and (offer := self._offers.get(own)):
                proposals[index] = Proposal(index, table.headers[index], offer["attribute"], unit, offer["doubt"])
        return [proposal for proposal in proposals if proposal.header]

    def _doubt(self, table: Table, proposal: Proposal, name: str) -> str | None:
        attribute, cells = self.rules.attributes[name], [row[proposal.index] for row in table.rows]
        known = [cell for cell in cells if not is_unknown(cell)]
        zeros = set()
        for cell in sorted(set(known)):
            try:
                if parse_value(cell, attribute, proposal.unit, table.decimal) == 0:
                    zeros.add(cell)
            except BadValue as error:
                return error.cause
        if zeros and (attribute.type in _NEVER_ZERO or name == "package.pins"):
            return f"it is 0 in {counted(sum(cell in zeros for cell in cells), 'row')}, which may mean unknown"
        return None

    def _checked(self, table: Table, proposal: Proposal) -> Proposal:
        if not proposal.attribute or proposal.doubt:
            return proposal
        if proposal.attribute == "package.type":
            names = {row[proposal.index] for row in table.rows}
            if any(re.search(usual()["packing"], name, re.IGNORECASE) for name in names):
                return replace(proposal, doubt="it holds the packing, such as a reel, and not the package")
            if any(len(split_package(name)) != 1 for name in names - {""}):
                return replace(proposal, attribute=WHOLE_PACKAGE)
        return replace(proposal, doubt=self._doubt(table, proposal, proposal.attribute))

    def proposals(self, table: Table) -> list[Proposal]:
        proposals = self._by_header(table)
        if all(proposal.attribute != "id" for proposal in proposals):
            unread = [proposal for proposal in proposals if not proposal.attribute] or proposals
            likeliest = max(unread, key=lambda proposal: len({row[proposal.index] for row in table.rows}))
            proposals[proposals.index(likeliest)] = Proposal(likeliest.index, likeliest.header, "id")
        attributes = self.rules.attributes
        table.settle(
            one.index
            for one in proposals
            if one.attribute and not one.doubt and attributes[one.attribute].type in DIMENSIONS
        )
        checked = _one_for_each([self._checked(table, proposal) for proposal in proposals])
        is_base = is_link(BASE_PART, attributes)
        return [
            replace(one, doubt=_doubt_of_base(table, one, checked))
            if is_base and one.attribute == BASE_PART and one.is_taken
            else one
            for one in checked
        ]


def propose_columns(path: Path, rules: Rules, sheet: str | None) -> tuple[Table, list[Proposal]]:
    problems, proposer = Problems(), _Proposer(rules)
    with problems.at(None):
        spec = TableFile.model_construct(file=path.name, sheet=sheet)
        table = read_table(Sources(path.parent).open(path.name), spec, proposer.recognised, problems)
    problems.stop_if_any()
    return table, proposer.proposals(table)
