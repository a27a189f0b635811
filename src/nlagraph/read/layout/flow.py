"""Tells the line ends that wrapping made from those that end an entry or a heading."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from nlagraph.read.model.text import ITEM, LINE_END, PARAGRAPH, SPACE, Text

_BULLET = re.compile(r"(?:(?:^|[\n\v])[-–—*+!·§→o](?:\s|$)|(?:^|\s)[•‣⁃]\s?)(?:[•!§]\s){0,9}")
_TIGHT_BULLET = re.compile(r"[\n\v][-–](?=[\w(])")
_TRAILING_ICON = re.compile(r"(?<=[^\s•])(?:[ \t]•){1,9}(?=[\n\v])")
_LINE_END = re.compile(r"[\n\v](?=([^\s-]{0,40}))")
_NEVER_LAST = re.compile(r"(?:\b(?:the|of|to|at|from|by|for|an|with|between|must be|up|down)|[/&])$", re.I)
_SELDOM_LAST = re.compile(r"(?:\band|\bor|[,-])$", re.IGNORECASE)
_LONGEST_LAST_WORD = len("between")
_NEVER_FIRST = re.compile(
    r"(?:lines?|sidings?|sections?|portal|km|(?:track )?warning system|as an?|level crossing(?=[\n\v]))\b"
    r"(?!\t| limits| worksite)",
    re.I,
)
_HALF_A_LINE_NAME = re.compile(r"\b(?:up|down)(?: (?!line|siding|main)[a-z()\[\]]+){1,4}$", re.I)
_REST_OF_A_LINE_NAME = re.compile(r"(?:(?!up|down)[a-z()\[\]]+\s){1,3}(?:line|siding)", re.I)
_REST_OF_A_BRACKET = re.compile(r"[^()\v\r]{1,60}\)")
# A heading, or an entry with a km.
_OPENS_A_PAGE = re.compile(r"[^\n\v.:]*(?:\v|$)|(?:[A-Za-z]+\s){0,4}\d+\.\d{3} ?km|\d", re.I)
_A_WORD = re.compile(r"[A-Za-z]{5}")
_KM_SOON = re.compile(r"(?:[A-Za-z]+ ){0,4}\d+\.\d{3} ?km(?: \(NLA|[\n\v\r]|$)|\d", re.I)
_OPENS_AN_ENTRY = re.compile(
    r"\d+\.\d{3}(?: ?km)?(?:\t|\s(?:-\s)?[A-Z][A-Za-z]|:\s)|[A-Z][a-z]+(?: \w+){1,4}: "
)
_CELLS = re.compile(r"[^\W\d]{2}\S* ?(?:[\t|]| {3}) *\w")
_REST_OF_A_HEADING = re.compile(r"[^.:\t\v\r]{1,160}(?:\v|$)")
# Proportional type fits more letters on some lines than on others.
_SLACK = 0.93
_WIDEST_COLUMN = 200


class _LineEnd(NamedTuple):
    at: int
    gap: str
    ending: str
    next_word: str
    length: int
    # The column that the next word would have reached on this line.
    reach: int
    is_in_table: bool
    is_open: bool
    is_wrapped: bool


def flowed(text: Text, *, joins_all: bool = False) -> Text:
    """Bullets become item breaks, and wrapped lines are joined by a space."""
    text = text.replaced(_TRAILING_ICON, "") if "•" in text.printed else text
    # One or two are more likely the dashes of wrapped names.
    if len(_TIGHT_BULLET.findall(text.printed)) > max(2, text.printed.count(LINE_END) // 4):
        text = text.replaced(_TIGHT_BULLET, ITEM)
    text = text.replaced(_BULLET, ITEM).tidied()
    text = text.replaced(_LINE_END, lambda end: ITEM if text.locate(end.end())[0].is_item else end[0])
    ends = [_line_end(text, match) for match in _LINE_END.finditer(text.folded, 1)]
    wraps = (end for end in ends if end.gap == LINE_END) if joins_all else _wraps(text, ends)
    return text.edited((end.at, end.at + 1, SPACE) for end in wraps)


def is_open(words: str) -> bool:
    """Whether the last word is one that ends no entry, cell or sentence."""
    return bool(_NEVER_LAST.search(words, len(words) - _LONGEST_LAST_WORD))


def _line_end(text: Text, match: re.Match[str]) -> _LineEnd:
    at = match.start()
    line, length = text.locate(at - 1)
    before = line.text[:length] if length < _WIDEST_COLUMN else ""
    has_gaps = "\t" in before or "|" in before or text.original.cell_gap in before
    is_in_table = has_gaps and bool(_CELLS.search(before))
    ending, reach = text.folded[max(0, at - 50) : at], length + 1 + len(match[1])
    return _LineEnd(
        at, match[0], ending, match[1], length, reach, is_in_table, is_open(ending), line.is_wrapped
    )


def _wraps(text: Text, ends: list[_LineEnd]) -> Iterator[_LineEnd]:
    running = [end for end in ends if end.reach < _WIDEST_COLUMN and not end.is_in_table]
    sure = [end for end in running if end.is_open or (end.gap == LINE_END and _goes_on(text, end))]
    margin = _margin(sure, running)
    is_a_column = margin is not None
    is_double_spaced = is_a_column and sum(end.gap == PARAGRAPH for end in sure) > 0.7 * len(sure)
    margin = margin or max((end.length for end in running), default=0) * _SLACK
    for end in ends:
        if end.ending.endswith(".") and not end.ending.endswith((" St.", " Mt.", " No.")):
            continue
        is_full = margin <= end.reach < _WIDEST_COLUMN and not end.is_in_table
        if is_heading(text, end.at - 1):
            is_wrap = (
                is_full and end.gap == LINE_END and bool(_REST_OF_A_HEADING.match(text.folded, end.at + 1))
            )
        elif is_heading(text, end.at + 1):
            is_wrap = False
        elif end.is_wrapped:
            is_wrap = True
        elif end.gap == PARAGRAPH and not is_double_spaced:
            is_wrap = end.is_open and not _KM_SOON.match(text.folded, end.at + 1)
            is_wrap = is_wrap or (is_full and _goes_on(text, end))
            is_wrap = is_wrap or (is_full and is_a_column and _goes_on_overleaf(text, end))
        else:
            is_full = is_full and (is_a_column or not _OPENS_AN_ENTRY.match(text.folded, end.at + 1))
            is_wrap = is_full or _goes_on(text, end) or _is_unfinished(text, end)
        if is_wrap:
            yield end


def _goes_on_overleaf(text: Text, end: _LineEnd) -> bool:
    """The break that is left where furniture was taken out need not end a paragraph."""
    if not _A_WORD.search(text.original.joined, text.origin(end.at), text.origin(end.at + 1)):
        return False
    return _is_unfinished(text, end) or not _OPENS_A_PAGE.match(text.folded, end.at + 1)


def _margin(sure: list[_LineEnd], ends: list[_LineEnd]) -> float | None:
    """How far a line reaches before it is wrapped, judged by lines that surely were. None if few are."""
    if len(sure) < 2:
        return None
    margin = sorted(end.reach for end in sure)[len(sure) // 10] * _SLACK
    return margin if sum(end.length > 1.4 * margin for end in ends) <= len(ends) // 10 else None


def _goes_on(text: Text, end: _LineEnd) -> bool:
    word = end.next_word.rstrip(".,;:")
    return (
        not text.original.is_caseless
        and word.isalpha()
        and word.islower()
        and len(word) > 1
        and end.ending[-1] != ":"
    )


def _is_unfinished(text: Text, end: _LineEnd) -> bool:
    following = text.folded, end.at + 1
    return bool(
        end.is_open
        or _SELDOM_LAST.search(end.ending, len(end.ending) - _LONGEST_LAST_WORD)
        or _NEVER_FIRST.match(*following)
        or (end.ending.rfind("(") > end.ending.rfind(")") and _REST_OF_A_BRACKET.match(*following))
        or (_REST_OF_A_LINE_NAME.match(*following) and _HALF_A_LINE_NAME.search(end.ending))
    )


def is_heading(text: Text, offset: int) -> bool:
    """Whether the format marks the line at this offset as a heading."""
    line, _ = text.locate(offset)
    return line.is_heading and len(line.text) < 2 * _WIDEST_COLUMN
