"""Output under a legacy encoding, as when Windows redirects it to a file."""

import codecs
import io
import sys
import unicodedata

_PLAIN = {
    "µ": "u", "μ": "u", "−": "-", "–": "-", "—": "-", "×": "x", "·": "*", "÷": "/", "≥": ">=", "≤": "<=", "≈": "~",
    "≠": "!=", "±": "+/-", "→": "->", "√": "sqrt ", "∞": "infinity", "°": "deg", "…": "...", "‘": "'", "’": "'",
    "“": '"', "”": '"', "∑": "sum", "Σ": "sum", "§": "section", "⁻": "^-", "ß": "ss", "ø": "o", "Ø": "O", "æ": "ae",
}  # fmt: skip
_lost: set[str] = set()


def _plain(character: str) -> str:
    if character in _PLAIN:
        return _PLAIN[character]
    name = unicodedata.name(character, "")
    if name.startswith("GREEK"):
        letter = name.split()[-1].replace("LAMDA", "LAMBDA")
        return letter.capitalize() if character.isupper() else letter.lower()
    without_accents = "".join(
        part for part in unicodedata.normalize("NFKD", character) if not unicodedata.combining(part)
    )
    if without_accents.isascii():
        return without_accents
    _lost.add(character)
    return "?"


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_plain, error.object[error.start : error.end])), error.end


def spell_out_symbols() -> None:
    codecs.register_error("spell-out", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell-out")


def tell_what_was_lost() -> None:
    if _lost:
        _lost.clear()
        print(
            f"note: {sys.stdout.encoding} lacks some characters, which show as ?. The documents have them. "
            "To see them here too, set PYTHONUTF8=1.",
            file=sys.stderr,
        )
