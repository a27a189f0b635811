"""Mends the headings of instructions that were wrapped. Bare text does not show their larger type."""

import re
from dataclasses import replace
from itertools import pairwise, takewhile

from nlagraph.read.model.line import Doubt, Line

_OPENS_A_SENTENCE = re.compile(r"(?:The|A|An|If|When|Where|While|Before|After|These|This|There) ")
_OF_A_SENTENCE = re.compile(
    r"[:;\t]|[.,]$|[a-z]{3}\. |\S {3}|^[^\w&] |\b(?:must|will|may|shall|can|(?<!that )(?:is|are))\b"
)
_NEVER_LAST = re.compile(r"(?:\b(?:a|an|and|as|at|by|for|from|in|of|on|or|the|to|with)|[&/–-])$")
_NEVER_FIRST = re.compile(r"[a-z(&–]")
_STANDARD_NAME = "wireless automatic track warning system"
_MOST_LINES = 3
# Larger type fills a line with at least this share of the text's width, and seldom with more than the other.
_LEAST_FILL, _USUAL_FILL = 0.55, 0.7
_CAUSE = "converted text does not show whether the next line is the rest of it"


def with_whole_headings(lines: list[Line], width: int) -> list[Line]:
    """`width` is that of a full line of text. Where a heading may or may not run on, it carries a doubt."""
    texts = [line.text.strip() for line in lines]
    known = {pair for text in (*texts, _STANDARD_NAME) for pair in pairwise(text.lower().split())}
    mended = list(lines)
    for start in range(1, len(lines)):
        if texts[start - 1] and not texts[start - 1].endswith(".") and start > 1:
            continue
        first = start
        for index in range(start + 1, start + _count_of_heading_lines(texts, start)):
            above, text = texts[index - 1 : index + 1]
            last_word, next_word = above.split()[-1], text.split()[0]
            fill = len(f"{above} {next_word}") / width
            is_broken = bool(_NEVER_LAST.search(above) or (_NEVER_FIRST.match(text) and " " in above))
            is_sure = is_broken or (fill > _LEAST_FILL and (last_word.lower(), next_word.lower()) in known)
            is_likely = fill > _USUAL_FILL and last_word.lstrip("(")[:1].isupper()
            if not is_sure and fill > _LEAST_FILL:
                mended[first] = replace(mended[first], doubt=Doubt("A heading", above, _CAUSE))
            if is_sure or is_likely:
                mended[first] = replace(mended[first], text=f"{mended[first].text.rstrip()} {text}")
                mended[index] = replace(mended[index], text="")
            else:
                first = index
    return mended


def heads_a_sentence(text: str, following: str) -> bool:
    """However long the line, a sentence that starts under it shows that it is a heading."""
    is_whole = is_like_a_heading(text) and text[0].isupper() and not _NEVER_LAST.search(text)
    return is_whole and bool(_OPENS_A_SENTENCE.match(following))


def is_like_a_heading(text: str) -> bool:
    return bool(text) and not _OF_A_SENTENCE.search(text) and not _OPENS_A_SENTENCE.match(text)


def _count_of_heading_lines(texts: list[str], start: int) -> int:
    """The lines from here that could be headings, up to one that could be the end of one."""
    run = list(takewhile(is_like_a_heading, texts[start : start + _MOST_LINES]))
    if not run or not run[0][0].isupper():
        return 0
    following = [*texts[start + 1 : start + len(run) + 1], ""]
    ends = (
        n for n, text in enumerate(run) if not (_NEVER_LAST.search(text) or _NEVER_FIRST.match(following[n]))
    )
    return max(ends, default=-1) + 1
