"""What can be read back from a PDF: by a search, and by `qualplan verify`."""

import datetime
import io
import json
import re

import pytest
from pdf_support import archival_faults, text_of, with_one_font
from pypdf import PdfReader, PdfWriter
from pypdf.generic import StreamObject
from support import write

from qualplan.audit.pdf_text import pattern, section_text, squeezed
from qualplan.reports.pdf import render_pdf

NAMES = [
    "品番-1", "ﾃﾞﾊﾞｲｽ２", "시료 3", "منتج-12 (ب)", "لا ١٢", "מוצר 7", "שָׁלוֹם-2.5 A", "ผลิตภัณฑ์น้ำ", "क्षत्रिय-4",
    "😀x1️⃣👩‍🔬", "e̱q̣̇h̃", "Việt", "soft\u00adhyphen",
]  # fmt: skip


def project(folder):
    products = {
        name: {"process.family": f"F{number}", "die.area": "1 mm2", "applications": ["car"]}
        for number, name in enumerate(NAMES)
    }
    results = [
        {"id": f"R{number}", "test": "HTOL", "vehicle": name, "condition": "125C", "duration": "777 h"}
        | {"lots": [{"code": name, "units": 77, "failures": 0}]}
        for number, name in enumerate(NAMES)
    ]
    return write(folder, json.dumps({"products": products, "results": results}, ensure_ascii=False))


@pytest.fixture(scope="module")
def with_few_fonts(tmp_path_factory):
    folder = tmp_path_factory.mktemp("few-fonts")
    for command in ("plan", "report"):
        done = with_one_font(folder, command, project(folder), "-o", folder, "--format", "pdf")
        assert "No installed font has" in " ".join(done.stderr.split())
    return folder


def status_of(cli, folder, content):
    (folder / "given.pdf").write_bytes(content)
    return cli("verify", folder / "given.pdf").status


def rewritten(writer):
    out = io.BytesIO()
    writer.write(out)
    return out.getvalue()


def with_77_as_71(content):
    """Changes the glyphs that the pages draw, and leaves the attachments."""
    writer = PdfWriter(clone_from=io.BytesIO(content))
    (font,) = (font for font in writer.pages[0]["/Resources"]["/Font"].values() if is_regular(font.get_object()))
    mapping = font.get_object()["/ToUnicode"].get_data()
    seven, one = (re.search(rb"<(\w{4})> <%s>" % code, mapping)[1] for code in (b"0037", b"0031"))
    for page in writer.pages:
        stream = StreamObject()
        stream.set_data(re.sub(seven + rb"(>[-.\d]+<)?" + seven, seven + one, page["/Contents"].get_data()))
        page.replace_contents(stream)
    return rewritten(writer)


def is_regular(font):
    return font.get("/BaseFont", "").endswith("+DejaVu-Sans")


def signed(content, field, box=None):
    from asn1crypto import keys, x509
    from cryptography import x509 as building
    from cryptography.hazmat.primitives import hashes, serialization
    from cryptography.hazmat.primitives.asymmetric import ec
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.sign import fields, signers
    from pyhanko_certvalidator.registry import SimpleCertificateStore

    key = ec.generate_private_key(ec.SECP256R1())
    name = building.Name.from_rfc4514_string("CN=Quality manager")
    validity = datetime.datetime(2020, 1, 1), datetime.datetime(2120, 1, 1)
    certificate = building.CertificateBuilder(name, name, key.public_key(), 1, *validity).sign(key, hashes.SHA256())
    der = serialization.Encoding.DER
    private = key.private_bytes(der, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    signer = signers.SimpleSigner(
        x509.Certificate.load(certificate.public_bytes(der)),
        keys.PrivateKeyInfo.load(private),
        SimpleCertificateStore(),
    )
    return signers.sign_pdf(
        IncrementalPdfFileWriter(io.BytesIO(content)),
        signers.PdfSignatureMetadata(field_name=field),
        signer,
        new_field_spec=fields.SigFieldSpec(field, box=box),
    ).getvalue()


@pytest.mark.parametrize("kind", ["plan", "report"])
def test_with_glyphs_missing_it_conforms_and_verifies_until_a_figure_is_altered(cli, with_few_fonts, tmp_path, kind):
    content = (with_few_fonts / f"{kind}.pdf").read_bytes()
    assert archival_faults(content) == set()
    assert status_of(cli, tmp_path, content) == 0
    assert status_of(cli, tmp_path, with_77_as_71(content)) == 1


@pytest.mark.parametrize("kind", ["plan", "report"])
def test_with_the_installed_fonts_it_conforms_and_verifies(cli, tmp_path, kind):
    cli(kind, project(tmp_path), "-o", tmp_path, "--format", "pdf")
    assert archival_faults((tmp_path / f"{kind}.pdf").read_bytes()) == set()
    assert cli("verify", tmp_path / f"{kind}.pdf").status == 0


@pytest.mark.parametrize("kind", ["plan", "report"])
def test_a_signature_neither_fails_a_document_nor_rescues_an_altered_one(cli, with_few_fonts, tmp_path, kind):
    content = (with_few_fonts / f"{kind}.pdf").read_bytes()
    twice = signed(signed(content, "engineer"), "manager", box=(50, 50, 250, 100))
    assert status_of(cli, tmp_path, twice) == 0
    assert status_of(cli, tmp_path, signed(rewritten(PdfWriter(clone_from=io.BytesIO(twice))), "customer")) == 0
    assert status_of(cli, tmp_path, signed(with_77_as_71(content), "engineer")) == 1


def is_found(cells, html):
    pdf = PdfReader(io.BytesIO(render_pdf(html, {}, None, [])))
    return pattern(*cells).search(squeezed(section_text(pdf, ""))) is not None


@pytest.mark.parametrize("name", ["品番", "מוצר 1", "منتج (ب)", "น้ำ", "😀"])
@pytest.mark.parametrize("printed", ["−1394", "−91394", "9 −1394", "1394", "−1349", "−1"])
def test_no_name_hides_a_change_to_the_figure_after_it(name, printed):
    html = f"<table><tr><td>Run<td>{name}<td>{printed} h</table>"
    assert is_found(["Run", name, "−1394 h"], html) == (printed == "−1394")


def test_another_name_in_japanese_is_a_difference():
    assert not is_found(["Run", "品番", "5 h"], "Run 製品 5 h")


def test_missing_glyphs_are_read_as_the_first_release_wrote_them():
    import weasyprint

    pdf = PdfReader(io.BytesIO(weasyprint.HTML(string="Run \U0010fffd 1394 h; Ωμ≥−±°×").write_pdf()))
    assert squeezed(section_text(pdf, "")) == "Run\U0010fffd1394h;Ωμ≥−±°×"


@pytest.mark.parametrize("family", ["Liberation Sans", "DejaVu Sans", "Noto Sans CJK JP"])
def test_spaces_are_extracted_as_ordinary_ones(family):
    pdf = render_pdf(f'<p style="font-family: {family}">1000\u00a0h at 125\u202f°C', {}, None, [])
    assert text_of(pdf).strip() == "1000 h at 125 °C"


@pytest.mark.parametrize("first", ["q\u0307 x\u0331", "א (ב) ג"])
def test_the_first_use_of_a_glyph_does_not_decide_its_text_elsewhere(first):
    pdf = render_pdf(f'<body style="font-family: DejaVu Sans"><p>{first}<p>A quick (fox)', {}, None, [])
    assert text_of(pdf).endswith("A quick (fox)")
