"""Reading what was written, as its reader would."""

import io
import json
import zipfile

import openpyxl
from pypdf import PdfReader


def pages_of(path):
    """Each as one line of text."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def text_of(path):
    return " ".join(pages_of(path))


def sheets_of(path):
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(path)}


def json_of(path):
    return json.loads(path.read_bytes())


def _unpacked(name, content):
    yield name.encode()
    yield content
    if content.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            for member in archive.namelist():
                yield from _unpacked(member, archive.read(member))
    elif content.startswith(b"%PDF"):
        pdf = PdfReader(io.BytesIO(content))
        for number in range(1, pdf.trailer["/Size"]):
            entry = pdf.get_object(number)
            yield repr(entry).encode()
            if hasattr(entry, "get_data"):
                yield entry.get_data()
        for attached, (data,) in pdf.attachments.items():
            yield from _unpacked(attached, data)
        yield "".join("".join(page.extract_text().split()) for page in pdf.pages).encode()


def every_byte(folder):
    """Of every file, with its archives, streams and attachments opened."""
    return b"\n".join(piece for path in folder.iterdir() for piece in _unpacked(path.name, path.read_bytes()))
