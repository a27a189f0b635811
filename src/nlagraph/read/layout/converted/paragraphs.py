"""Finds where the paragraphs of fixed-width text end, which it shows only by the lengths of its lines."""

import re
from dataclasses import replace
from itertools import dropwhile, pairwise

from nlagraph.read.layout.blocks import BEFORE_A_VERB
from nlagraph.read.layout.converted.tables import indent
from nlagraph.read.layout.flow import is_open
from nlagraph.read.layout.landmarks import LATER_HEADING
from nlagraph.read.model.line import Doubt, Line
from nlagraph.read.wordings import load_wordings

_OPENS_A_SENTENCE = r"(?:The|A|An|As|If|When|Whenever|Where|While|Before|After|These|This|There) "
_OF_A_SENTENCE = re.compile(
    rf"^{_OPENS_A_SENTENCE}|[:;]|[.,]$|[a-z]{{3}}\. |^[^\w&(] "
    r"|\b(?:must|will|may|shall|can|(?<!that )(?:is|are))\b"
)
_NEVER_LAST = re.compile(r"(?:\b[a-z]{1,4}|[,;/&–-])$")
_NEVER_FIRST = re.compile(r"[a-z(&–]")
_OPENS_IN_WORDS = re.compile(r"[A-Z][a-z]+(?: [A-Za-z]|$)")
_ENDS_IN_A_FIGURE = re.compile(r"\d ?[A-Z]{0,2}\)?$")
_BULLET = re.compile(r" *[^\w\s(] +")
# The one standard heading that is long enough to wrap.
_STANDARD_HEADING = "using Wireless Automatic Track Warning System"
# The share of the text's width that a wrapped line fills, at least, and that a heading's larger type does.
_FULL, _FULL_HEADING = 0.85, 0.55
# A list's indent, in letters of the text.
_INDENT = 6
_BEFORE_AN_ORDER = re.compile(r"(?:must|may|not|to|and|or) ")
# A sentence, or a word that is not inflected and has an object, as a verb that is not listed would.
_MAY_OPEN_AN_ITEM = re.compile(
    rf"{_OPENS_A_SENTENCE}|[a-z]{{3,}}(?<!ing)(?<!ed)(?<![^s]s) (?:the|an?|any|all|each|every) "
)
_MAY_RUN_ON = "converted text does not show whether the next line is the rest of it, so give the PDF itself"


def after_the_details(lines: list[Line]) -> list[Line]:
    body = (line for line in lines if line.text.strip() and line.is_body)
    return list(dropwhile(lambda line: not LATER_HEADING.fullmatch(line.text.strip()), body))


def paragraphs(lines: list[Line], vocabulary: set[str]) -> dict[Line, list[Line]]:
    """What each line becomes: marked if it was wrapped, and followed by an empty line if it is last."""
    lines = after_the_details(lines)
    texts = [" ".join(line.text.split()) for line in lines]
    width = sorted(map(len, texts))[len(texts) * 9 // 10] if texts else 0
    longest = max(map(len, texts), default=0)
    mended: dict[Line, list[Line]] = {}
    is_first, is_item, has_bullets = True, False, False
    # The indent of the line that opened the list, while in one.
    lead: int | None = None
    for line, below, text, following, third in zip(
        lines, lines[1:], texts, texts[1:], [*texts[2:], "A"], strict=False
    ):
        word = following.split()[0]
        reach = len(f"{text} {word}")
        is_close = below.number - line.number == 1
        is_heading = is_first and text[0].isupper() and not _OF_A_SENTENCE.search(text)
        is_lead = text.endswith(":") or (text.endswith(";") and lead is None and indent(below) > indent(line))
        lead = indent(line) if is_lead else None if text.endswith(".") and word[0].isalnum() else lead
        is_full = reach + _INDENT * (lead is not None) > _FULL * longest
        is_last, is_wrapped, doubt = not is_close, False, None
        if is_heading and is_close and not _OF_A_SENTENCE.search(following):
            may_be_wrapped, pair = reach > _FULL_HEADING * width, f"{text.split()[-1]} {word}"
            is_known = may_be_wrapped and (pair in vocabulary or pair in _STANDARD_HEADING)
            is_wrapped = bool(is_known or is_open(text) or _NEVER_FIRST.match(following))
            is_last = not (is_wrapped or may_be_wrapped)
            doubt = None if is_wrapped or is_last else Doubt("A heading", text, _MAY_RUN_ON)
        elif word[0].islower():
            is_wrapped = is_full and not is_lead
        elif is_close and hangs_under_a_bullet(line, below):
            is_wrapped = True
        elif lead is not None:
            # The last item may have no full stop.
            is_indented = indent(line) > lead or not text[0].isalnum()
            if is_indented and not is_lead and word[0].isupper() and indent(below) <= lead:
                is_last, lead = True, None
        elif is_close and word[0].isupper():
            may_end = not _NEVER_LAST.search(text)
            is_last = (may_end and reach < _FULL * width) or bool(
                is_heading and re.match(_OPENS_A_SENTENCE, following)
            )
            if (
                may_end
                and not is_last
                and text[-1] != "."
                and third[0].isupper()
                and _is_a_heading(following, width)
            ):
                is_last = bool(_ENDS_IN_A_FIGURE.search(text))
                doubt = None if is_last else Doubt("A paragraph", text, _MAY_RUN_ON)
            # A colon in mid-line is that of a labelled entry, which ends with no full stop.
            is_wrapped = is_full and not (is_last or doubt or text[-1] == "." or ": " in following)
        marked = replace(line, is_wrapped=is_wrapped, is_item=is_item, doubt=doubt)
        mended[line] = [marked, Line("", line.number, line.page)] if is_last and is_close else [marked]
        is_first = is_last or text.endswith(".") or (is_heading and is_wrapped)
        # Bullets that were drawn as shapes leave only an indent.
        is_unmarked = lead is not None and indent(below) > lead + 2 and word[0].isalpha()
        is_item = is_unmarked and (is_lead or not (is_full or is_open(text) or has_bullets))
        has_bullets = not word[0].isalnum() if is_lead else has_bullets
    return mended


def hangs_under_a_bullet(line: Line, below: Line) -> bool:
    bullet = _BULLET.match(line.text)
    return bool(bullet and bullet.end() == indent(below) and below.text.lstrip()[:1].isalnum())


def _is_a_heading(text: str, width: int) -> bool:
    return len(text) < _FULL * width and bool(_OPENS_IN_WORDS.match(text)) and not _OF_A_SENTENCE.search(text)


def with_orders_as_items(lines: list[Line], vocabulary: set[str]) -> list[Line]:
    """In a list with no bullets, a verb opens an item even after a full line, unless it has other uses."""
    terms = load_wordings().terms
    lists = (each for term in ("verb", "describes") for group in terms[term].values() for each in group)
    verbs = {"must", *"|".join(lists).split("|")} - {"be", "have"}
    other_uses = {pair.split()[-1] for pair in vocabulary if " " in pair and not _BEFORE_AN_ORDER.match(pair)}
    mended = {}
    in_list = False
    for line, below in pairwise(after_the_details(lines)):
        first, last = below.text.split()[0], line.text.split()[-1]
        if last.endswith(":") or (below.is_item and not in_list):
            in_list = first[0].isalpha() and (first.islower() or below.is_item)
        in_list = in_list and not last.endswith(".")
        if not in_list or below.is_item or is_open(line.text):
            continue
        is_verb, is_run_on = first.lower() in verbs, BEFORE_A_VERB.search(last) and first.islower()
        if is_run_on or not (is_verb or _MAY_OPEN_AN_ITEM.match(below.text.strip())):
            continue
        if first.istitle() or (is_verb and first not in other_uses):
            mended[below] = replace(below, is_item=True)
        elif line.is_wrapped and f"{last} {first}" not in vocabulary and (is_verb or first not in other_uses):
            doubt = line.doubt or Doubt("An item of a list", line.text.strip(), _MAY_RUN_ON)
            mended[line] = replace(mended.get(line, line), doubt=doubt)
    return [mended.get(line, line) for line in lines]
