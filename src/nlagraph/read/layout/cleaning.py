"""Takes out markup and the accidents of typesetting, and makes every gap one character."""

import html
import re
import unicodedata
from collections.abc import Iterator
from functools import cache

from nlagraph.read.model.text import CELL, LINE_END, PARAGRAPH, SPACE, Edit, Text

_COLOUR_CODE = re.compile(r"\x1b\[[\d;]{0,20}m")
_ENTITY = re.compile(r"&(?:[a-zA-Z]{2,8}|#\d{1,6}|#[xX][0-9a-fA-F]{1,5});")
_MARKUP = re.compile(
    r"""
    (?=[-–—−|<>!$\\._=:\#*\[\]~^{])  # Most characters start no markup, and this says so at once.
    (?: (?P<cell> \| | </t[dh]> )
    | (?P<dash> (?:(?<=[\w)])|(?<=[\w)]\ )) -{2,3} (?=\ ?\w) )
    | (?P<gap> <br\ ?/?> | !\[[^\]\n]{0,200}\]\([^)\n]{0,500}\) | <!--[^>]{0,200}> | \$[\^_\\][^$\n]{0,30}\$
        | \\[a-z]{3,20}\b | \.{5,} | _{3,} | ={3,} | :?[-–—−]{3,}:? | ^>(?:\ ?>){0,9} | \\$ )
    | (?P<paragraph> (?<!\S)\#{1,6}(?=\s) | ^\#{1,6}(?=[a-z]) )
    | (?P<line> </(?:p|li|tr|h[1-6]|div)> )
    | </?(?:[biup]|em|strong|su[bp]|span|div|li|[uo]l|t[rdh]|table|thead|tbody|h[1-6]|mark|img)\b
        [^<>\n]{0,200}>
    | (?<=\S)\*+ | \*+(?=[^\s*]) | (?<!\w)_{1,2}(?=\w) | (?<=[^\s_])_{1,2}(?!\w) | \\(?=[-.*_#()\[\]!])
    | ~~[^~\n]{1,500}~~ | \{\#[^}\n]{1,200}\} | \^(?=(?:st|nd|rd|th)\^) | (?<=\^\w\w)\^
    | \[(?=[^\]\n]{1,200}\]\() | \]\([^)\s]{1,500}\) )
    """,
    re.VERBOSE | re.MULTILINE | re.IGNORECASE,
)
_MARKUP_GAPS = {"cell": CELL, "dash": "–", "gap": SPACE, "line": LINE_END, "paragraph": PARAGRAPH, None: ""}
_CODE = re.compile(r"`(?<![\w`]`)([^`\n]{1,200})`(?![\w`])")
_TYPED_QUOTE = re.compile(r"``|''")
# Word ends a table's cell with a bell.
_KEPT = {"©": "©", "−": "−", "´": "´", "×": "x", "№": "No", "\a": "|", "│": "|", "┃": "|", "║": "|"}
# A gap before a stop, or none after it.
_BAD_SPACING = re.compile(
    r"[ ](?<=[\w)] )([:;,])(?=\s)|([:;,])(?:(?<=[\w)].)(?=[A-Za-z])|(?<=[A-Za-z].)(?=\d))"
)
_UNIT_STOP = re.compile(r"km\.(?= [a-z&])")
_UNIT_FIRST = re.compile(r"km(?<![\w.]km)(?<!\.\d\d\d km) (\d{1,3}\.\d{3})\b(?! ?km)")
_UNUSUAL = re.compile(r"[^\t\n -~–’“”]")
_GAP = re.compile(r"\s\s+")
_LONE_DASH = re.compile(r"(?<=\w)\n([-‐‑–—])\n(?=\w)")
_LAST_HYPHEN = re.compile(r"[-‐]\n")
_SPLIT_WORD = re.compile(r"\b([^\W\d_]{2,20})([-‐]\n)([^\W\d_]{2,20})\b")
_WORD = re.compile(r"[^\W\d_]+")


def cleaned(text: Text) -> Text:
    text = text.replaced(_COLOUR_CODE, "")
    text = text.replaced(_ENTITY, lambda entity: html.unescape(entity[0]))
    text = text.replaced(_UNUSUAL, lambda character: _usual(character[0]))
    text = text.replaced(_MARKUP, lambda markup: _MARKUP_GAPS[markup.lastgroup])
    text = text.edited(
        (at, at + 1, "") for code in _CODE.finditer(text.printed) for at in (code.start(), code.end(1))
    )
    text = text.replaced(_TYPED_QUOTE, '"')
    text = text.replaced(_BAD_SPACING, lambda stop: stop[1] or f"{stop[2]} ")
    text = text.replaced(_UNIT_FIRST, lambda km: f"{km[1]}km")
    text = text if text.original.is_caseless else text.replaced(_UNIT_STOP, "km")
    text = text.replaced(_GAP, lambda gap: _one_gap(gap[0], text.original.cell_gap))
    text = text.replaced(_LONE_DASH, lambda dash: dash[1])
    return text.edited(_hyphenations(text))


@cache
def _usual(character: str) -> str:
    """Invisible marks go, an icon becomes a bullet, and ligatures and circled numbers are spelt out."""
    category = unicodedata.category(character)
    if character in _KEPT:
        return _KEPT[character]
    if category in ("Cf", "Mn"):
        return ""
    if character.isspace() or unicodedata.name(character, "").startswith("BOX DRAWINGS"):
        return SPACE
    if category == "No" and (number := unicodedata.numeric(character)).is_integer():
        return f" ({number:.0f}) "
    if category in ("So", "Sm", "Co", "Cc", "Cs", "Cn"):
        return " • "
    return unicodedata.normalize("NFKC", character)


def _one_gap(run: str, cell_gap: str) -> str:
    line_ends = run.count(LINE_END) + 2 * run.count(PARAGRAPH)
    if line_ends:
        return PARAGRAPH if line_ends > 1 else LINE_END
    return CELL if CELL in run or cell_gap in run else SPACE


def _hyphenations(text: Text) -> Iterator[Edit]:
    """A word split at the end of a line is mended where the document also has it whole."""
    splits = list(_SPLIT_WORD.finditer(text.printed)) if _LAST_HYPHEN.search(text.printed) else []
    words = set(_WORD.findall(text.printed.lower())) if splits else set()
    return ((*split.span(2), "") for split in splits if (split[1] + split[3]).lower() in words)
