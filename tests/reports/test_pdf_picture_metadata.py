import base64
import io
import random
from xml.etree import ElementTree

import pytest
from pdf_support import picture, saved, url
from PIL import Image, ImageCms, ImageOps
from PIL.PngImagePlugin import PngInfo

from qualplan.reading.picture_metadata import without_metadata

NOISE = Image.frombytes("RGB", (48, 32), random.Random(1).randbytes(48 * 32 * 3))
PROFILE = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()


def exif(orientation=1):
    tags = Image.Exif()
    tags.update({0x013B: "SECRET", 0x0112: orientation})
    return tags


def annotated(kind, mode="RGB", orientation=1, **options):
    texts = PngInfo()
    texts.add_text("Author", "SECRET")
    texts.add_itxt("XML:com.adobe.xmp", "SECRET")
    options |= {"exif": exif(orientation), "pnginfo": texts, "comment": "SECRET", "xmp": b"SECRET"}
    return saved(NOISE.convert(mode), kind, **options) + b"SECRET trailer"


@pytest.mark.parametrize(
    ("kind", "mode", "options"),
    [
        ("PNG", "RGBA", {"icc_profile": PROFILE}),
        ("PNG", "P", {"transparency": 3}),
        ("JPEG", "RGB", {"icc_profile": PROFILE, "progressive": True}),
        ("JPEG", "CMYK", {"restart_marker_blocks": 2}),
    ],
)
def test_a_raster_keeps_its_pixels_and_its_profile(kind, mode, options):
    content = annotated(kind, mode, **options)
    cleaned = without_metadata(content)
    before, after = (Image.open(io.BytesIO(side)) for side in (content, cleaned))
    assert b"SECRET" not in cleaned
    assert after.convert("RGBA").tobytes() == before.convert("RGBA").tobytes()
    assert after.info.get("icc_profile") == options.get("icc_profile")
    assert without_metadata(cleaned) == cleaned


def test_what_exif_had_turned_stays_turned():
    content = annotated("PNG", orientation=6)
    assert Image.open(io.BytesIO(without_metadata(content))).tobytes() == (
        ImageOps.exif_transpose(Image.open(io.BytesIO(content))).tobytes()
    )
    cleaned = without_metadata(annotated("JPEG", orientation=6))
    assert (Image.open(io.BytesIO(cleaned)).size, b"SECRET" in cleaned) == ((32, 48), False)


@pytest.mark.parametrize("content", [annotated("PNG")[:400], annotated("JPEG")[:900], b"<svg><!-- SECRET --><g>"])
def test_a_damaged_picture_loses_its_metadata_too(content):
    assert b"SECRET" in content
    assert b"SECRET" not in without_metadata(content)


def test_a_drawing_keeps_only_what_is_drawn():
    embedded = picture("RGB", "red", "JPEG", comment="SECRET")
    content = f"""<?xml version="1.0"?><!-- SECRET --><?editor SECRET?>
    <!DOCTYPE svg [<!ENTITY editor "urn:SECRET">]>
    <svg xmlns="http://www.w3.org/2000/svg" xmlns:x="http://www.w3.org/1999/xlink" xmlns:e="&editor;"
         e:docname="/home/SECRET/logo.svg" viewBox="0 0 9 9">
    <title>SECRET</title><desc>SECRET</desc><metadata>SECRET</metadata><e:view>SECRET</e:view>
    <style>/* SECRET */ rect {{ fill: url(#shade) }} @font-face {{ src: url("C:/SECRET.ttf") }}</style>
    <text data-name="SECRET" xml:space="preserve">A<title>SECRET</title> &amp; <tspan>B</tspan> C</text>
    <image x:href="{url(embedded, "jpeg")}"/><image href="file:///SECRET.png"/><use x:href="#shape"/></svg>"""
    cleaned = without_metadata(content.encode())
    root = ElementTree.fromstring(cleaned)
    style, text, image, _, use = root
    link = "{http://www.w3.org/1999/xlink}href"
    assert b"SECRET" not in cleaned
    assert (root.tag, root.attrib) == ("{http://www.w3.org/2000/svg}svg", {"viewBox": "0 0 9 9"})
    assert ("fill: url(#shade)" in style.text, "".join(text.itertext()), use.get(link)) == (True, "A & B C", "#shape")
    assert base64.b64decode(image.get(link).partition(",")[2]) == picture("RGB", "red", "JPEG")
