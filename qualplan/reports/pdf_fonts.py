"""Mends the fonts of a PDF that WeasyPrint has drawn: what each glyph stands for, and glyphs that no font has."""

import io
import re
import unicodedata
from collections.abc import Iterator, Mapping
from itertools import groupby
from typing import Any

import pydyf
from fontTools.ttLib import TTFont

_CODES_IN_A_FONT = 256
_ENTRIES_IN_A_BLOCK = 100
_SET_FONT = re.compile(rb"/(\w+) (\S+) Tf")
_SHOW_TEXT = re.compile(rb"\[(.*)\] TJ")
_GLYPHS_OR_SHIFT = re.compile(rb"<([0-9a-f]*)>|([^<>]+)")


def object_at(pdf: pydyf.PDF, reference: bytes) -> Any:
    return pdf.objects[int(reference.split()[0])]


def _unicode_map(texts: Mapping[int, str], digits: int) -> list[bytes]:
    entries = [f"<{code:0{digits}x}> <{text.encode('utf-16-be').hex()}>" for code, text in texts.items()]
    lines = [
        "/CIDInit /ProcSet findresource begin",
        "12 dict begin",
        "begincmap",
        "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def",
        "/CMapName /Adobe-Identity-UCS def",
        "/CMapType 2 def",
        "1 begincodespacerange",
        f"<{'0' * digits}> <{'f' * digits}>",
        "endcodespacerange",
    ]
    for start in range(0, len(entries), _ENTRIES_IN_A_BLOCK):
        block = entries[start : start + _ENTRIES_IN_A_BLOCK]
        lines += [f"{len(block)} beginbfchar", *block, "endbfchar"]
    lines += ["endcmap", "CMapName currentdict /CMap defineresource pop", "end", "end"]
    return [line.encode() for line in lines]


def _own_characters(font: Any) -> dict[int, list[str]]:
    """The characters that the font itself gives for each glyph."""
    program = TTFont(io.BytesIO(font.file_content), fontNumber=font.index)
    names = (program.getBestCmap() if "cmap" in program else None) or {}
    characters: dict[int, list[str]] = {}
    for code, name in sorted(names.items()):
        if unicodedata.category(chr(code)) != "Co":  # emoji fonts give their ligatures private codes
            characters.setdefault(program.getGlyphID(name), []).append(chr(code))
    return characters


def _text_of_glyph(drawn_for: str, own: list[str]) -> str:
    """WeasyPrint maps a glyph to the text that it first drew it for, and that then holds for the whole document.

    So one "x" under an accent can cost every "x" its text, one bracket in Hebrew can turn all of its kind round, and
    one no-break space can turn every space into one.
    """
    if drawn_for.isspace():
        return " "  # which is also what a reader types into a search
    spelled_out = [unicodedata.normalize("NFKC", character) for character in own]
    if not own or unicodedata.normalize("NFKC", drawn_for) in spelled_out:
        return drawn_for
    return next((character for character in drawn_for if character in own), own[0])


def _texts_of_glyphs(font: Any) -> dict[int, str]:
    own = _own_characters(font)
    missing = set(font.missing.values())
    return {
        glyph: _text_of_glyph(drawn_for, own.get(glyph, []))
        for glyph, drawn_for in font.to_unicode.items()
        if glyph not in missing
    }


def _box(width: int) -> pydyf.Stream:
    """A crossed box, in thousandths of the font's size. A mark has no width, and its box stands over its letter."""
    left, right, bottom, top = (width // 8, width - width // 8, 0, 700) if width else (-400, -150, 760, 950)
    outline = f"{left} {bottom} {right - left} {top - bottom} re"
    cross = f"{left} {bottom} m {right} {top} l {left} {top} m {right} {bottom} l"
    metrics = f"{width} 0 {left - 30} {bottom - 30} {right + 30} {top + 30} d1"
    return pydyf.Stream([f"{metrics}\n40 w 1 j [] 0 d {outline} {cross} S".encode()])


class _BoxFonts:
    """Fonts in which every glyph is a box, and stands for a character that no installed font has.

    PDF/A forbids drawing a font's .notdef glyph, which is what WeasyPrint does. A search still finds these characters.
    """

    def __init__(self) -> None:
        self._numbers: dict[tuple[str, int], int] = {}

    def font_and_code(self, character: str, width: int) -> tuple[bytes, bytes]:
        number = self._numbers.setdefault((character, width), len(self._numbers))
        font, code = divmod(number, _CODES_IN_A_FONT)
        return b"Boxes%d" % font, b"<%02x>" % code

    def add_to(self, pdf: pydyf.PDF, resources: pydyf.Dictionary) -> None:
        boxes = list(self._numbers)
        drawings = {width: _box(width) for width in sorted({width for _, width in boxes})}
        for drawing in drawings.values():
            pdf.add_object(drawing)
        for number, start in enumerate(range(0, len(boxes), _CODES_IN_A_FONT)):
            characters, widths = zip(*boxes[start : start + _CODES_IN_A_FONT], strict=True)
            to_unicode = pydyf.Stream(_unicode_map(dict(enumerate(characters)), digits=2), compress=True)
            pdf.add_object(to_unicode)
            names = pydyf.Array([0, *(f"/box{code}" for code in range(len(widths)))])
            procedures = {f"box{code}": drawings[width].reference for code, width in enumerate(widths)}
            font = pydyf.Dictionary(
                {
                    "Type": "/Font",
                    "Subtype": "/Type3",
                    "FontBBox": pydyf.Array([-430, -30, max(widths) + 30, 980]),
                    "FontMatrix": pydyf.Array([0.001, 0, 0, 0.001, 0, 0]),
                    "Encoding": pydyf.Dictionary({"Type": "/Encoding", "Differences": names}),
                    "CharProcs": pydyf.Dictionary(procedures),
                    "FirstChar": 0,
                    "LastChar": len(widths) - 1,
                    "Widths": pydyf.Array(widths),
                    "Resources": pydyf.Dictionary(),
                    "ToUnicode": to_unicode.reference,
                }
            )
            pdf.add_object(font)
            resources[f"Boxes{number}"] = font.reference


def _pieces(shown: bytes, font: Any, missing: Mapping[int, str], boxes: _BoxFonts) -> Iterator[tuple[bytes, bytes]]:
    """Each glyph and shift of a TJ operand, with the name of the font that it now needs."""
    digits = 2 if font.bitmap else 4
    name = own_name = font.hash.encode()
    for glyphs, shift in _GLYPHS_OR_SHIFT.findall(shown):
        if shift:
            yield name, b" %s " % shift
        for start in range(0, len(glyphs), digits):
            code = glyphs[start : start + digits]
            glyph = int(code, 16)
            if glyph in missing:
                name, box = boxes.font_and_code(missing[glyph], font.widths[glyph])
                yield name, box
            else:
                name = own_name
                yield name, b"<%s>" % code


def _with_boxes(operations: list[bytes], lacking: Mapping[bytes, Any], boxes: _BoxFonts) -> Iterator[bytes]:
    missing = {name: {glyph: chr(code) for code, glyph in font.missing.items()} for name, font in lacking.items()}
    name = size = b""
    for operation in operations:
        if chosen := _SET_FONT.fullmatch(operation):
            name, size = chosen.groups()
        elif name in lacking and (shown := _SHOW_TEXT.fullmatch(operation)):
            pieces = list(_pieces(shown[1], lacking[name], missing[name], boxes))
            if any(font != name for font, _ in pieces):
                for font, run in groupby(pieces, key=lambda piece: piece[0]):
                    yield b"/%s %s Tf" % (font, size)
                    yield b"[%s] TJ" % b"".join(piece for _, piece in run).replace(b"><", b"")
                yield b"/%s %s Tf" % (name, size)
                continue
        yield operation


def mend_fonts(fonts: list[Any], pdf: pydyf.PDF, drawings: list[pydyf.Stream]) -> None:
    """`fonts` are WeasyPrint's, and `drawings` are the content streams of the pages and of the pictures on them."""
    first_page = pdf.objects[pdf.pages["Kids"][0]]
    resources = object_at(pdf, object_at(pdf, first_page["Resources"])["Font"])  # all drawings share these
    for font in fonts:
        if not font.bitmap:
            dictionary = object_at(pdf, resources[font.hash])
            object_at(pdf, dictionary["ToUnicode"]).stream = _unicode_map(_texts_of_glyphs(font), digits=4)
            dictionary["Encoding"] = "/Identity-H"  # in place of one that leads to .notdef
    if lacking := {font.hash.encode(): font for font in fonts if font.missing}:
        boxes = _BoxFonts()
        for drawing in drawings:
            drawing.stream = list(_with_boxes(drawing.stream, lacking, boxes))
        boxes.add_to(pdf, resources)
