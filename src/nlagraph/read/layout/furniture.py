"""Finds what is printed on every page: banner, masthead, NLA number, title and footer."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from nlagraph.read.layout.landmarks import KM
from nlagraph.read.layout.repeats import recurring
from nlagraph.read.model.grammar import any_of, pattern
from nlagraph.read.model.text import CELL, LINE_END, PARAGRAPH, Text

MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
MONTH = rf"(?:{MONTHS})[a-z]{{0,6}}\.?"

_COPYRIGHT = r"(?P<copyright>(?:©|\(c\)) ?(?:sydney trains|transport for nsw|railcorp)(?: \d{4}\b)?)"
_WORDED = any_of(
    r"(?P<banner>this is an uncontrolled copy\.?|uncontrolled (?:copy )?when printed\.?)",
    r"(?P<blank>(?:this page (?:is |has been )?)?"
    r"(?:intentionally (?:left )?blank|left blank intentionally)\.?)",
    r"(?P<advice>before use, make sure that this is the current version\.?)",
    r"(?P<address>by visiting (?:https?://)?www\.\S{1,60}(?: nla\b(?! \d))?)",
    # The title may stand inside the masthead.
    r"(?!(?<=the\x20)network local appendix)(?P<masthead>network local)(?: (?!appendi)[^\v]{1,80}?)??"
    r" (?P<rest>appendi(?:ces|x))\b",
    rf"(?P<issue>(?P<month>{MONTH}) (?P<year>\d{{4}}) V(?:ersion)? ?(?P<version>\d{{1,3}}(?:\.\d\d?)?))\b",
    r"(?P<page>page (?P<n>\d{1,4})(?: of | ?/ ?)(?P<m>\d{1,4}))\b",
    r"(?P<columns>diagram(?: (?:\S{1,12} ){0,12}?location details)?|location details(?: diagram)?)\b",
)
_FIXED = pattern(rf"\b(?=[a-z]){_WORDED}|{_COPYRIGHT}")
_SHORT = pattern(
    r"(?<!\S)(?:(?P<version>V(?:ersion)? ?\d{1,3}\.\d\d?)"
    r"|(?P<counter>(?:page (?=\d+(?!\S))|(?=\d+/))(?P<n>\d{1,4})(?:/(?P<m>\d{1,3}))?))(?!\S)"
)
# In a margin, a number alone counts the pages.
_COUNTER = pattern(r"(?:[-|] ?)?(?:page )?(?P<n>\d{1,3})(?:(?: of | ?/ ?)(?P<m>\d{1,3}))?(?: ?[-|])?")
_PAGE_FIGURE = re.compile(r"(?<![\w.])\d{1,3}(?![\w.])(?= of | ?[/|]| ?[-–]$|$)|(?<=[Pp]age )\d+")
PAGE_NUMBER = re.compile(r"\bpage \d+ ?(?:of|/) ?\d+", re.IGNORECASE)
_SURELY = re.compile(
    rf"uncontrolled (copy|when)|^network local( appendi\w+|$)|^appendices$|^©|{PAGE_NUMBER.pattern}", re.I
)
_FEWEST_REPEATS = 3
_NUMBER = pattern(r"(?<![(\w])NLA~(?:No\.? ?)?(?P<number>\d{3})\b(?! ?\))")
_NUMBER_IN_FULL = pattern(r"(?:appendix:? (?:\(NLA\) )?(?:No\.? ?|number )?|\(NLA ?)(?P<number>\d{3})\b")
# A table's headings may come next, at the top of a page.
_AFTER_A_CITED_TITLE = pattern(
    r" ?(?:[).,:;]|(?:sections?|RVD|rail vehicle|is|are|yard|line)\b(?! (?:system|worksite|limits?)\b))"
)
_BEFORE_A_CITED_TITLE = pattern(r"(?:[(-] ?|\b(?:the|for|and|between|in|of|at|to|from|NLA ?\d{3}) )$")
_KM_NEXT = pattern(r"[^\v]\d{1,3}\.\d{3}")
_IN_A_SENTENCE = pattern(r"\b(?:the|a|this|on|see|track) $")
_ANYTHING = re.compile(r".+", re.DOTALL)
_SIGNAL = re.compile(r"\b[A-Z]{1,3} ?\d{2}")
_CONTENT = re.compile(r"[A-Za-z]{4}|\d\.\d")


@dataclass(frozen=True, slots=True)
class Piece:
    kind: str
    start: int
    end: int
    match: re.Match[str]


def fixed_pieces(text: Text) -> list[Piece]:
    """The furniture whose words are the same in every NLA."""
    pieces = []
    for match in _FIXED.finditer(text.folded):
        if match["masthead"]:
            pieces += [Piece(kind, *match.span(kind), match) for kind in ("masthead", "rest")]
        elif not (match["columns"] and _is_cited(text, match)) and not _ends_a_date(text, match):
            pieces.append(Piece(match.lastgroup or "", *match.span(), match))
    return sorted([*pieces, *_short_pieces(text, pieces)], key=lambda piece: piece.start)


def _short_pieces(text: Text, worded: list[Piece]) -> list[Piece]:
    """A bare version or page number could be the body's, unless it keeps turning up beside furniture."""
    starts, ends = {piece.start for piece in worded}, {piece.end for piece in worded}
    found = [
        Piece("page" if match["m"] else match.lastgroup or "", *match.span(), match)
        for match in (_SHORT.finditer(text.folded) if worded else ())
        if match.start() not in starts and match.end() not in ends
    ]
    edges = _edges(worded) | {len(text.folded.rstrip())}
    edges |= _edges([piece for piece in found if _touches(piece, edges)])
    forms = {p: (p.match["version"], p.match["m"]) for p in found if _touches(p, edges)}
    counts = Counter(forms.values())
    return [piece for piece, form in forms.items() if counts[form] >= _FEWEST_REPEATS]


def is_furniture(words: str) -> bool:
    """Whether their wording alone shows that they belong to a header or a footer."""
    return bool(_SURELY.search(words))


def running_form(words: str) -> str:
    """What stays the same from page to page."""
    return _PAGE_FIGURE.sub("#", " ".join(words.split()))


def _ends_a_date(text: Text, match: re.Match[str]) -> bool:
    """The effective date may be the last line of its page, with a version in the footer under it."""
    has_a_day = text.folded[max(0, match.start() - 2) : match.start()].rstrip(" ").isdecimal()
    return bool(match["issue"]) and has_a_day and text.is_break_before(match.end("year") + 1)


def _is_cited(text: Text, match: re.Match[str]) -> bool:
    before = text.folded[max(0, match.start() - 8) : match.start()]
    return not text.is_break_before(match.start()) and bool(_IN_A_SENTENCE.search(before))


def running_pieces(text: Text, fixed: list[Piece], title: str, front: int) -> list[Piece]:
    """All the furniture, in text order. `front` is where the first part starts."""
    titles = [Piece("title", *match.span(), match) for match in _title_pattern(title).finditer(text.folded)]
    numbers = [Piece("number", *match.span(), match) for match in text.starting_with("nla", _NUMBER)]
    if not any(piece.end <= front for piece in numbers):
        in_full = _NUMBER_IN_FULL.finditer(text.folded, 0, front)
        numbers += [Piece("number", *match.span(1), match) for match in in_full]
    margins = list(_running_lines(text))
    edges = _edges(fixed) | {edge for margin in margins for edge in margin}
    own = [piece for piece in numbers if piece.end <= front]
    # In the related documents, a number has a title after it.
    beside = [
        piece for piece in numbers if piece.end in edges or (piece.start in edges and _is_alone(text, piece))
    ]
    own = own or beside
    number = Counter(piece.match[1] for piece in own).most_common(1)[0][0] if own else None
    near = edges | _edges(titles) | _edges([piece for piece in numbers if piece.match[1] == number])
    numbers = [
        piece
        for piece in numbers
        if piece.match[1] == number
        and (piece.end <= front or _touches(piece, near) or _is_alone(text, piece))
    ]
    edges |= _edges(numbers)
    titles = [piece for piece in titles if piece.end <= front or _is_running_title(text, piece, edges)]
    known = sorted([*fixed, *numbers, *titles], key=lambda piece: piece.start)
    others = _between(text, known, [margin for margin in margins if margin[0] > front])
    return sorted([*known, *others], key=lambda piece: piece.start)


def _running_lines(text: Text) -> Iterator[tuple[int, int]]:
    """The lines of the margins that most pages repeat. A location's heading may head most of a short NLA."""
    original = text.original
    margins = [
        (line, start, running_form(line.text))
        for line, start in zip(original.lines, original.starts, strict=True)
        if line.is_margin and not KM.search(line.text)
    ]
    pages = [[form for _, _, form in page] for _, page in groupby(margins, key=lambda each: each[0].page)]
    running = recurring(pages, 0.8 * len(pages))
    for line, start, form in margins:
        if not line.is_diagram and (line.page is None or form in running):
            span = text.span(
                *(bisect_left(text.origins, at, hi=len(text)) for at in (start, start + len(line.text)))
            )
            yield span.start, span.end


def _between(text: Text, known: list[Piece], margins: list[tuple[int, int]]) -> Iterator[Piece]:
    """What else the running lines hold, such as a protective marking, a file's name or a page's number."""
    taken = bytearray(len(text))
    for piece in known:
        taken[piece.start : piece.end] = b"\1" * (piece.end - piece.start)
    for start, end in margins:
        for free in re.finditer(b"\0+", taken[start:end]):
            span = text.span(start + free.start(), start + free.end())
            if counter := _COUNTER.fullmatch(text.folded, span.start, span.end):
                yield Piece("page" if counter["m"] else "counter", span.start, span.end, counter)
            elif words := _ANYTHING.match(text.folded, span.start, span.end):
                yield Piece("running", span.start, span.end, words)


def _title_pattern(title: str) -> re.Pattern[str]:
    words = re.findall(r"\w+", title)
    return pattern(r"\b" + r"(?:\W{1,3}| to )".join(words) + (r"\)" if title.endswith(")") else r"\b"))


def _edges(pieces: list[Piece]) -> set[int]:
    return {edge for piece in pieces for edge in (piece.start - 1, piece.end + 1)}


def _touches(piece: Piece, edges: set[int]) -> bool:
    return piece.start in edges or piece.end in edges


def _is_alone(text: Text, piece: Piece) -> bool:
    return text.is_break_before(piece.start) and text.is_break_before(piece.end + 1)


def _is_running_title(text: Text, piece: Piece, edges: set[int]) -> bool:
    """The same words may also name a section, a location or a cited NLA."""
    if piece.start in edges and (piece.end in edges or text.gap_before(piece.end + 1) == PARAGRAPH):
        return True
    is_a_cell = text.gap_before(piece.end + 1) == CELL and piece.end not in edges
    if is_a_cell or _AFTER_A_CITED_TITLE.match(text.folded, piece.end):
        return False
    has_two_ends = "-" in piece.match[0]
    if not has_two_ends and _KM_NEXT.match(text.folded, piece.end):
        return False
    if piece.start in edges:
        return has_two_ends or text.is_break_before(piece.end + 1) or not text.is_break_before(piece.start)
    if text.gap_before(piece.start) == text.gap_before(piece.end + 1) == PARAGRAPH:
        return True
    if has_two_ends and _is_alone(text, piece):
        return True
    if _BEFORE_A_CITED_TITLE.search(text.folded[max(0, piece.start - 10) : piece.start]):
        return piece.end in edges and text.is_break_before(piece.start)
    if has_two_ends or piece.end in edges:
        return True
    is_after_a_sentence = text.gap_before(piece.start) != LINE_END or text.folded[piece.start - 2] == "."
    return _is_alone(text, piece) and is_after_a_sentence


def page_turns(text: Text, pieces: list[Piece]) -> Iterator[list[Piece]]:
    """Runs of furniture with nothing to read between the pieces."""
    run: list[Piece] = []
    for piece in pieces:
        if run and _has_content(text, run[-1].end, piece.start):
            yield run
            run = []
        run.append(piece)
    if run:
        yield run


def _has_content(text: Text, start: int, end: int) -> bool:
    """A bare signal may be a label in converted text. A PDF or Word file shows that it is an entry's end."""
    lines = (text.locate(signal.start())[0] for signal in _SIGNAL.finditer(text.folded, start, end))
    return bool(_CONTENT.search(text.folded, start, end)) or any(x.places and x.is_body for x in lines)


def without(text: Text, pieces: list[Piece], front: int) -> Text:
    """The first column heading stays, since it also heads its part."""
    columns = (piece for piece in pieces if piece.kind == "columns" and piece.start >= front)
    first = next((piece for piece in columns if "details" in piece.match[0].lower()), None)

    def replacement(piece: Piece) -> str:
        if piece is first:
            return f"{PARAGRAPH}Location details{PARAGRAPH}"
        # In mid-line, as on a flattened page, the end of the line says nothing.
        return PARAGRAPH if text.is_break_before(piece.start) or piece.kind == "columns" else " "

    return text.edited((piece.start, piece.end, replacement(piece)) for piece in pieces).tidied()
