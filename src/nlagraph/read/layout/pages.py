"""Notices pages that are missing or empty, from running headers, page numbers and the file's own pages."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from nlagraph.read.layout.furniture import Piece, page_turns
from nlagraph.read.model.document import PageGap
from nlagraph.read.model.text import Span, Text

# A converter may repeat or drop the column headings, and a footer may repeat the masthead.
_ONCE_A_PAGE = ("title", "number", "banner", "page")


def page_gaps(text: Text, pieces: list[Piece], front: int, *, has_ending: bool) -> list[PageGap]:
    """`has_ending` is whether one of the closing parts is there."""
    turns = [turn for turn in page_turns(text, pieces) if turn[0].start > front]
    gaps = {gap.span.start: gap for gap in _empty_pages(text, turns)}
    scans = list(_pages_without_text(text))
    starts = [scan.span.start for scan in scans]
    for gap in _skipped_numbers(text, turns):
        scanned = bisect_right(starts, gap.span.end + 1) - bisect_left(starts, gap.span.start - 2)
        if gap.count and gap.count > scanned:
            gaps.setdefault(gap.span.start, replace(gap, count=gap.count - scanned))
    for gap in scans:
        gaps.setdefault(gap.span.start, gap)
    is_numbered = any(piece.kind == "page" for piece in pieces)
    if not has_ending and not is_numbered:
        end = text.span(max(0, text.span().end - 20))
        gaps[end.start] = PageGap(end, None, "the text ends before Related documents and Effective date")
    return sorted(gaps.values(), key=lambda gap: gap.span.start)


def _pages_without_text(text: Text) -> Iterator[PageGap]:
    original = text.original
    starts: dict[int, int] = {}
    filled = set()
    for line, start in zip(original.lines, original.starts, strict=True):
        if line.page:
            starts.setdefault(line.page, start)
            if line.text.strip() and not line.is_diagram:
                filled.add(line.page)
    for page, start in starts.items():
        if page not in filled:
            at = bisect_left(text.origins, start, hi=len(text))
            cause = "a page holds no text: it may be a scan, which needs OCR"
            yield PageGap(text.span(max(0, at - 2), at + 1), 1, cause)


def _span(text: Text, turn: list[Piece]) -> Span:
    return text.span(turn[0].start, turn[-1].end)


def _empty_pages(text: Text, turns: list[list[Piece]]) -> Iterator[PageGap]:
    counts = [Counter(piece.kind for piece in turn) for turn in turns]
    for turn, count in zip(turns, counts, strict=True):
        # What most pages print twice, in header and footer, is no sign of a second page.
        pages = max(
            count[kind] // _usual_count(kind, counts)
            for kind in _ONCE_A_PAGE
            if count[kind] or kind == "page"
        )
        if pages > 1:
            yield PageGap(_span(text, turn), pages - 1, "page headers have nothing under them")


def _usual_count(kind: str, counts: list[Counter[str]]) -> int:
    found = [count[kind] for count in counts[:50] if count[kind]]
    return 2 if kind != "page" and len(found) > 2 and found.count(2) > 0.7 * len(found) else 1


def _skipped_numbers(text: Text, turns: list[list[Piece]]) -> Iterator[PageGap]:
    """A footer ends its page, so pages that are skipped lie just after the footer before them."""
    footers = [
        (turn, int(piece.match["n"]), int(piece.match["m"]))
        for turn in turns
        for piece in turn
        if piece.kind == "page"
    ]
    place = {id(turn): index for index, turn in enumerate(turns)}
    for (turn, number, _), (later, following, _) in pairwise(footers):
        # A page that lost only its footer still shows its turn.
        missing = following - number - max(1, place[id(later)] - place[id(turn)])
        if missing > 0:
            yield PageGap(_span(text, turn), missing, f"page {number} is followed by page {following}")
    if footers:
        turn, number, total = footers[-1]
        is_followed = len(text) - turns[-1][-1].end > 40
        missing = total - number - (len(turns) - 1 - place[id(turn)]) - is_followed
        if missing > 0:
            last = turns[-1] if is_followed else turn
            span = text.span(len(text) - 20) if is_followed else _span(text, last)
            yield PageGap(span, missing, f"the last page number is {number} of {total}")
