"""What text gets from its styles: whether it prints and how, whether it is a heading, and its number."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain

from nlagraph.read.formats.word.markup import Element, W, accepted, find, is_on, number, value

_BODY_LEVEL = 9
# Text that is shifted up by this many half points looks like a superscript.
_RAISED = 4
_ROMAN = ((100, "c"), (90, "xc"), (50, "l"), (40, "xl"), (10, "x"), (9, "ix"), (5, "v"), (4, "iv"), (1, "i"))


class Styles:
    def __init__(self, styles: Element | None) -> None:
        self._styles = _by_id(styles, "style", "styleId")
        defaults = (name for name, style in self._styles.items() if _is_default_for_paragraphs(style))
        self._default = next(defaults, None)

    def lineage(self, paragraph: Element) -> Iterator[Element]:
        """The paragraph, its style, and the styles on which that is based."""
        yield paragraph
        yield from self._based_on(value(paragraph, "pPr/pStyle"))

    def is_hidden(self, run: Element | None, paragraph: Element) -> bool:
        return self._is_toggled(run, paragraph, "rPr/vanish")

    def is_struck(self, run: Element, paragraph: Element) -> bool:
        is_doubly_struck = is_on(self._setter(run, paragraph, "rPr/dstrike"), "rPr/dstrike")
        return is_doubly_struck or self._is_toggled(run, paragraph, "rPr/strike")

    def is_raised(self, run: Element, paragraph: Element) -> bool:
        alignment = value(self._setter(run, paragraph, "rPr/vertAlign"), "rPr/vertAlign")
        shift = number(self._setter(run, paragraph, "rPr/position"), "rPr/position") or 0
        return alignment == "superscript" or shift >= _RAISED

    def is_heading(self, paragraph: Element) -> bool:
        for source in self.lineage(paragraph):
            if (level := number(source, "pPr/outlineLvl")) is not None:
                return level < _BODY_LEVEL
            if re.fullmatch(r"heading \d|title", value(source, "name") or "", re.IGNORECASE):
                return True
        runs = [
            run
            for run in accepted(paragraph, "r")
            if "".join(t.text or "" for t in accepted(run, "t")).strip()
            and not (self.is_hidden(run, paragraph) or self.is_struck(run, paragraph))
        ]
        return bool(runs) and all(self._is_bold(run, paragraph) for run in runs)

    def is_contents(self, paragraph: Element) -> bool:
        return any(
            re.match(r"toc \w", value(s, "name") or "", re.IGNORECASE) for s in self.lineage(paragraph)
        )

    def _is_bold(self, run: Element, paragraph: Element) -> bool:
        return is_on(self._setter(run, paragraph, "rPr/b"), "rPr/b")

    def _is_toggled(self, run: Element | None, paragraph: Element, path: str) -> bool:
        """A run's own setting is final, but its two styles cancel each other (ECMA-376, 17.7.3)."""
        if find(run, path) is not None:
            return is_on(run, path)
        by_character, by_paragraph = (
            is_on(_first_with(styles, path), path) for styles in self._styles_of(run, paragraph)
        )
        return by_character != by_paragraph

    def _setter(self, run: Element, paragraph: Element, path: str) -> Element | None:
        """The run, or else the nearest of its styles, that has this property."""
        return _first_with(chain([run], *self._styles_of(run, paragraph)), path)

    def _styles_of(self, run: Element | None, paragraph: Element) -> Iterator[Iterator[Element]]:
        yield self._based_on(value(run, "rPr/rStyle"))
        yield self._based_on(value(paragraph, "pPr/pStyle") or self._default)

    def _based_on(self, name: str | None) -> Iterator[Element]:
        seen = set()
        while name in self._styles and name not in seen:
            seen.add(name)
            yield self._styles[name]
            name = value(self._styles[name], "basedOn")


class Numbering:
    """Counts through the lists as Word does, since their numbers are not in the text."""

    def __init__(self, numbering: Element | None, styles: Styles) -> None:
        self._styles = styles
        self._lists = _by_id(numbering, "num", "numId")
        self._definitions = _by_id(numbering, "abstractNum", "abstractNumId")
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


def _is_default_for_paragraphs(style: Element) -> bool:
    return style.get(f"{W}type") == "paragraph" and style.get(f"{W}default") in ("1", "true", "on")


def _first_with(sources: Iterable[Element], path: str) -> Element | None:
    return next((source for source in sources if find(source, path) is not None), None)


def _by_id(parent: Element | None, name: str, key: str) -> dict[str | None, Element]:
    children = [] if parent is None else parent.findall(W + name)
    return {child.get(W + key, ""): child for child in children}


def _at_depth(parent: Element | None, name: str, depth: int) -> Element | None:
    return _by_id(parent, name, "ilvl").get(str(depth))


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
