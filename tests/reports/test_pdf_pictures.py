import io
import random

import pytest
from pdf_support import archival_faults, picture, saved, svg, text_of, url
from PIL import Image, ImageCms
from pypdf import PdfReader
from support import write

from qualplan.reports.pdf import render_pdf

RED = (255, 0, 0, 255)
CMYK_RED = picture("CMYK", (0, 255, 255, 0), "JPEG")
SRGB = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
RED_AND_GREEN_SWAPPED = SRGB.replace(b"rXYZ", b"....").replace(b"gXYZ", b"rXYZ").replace(b"....", b"gXYZ")


def palette(**options):
    image = Image.new("P", (8, 4), 1)
    image.putpalette([0, 0, 0, 255, 0, 0])
    return saved(image, "PNG", **options)


def printed(content, kind="png", style=""):
    warnings = []
    pdf = render_pdf(f'<style>{style}</style><img src="{url(content, kind)}">', {}, None, warnings)
    return pdf, warnings


def only_picture(pdf):
    (image,) = PdfReader(io.BytesIO(pdf)).pages[0].images
    return image.image.convert("RGBA")


RASTERS = {
    "alpha": (picture("RGBA", (255, 0, 0, 128)), (255, 0, 0, 128)),
    "palette": (palette(), RED),
    "palette with alpha": (palette(transparency=bytes([255, 64])), (255, 0, 0, 64)),
    "one bit": (picture("1", 1), (255, 255, 255, 255)),
    "grey with alpha": (picture("LA", (90, 200)), (90, 90, 90, 200)),
    "16 bits": (picture("I;16", 100 * 257), (100, 100, 100, 255)),
    "16 bits, transparent": (picture("I;16", 100 * 257, transparency=100 * 257), (100, 100, 100, 0)),
    "profile": (picture("RGBA", (0, 255, 0, 99), icc_profile=RED_AND_GREEN_SWAPPED), (255, 0, 0, 99)),
    "damaged profile": (picture("RGB", "red", icc_profile=b"nonsense"), RED),
    "CMYK": (CMYK_RED, RED),
    "CMYK with an RGB profile": (picture("CMYK", (0, 255, 255, 0), "JPEG", icc_profile=SRGB), RED),
    "grey JPEG": (picture("L", 90, "JPEG"), (90, 90, 90, 255)),
    "progressive": (picture("RGB", "red", "JPEG", progressive=True), RED),
    "CMYK TIFF": (picture("CMYK", (0, 255, 255, 0), "TIFF"), RED),
}


@pytest.mark.parametrize("name", RASTERS)
def test_a_raster_keeps_its_colour_and_conforms(name):
    content, colour = RASTERS[name]
    pdf, warnings = printed(content, style="img { image-rendering: auto !important }")
    assert (archival_faults(pdf), warnings) == (set(), [])
    assert only_picture(pdf).getpixel((2, 2)) == pytest.approx(colour, abs=4)


def test_a_photograph_is_turned_upright_once():
    exif = Image.Exif()
    exif[0x0112] = 6
    assert only_picture(printed(picture("CMYK", (0, 9, 9, 0), "JPEG", exif=exif))[0]).size == (4, 8)


def test_a_huge_picture_is_reduced():
    assert only_picture(printed(picture("RGB", "red", size=(12000, 30)))[0]).size == (4000, 10)


def test_a_picture_too_large_to_open_is_left_out_with_a_warning(monkeypatch):
    monkeypatch.setattr(Image, "MAX_IMAGE_PIXELS", 10)
    pdf, (warning,) = printed(picture("RGB", "red"))
    assert ("too many pixels" in warning, archival_faults(pdf)) == (True, set())


DRAWINGS = {
    "CMYK raster": f'<image width="80" height="40" xlink:href="{url(CMYK_RED, "jpeg")}"/>',
    "raster in an inner SVG": '<image width="80" height="40" href="{}"/>'.format(
        url(svg(f'<image width="80" height="40" href="{url(CMYK_RED, "jpeg")}"/>'), "svg+xml")
    ),
    "inks": '<rect width="9" height="9" fill="device-cmyk(0 1 1 0)" stroke="device-cmyk(1 0 0 0.5)" opacity=".5"/>',
    "inks in a pattern": '<pattern id="p" width="4" height="4" patternUnits="userSpaceOnUse">'
    '<rect width="2" height="2" fill="device-cmyk(0 1 1 0)"/></pattern><rect width="80" height="40" fill="url(#p)"/>',
    "text that no font has": '<text y="20" opacity=".5">A\U0010fffdB</text>',
    "groups within groups": '<g transform="translate(1)">' * 35 + '<rect width="9" height="9"/>' + "</g>" * 35,
}


@pytest.mark.parametrize("name", DRAWINGS)
def test_a_drawing_conforms(name):
    pdf, warnings = printed(svg(DRAWINGS[name]), "svg+xml")
    assert archival_faults(pdf) == set()
    assert [warning for warning in warnings if "No installed font" not in warning] == []


def test_groups_that_cannot_be_flattened_are_a_warning():
    nested = "<g>" * 35 + '<rect width="9" height="9"/></g>' * 35
    assert "more deeply than PDF/A allows" in printed(svg(nested), "svg+xml")[1][0]


def test_inks_in_a_style_sheet_become_the_same_colour_in_rgb():
    pdf = render_pdf('<p style="--ink: 1; color: device-cmyk(0 var(--ink) 1 0.5)">A', {}, None, [])
    assert b"0.5000 0.0000 0.0000 rg" in PdfReader(io.BytesIO(pdf)).pages[0].get_contents().get_data()


def test_inks_may_be_blended():
    style = "p { background: linear-gradient(device-cmyk(0 1 1 0), blue); border: ridge device-cmyk(0 1 1 0) }"
    assert archival_faults(render_pdf(f"<style>{style}</style><p>A", {}, None, [])) == set()


def test_a_drawing_that_gives_both_rgb_and_inks_is_drawn_in_its_rgb():
    pdf, _ = printed(svg('<rect width="9" height="9" fill="#00ff00 device-cmyk(1, 0, 1, 0)"/>'), "svg+xml")
    assert b"0 1 0 rg" in PdfReader(io.BytesIO(pdf)).pages[0].get_contents().get_data()


def test_a_damaged_drawing_is_a_warning():
    assert "A picture cannot be drawn" in printed(b"<svg><g", "svg+xml")[1][0]


def test_hundreds_of_missing_glyphs_are_boxes_that_keep_their_text():
    text = "".join(f"a{chr(0x10F000 + number)}" for number in range(300))
    pdf = render_pdf(f'<title>\x01T</title><p style="overflow-wrap: anywhere">{text}', {}, None, [])
    assert archival_faults(pdf) == set()
    assert "".join(text_of(pdf).split()) == text


def test_a_project_with_its_own_style_conforms_and_gives_the_same_bytes(cli, tmp_path):
    (tmp_path / "logo.jpg").write_bytes(CMYK_RED)
    (tmp_path / "house.css").write_text(
        f"body {{ color: device-cmyk(0 0 0 1); background: url({url(palette())}) }}"
        f"@color-profile device-cmyk {{ src: url({url(SRGB)}); components: c, m, y, k }}"
    )
    project = write(
        tmp_path, "document: {logo: logo.jpg, date: 2026-12-01, templates: {shared/document.css: house.css}}"
    )
    for folder in ("first", "second"):
        assert cli("plan", project, "-o", tmp_path / folder, "--format", "pdf").status == 0
    pdf = (tmp_path / "first/plan.pdf").read_bytes()
    assert archival_faults(pdf) == set()
    assert pdf == (tmp_path / "second/plan.pdf").read_bytes()


@pytest.mark.parametrize("kind", ["PNG", "JPEG"])
@pytest.mark.parametrize(("kept", "said"), [(1200, "shows what is left"), (12, "too damaged to open")])
def test_a_damaged_logo_is_a_warning(cli, tmp_path, kind, kept, said):
    noise = Image.frombytes("RGB", (64, 64), random.Random(1).randbytes(64 * 64 * 3))
    (tmp_path / "logo").write_bytes(saved(noise, kind)[:kept])
    done = cli("plan", write(tmp_path, "document: {logo: logo}"), "-o", tmp_path, "--format", "pdf")
    assert (done.status, said in " ".join((done.out + done.err).split())) == (0, True)
    assert archival_faults((tmp_path / "plan.pdf").read_bytes()) == set()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_logo_may_open_with_a_long_comment(plan_of, tmp_path, encoding):
    (tmp_path / "logo.svg").write_text(f"<!-- {'licence ' * 600} -->{svg('').decode()}", encoding=encoding)
    assert plan_of("document: {logo: logo.svg}").document.logo == "logo.svg"
