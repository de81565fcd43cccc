"""Pictures made in code, a machine with few fonts, and the rules of PDF/A-3b that can be read off a file's objects."""

import base64
import io
import os
import re
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import matplotlib
from fontTools.ttLib import TTFont
from PIL import Image
from pypdf import PdfReader
from pypdf.generic import ContentStream, DictionaryObject, IndirectObject
from support import ROOT


def picture(mode, colour, kind="PNG", size=(8, 4), **options):
    return saved(Image.new(mode, size, colour), kind, **options)


def saved(image, kind, **options):
    out = io.BytesIO()
    image.save(out, kind, **options)
    return out.getvalue()


def svg(body):
    namespaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
    return f'<svg {namespaces} width="80" height="40">{body}</svg>'.encode()


def url(content, kind="png"):
    return f"data:image/{kind};base64,{base64.b64encode(content).decode()}"


def with_one_font(folder, *arguments):
    """Runs the command where DejaVu Sans is the only font. It has Arabic and Hebrew, but no CJK or Thai."""
    fonts = folder / "fonts"
    fonts.mkdir(exist_ok=True)
    (fonts / "only.ttf").write_bytes(Path(matplotlib.get_data_path(), "fonts/ttf/DejaVuSans.ttf").read_bytes())
    (fonts / "fonts.conf").write_text(f"<fontconfig><dir>{fonts}</dir><cachedir>{fonts}/cache</cachedir></fontconfig>")
    return subprocess.run(
        [sys.executable, "-m", "qualplan", *map(str, arguments)],
        env=os.environ | {"FONTCONFIG_FILE": str(fonts / "fonts.conf"), "PYTHONUTF8": "1"},
        cwd=ROOT,
        capture_output=True,
        encoding="utf-8",
    )


def text_of(content):
    return "\n".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages)


def _dictionaries(pdf):
    seen, waiting = set(), [pdf.trailer]
    while waiting:
        entry = waiting.pop()
        if isinstance(entry, IndirectObject):
            if entry.idnum not in seen:
                seen.add(entry.idnum)
                waiting.append(entry.get_object())
        elif isinstance(entry, DictionaryObject):
            yield entry
            waiting += entry.values()
        elif isinstance(entry, list):
            waiting += entry


def _font_faults(font):
    if font["/Encoding"] != "/Identity-H":
        yield "a font's encoding may lead to .notdef"
    descriptor = font["/DescendantFonts"][0].get_object()["/FontDescriptor"]
    if "/FontFile2" not in descriptor and "/FontFile3" not in descriptor:
        yield "a font is not embedded"


def _glyph_count(font):
    descriptor = font["/DescendantFonts"][0].get_object()["/FontDescriptor"]
    program = descriptor["/FontFile2" if "/FontFile2" in descriptor else "/FontFile3"]
    return TTFont(io.BytesIO(program.get_data()))["maxp"].numGlyphs


def _drawing_faults(pdf, stream, resources):
    depth, glyph_count = 0, None
    for operands, operator in ContentStream(stream, pdf, "bytes").operations:
        depth += {b"q": 1, b"Q": -1}.get(operator, 0)
        if depth > 28:
            yield "graphics states are nested too deeply"
        if operator in (b"k", b"K") or "/DeviceCMYK" in operands:
            yield "a colour is in DeviceCMYK"
        if operator == b"Tf":
            font = resources["/Font"][operands[0]]
            glyph_count = _glyph_count(font) if font["/Subtype"] == "/Type0" else None
        if operator == b"TJ" and glyph_count:
            codes = b"".join(piece for piece in operands[0] if isinstance(piece, bytes))
            if not all(0 < int.from_bytes(codes[at : at + 2]) < glyph_count for at in range(0, len(codes), 2)):
                yield ".notdef is drawn"


def _object_faults(pdf, entry):
    kind, subtype = entry.get("/Type"), entry.get("/Subtype")
    if entry.get("/Interpolate") == True:  # noqa: E712  (pypdf's own boolean)
        yield "a picture is interpolated"
    if "/DeviceCMYK" in (entry.get("/ColorSpace"), entry.get("/CS")):
        yield "a picture is in DeviceCMYK"
    if kind == "/Annot" and entry.get("/F", 0) & 0b100100111 != 0b100:
        yield "an annotation is hidden or not printed"
    if kind == "/Filespec":
        if not {"/F", "/UF", "/AFRelationship"} <= entry.keys():
            yield "an attachment lacks a name or a relationship"
        if not re.fullmatch(r"/[-\w+.]+/[-\w+.]+", entry["/EF"]["/F"].get("/Subtype", "")):
            yield "an attachment has no media type"
        if list(pdf.root_object["/AF"]).count(entry.indirect_reference) != 1:
            yield "an attachment is not associated once"
    if subtype == "/Type0":
        yield from _font_faults(entry)
    if kind == "/Page":
        yield from _drawing_faults(pdf, entry["/Contents"], entry["/Resources"])
    if (subtype == "/Form" or entry.get("/PatternType") == 1) and "/Resources" in entry:
        yield from _drawing_faults(pdf, entry, entry["/Resources"])


def _document_faults(pdf):
    (intent,) = pdf.root_object["/OutputIntents"]
    if intent["/S"] != "/GTS_PDFA1" or intent["/DestOutputProfile"].get_data()[16:20] != b"RGB ":
        yield "the output intent is not RGB"
    xmp = ElementTree.fromstring(pdf.root_object["/Metadata"].get_data())
    stated = {key.rpartition("}")[2]: value for element in xmp.iter() for key, value in element.items()}
    stated |= {element.tag.rpartition("}")[2]: "".join(element.itertext()) for element in xmp.iter()}
    if (stated["part"], stated["conformance"]) != ("3", "B") or "/ID" not in pdf.trailer:
        yield "it does not identify itself"
    for key, name in (("/Title", "title"), ("/Creator", "CreatorTool"), ("/Producer", "Producer")):
        if pdf.metadata.get(key) != stated.get(name):
            yield f"{key} differs from the XMP"
    if pdf.metadata.get("/CreationDate", "D:") != "D:" + stated.get("CreateDate", "").replace("-", ""):
        yield "/CreationDate differs from the XMP"


def archival_faults(content):
    pdf = PdfReader(io.BytesIO(content))
    return {*_document_faults(pdf), *(fault for entry in _dictionaries(pdf) for fault in _object_faults(pdf, entry))}
