"""Bytes to text.

General detectors misread short files, so the choice is among the few encodings that engineers save in:
the one under which the units parse, else the one under which the text is ordinary."""

import codecs
import re
import unicodedata

from qualplan.diagnostics import Diagnostic, InputError, Place
from qualplan.reading.files.sources import File
from qualplan.reading.problems import Problems
from qualplan.schema.records import Finding

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_LEGACY = {"cp1252": "Windows-1252", "cp932": "Shift-JIS", "gb18030": "GBK"}
_WIDER = {"shift_jis": "cp932", "gbk": "gb18030", "gb2312": "gb18030", "iso8859-1": "cp1252"}  # as Windows writes them
_DECLARED = re.compile(rb"^#.*?coding[:=][ \t]*([\w-]+)", re.MULTILINE)
_UNITS = re.compile(r"[\d\[(（ ](?:[°º][CF]|℃|[µμ][mAVsW]|[mcnµμ]m²|㎜|㎟|％|年|時間|小时|サイクル)")
_WESTERN = frozenset("äöüÄÖÜßéèêëàâáçîïíôóòûùúñåøæÉÅØ°µ²³±×–—‘’“”„€®©™§·\xa0")
_SAMPLE = 2**20
_CLEAR_LEAD = 0.2


def _is_common(character: str, encoding: str) -> float:
    """1 for the symbols, kana and first-level characters of the encoding's own standard."""
    try:
        code = character.encode("gb2312" if encoding == "gb18030" else "shift_jis")
    except UnicodeEncodeError:
        return 0.0
    if encoding == "gb18030":
        return 1.0 if code[0] <= 0xA3 or 0xB0 <= code[0] <= 0xD7 or character == "μ" else 0.3
    if len(code) == 1:
        return 0.5
    return 1.0 if code[0] <= 0x98 else 0.2


def _ordinariness(text: str, encoding: str) -> float:
    runs = re.findall(r"[^\x00-\x7f]+", text)[:5000]
    if encoding == "cp1252":
        scores = [float(character in _WESTERN and len(run) <= 3) for run in runs for character in run]
    else:
        scores = [_is_common(character, encoding) for run in runs for character in run]
    return sum(scores) / len(scores) if scores else 0.0


def _scores(content: bytes, start: int) -> dict[str, float]:
    """For each legacy encoding in which a sample from `start` is valid."""
    sample = content[start : start + _SAMPLE]
    is_last = len(content) <= start + _SAMPLE
    scores = {}
    for encoding in _LEGACY:
        try:
            text = codecs.getincrementaldecoder(encoding)().decode(sample, is_last)
        except UnicodeDecodeError:
            continue
        scores[encoding] = _ordinariness(text, encoding) + bool(_UNITS.search(text))
    return scores


def _guess(file: File, how_to_name: str) -> str:
    beyond_ascii = re.search(rb"[\x80-\xff]", file.content[: _SAMPLE * 64])
    start = max(0, beyond_ascii.start() - 10) if beyond_ascii else 0
    scores = _scores(file.content, start)
    ranked = sorted(scores, key=scores.__getitem__, reverse=True)
    if ranked:
        best = ranked[0]
        leads = len(ranked) == 1 or scores[best] - scores[ranked[1]] >= _CLEAR_LEAD
        if scores[best] >= 0.6 and leads:
            return best
    rivals = " or ".join(_LEGACY[encoding] for encoding in ranked[:2])
    cause = f"the encoding is not UTF-8, and might be {rivals}" if ranked else "this is not text in any known encoding"
    place = Place(file.shown, file.content[: start + 10].count(b"\n") + 1, 1)
    raise InputError(Diagnostic(place, cause, f"save it as UTF-8, or {how_to_name}"))


def _is_mostly_utf8(content: bytes) -> bool:
    """A stray byte in UTF-8 must not turn the whole file into another encoding."""
    text = content.decode(errors="replace")
    broken = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - broken >= 3 * broken


def _evident(content: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    head = content[:2000]
    if head.count(0) <= len(head) // 8:
        return None
    return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"


def _codec(named: str | None) -> str | None:
    if not named:
        return None
    name = codecs.lookup(named).name
    return _WIDER.get(name, name)


def decode(file: File, problems: Problems, named: str | None = None, is_table: bool = False) -> str:
    """A byte-order mark decides, then the encoding that the user names."""
    how_to_name = "give the table an encoding:" if is_table else "start it with a line like '# encoding: shift-jis'"
    if not is_table and (declared := _DECLARED.search(b"\n".join(file.content[:500].splitlines()[:3]))):
        named = declared[1].decode()
    try:
        encoding = _evident(file.content) or _codec(named)
        try:
            text = file.content.decode(encoding or "utf-8")
        except UnicodeDecodeError:
            if encoding or _is_mostly_utf8(file.content):
                raise
            encoding = _guess(file, how_to_name)
            text = file.content.decode(encoding)
            problems.assumptions.append(
                Finding(code="encoding", message=f"{file.name} is read as {_LEGACY[encoding]}.")
            )
    except (LookupError, ValueError) as error:
        line = file.content[: getattr(error, "start", 0)].count(b"\n") + 1
        if isinstance(error, UnicodeDecodeError):
            cause = f"this line is not valid {error.encoding}"
        else:
            cause = f"there is no encoding '{named}'"
        raise InputError(
            Diagnostic(Place(file.shown, line, 1), cause, "save it as UTF-8, or name shift-jis, gbk or windows-1252")
        ) from None
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    return text if text.isascii() else unicodedata.normalize("NFC", text)
