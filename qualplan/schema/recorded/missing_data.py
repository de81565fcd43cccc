"""What unknown values cost. It is advice: no coverage is ever claimed on it."""

from qualplan.schema.records import Record


class Question(Record):
    attributes: list[str]
    saves_at_most: int  # runs, if these alone turned out favourably
    rows: dict[str, int]  # to fill in, by dies, packages, processes and parts


class MissingData(Record):
    runs_at_best: int  # no values for the unknowns give fewer
    questions: list[Question]  # the best first
