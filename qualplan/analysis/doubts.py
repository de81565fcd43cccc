"""What a table of life data may mean beside what was read from it."""

import re

import numpy as np

from qualplan.analysis.statuses import may_be_counts
from qualplan.diagnostics import listing
from qualplan.reading.measurements import Measurements
from qualplan.schema.vocabulary import bare, meanings
from qualplan.statistics.likelihood import LifeData

_COMMENT = re.compile(r"(?i)note|comment|remark|operator")


def _of_counts(table: Measurements, data: LifeData) -> list[str]:
    if "count" not in table.columns:
        return [
            f"Each row is taken as one unit. If the ignored column '{header}' counts units, give "
            f"--column '{header}=count'."
            for header, cells in table.ignored_cells.items()
            if may_be_counts(cells)
        ]
    header = table.header("count")
    if bare(header).startswith("freq") and len(set(data.count)) == 1 < data.count[0]:
        return [
            f"'{header}' is the same in every row, and is read as units. If it is not, give --read 'ignore={header}'."
        ]
    return []


def _of_readouts(table: Measurements, data: LifeData) -> list[str]:
    """Failures that bunch at the times when the survivors were last seen were found, and did not happen, then."""
    if "time" not in table.columns or not np.isnan(data.since).all() or not data.failed.any():
        return []
    times = set(data.time[data.failed])
    are_bunched = data.failures >= 2 * len(times) and not times.isdisjoint(data.time[~data.failed])
    if are_bunched or re.search(r"(?i)read|inspect", table.header("time")):
        return [
            "The failures are taken at their exact times. If they were found at read points, add a column since, "
            "with the read point before: the early life may be far shorter."
        ]
    return []


def _of_groups(table: Measurements) -> list[str]:
    doubts = []
    told = " ".join(table.all_warnings())
    for header, cells in table.ignored_cells.items():
        groups = sorted(set(filter(None, cells)))
        is_a_label = bare(header) in meanings("identifiers") or _COMMENT.search(header) or f"'{header}'" in told
        if 1 < len(groups) <= len(cells) / 2 and not is_a_label:
            doubts.append(
                f"The column '{header}' is not used, so {listing(groups, 4)} are pooled. If they are failure modes "
                "or stresses, name it with --column."
            )
    return doubts


def warn_of_doubts(table: Measurements, data: LifeData) -> None:
    table.warnings += _of_counts(table, data) + _of_readouts(table, data)
    table.warnings += _of_groups(table)
