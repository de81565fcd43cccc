"""A table as it is printed. The templates lay it out, and `verify` looks for the same cells in a PDF."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate
from typing import NamedTuple, TypeVar

_Item = TypeVar("_Item")


class Cell(NamedTuple):
    text: str
    style: str = ""
    span: int = 1
    link: str = ""  # an anchor
    bold: tuple[str, ...] = ()  # names within the text


class Column(NamedTuple):
    title: str
    width: float  # relative to the others
    style: str = ""


Row = Sequence[Cell]


class Block(NamedTuple):
    """Rows that stay together when the table is sorted or filtered."""

    rows: Sequence[Row]
    anchors: Sequence[str] = ()
    style: str = ""


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]
    blocks: Sequence[Block]
    style: str = ""
    above: Row = field(default=())  # headings over several columns
    below: Row = field(default=())  # a second line of headings

    @property
    def percents(self) -> list[float]:
        whole = sum(column.width for column in self.columns)
        return [round(100 * column.width / whole, 2) for column in self.columns]

    @property
    def rows(self) -> Iterator[Row]:
        return (row for block in self.blocks for row in block.rows)

    def without_empty_columns(self) -> "Table":
        placed = [(at, cell) for row in self.rows for at, cell in _with_starts(row) if cell.text]
        used = {at for at, cell in placed if cell.span == 1}
        for at, cell in placed:
            if used.isdisjoint(range(at, at + cell.span)):
                used.add(at)

        def narrowed(row: Row) -> Row:
            spans = ((cell, len(used.intersection(range(at, at + cell.span)))) for at, cell in _with_starts(row))
            return [cell._replace(span=span) for cell, span in spans if span]

        if len(used) == len(self.columns):
            return self
        return replace(
            self,
            columns=[column for at, column in enumerate(self.columns) if at in used],
            blocks=[block._replace(rows=list(map(narrowed, block.rows))) for block in self.blocks],
        )

    def in_two(self) -> list["Table"]:
        return [replace(self, blocks=half) for half in batches(self.blocks, -(-len(self.blocks) // 2) or 1)]


def _with_starts(row: Row) -> Iterator[tuple[int, Cell]]:
    return zip(accumulate((cell.span for cell in row), initial=0), row, strict=False)


def cells(*texts: str | Cell) -> list[Cell]:
    return [Cell(text) if isinstance(text, str) else text for text in texts]


def batches(items: Sequence[_Item], size: int) -> list[Sequence[_Item]]:
    return [items[start : start + size] for start in range(0, len(items), size)]


def in_columns(items: Sequence[_Item], columns: int, most_in_a_column: int) -> list[list[Sequence[_Item]]]:
    """Stretches of columns side by side, each short enough for a page, and the last one balanced.

    >>> in_columns("abcdefg", 2, 2)
    [['ab', 'cd'], ['ef', 'g']]
    """
    return [batches(stretch, -(-len(stretch) // columns)) for stretch in batches(items, columns * most_in_a_column)]
