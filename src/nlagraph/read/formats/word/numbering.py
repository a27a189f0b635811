"""The numbers and bullets of a Word document's lists."""

import re
from collections import defaultdict

from nlagraph.read.formats.word.markup import Element, by_id, find, number, value
from nlagraph.read.formats.word.styles import Styles

_ROMAN = ((100, "c"), (90, "xc"), (50, "l"), (40, "xl"), (10, "x"), (9, "ix"), (5, "v"), (4, "iv"), (1, "i"))


class Numbering:
    """Counts through the lists as Word does, since their numbers are not in the text."""

    def __init__(self, numbering: Element | None, styles: Styles) -> None:
        self._styles = styles
        self._lists = by_id(numbering, "num", "numId")
        self._definitions = by_id(numbering, "abstractNum", "abstractNumId")
        # Lists with one definition share their count, unless one restarts it.
        self._counts: dict[str | None, dict[int, int]] = defaultdict(dict)
        self._begun: set[tuple[str | None, int]] = set()

    def next_label(self, paragraph: Element) -> str:
        lineage = list(self._styles.lineage(paragraph))
        name = next(filter(None, (value(source, "pPr/numPr/numId") for source in lineage)), None)
        depth = next((n for source in lineage if (n := number(source, "pPr/numPr/ilvl")) is not None), 0)
        level = self._level(name, depth)
        if level is None:
            return ""
        if value(level, "numFmt") == "bullet":
            return "•"
        counts = self._counts[value(self._lists[name], "abstractNumId")]
        restart = number(_at_depth(self._lists[name], "lvlOverride", depth), "startOverride")
        if restart is not None and (name, depth) not in self._begun:
            counts[depth] = restart
        else:
            counts[depth] = counts[depth] + 1 if depth in counts else number(level, "start") or 0
        self._begun.add((name, depth))
        for deeper in [each for each in counts if each > depth]:
            del counts[deeper]

        def spell(match: re.Match[str]) -> str:
            cited = int(match[1]) - 1
            return _spelt(counts.get(cited, 1), value(self._level(name, cited), "numFmt"))

        return re.sub(r"%([1-9])", spell, (value(level, "lvlText") or "")[:100])

    def _level(self, name: str | None, depth: int) -> Element | None:
        own = find(_at_depth(self._lists.get(name), "lvlOverride", depth), "lvl")
        definition = self._definitions.get(value(self._lists.get(name), "abstractNumId"))
        return _at_depth(definition, "lvl", depth) if own is None else own


def _at_depth(parent: Element | None, name: str, depth: int) -> Element | None:
    return by_id(parent, name, "ilvl").get(str(depth))


def _spelt(count: int, form: str | None) -> str:
    if form == "none":
        return ""
    if form and form.startswith("decimalEnclosedCircle") and 1 <= count <= 20:
        return chr(ord("①") + count - 1)
    if form in ("lowerLetter", "upperLetter") and 1 <= count < 400:
        text = chr(ord("a") + (count - 1) % 26) * ((count + 25) // 26)
    elif form in ("lowerRoman", "upperRoman") and 1 <= count < 400:
        text = ""
        for worth, letters in _ROMAN:
            times, count = divmod(count, worth)
            text += letters * times
    else:
        return str(count)
    return text.upper() if form.startswith("upper") else text
