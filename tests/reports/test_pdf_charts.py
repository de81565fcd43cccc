import io

from pdf_support import archival_faults, text_of, with_one_font
from pypdf import PdfReader

NAMES = ["試料１", "시료2", "样品三", "_a$b$<i>", *(f"a device with a long name, number {n}" for n in range(4))]


def arguments(folder):
    rows = [
        f'"{name}",{hour},{150 + 2 * hour},{0.1 * 1.15**hour * (1 + hour) ** 0.2:.4f}'
        for name in NAMES
        for hour in range(20)
    ]
    (folder / "ramp.csv").write_text("\n".join(["device,time [h],temperature [°C],drift [%]", *rows]), "utf-8")
    return "analyze", "ramp", folder / "ramp.csv", "--criterion", "20%", "--use", "temperature=60C", "-o", folder


def test_the_legend_gives_every_name_as_text_within_the_page(cli, tmp_path):
    cli(*arguments(tmp_path))
    legend = (tmp_path / "analysis.html").read_text(encoding="utf-8").rpartition("<figcaption")[2]
    assert [name for name in [*NAMES[:3], "_a$b$&lt;i&gt;"] if name not in legend] == []

    content = (tmp_path / "analysis.pdf").read_bytes()
    assert " ".join(NAMES) in " ".join(text_of(content).split())  # only a legend has them side by side
    assert archival_faults(content) == set()
    page, starts = PdfReader(io.BytesIO(content)).pages[-1], []
    page.extract_text(visitor_text=lambda text, ctm, tm, *_: starts.append(tm[4] * ctm[0]) if "long" in text else None)
    assert 0 < min(starts) < max(starts) < page.mediabox.width - 150


def test_names_that_no_font_has_are_a_warning(tmp_path):
    done = with_one_font(tmp_path, *arguments(tmp_path))
    assert "Install Noto Sans CJK" in " ".join(done.stderr.split())
    assert archival_faults((tmp_path / "analysis.pdf").read_bytes()) == set()
