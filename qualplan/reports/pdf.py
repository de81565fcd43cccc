"""HTML to PDF, through WeasyPrint."""

import contextlib
import datetime
import hashlib
import io
import logging
import os
import re
import sys
import unicodedata
from collections.abc import Iterator, Mapping
from types import ModuleType

from qualplan.diagnostics import listing
from qualplan.reports.wording import moment_of

_INSTALL = {
    "linux": "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 "
    "(Fedora: sudo dnf install pango)",
    "darwin": "brew install pango",
    "win32": "install MSYS2, run `pacman -S mingw-w64-x86_64-pango` in its shell, and set "
    r"WEASYPRINT_DLL_DIRECTORIES=C:\msys64\mingw64\bin",
}


class PdfUnavailable(Exception):
    pass


def _weasyprint() -> ModuleType:
    try:
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):  # its own advice
            import weasyprint
    except (OSError, ImportError):
        line = _INSTALL.get(sys.platform, _INSTALL["linux"])
        raise PdfUnavailable(
            f"The PDF was not written, because the Pango library is missing. To get it: {line}"
        ) from None
    module: ModuleType = weasyprint
    return module


class _Complaints(logging.Handler):
    """What WeasyPrint logs about missing glyphs and about files that it was not allowed to fetch."""

    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.characters: set[str] = set()
        self.failures: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        message = record.getMessage()
        if ".notdef" in message:
            self.characters.update(chr(int(code, 16)) for code in re.findall(r"U\+([0-9A-F]{4,6})", message))
        elif record.levelno >= logging.ERROR and "No anchor" not in message:  # an abridged PDF drops some targets
            self.failures.add(message[:200])

    def warnings(self) -> list[str]:
        warnings = [f"The PDF leaves something out. {failure}" for failure in sorted(self.failures)]
        if self.characters:
            east_asian = any(unicodedata.east_asian_width(character) in "WFH" for character in self.characters)
            font = "Noto Sans CJK (Debian: fonts-noto-cjk)" if east_asian else "Noto Sans (Debian: fonts-noto)"
            shown = listing([f"{character} (U+{ord(character):04X})" for character in sorted(self.characters)])
            warnings.append(f"No installed font has {shown}, so the PDF shows boxes there. Install {font}.")
        return warnings


@contextlib.contextmanager
def _reproducibly(moment: datetime.datetime) -> Iterator[_Complaints]:
    """Font subsets carry a date, which fontTools takes from the environment."""
    complaints = _Complaints()
    logger = logging.getLogger("weasyprint")
    before = os.environ.get("SOURCE_DATE_EPOCH")
    os.environ["SOURCE_DATE_EPOCH"] = str(max(0, int(moment.timestamp())))
    logger.addHandler(complaints)
    try:
        yield complaints
    finally:
        logger.removeHandler(complaints)
        del os.environ["SOURCE_DATE_EPOCH"]
        if before is not None:
            os.environ["SOURCE_DATE_EPOCH"] = before


def render_pdf(html: str, attachments: Mapping[str, bytes], date: str | None, warnings: list[str]) -> bytes:
    """PDF/A-3. Nothing is fetched: the only pictures are those inside the HTML."""
    weasyprint = _weasyprint()
    moment = moment_of(date)
    attached = [
        weasyprint.Attachment(
            file_obj=io.BytesIO(content),
            name=name,
            description=name,
            created=moment,
            modified=moment,
            relationship="Source",
        )
        for name, content in sorted(attachments.items())
    ]
    with _reproducibly(moment) as complaints:
        page = weasyprint.HTML(string=html, url_fetcher=weasyprint.URLFetcher(allowed_protocols={"data"}))
        identifier = hashlib.sha256(html.encode()).hexdigest()[:32].encode()
        pdf = page.write_pdf(pdf_variant="pdf/a-3b", pdf_identifier=identifier, attachments=attached)
    warnings += complaints.warnings()
    return bytes(pdf)
