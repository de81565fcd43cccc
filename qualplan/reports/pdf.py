"""HTML to PDF, through WeasyPrint."""

import contextlib
import io
import sys
from types import ModuleType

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


def render_pdf(html: str) -> bytes:
    return bytes(_weasyprint().HTML(string=html).write_pdf())
