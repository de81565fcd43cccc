"""Bytes to text."""

from qualplan.diagnostics import Diagnostic, InputError, Place
from qualplan.reading.sources import File


def decode(file: File) -> str:
    try:
        return file.content.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        place = Place(file.shown, file.content[: error.start].count(b"\n") + 1, 1)
        raise InputError(Diagnostic(place, "this is not UTF-8 text", "save the file as UTF-8")) from None
