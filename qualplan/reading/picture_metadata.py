"""Removes from a picture what it says about who made it, where and with what. Colour profiles stay."""

import base64
import io
import re
import urllib.parse
import warnings
from collections.abc import Iterator
from xml.etree import ElementTree

from PIL import ExifTags, Image, ImageOps

_PNG = b"\x89PNG\r\n\x1a\n"
_JPEG = b"\xff\xd8"
_DRAWN_CHUNKS = b"IHDR PLTE IDAT IEND tRNS gAMA cHRM sRGB iCCP cICP sBIT pHYs acTL fcTL fdAT".split()

_JPEG_MARKER = re.compile(rb"\xff[^\x00\xd0-\xd8\xff]")  # within a scan, FF is followed by 00 or a restart
_END_OF_IMAGE, _START_OF_SCAN, _COMMENT = 0xD9, 0xDA, 0xFE
_JFIF, _PROFILE, _ADOBE = 0xE0, 0xE2, 0xEE
_APPLICATION_SEGMENTS = range(0xE0, 0xF0)

_SVG = "http://www.w3.org/2000/svg"
_XLINK = "http://www.w3.org/1999/xlink"
_XML = "http://www.w3.org/XML/1998/namespace"
_UNDRAWN_ELEMENTS = {"metadata", "title", "desc", "script", "foreignObject"}
_KEPT_FOREIGN_ATTRIBUTES = {
    f"{{{_XLINK}}}href": "xlink:href",
    f"{{{_XML}}}space": "xml:space",
    f"{{{_XML}}}lang": "xml:lang",
}
_CSS_COMMENT = re.compile(r"/\*.*?\*/", re.DOTALL)
_CSS_URL = re.compile(r"""url\(\s*(?:"([^"]*)"|'([^']*)'|([^)]*))\s*\)""")


def _png_chunks(content: bytes) -> Iterator[bytes]:
    position = len(_PNG)
    while position < len(content):
        kind = content[position + 4 : position + 8]
        end = position + 12 + int.from_bytes(content[position : position + 4])
        if kind in _DRAWN_CHUNKS:
            yield content[position:end]
        if kind == b"IEND":
            return
        position = end


def _jpeg_segments(content: bytes) -> Iterator[bytes]:
    position = len(_JPEG)
    while marker := _JPEG_MARKER.search(content, position):
        kind = marker[0][1]
        if kind == _END_OF_IMAGE:  # previews and trailers follow it
            yield marker[0]
            return
        position = marker.end() + int.from_bytes(content[marker.end() : marker.end() + 2])
        body = content[marker.end() + 2 : position]
        if kind == _START_OF_SCAN:
            following = _JPEG_MARKER.search(content, position)
            position = following.start() if following else len(content)
        is_metadata = kind == _COMMENT or kind in _APPLICATION_SEGMENTS
        gives_colours = (kind == _PROFILE and body.startswith(b"ICC_PROFILE")) or kind == _ADOBE
        if kind == _JFIF and body.startswith(b"JFIF\0"):
            yield marker[0] + b"\0\x10" + body[:12] + b"\0\0"  # with a thumbnail of no pixels
        elif gives_colours or not is_metadata:
            yield content[marker.start() : position]


def _upright(content: bytes) -> bytes:
    """EXIF may say which way is up, so the pixels are turned before it goes."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            image = Image.open(io.BytesIO(content), formats=("PNG", "JPEG"))
            if image.getexif().get(ExifTags.Base.Orientation, 1) == 1:
                return content
            out = io.BytesIO()
            kind = "PNG" if image.format == "PNG" else "JPEG"
            profile = image.info.get("icc_profile")
            ImageOps.exif_transpose(image).save(out, kind, quality=95, subsampling=0, icc_profile=profile)
            return out.getvalue()
    except Exception:  # a damaged picture loses its metadata all the same
        return content


def _clean_address(address: str) -> str:
    """A link to a file holds a local path, and is never followed in a document anyway."""
    address = address.strip()
    if address.startswith("#"):
        return address
    if not address.lower().startswith("data:"):
        return ""
    header, _, payload = address.partition(",")
    content = urllib.parse.unquote_to_bytes(payload)
    if header.lower().endswith(";base64"):
        try:
            content = base64.b64decode(content + b"==")
        except ValueError:
            return ""
    media_type = header.partition(";")[0]
    if not media_type.lower().startswith("data:image/") and not content.startswith((_PNG, _JPEG)):
        return address  # a font
    cleaned = without_metadata(content)
    if cleaned.startswith(b"<"):
        media_type = "data:image/svg+xml"
    elif cleaned.startswith(_PNG):
        media_type = "data:image/png"
    return f"{media_type};base64,{base64.b64encode(cleaned).decode()}"


def _clean_style(style: str) -> str:
    return _CSS_URL.sub(lambda url: f"url({_clean_address(''.join(url.groups('')))})", _CSS_COMMENT.sub("", style))


def _svg_name(element: ElementTree.Element) -> str | None:
    """None for an element that is not drawn."""
    name = element.tag.removeprefix(f"{{{_SVG}}}")
    return None if name.startswith("{") or name in _UNDRAWN_ELEMENTS else name


def _clean_element(element: ElementTree.Element, name: str) -> ElementTree.Element:
    clean = ElementTree.Element(name)
    for key, value in element.items():
        key = _KEPT_FOREIGN_ATTRIBUTES.get(key, key)
        if not key.startswith(("{", "data-", "aria-")):
            clean.set(key, _clean_address(value) if key.endswith("href") else _clean_style(value))
    clean.text = _clean_style(element.text or "") if name == "style" else element.text
    for child in element:
        if child_name := _svg_name(child):
            clean.append(_clean_element(child, child_name))
            clean[-1].tail = child.tail
        elif len(clean):  # the text after a removed element is drawn
            clean[-1].tail = (clean[-1].tail or "") + (child.tail or "")
        else:
            clean.text = (clean.text or "") + (child.tail or "")
    return clean


def _clean_svg(content: bytes) -> bytes:
    """The parser itself drops comments, processing instructions and the document type."""
    try:
        root = _clean_element(ElementTree.fromstring(content), "svg")
    except (ElementTree.ParseError, ValueError, LookupError, RecursionError):
        root = ElementTree.Element("svg", width="0", height="0")  # nothing could draw it either
    root.attrib.update({"xmlns": _SVG, "xmlns:xlink": _XLINK})
    return ElementTree.tostring(root, encoding="unicode").encode()


def _as_png(content: bytes) -> bytes | None:
    """For the other rasters that an SVG may embed."""
    try:
        out = io.BytesIO()
        Image.open(io.BytesIO(content), formats=("GIF", "WEBP", "BMP", "TIFF")).convert("RGBA").save(out, "PNG")
        return out.getvalue()
    except Exception:
        return None


def without_metadata(content: bytes) -> bytes:
    """The same PNG, JPEG or SVG picture. Pixels are not compressed again unless EXIF had turned them."""
    if content.startswith(b"\x89PNG"):
        return _PNG + b"".join(_png_chunks(_upright(content)))
    if content.startswith(_JPEG):
        return _JPEG + b"".join(_jpeg_segments(_upright(content)))
    png = _as_png(content)
    return without_metadata(png) if png else _clean_svg(content)
