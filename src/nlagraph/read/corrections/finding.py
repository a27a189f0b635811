"""Finds the words that each correction quotes, and edits the text there."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import pairwise

from nlagraph.errors import InputError
from nlagraph.prose import listed
from nlagraph.read.layout.cleaning import cleaned
from nlagraph.read.layout.hidden import without_hidden
from nlagraph.read.model.claims import Claim
from nlagraph.read.model.document import Document
from nlagraph.read.model.line import Line
from nlagraph.read.model.reading import Corrected, Correction
from nlagraph.read.model.text import Edit, Span, Text
from nlagraph.vocabulary import slug

# A quotation leaves out the bullets and the diagram's labels that stand among its words.
_GAP = r"\s(?:(?:[^\w\s]{1,3}|\d{1,4}m|[A-Z]{1,3})\s){0,4}?"
_HEADINGS = ("heading", "instruction")


def find_corrected(
    corrections: Sequence[Correction],
    lines: list[Line],
    source: str,
    plain: Document | None,
    claims: Sequence[Claim],
) -> list[Corrected]:
    """`plain` and `claims` are as read without corrections. A refused document has neither."""
    texts = [cleaned(without_hidden(Text.of(lines))[0])]
    # Words that run over a page turn are found only where the furniture is taken out.
    texts += [span.text for span in list(plain.parts.values())[:1]] if plain else []
    found: list[Corrected] = []
    for correction in corrections:
        if correction.nla and not (plain and _is_of(correction.nla, plain)):
            continue
        pattern = _pattern(correction.printed)
        spans = {
            (span := text.span(*match.span())).origin: span
            for text in texts
            for match in pattern.finditer(text.folded)
        }
        places = [
            span for _, span in sorted(spans.items()) if _is_under(correction.heading, span, plain, claims)
        ]
        if len(places) > 1 and not correction.all:
            where = listed([str(span.line) for span in places])
            advice = 'quote more words, name its heading with heading = "…", or write all = true'
            raise InputError(correction.source, f"its words stand on lines {where} of {source}; {advice}")
        found += [Corrected(correction, span) for span in places]
    found.sort(key=lambda one: one.span.origin)
    for one, other in pairwise(found):
        if other.span.origin <= one.span.text.origin(one.span.end - 1):
            rival = other.correction.source.rpartition(": ")[2]
            raise InputError(
                one.correction.source,
                f"its words overlap those of {rival} on line {other.span.line} of {source}",
            )
    return found


def _pattern(printed: str) -> re.Pattern[str]:
    """Case, and the kind of dash or quote, make no difference. Part of a word is no match."""
    words = cleaned(Text.of([Line(printed, 1)])).folded.split() or [printed]
    before = r"(?<!\w)(?<!\d\.)" if words[0][0].isalnum() else ""
    after = r"(?!\w)(?!\.\d)" if words[-1][-1].isalnum() else ""
    # A line may be wrapped after a dash.
    spelt = (
        re.escape(word).replace(r"\-", r"\s?-\s?") if len(word) > 1 else re.escape(word) for word in words
    )
    return re.compile(before + _GAP.join(spelt) + after, re.IGNORECASE)


def _is_of(nla: str, document: Document) -> bool:
    number = document.first_furniture("number")
    names = [document.title, number.values["number"] if number else ""]
    wanted = slug(nla).removeprefix("nla-")
    return wanted in (*map(slug, names), slug(" ".join(names[::-1])))


def _is_under(heading: str, span: Span, document: Document | None, claims: Sequence[Claim]) -> bool:
    """Under a heading of a location or an instruction, or anywhere in a standard part."""
    if not heading or document is None:
        return not heading
    part = document.part_at(span.origin)
    above = [c for c in claims if c.kind in _HEADINGS and c.part == part and c.span.origin <= span.origin]
    names = [part, *(name for claim in above[-1:] for name in (claim["name"], claim.span.plain))]
    return slug(heading) in map(slug, names)


def with_corrections(corrected: Sequence[Corrected], text: Text) -> Text:
    """The text is as it was printed, so each stretch is found in it by its origins."""
    return text.edited(edit for one in corrected for edit in _edits(one, text))


def _edits(corrected: Corrected, text: Text) -> Iterator[Edit]:
    """The words are replaced line by line, so that a footer between two of the lines stays."""
    original, replacement = text.original, corrected.correction.read_as
    starts = dict(zip(map(id, original.lines), original.starts, strict=True))
    for line, *ends in corrected.span.stretches():
        start, end = (bisect_left(text.origins, starts[id(line)] + offset) for offset in ends)
        yield start, end, replacement
        replacement = ""
