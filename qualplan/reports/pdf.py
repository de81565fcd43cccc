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
from functools import partial
from types import ModuleType
from typing import Any

from qualplan.diagnostics import listing
from qualplan.reports.wording import moment_of

_INSTALL = {
    "linux": "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 "
    "(Fedora: sudo dnf install pango)",
    "darwin": "brew install pango",
    "win32": "install MSYS2, run `pacman -S mingw-w64-x86_64-pango` in its shell, and set "
    r"WEASYPRINT_DLL_DIRECTORIES=C:\msys64\mingw64\bin",
}
_STYLES = re.compile(r'<style\b.*?</style>| style="[^"]*"', re.DOTALL)
_PICTURE_FAILS = re.compile("Failed to (load image at .|render SVG image )data:")
_EMPTY_PICTURE = b'<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>'
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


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
        elif _PICTURE_FAILS.match(message):
            self.failures.add("A picture cannot be drawn. Save the logo or picture again.")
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


def _fetcher(weasyprint: ModuleType, warnings: list[str]) -> Any:
    """Every picture passes through here: the logo, those in templates and style sheets, and those within an SVG."""
    from qualplan.reports.pictures import UnusablePicture, for_archive

    class Fetcher(weasyprint.URLFetcher):  # type: ignore[name-defined,misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            with contextlib.closing(super().fetch(url, headers)) as response:
                content = response.read()
            try:
                picture = for_archive(content)
            except UnusablePicture as reason:
                warnings.append(f"The PDF leaves out a picture that {reason}. Save the logo or picture again.")
                return weasyprint.urls.URLFetcherResponse(url, _EMPTY_PICTURE, {"Content-Type": "image/svg+xml"})
            if picture.damaged:
                warnings.append("A picture is damaged, and the PDF shows what is left. Save the logo or picture again.")
            return weasyprint.urls.URLFetcherResponse(url, picture.content, response.headers)

    return Fetcher(allowed_protocols={"data"})


def _with_rgb_styles(html: str) -> str:
    from qualplan.reports.pictures import with_rgb_colours

    return _STYLES.sub(lambda style: with_rgb_colours(style[0]), html)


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
    from qualplan.reports.pdf_archival import make_archival  # it needs WeasyPrint

    options = {
        "pdf_variant": "pdf/a-3b",
        "output_intent": "srgb",  # even if a style sheet brings a profile of its own
        "pdf_identifier": hashlib.sha256(html.encode()).hexdigest()[:32].encode(),
        "attachments": attached,
    }
    own_warnings: list[str] = []
    with _reproducibly(moment) as complaints:
        document = weasyprint.HTML(
            string=_with_rgb_styles(html), url_fetcher=_fetcher(weasyprint, own_warnings)
        ).render(**options)
        document.metadata.title = _NOT_IN_XML.sub("", document.metadata.title or "")  # it goes into the XMP
        pdf = document.write_pdf(finisher=partial(make_archival, warnings=own_warnings), **options)
    warnings += [*dict.fromkeys(own_warnings), *complaints.warnings()]
    return bytes(pdf)
