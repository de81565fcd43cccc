"""The review's documents."""

from collections.abc import Callable, Iterable
from pathlib import Path

from qualplan.reports.documents import makers_for
from qualplan.reports.html import render_published
from qualplan.reports.output import Rendered, write_documents
from qualplan.schema.review import Review

FORMATS = ("html", "pdf", "json")

_MOST_PRINTED = 400  # entries in each list; a meeting reads no more, and the HTML and JSON have them all


def write_review(
    review: Review, folder: Path, formats: Iterable[str] | None, progress: Callable[[str], None]
) -> Rendered:
    def html(for_print: bool) -> str:
        return render_published(
            review, "Grouping review", {"for_print": for_print, "most": _MOST_PRINTED if for_print else 10**9}
        )

    return write_documents(folder, "review", makers_for(review, html), formats, progress, review.inputs)
