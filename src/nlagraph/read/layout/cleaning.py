"""Takes out markup and the accidents of typesetting, and makes every gap one character."""

import html
import re
import unicodedata
from collections.abc import Iterator
from functools import cache

from nlagraph.read.layout.flow import is_heading
from nlagraph.read.layout.landmarks import CLAUSE_NUMBER, PART
from nlagraph.read.model.casing import ORDINARY_WORDS
from nlagraph.read.model.text import CELL, LINE_END, PARAGRAPH, SPACE, Edit, Text
from nlagraph.vocabulary import Part

_COLOUR_CODE = re.compile(r"\x1b\[[\d;]{0,20}m")
_ENTITY = re.compile(r"&(?:[a-zA-Z]{2,8}|#\d{1,6}|#[xX][0-9a-fA-F]{1,5});")
_MARKUP = re.compile(
    r"""
    (?=[-–—−|<>!$\\._=:\#*\[\]~^{])  # Most characters start no markup, and this says so at once.
    (?: (?P<cell> \| | </t[dh]> )
    | (?P<dash> (?:(?<=[\w)])|(?<=[\w)]\ )) -{2,3} (?=\ ?\w) )
    | (?P<gap> <br\ ?/?> | !\[[^\]\n]{0,200}\]\([^)\n]{0,500}\) | \$[\^_\\][^$\n]{0,30}\$
        | \\[a-z]{3,20}\b | \.{5,} | _{3,} | ={3,} | :?[-–—−]{3,}:?
        | :-{1,2}:?(?=\ ?\|) | (?<=\|)\ ?(?:-{1,2}:|--)(?=\ ?\|)
        | ^>(?:\ ?>){0,9} | \\$ )
    | (?P<paragraph> (?<!\S)\#{1,6}(?=\s) | ^\#{1,6}(?=[a-z]) )
    | (?P<line> </(?:p|li|tr|h[1-6]|div)> )
    | </?(?:[biup]|em|strong|su[bp]|span|div|li|[uo]l|t[rdh]|table|thead|tbody|h[1-6]|mark|img)\b
        [^<>\n]{0,200}>
    | (?<=\S)\*+ | \*+(?=[^\s*]) | (?<!\w)_{1,2}(?=\w) | (?<=[^\s_])_{1,2}(?!\w) | \\(?=[-.*_#()\[\]!])
    | \{\#[^}\n]{1,200}\} | \^(?=(?:st|nd|rd|th)\^) | (?<=\^\w\w)\^
    | \[(?=[^\]\n]{1,200}\]\() | \]\([^)\s]{1,500}\) )
    """,
    re.VERBOSE | re.MULTILINE | re.IGNORECASE,
)
_MARKUP_GAPS = {"cell": CELL, "dash": "–", "gap": SPACE, "line": LINE_END, "paragraph": PARAGRAPH, None: ""}
_CODE = re.compile(r"`(?<![\w`]`)([^`\n]{1,200})`(?![\w`])")
_TYPED_QUOTE = re.compile(r"``|''")
# Word ends a table's cell with a bell.
_KEPT = {"×": "x", "№": "No", "\a": "|", "│": "|", "┃": "|", "║": "|", "⟶": "→", "⇒": "→"}
_KEPT |= {sign: sign for sign in "→©−´≤≥±≠"} | {"↔": " to ", "⇄": " to ", "←": " from "}
# A gap before a stop, or none after it.
_BAD_SPACING = re.compile(
    r"[ ](?<=[\w)] )([:;,])(?=\s)|([:;,])(?:(?<=[\w)].)(?=[A-Za-z])|(?<=[A-Za-z].)(?=\d))"
)
_UNIT_STOP = re.compile(r"km\.(?= [a-z&])")
_UNIT_FIRST = re.compile(r"[Kk][Mm](?<![\w.]..)(?<!\.\d\d\d ..)\.? (\d{1,3}\.\d{3})\b(?! ?km)")
_UNUSUAL = re.compile(r"[^\t\n -~–’“”]")
_GAP = re.compile(r"\s\s+")
_LONE_DASH = re.compile(r"(?<=\w)\n([-‐‑–—])\n(?=\w)")
_AFTER_A_NUMBER = re.compile(r"\n(?<=\d-\n)(?!(?:and|or|to)\b)(?=[a-z])")
_LAST_HYPHEN = re.compile(r"[-‐]\n")
_SPLIT_WORD = re.compile(r"\b([^\W\d_]{2,20})([-‐]\n)([^\W\d_]{2,20})\b")
_WORD = re.compile(r"[^\W\d_]+")
_COMPOUND = re.compile(r"\b[^\W\d_]{2,20}-[^\W\d_]{2,20}")
_SOFT_HYPHEN = re.compile(r"(?<!\w)(\w{1,30})(\xad\n?)(?=(\w{1,30}))|(?<=\w)(\xad\n)")
_SPACED_OUT = re.compile(r"(?<!\S)(?:[A-Za-z] {1,3}){7,}[A-Za-z](?!\S)")
_CLAUSE = re.compile(rf"(?:^|(?<=[\n\v])) ?({CLAUSE_NUMBER})[ \t](?=[A-Z][A-Za-z, ])")
_LIST_NUMBER = re.compile(
    r"(?<![^\n\v])(?<!platform\n)(\d{1,3})[.)](?!\d{3}(?: ?km|\t))[ \t]?", re.IGNORECASE
)
_BEFORE_NO_BULLET = re.compile(r"(?<![^\n\v])[^\n\v]+\n(?![-•*+o§] )(?!(?<=:\n)[–—])(?=.)")
# Steps that go on with one sentence may be spaced apart like paragraphs.
_GAP_BEFORE_A_STEP = re.compile(r"\v(?<!\.\v)(?=\d\d?[.)] [a-z])")
# Entries that have full stops end in one, and an entry of its own is likely to have a km.
_REMARK = re.compile(r"(?!.*\d\.\d{3})[A-Z].*[^.:]")
_OWN_MARK = re.compile(r"\d{1,4}\.\d{3}|\(\d\d?\) ")
_WITH_A_KM = re.compile(r"[^\n\v]{0,200}\d\.\d{3} ?km", re.IGNORECASE)
_INSTRUCTIONS = re.compile(rf"[\n\v]{Part.INSTRUCTIONS}:?[\n\v]", re.IGNORECASE)
_PART = re.compile(rf"(?:{PART.pattern})(?::?[\n\v])", re.IGNORECASE)


def cleaned(text: Text) -> Text:
    text = text.replaced(_COLOUR_CODE, "")
    text = text.replaced(_ENTITY, lambda entity: html.unescape(entity[0]))
    text = text.edited(_soft_hyphens(text))
    text = text.replaced(_SPACED_OUT, lambda letters: _closed_up(letters[0]))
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
    text = text.replaced(_AFTER_A_NUMBER, "")
    text = text.edited(_clause_numbers(text))
    text = text.edited(sorted(_list_numbers(text)))
    text = text.replaced(_GAP_BEFORE_A_STEP, LINE_END)
    text = text.edited(_hyphenations(text))
    return text.edited(_hanging_lines(text))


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
    lowered = text.printed.lower() if splits else ""
    words = {*_WORD.findall(lowered), *_COMPOUND.findall(lowered)}
    for split in splits:
        for joint in ("", "-"):
            if (split[1] + joint + split[3]).lower() in words:
                yield *split.span(2), joint
                break


def _hanging_lines(text: Text) -> Iterator[Edit]:
    """What a PDF wraps under a bullet is of the same entry, and so is a last remark, as in "Keys Ash"."""
    joined = -1
    for line in _BEFORE_NO_BULLET.finditer(text.printed):
        above, below = (text.locate(at)[0] for at in (line.end() - 2, line.end()))
        is_under_a_bullet = line[0][0] == "•" or line.start() == joined
        is_a_remark = line[0].endswith(".\n") and not below.is_wrapped and _REMARK.fullmatch(below.text)
        if (is_under_a_bullet or is_a_remark) and above.is_wrapped and above.places and not below.is_item:
            joined = line.end()
            yield joined - 1, joined, SPACE


def _soft_hyphens(text: Text) -> Iterator[Edit]:
    """Most only say where a word may break. Some fonts give a printed hyphen that code, as in double-line."""
    whole = ORDINARY_WORDS | set(_WORD.findall(text.printed.lower())) if "\xad" in text.printed else None
    for soft in _SOFT_HYPHEN.finditer(text.printed) if whole else ():
        before, after = soft[1] or "", soft[3] or ""
        is_compound = (
            len(before) > 3 < len(after)
            and after in ORDINARY_WORDS
            and (before + after).lower() not in (whole or ())
        )
        is_printed = is_compound or after[:1].isdigit() or (before[-1:].islower() and after[:1].isupper())
        yield *soft.span(2 if before else 4), "-" * is_printed


def _closed_up(letters: str) -> str:
    """A heading that was typed with a space after each letter."""
    return re.sub(
        r"(?<=[a-z])(?=[A-Z])", " ", " ".join(word.replace(" ", "") for word in letters.split("  "))
    )


def _clause_numbers(text: Text) -> Iterator[Edit]:
    """The number of a heading is no part of its name. One such as 4.1 follows the part that is numbered 4."""
    part, is_in_details = None, False
    for clause in _CLAUSE.finditer(text.printed):
        if heading := _PART.match(text.printed, clause.end()):
            part, is_in_details = clause["first"], heading[0].lower().startswith(Part.DETAILS)
        else:
            # Among the details, C1 is more likely a signal.
            follows = (
                clause["rest"] and clause["first"] == part and ("." in clause["rest"] or not is_in_details)
            )
            if not follows and not (
                is_heading(text, clause.end()) and (clause["stop"] or "." in clause["rest"])
            ):
                continue
        yield *clause.span(), ""


def _list_numbers(text: Text) -> Iterator[Edit]:
    """Where entries with a km or a mark of their own are counted from 1, the numbers are only bullets."""
    lists: list[list[re.Match[str]]] = [[]]
    for number in _LIST_NUMBER.finditer(text.printed):
        # A wide number may touch its entry, but never a narrow one.
        if (number[0][-1].isspace() or len(number[1]) > 1) and not is_heading(text, number.start()):
            lists += [[]] * (number[1] == "1")
            lists[-1] += [number] * (int(number[1]) == len(lists[-1]) + 1)
    steps = max((heading.end() for heading in _INSTRUCTIONS.finditer(text.printed)), default=len(text))
    for numbers in lists:
        is_marked = len(numbers) > 1 and any(_OWN_MARK.match(text.printed, n.end()) for n in numbers)
        if is_marked or any(n.end() < steps and _WITH_A_KM.match(text.printed, n.end()) for n in numbers):
            yield from ((*number.span(), "• ") for number in numbers)
