"""The text of a PDF, and patterns that find in it what a document should print."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from pypdf import PageObject, PdfReader
from pypdf.generic import NameObject, StreamObject

# Soft hyphens, joiners, direction marks and variation selectors, none of which has a glyph of its own.
_INVISIBLE = re.compile(
    "[\0\u00ad\u034f\u061c\u180b-\u180f\u200b-\u200f\u202a-\u202e\u2060-\u206f\ufe00-\ufe0f\ufeff\U000e0000-\U000e0fff]"
)
# Characters that are drawn as one glyph each, in the order of writing.
_SIMPLE = (
    "\x00-\u024f\u0386-\u03ce\u0400-\u0482"  # Latin, Greek, Cyrillic
    "\u2010-\u2027−≤≥≠≈→"  # dashes, quotes, and signs that change what a figure means
    "\u3041-\u3096\u30a1-\u30fa\u3400-\u4dbf\u4e00-\u9fff\uac00-\ud7a3"  # kana, Han, Hangul
)
_SHAPED_RUN = re.compile(f"([^{_SIMPLE}]+)")
_ANY_SHAPED = f"[^{_SIMPLE}]*"
_NUMBER_OR_SIGN = re.compile(rf"[0-9]+(?:\.[0-9]+)*|(?!\s)[{_SIMPLE}]")
_BRACKETS = "()[]{}<>«»≤≥"
_ANY_BRACKET = f"[{re.escape(_BRACKETS)}]"  # right-to-left text mirrors them


def _page_text(page: PageObject) -> str:
    # Release 0.1.0 gave a font that lacked a glyph an encoding of its own, which pypdf reads one byte at a time.
    resources: Any = page.get("/Resources", {})
    for reference in resources["/Font"].values() if "/Font" in resources else []:
        font = reference.get_object()
        if "/Encoding" in font and isinstance(font["/Encoding"], StreamObject):
            font[NameObject("/Encoding")] = NameObject("/Identity-H")
    return page.extract_text()


def _section_pages(pdf: PdfReader, title: str) -> range:
    last = len(pdf.pages) - 1
    levels: list[Any] = [pdf.outline]
    while levels:
        entries = levels.pop()
        levels += [entry for entry in entries if isinstance(entry, list)]
        for mark, following in pairwise([*(entry for entry in entries if not isinstance(entry, list)), None]):
            if mark is not None and re.sub(r"^\d+\s*", "", str(mark.title)) == title:
                if following is not None:
                    last = pdf.get_destination_page_number(following) or last
                return range(pdf.get_destination_page_number(mark) or 0, last + 1)
    return range(last + 1)


def section_text(pdf: PdfReader, title: str) -> str:
    """From the bookmark with that title to the next of its rank; without one, the whole document."""
    return "\n".join(_page_text(pdf.pages[number]) for number in _section_pages(pdf, title))


def _decomposed(text: str) -> str:
    """A font may draw a letter and its accent as one glyph or as two, and either hyphen with one glyph."""
    return unicodedata.normalize("NFKD", _INVISIBLE.sub("", text)).replace("\u2010", "-")


def squeezed(text: str) -> str:
    """Without the spaces and line breaks, which depend on the layout."""
    return unicodedata.normalize("NFC", "".join(_decomposed(text).split()))


def _by_direction(text: str) -> Iterator[tuple[str, bool]]:
    """Stretches, and whether each is right-to-left. Such a stretch draws in the numbers and signs that follow it."""
    start, backwards = 0, False
    for position, character in enumerate(text):
        direction = unicodedata.bidirectional(character)
        if direction in (("L",) if backwards else ("R", "AL", "AN")):
            yield text[start:position], backwards
            start, backwards = position, not backwards
    yield text[start:], backwards


def _in_order(text: str) -> str:
    pieces = _SHAPED_RUN.split(squeezed(text))
    return "".join(_ANY_SHAPED if index % 2 else re.escape(piece) for index, piece in enumerate(pieces))


def _in_any_order(text: str, prefix: str) -> str:
    """Every number and sign of the text and no other, among its letters. `prefix` keeps the groups' names apart."""
    tokens = [_ANY_BRACKET if token in _BRACKETS else re.escape(token) for token in _NUMBER_OR_SIGN.findall(text)]
    if not tokens:
        return _ANY_SHAPED
    groups = {f"{prefix}_{index}": token for index, token in enumerate(dict.fromkeys(tokens))}
    any_token = "|".join(f"{token}(?P<{group}>)" for group, token in groups.items())
    each_was_seen = "".join(f"(?P={group})" for group in groups)  # a group that took no part matches nothing
    return f"{_ANY_SHAPED}(?:(?:{any_token}){_ANY_SHAPED}){{{len(tokens)}}}{each_was_seen}"


def pattern(*cells: str) -> re.Pattern[str]:
    """Finds the cells, one after the other, in squeezed text.

    A PDF holds glyphs as they stand on the page. In Arabic, Thai, emoji and the like those do not lead back to the
    characters, so any such characters may stand for them; but never a figure or a Latin letter.
    """
    stretches = _by_direction(_decomposed(" ".join(cells)))
    return re.compile(
        "".join(
            _in_any_order(text, f"stretch{index}") if backwards else _in_order(text)
            for index, (text, backwards) in enumerate(stretches)
        )
    )
