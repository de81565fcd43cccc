"""Mission profiles as customers send them, all turned into phases with hours and cycles with counts."""

import math
from dataclasses import dataclass, field, replace
from typing import Any

from qualplan.diagnostics import BadValue
from qualplan.reading.files.nodes import Node
from qualplan.reading.files.sources import Sources
from qualplan.reading.logs import read_log
from qualplan.reading.namespaces import section_of
from qualplan.reading.problems import Problems
from qualplan.reading.tables.rows import row_nodes
from qualplan.reading.tables.table import open_table
from qualplan.reading.validation import validate
from qualplan.schema.missions import COMMON_STRESSES, Application, Cycle, Phase
from qualplan.units import figure, show

_ROUNDING = 0.00101  # percentages printed to one decimal may miss 100 by 0.1
_HISTOGRAM_KEYS = {"of", "bins", "total"}


def _with_hours(phases: list[Phase], whole: float | None, name: str) -> list[Phase]:
    shares = [phase.share for phase in phases if phase.share is not None]
    if not shares:
        return phases
    if not whole:
        raise BadValue("a share needs the time that it is a share of", f"give {name}")
    stated = math.fsum(phase.duration for phase in phases) / whole
    if abs(stated + sum(shares) - 1) > _ROUNDING:
        cause = f"the shares of {show(whole, 'h')} add up to {figure(100 * (stated + sum(shares)))} %, not 100 %"
        raise BadValue(cause, "correct them, or add a phase for the rest")
    scale = max(1.0, (1 - stated) / sum(shares)) if sum(shares) else 1.0  # rounding must not lose any time
    return [
        phase if phase.share is None else phase.model_copy(update={"duration": phase.share * whole * scale})
        for phase in phases
    ]


def _with_count(cycle: Cycle, life: float | None) -> Cycle:
    if "count" in cycle.model_fields_set:
        return cycle
    if life is None or cycle.frequency is None:
        raise BadValue("cycles need a count, or a frequency and the application's life", "give count, or life")
    return cycle.model_copy(update={"count": cycle.frequency * life / 24})


@dataclass
class _Expansion:
    application: Application
    node: Node
    subject: str
    stresses: set[str]
    sources: Sources
    problems: Problems
    phases: list[Phase] = field(default_factory=list)
    cycles: list[Cycle] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)

    def validated(self, model: type[Phase | Cycle], nodes: list[Node]) -> list[Any]:
        found = [validate(model, node, self.subject, self.problems, {"stresses": self.stresses}) for node in nodes]
        return [] if None in found else found

    def histograms(self) -> None:
        for index, histogram in enumerate(self.application.histograms):
            spec = self.node.find(["histograms", index])
            common = {key: node for key, node in spec.entries.items() if key not in _HISTOGRAM_KEYS}
            bins = [
                Node(
                    common | {histogram.of: Node(level, node.key), "share" if "%" in str(node) else "duration": node},
                    node.key,
                )
                for level, node in section_of(spec, "bins").items()
            ]
            with self.problems.at(spec.find(["bins"]).key, self.subject):
                whole = histogram.total or self.application.life
                self.phases += _with_hours(self.validated(Phase, bins), whole, "total, or the application's life")

    def tables(self) -> None:
        known = {*Phase.model_fields, *Cycle.model_fields, *COMMON_STRESSES, *self.stresses} - {"stresses", "status"}
        for index, table in enumerate(self.application.tables):
            spec = self.node.find(["tables", index])
            with self.problems.at(spec.find(["file"]).place, self.subject):
                cells = open_table(table, spec, self.sources, known, self.problems)
                rows = row_nodes(cells, spec, known, {"name", "powered", "note", "source"}, self.problems)
                timed = [row for row in rows if row.entries.keys() & {"duration", "share"}]
                whole = table.total or self.application.life
                self.phases += _with_hours(self.validated(Phase, timed), whole, "total, or the application's life")
                counted = [row for row in rows if not row.entries.keys() & {"duration", "share"}]
                unpowered = [
                    replace(row, value={k: v for k, v in row.entries.items() if k != "powered"}) for row in counted
                ]
                self.cycles += [_with_count(cycle, whole) for cycle in self.validated(Cycle, unpowered)]

    def logs(self) -> None:
        stresses = COMMON_STRESSES | self.stresses
        for index, log in enumerate(self.application.logs):
            spec = self.node.find(["logs", index])
            with self.problems.at(spec.find(["file"]).place, self.subject):
                table = open_table(log, spec, self.sources, {"time", *Phase.model_fields, *stresses}, self.problems)
                phases, cycles, assumed = read_log(log, spec, table, stresses, self.problems)
                self.phases += self.validated(Phase, phases)
                self.cycles += self.validated(Cycle, cycles)
                self.assumptions.append(assumed)


def expand_mission(
    application: Application, node: Node, subject: str, stresses: set[str], sources: Sources, problems: Problems
) -> Application:
    found = _Expansion(application, node, subject, stresses, sources, problems)
    with problems.at(node.find(["phases"]).key, subject):
        found.phases += _with_hours(list(application.phases), application.life, "the application's life")
    for index, cycle in enumerate(application.cycles):
        with problems.at(node.find(["cycles", index]).key, subject):
            found.cycles.append(_with_count(cycle, application.life))
    found.histograms()
    found.tables()
    found.logs()
    assumptions = (*application.assumptions, *found.assumptions)
    return application.model_copy(
        update={"phases": tuple(found.phases), "cycles": tuple(found.cycles), "assumptions": assumptions}
    )
