"""Which legacy encodings fit some bytes.

General detectors misread short files. Here an encoding leads if the units parse under it, or its text is ordinary, or
its characters are by far the more frequent ones."""

import codecs
import math
import re
from functools import cache
from typing import Any, NamedTuple

import yaml

from qualplan.package_data import RULES

FIRST_RELEASE = ("cp1252", "cp932", "gb18030")  # those that release 0.1.0 chose among

_UNITS = re.compile(r"[\d\[(（ ](?:[°º][CFС]|℃|[µμ][mAVsW]|[mcnµμ]m²|㎜|㎟|％|年|時間|小时|小時|시간|サイクル)")
_WESTERN = frozenset("äöüÄÖÜßéèêëàâáãõçîïíôóòûùúñåøæÉÅØ°µ²³±×–—‘’“”„€®©™§·\xa0")
_CYRILLIC_WORD = re.compile(r"(?=.{0,3}$|.*(?i:[аеёиоуыэюяіїє]))(?![ЪЫЬъыь])([А-ЯЁІЇЄ]?[а-яёіїє]*|[А-ЯЁІЇЄ]+)")
_CYRILLIC_TEXT = re.compile(r"[A-Za-z]?[^\x00-\x7f]+[A-Za-z]?")
# The encoding's own standard, and the first bytes of its symbols and kana, and of its first level of characters.
_STANDARDS = {
    "gb18030": ("gb2312", range(0xA1, 0xA4), range(0xB0, 0xD8)),
    "cp932": ("shift_jis", range(0x81, 0x84), range(0x84, 0x99)),
    "euc_jp": ("shift_jis", range(0x81, 0x84), range(0x88, 0x99)),
    "cp950": ("big5", range(0xA1, 0xA3), range(0xA4, 0xC7)),
    "cp949": ("euc_kr", range(0xA1, 0xA4), range(0xB0, 0xC9)),
}
_SAMPLE = 2**20
_CLEAR_LEAD = 0.2
_CLEAR_ODDS = math.log(50)
_SHORT = 12  # distinct characters
_LEAST_SCORE = 0.6
_ONE_IN = {"kana": 200, "frequent": 700, "symbol": 1500, "common": 18_000, "rare": 500_000, "letter": 25}


class Fit(NamedTuple):
    encodings: list[str]  # those that cannot be told apart, the likeliest first
    is_ordinary: bool  # whether the text is, under them
    is_tied: bool = True


@cache
def _encodings() -> dict[str, dict[str, Any]]:
    return dict(yaml.safe_load((RULES / "encodings.yaml").read_bytes()))


def name_of(encoding: str) -> str:
    return str(_encodings()[encoding]["name"])


@cache
def _rank(character: str, encoding: str) -> str:
    standard, symbols, first_level = _STANDARDS[encoding]
    try:
        code = character.encode(standard)
    except UnicodeEncodeError:
        return "rare"
    if len(code) > 2 or len(code) == 1:
        return "half-width" if len(code) == 1 else "rare"
    if standard == "shift_jis" and "ぁ" <= character <= "ー":
        return "kana"
    if character in _encodings()[encoding]["frequent"]:
        return "frequent"
    if code[0] in symbols or character == "μ":
        return "symbol"
    return "common" if code[0] in first_level else "rare"


def _runs(text: str) -> list[str]:
    return re.findall(r"[^\x00-\x7f]+", text)[:5000]


def _is_cyrillic(run: str) -> float:
    word = run.strip("«»№°µ–—\xa0")
    return bool(_CYRILLIC_WORD.fullmatch(word)) * (0.5 if len(word) == 1 else 1.0)


def _ordinariness(text: str, encoding: str) -> float:
    if encoding == "cp1252":
        scores = [float(character in _WESTERN and len(run) <= 3) for run in _runs(text) for character in run]
    elif encoding == "cp1251":
        runs = [run.strip("CFAVWms") if re.search("[°µ]", run) else run for run in _CYRILLIC_TEXT.findall(text)[:5000]]
        scores = [_is_cyrillic(run) for run in runs for _ in run]
    else:
        weights = {"rare": 0.3 if encoding == "gb18030" else 0.2, "half-width": 0.5}
        scores = [weights.get(_rank(character, encoding), 1.0) for run in _runs(text) for character in run]
    return sum(scores) / len(scores) if scores else 0.0


def _likelihood(text: str, encoding: str) -> float:
    """A logarithm. A value that stands in many rows counts once."""
    characters = "".join(set(_runs(text)))
    if encoding not in _STANDARDS:
        return -len(characters) * math.log(_ONE_IN["letter"]) - sum(map(str.isupper, characters))
    return -sum(math.log(_ONE_IN.get(_rank(character, encoding), _ONE_IN["common"])) for character in characters)


def _may_be_chance(text: str, encoding: str) -> bool:
    """One in five characters is a frequent one by chance, so a few of them in a short text show nothing."""
    characters = set("".join(_runs(text)))
    if encoding not in _STANDARDS or len(characters) > _SHORT:
        return False
    return 2 * sum(_rank(character, encoding) in ("common", "rare") for character in characters) > len(characters)


def _texts(content: bytes, start: int) -> dict[str, str]:
    """A sample from `start`, under each encoding that can read it. Of those that read it alike, the first."""
    texts: dict[str, str] = {}
    is_last = len(content) <= start + _SAMPLE
    for encoding in (*FIRST_RELEASE, *(one for one in _encodings() if one not in FIRST_RELEASE)):
        try:
            text = codecs.getincrementaldecoder(encoding)().decode(content[start : start + _SAMPLE], is_last)
        except UnicodeDecodeError:
            continue
        if text not in texts.values() or encoding == "euc_jp":  # GBK has the same kana, and seldom uses them
            texts[encoding] = text
    return texts


def fitting_encodings(content: bytes, start: int) -> Fit:
    texts = _texts(content, start)
    scores = {one: _ordinariness(text, one) + bool(_UNITS.search(text)) for one, text in texts.items()}
    best = max(scores.values(), default=0.0)
    if best < _LEAST_SCORE:
        return Fit(sorted(scores, key=scores.__getitem__, reverse=True), is_ordinary=False)
    odds = {one: _likelihood(texts[one], one) for one, score in scores.items() if best - score < _CLEAR_LEAD}
    ranked = sorted(odds, key=odds.__getitem__, reverse=True)
    if len(ranked) > 1 and _may_be_chance(texts[ranked[0]], ranked[0]):
        return Fit(ranked, is_ordinary=True)
    fitting = [one for one in ranked if odds[ranked[0]] - odds[one] < _CLEAR_ODDS]
    return Fit(fitting, True, is_tied=len(fitting) > 1 and odds[fitting[0]] - odds[fitting[1]] < 1)
