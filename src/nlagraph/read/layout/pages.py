"""Notices pages that are missing or empty, from running headers, page numbers and the file's own pages."""

import re
from bisect import bisect, bisect_left
from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from nlagraph.read.layout.furniture import Piece, page_turns
from nlagraph.read.model.document import PageGap, part_at
from nlagraph.read.model.line import EMPTY_PAGE, PICTURE_OF_TEXT
from nlagraph.read.model.text import Span, Text
from nlagraph.vocabulary import Part

# A converter may repeat or drop the column headings, and a footer may repeat the masthead.
_ONCE_A_PAGE = ("title", "number", "banner", "page")
# In Markdown: a picture that is called a page or a scan, or is all that stands under its heading.
_LINKED_PICTURE = re.compile(
    r"!\[(?P<page>(?:page|scan)[^\]\n]{0,200})\]"
    r"|^#[^\n]{1,200}\n\s{0,99}(?=(?:!\[[^\n]{1,700}\)|<img [^\n]{1,700}>|<!-- image -->)\s{0,99}(?:^#|\Z))",
    re.IGNORECASE | re.MULTILINE,
)


class _Footer(NamedTuple):
    turn: list[Piece]
    number: int
    total: int
    # Its page in the file or, where the file has no pages, the count of the turns before it.
    place: int


def page_gaps(text: Text, pieces: list[Piece], front: int, parts: Mapping[Part, Span]) -> list[PageGap]:
    turns = [turn for turn in page_turns(text, pieces) if turn[0].start > front]
    gaps: dict[int, PageGap] = {}
    for gap in [*_losses(text, turns, front, parts), *_skipped_numbers(text, turns)]:
        first = gaps.get(gap.span.start)
        gaps[gap.span.start] = (
            PageGap(first.span, (first.count or 0) + (gap.count or 0) or None, first.cause) if first else gap
        )
    gaps |= {gap.span.start: gap for gap in _empty_pages(text, turns)}
    last = next((line for line in reversed(text.original.lines) if line.text and line.is_body), None)
    # Page numbers vouch for the end, unless a heading has nothing under it.
    is_numbered = any(piece.kind == "page" for piece in pieces) and not (last and last.is_heading)
    if not (is_numbered or parts.get(Part.RELATED) or Part.DATE in parts):
        end = _last_word(text)
        gaps[end.start] = PageGap(end, None, "the text ends before Related documents and Effective date")
    return sorted(gaps.values(), key=lambda gap: gap.span.start)


def _last_word(text: Text) -> Span:
    whole = text.span()
    return text.span(whole.end - len(text.printed[max(0, whole.end - 40) : whole.end].rsplit(maxsplit=1)[-1]))


def _losses(
    text: Text, turns: list[list[Piece]], front: int, parts: Mapping[Part, Span]
) -> Iterator[PageGap]:
    """What the file shows and cannot give as text. Above the first part, a small picture is a logo."""
    starts, original = [turn[0].start for turn in turns], text.original
    losses = [(at, line.loss) for line, at in zip(original.lines, original.starts, strict=True) if line.loss]
    for picture in _LINKED_PICTURE.finditer(original.joined):
        # Among the details, a location may have only its diagram.
        if picture["page"] or part_at(parts, picture.end()) != Part.DETAILS:
            losses.append((picture.end(), PICTURE_OF_TEXT))
    for origin, loss in losses:
        at = bisect_left(text.origins, origin, hi=len(text))
        turn = turns[index - 1] if (index := bisect(starts, at + 1)) else None
        span = _span(text, turn) if turn and at <= turn[-1].end + 1 else text.span(max(0, at - 2), at + 1)
        if loss.pages or at > front:
            yield PageGap(span, loss.pages or None, loss.cause)


def _span(text: Text, turn: list[Piece]) -> Span:
    return text.span(turn[0].start, turn[-1].end)


def _empty_pages(text: Text, turns: list[list[Piece]]) -> Iterator[PageGap]:
    counts = [Counter(piece.kind for piece in turn) for turn in turns]
    for turn, count in zip(turns, counts, strict=True):
        # What most pages print twice, in header and footer, is no sign of a second page.
        pages = max(count[kind] // _usual_count(kind, counts) for kind in _ONCE_A_PAGE) - count["blank"]
        if pages > 1:
            yield PageGap(_span(text, turn), pages - 1, EMPTY_PAGE.cause)


def _usual_count(kind: str, counts: list[Counter[str]]) -> int:
    found = [count[kind] for count in counts[:50] if count[kind]]
    return 2 if kind != "page" and len(found) > 2 and found.count(2) > 0.7 * len(found) else 1


def _skipped_numbers(text: Text, turns: list[list[Piece]]) -> Iterator[PageGap]:
    """A footer ends its page, so pages that are skipped lie just after the footer before them."""
    numbered = [(n, turn, p) for n, turn in enumerate(turns) for p in turn if p.kind in ("page", "counter")]
    last_page = text.original.lines[-1].page
    footers = [
        _Footer(
            turn, int(piece.match["n"]), int(piece.match["m"] or 0), text.locate(piece.start)[0].page or n
        )
        for n, turn, piece in numbered
        if piece.kind == "page" or last_page
    ]
    # A page that lost only its footer still has its place.
    for footer, later in pairwise(footers):
        if (missing := later.number - footer.number - max(1, later.place - footer.place)) > 0:
            cause = f"page {footer.number} is followed by page {later.number}"
            yield PageGap(_span(text, footer.turn), missing, cause)
    if not footers:
        return
    first, last = footers[0], footers[-1]
    if last_page and (missing := first.number - first.place) > 0 and numbered[0][0] == 0 < first.total:
        yield PageGap(text.span(0, 1), missing, f"the first page number is {first.number}")
    is_followed = len(text) - turns[-1][-1].end > 40
    if (missing := last.total - last.number - ((last_page or len(turns) - 1 + is_followed) - last.place)) > 0:
        span = _last_word(text) if is_followed else _span(text, last.turn)
        yield PageGap(span, missing, f"the last page number is {last.number} of {last.total}")
