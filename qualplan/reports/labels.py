"""What is printed in place of the keys that files use."""

import re
from collections.abc import Mapping

from qualplan.schema.values import in_a_sentence, label_of

NO_BREAK = "\u00a0"

_KEY = re.compile(r"(?<![\w./-])[^\W\d]\w*(?:[._]\w+)+(?![\w/:-])|\b(?:condition )?per-method\b")
_OF_THE_FORMAT = {
    "per-method": "the method's condition",
    "condition per-method": "the method's condition",
    "corrective_action": "corrective action",
    "unit_cost": "unit cost",
}
_UNITS = (
    "h|s|min|cycles?|cy|years?|weeks?|days?|months?|°C|K|K/W|%RH|%|[kmµ]?V|[mµ]?A|m?W|eV|MV/cm|mm²|mm|[µu]m|nm|[KMG]?B|"
    "[kM]?Hz|FIT|ppm|/day|psig|g"
)
_BEFORE_A_UNIT = re.compile(rf"(?<=\d) (?=(?:{_UNITS})(?![\w-]))")
_SAMPLE = re.compile(r"(?<![\w.^])(\d{1,2}) × (\d{1,4})(?![\w.])")


def unbroken(text: str) -> str:
    """With no line break between a number and its unit.

    >>> unbroken("3 × 77 for 1000 h at 125 °C").replace(NO_BREAK, "~")
    '3~×~77 for 1000~h at 125~°C'
    """
    return _SAMPLE.sub(rf"\1{NO_BREAK}×{NO_BREAK}\2", _BEFORE_A_UNIT.sub(NO_BREAK, text))


class Labels:
    def __init__(self, labels: Mapping[str, str]) -> None:
        self._labels = labels

    def of(self, attribute: str) -> str:
        return self._labels.get(attribute) or label_of(attribute)

    def within_sentence(self, attribute: str) -> str:
        return in_a_sentence(self.of(attribute))

    def _word_for(self, key: re.Match[str]) -> str:
        if key[0] in _OF_THE_FORMAT:
            return _OF_THE_FORMAT[key[0]]
        if key[0] not in self._labels:
            return key[0]
        return self.of(key[0]) if key.start() == 0 and key.string.endswith(".") else self.within_sentence(key[0])

    def plain(self, message: str) -> str:
        """A message names attributes by their keys, for whoever edits the files. A reader gets their labels.

        >>> Labels({"die.area": "Die area"}).plain("In parts.csv, die.area is unknown.")
        'In parts.csv, die area is unknown.'
        """
        return _KEY.sub(self._word_for, message)

    def in_print(self, text: str) -> str:
        """A single word is a name, and stays as it is."""
        return unbroken(self.plain(text)) if " " in text else text
