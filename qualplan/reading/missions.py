"""Mission profiles as customers send them, all turned into phases with hours and cycles with counts."""

import math
from dataclasses import dataclass, field, replace
from typing import Any

from qualplan.diagnostics import BadValue, Diagnostic, InputError
from qualplan.reading.files.nodes import Node
from qualplan.reading.files.sources import Sources
from qualplan.reading.logs import log_columns, read_log
from qualplan.reading.namespaces import section_of
from qualplan.reading.problems import Problems
from qualplan.reading.tables.columns import Column, bind_columns
from qualplan.reading.tables.rows import refuse_doubt, row_nodes
from qualplan.reading.tables.table import Table, open_table
from qualplan.reading.validation import validate
from qualplan.schema.missions import AmbientLog, Application, Cycle, Phase
from qualplan.schema.records import Finding
from qualplan.schema.stresses import COMMON_STRESSES
from qualplan.units import figure, show
from qualplan.units.clock import MOST_OF_THE_TIME

_ROUNDING = 0.00101  # percentages printed to one decimal may miss 100 by 0.1
_HISTOGRAM_KEYS = {"of", "bins", "total"}
_OF_CYCLES = {"count", "low", "high", "swing", "frequency"}
_NAMES = {"name", "note", "source", "application"}


def table_columns(stresses: set[str]) -> set[str]:
    return {*Phase.model_fields, *Cycle.model_fields, *COMMON_STRESSES, *stresses} - {"stresses", "status"}


def mission_rows(table: Table, spec: Node, columns: dict[str, Column], problems: Problems) -> list[Node]:
    """None at all if a cell is wrong, as the rest of its row would show false errors."""
    errors = len(problems.errors)
    refuse_doubt(table, [column for name, column in columns.items() if name not in _NAMES], problems)
    rows = row_nodes(table, spec, columns, _NAMES | {"powered"}, problems)
    return rows if len(problems.errors) == errors else []


def phases_and_cycles(rows: list[Node]) -> tuple[list[Node], list[Node]]:
    phases: list[Node] = []
    cycles: list[Node] = []
    for row in rows:
        if row.entries.keys() & {"duration", "share"}:
            if both := sorted(row.entries.keys() & {"count", "low", "high", "swing"}):
                cause = f"the row has a duration, as a phase does, and a {both[0]}, as cycles do"
                raise InputError(
                    Diagnostic(row.place, cause, "give the phase its whole time, and cycles a row of their own")
                )
            phases.append(row)
        elif row.entries.keys() & _OF_CYCLES:
            cycles.append(replace(row, value={key: node for key, node in row.entries.items() if key != "powered"}))
        else:
            fix = "give the row a duration or a share; a column of another name must be mapped to one"
            raise InputError(Diagnostic(row.place, "the duration is missing", fix))
    return phases, cycles


def _over_life(phases: list[Phase], life: float | None) -> list[Phase]:
    rates = [phase.rate for phase in phases if phase.rate is not None]
    if not rates:
        return phases
    if not life:
        raise BadValue("hours per day or year need the life", "give the application's life")
    if math.fsum(rates) > MOST_OF_THE_TIME:
        raise BadValue(f"these phases add up to {figure(100 * math.fsum(rates))} % of the time", "correct them")
    return [
        phase if phase.rate is None else phase.model_copy(update={"duration": phase.rate * life}) for phase in phases
    ]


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


def _within_total(phases: list[Phase], total: float | None) -> list[Phase]:
    hours = math.fsum(phase.duration for phase in phases)
    if total and phases and abs(hours / total - 1) > _ROUNDING:
        cause = f"the hours add up to {show(hours, 'h')}, not to the total of {show(total, 'h')}"
        raise BadValue(cause, "correct them, or add the rest")
    return phases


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
    ambient_logs: list[AmbientLog] = field(default_factory=list)

    def validated(self, model: type[Phase | Cycle], nodes: list[Node]) -> list[Any]:
        found = [validate(model, node, self.subject, self.problems, {"stresses": self.stresses}) for node in nodes]
        return [] if None in found else found

    def add_phases(self, nodes: list[Node], total: float | None) -> None:
        whole = total or self.application.life
        phases = _over_life(self.validated(Phase, nodes), self.application.life)
        phases = _with_hours(phases, whole, "total, or the application's life")
        self.phases += _within_total(phases, total)

    def add_cycles(self, nodes: list[Node], total: float | None) -> None:
        """A frequency holds for the whole life, and not only for the hours that the table shares out."""
        cycles, life = self.validated(Cycle, nodes), self.application.life
        if total and not life and any("count" not in cycle.model_fields_set for cycle in cycles):
            message = (
                f"{self.subject} has no life, so cycles given by frequency are counted over the table's total of "
                f"{show(total, 'h')} alone."
            )
            self.problems.warnings.append(Finding(code="life-missing", message=message))
        self.cycles += [_with_count(cycle, life or total) for cycle in cycles]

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
                self.add_phases(bins, histogram.total)

    def tables(self) -> None:
        known = table_columns(self.stresses)
        for index, table in enumerate(self.application.tables):
            spec = self.node.find(["tables", index])
            with self.problems.at(spec.find(["file"]).place, self.subject):
                cells = open_table(table, spec, self.sources, known, self.problems)
                columns = bind_columns(cells, section_of(spec, "columns"), known, self.problems)
                phases, cycles = phases_and_cycles(mission_rows(cells, spec, columns, self.problems))
                if not cells.rows:
                    message = f"{cells.file.name} has no rows, and adds nothing to {self.subject}."
                    self.problems.warnings.append(Finding(code="empty-table", message=message))
                self.add_phases(phases, table.total)
                self.add_cycles(cycles, table.total)

    def logs(self) -> None:
        for index, log in enumerate(self.application.logs):
            spec = self.node.find(["logs", index])
            with self.problems.at(spec.find(["file"]).place, self.subject):
                table = open_table(log, spec, self.sources, log_columns(self.stresses), self.problems)
                logged = read_log(log, spec, table, self.stresses, self.problems)
                first_cycle = len(self.cycles)
                self.phases += self.validated(Phase, logged.phases)
                self.cycles += self.validated(Cycle, logged.cycles)
                self.assumptions.append(logged.assumed)
                if logged.ambient:
                    self.ambient_logs.append(logged.ambient._replace(cycles=range(first_cycle, len(self.cycles))))


def expand_mission(
    application: Application, node: Node, subject: str, stresses: set[str], sources: Sources, problems: Problems
) -> Application:
    expansion = _Expansion(application, node, subject, stresses, sources, problems)
    with problems.at(node.find(["phases"]).key, subject):
        phases = _over_life(list(application.phases), application.life)
        expansion.phases += _with_hours(phases, application.life, "the application's life")
    for index, cycle in enumerate(application.cycles):
        with problems.at(node.find(["cycles", index]).key, subject):
            expansion.cycles.append(_with_count(cycle, application.life))
    expansion.histograms()
    expansion.tables()
    expansion.logs()
    assumptions = (*application.assumptions, *expansion.assumptions)
    return application.model_copy(
        update={"phases": tuple(expansion.phases), "cycles": tuple(expansion.cycles), "assumptions": assumptions}
    ).with_ambient_logs(tuple(expansion.ambient_logs))
