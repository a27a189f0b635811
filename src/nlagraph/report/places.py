"""Says where a piece of evidence is, and quotes it on a terminal."""

from collections.abc import Mapping

from nlagraph.graph.edition import Edition
from nlagraph.graph.evidence import Evidence
from nlagraph.report.terminal import Painter, printable

_WIDTH = 100
_CONTEXT = 40


def locate(place: Evidence, editions: Mapping[str, Edition]) -> str:
    """Such as `ash.md:12:3`, which editors can follow. RDF cites the original's lines, not its own."""
    edition = editions.get(place.edition)
    if edition is None:
        return place.edition
    if place.line is None:
        return edition.file
    page = f", page {place.page}" if place.page else ""
    if not edition.is_document:
        return f"{edition.name}{page}, line {place.line}"
    return f"{edition.file}:{place.line}:{place.column or 1}{page}"


def quote_lines(
    place: Evidence, editions: Mapping[str, Edition], paint: Painter, style: str = "red"
) -> list[str]:
    """The place, then its words with the span that matters underlined."""
    lines = [f"  {paint('-->', 'blue')} {paint(locate(place, editions))}"]
    if place.quote:
        before, marked, after = excerpt(place)
        bar = paint("|", "blue")
        lines.append(f"   {bar}  {paint(before)}{paint(marked, 'bold')}{paint(after)}")
        if marked:
            underline = paint("^" * len(printable(marked)), style, "bold")
            lines.append(f"   {bar}  {' ' * len(printable(before))}{underline}")
    return lines


def excerpt(place: Evidence) -> tuple[str, str, str]:
    """The quote cut down to one line: the words before the mark, in it, and after it."""
    quote = place.quote or ""
    start, end = place.mark or (0, 0)
    first = max(0, min(start - _CONTEXT, len(quote) - _WIDTH))
    last = max(end, first + _WIDTH)
    before = ("…" if first else "") + quote[first:start]
    after = quote[end:last] + ("…" if last < len(quote) else "")
    return before, quote[start:end], after
