"""One product's own summary: a page of the report, and what a search of the HTML shows."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from qualplan.reports.labels import Labels
from qualplan.reports.views.construction import MOST_REFERENCES, Reference
from qualplan.reports.views.tables import Cell, Table
from qualplan.reports.wording import named, with_customers_number
from qualplan.schema.plan import Plan
from qualplan.schema.report import Report

MOST_WITH_CONSTRUCTION = 20_000  # products; beyond, the HTML would grow too large to open


@dataclass(frozen=True)
class Card:
    product: str
    tone: str  # good, reserved or no
    verdict: str
    details: str
    construction: Table | None
    tests: Table
    notes: Sequence[str]
    reservations: str = ""
    also_known_as: str = ""

    @property
    def title(self) -> str:
        return with_customers_number(self.product, self.also_known_as)


def failure_history(record: Plan | Report) -> dict[str, list[str]]:
    """By product, the failures that no longer stand against it, or never did."""
    results = {result.id: result for result in record.results}
    history: dict[str, list[str]] = {}
    for failure in record.failures:
        levels = [result.level.value for name in failure.results if (result := results.get(name)) and result.level]
        subject = (
            f"{failure.test}{f' at {levels[0]}' if levels else ''} on {failure.vehicle} ({named(failure.results)})"
        )
        for product in failure.closed_for:
            history.setdefault(product, []).append(f"{subject} failed, and a later pass has closed that.")
        for product in failure.beyond_requirement_for:
            history.setdefault(product, []).append(f"{subject} had rejects beyond the requirement.")
    return history


def most_used_first(references: Iterable[Reference]) -> list[Reference]:
    return sorted(references, key=lambda reference: (-reference.tests, reference.name))


def about_references_left_out(references: Sequence[Reference]) -> list[str]:
    others = [reference.name for reference in references[MOST_REFERENCES:]]
    return [f"There is no room for the construction of {named(others, 20)}: see the workbook."] if others else []


def for_the_browser(cards: Iterable[Card], labels: Labels) -> dict[str, Any]:
    """Many products share cells, rows and sentences, so each is given once, and then by its place in a pool."""
    cells: dict[Cell, int] = {}
    rows: dict[tuple[Cell, ...], int] = {}

    def row(own: Iterable[Cell]) -> int:
        return rows.setdefault(tuple(own), len(rows))

    def table(own: Table | None) -> list[int]:
        return [row(Cell(column.title) for column in own.columns), *map(row, own.rows)] if own else []

    listed = [
        {
            "id": card.product,
            "alias": card.also_known_as,
            "tone": card.tone,
            "text": row(map(Cell, [card.title, card.verdict, card.details, card.reservations, *card.notes])),
            "tables": [table(card.construction), table(card.tests)],
        }
        for card in cards
    ]
    pooled = [[cells.setdefault(cell, len(cells)) for cell in own] for own in rows]
    return {
        "cards": listed,
        "rows": pooled,
        "cells": [[labels.plain(cell.text), cell.style, cell.link, cell.span] for cell in cells],
    }
