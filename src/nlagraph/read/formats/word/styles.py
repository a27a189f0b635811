"""What text gets from its styles: whether it shows and how, and whether it is a heading."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from nlagraph.read.formats.word.markup import Element, W, by_id, find, number, value
from nlagraph.read.model.line import STRUCK_OUT, UNSEEN

_BODY_LEVEL = 9
# In half points: text that is shifted up so far looks like a superscript, and text so small cannot be read.
_RAISED, _TINY = 4, 3
_OFF = (None, "0", "false", "off")
_COLOURS = {"white": "FFFFFF", "black": "000000"}
_HEX = re.compile(r"[0-9A-Fa-f]{6}")

# The value of each property of a run, by name.
_Properties = dict[str, str]


class Look(NamedTuple):
    # Why the words are not read.
    hidden: str
    # Whether Word's own setting hides the run, with all that is anchored in it.
    is_vanished: bool
    is_raised: bool
    is_bold: bool
    font: str


class Styles:
    def __init__(self, styles: Element | None) -> None:
        self._styles = by_id(styles, "style", "styleId")
        defaults = (name for name, style in self._styles.items() if _is_default_for_paragraphs(style))
        self._default = next(defaults, None)
        self._inherited = cache(self._properties_of)

    def lineage(self, paragraph: Element | None) -> list[Element]:
        """The paragraph, its style, and the styles on which that is based."""
        return [paragraph, *self._based_on(value(paragraph, "pPr/pStyle"))]

    def look(self, run: Element | None, paragraph: Element) -> Look:
        own = _properties(run)
        by_character = self._inherited(own.get("rStyle"))
        by_paragraph = self._inherited(value(paragraph, "pPr/pStyle") or self._default)
        nearest = by_paragraph | by_character | own

        def is_toggled(name: str) -> bool:
            """A run's own setting is final, but its two styles cancel each other (ECMA-376, 17.7.3)."""
            if name in own:
                return own[name] not in _OFF
            return (by_character.get(name) in _OFF) != (by_paragraph.get(name) in _OFF)

        size, shift = (
            int(text) if (text := nearest.get(key, ""))[:9].isdecimal() and len(text) < 9 else None
            for key in ("sz", "position")
        )
        is_vanished = is_toggled("vanish")
        is_unseen = is_vanished or (size or 99) <= _TINY or self._blends_in(nearest, paragraph)
        is_struck = is_toggled("strike") or nearest.get("dstrike") not in _OFF
        is_raised = nearest.get("vertAlign") == "superscript" or (shift or 0) >= _RAISED
        hidden = UNSEEN if is_unseen else STRUCK_OUT if is_struck else ""
        return Look(hidden, is_vanished, is_raised, nearest.get("b") not in _OFF, nearest.get("rFonts", ""))

    def is_heading(self, paragraph: Element | None) -> bool:
        for source in self.lineage(paragraph):
            if (level := number(source, "pPr/outlineLvl")) is not None:
                return level < _BODY_LEVEL
            if re.fullmatch(r"heading \d|title", value(source, "name") or "", re.IGNORECASE):
                return True
        return False

    def is_contents(self, paragraph: Element | None) -> bool:
        return any(re.match(r"toc \w", value(s, "name") or "", re.I) for s in self.lineage(paragraph))

    def _blends_in(self, run: _Properties, paragraph: Element) -> bool:
        """Whether the text has the colour of what is behind it."""
        colour, highlight = run.get("color", "auto"), run.get("highlight", "none")
        if not _HEX.fullmatch(colour):
            return highlight == "black"
        ground = _COLOURS.get(highlight, "") if highlight != "none" else self._ground(run, paragraph)
        pairs = zip(bytes.fromhex(colour), bytes.fromhex(ground), strict=False)
        return bool(ground) and all(abs(one - other) < 12 for one, other in pairs)

    def _ground(self, run: _Properties, paragraph: Element) -> str:
        """The colour behind a run. It is empty where a shape or a table's style may give it."""
        around = list(paragraph.iterancestors())
        shadings = [find(source, "pPr/shd") for source in self.lineage(paragraph)]
        shadings += [find(each, f"{kind}/shd") for each in around for kind in ("tcPr", "tblPr")]
        fills = [run.get("shd", ""), *(each.get(f"{W}fill", "") for each in shadings if each is not None)]
        if fill := next(filter(_HEX.fullmatch, fills), ""):
            return fill
        tables = (style for each in around for style in self._based_on(value(each, "tblPr/tblStyle")))
        near = (paragraph.getprevious(), paragraph, paragraph.getnext())
        is_plain = (
            around[-1].tag == f"{W}document"
            and find(around[-1], "background") is None
            and all(each.tag != f"{W}txbxContent" for each in around)
            and not any(style.findall(f".//{W}shd") for style in tables)
            and not any(each.findall(".//{*}anchor[@behindDoc='1']") for each in near if each is not None)
        )
        return _COLOURS["white"] if is_plain else ""

    def _properties_of(self, name: str | None) -> _Properties:
        styles = reversed(list(self._based_on(name)))
        return {key: setting for style in styles for key, setting in _properties(style).items()}

    def _based_on(self, name: str | None) -> Iterator[Element]:
        seen = set()
        while name in self._styles and name not in seen:
            seen.add(name)
            yield self._styles[name]
            name = value(self._styles[name], "basedOn")


def _properties(owner: Element | None) -> _Properties:
    settings = find(owner, "rPr")
    return {
        str(each.tag).removeprefix(W): each.get(f"{W}fill")
        or each.get(f"{W}ascii")
        or each.get(f"{W}val", "")
        for each in (() if settings is None else settings)
    }


def _is_default_for_paragraphs(style: Element) -> bool:
    return style.get(f"{W}type") == "paragraph" and style.get(f"{W}default") in ("1", "true", "on")
