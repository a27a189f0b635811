"""Says where a piece of evidence is, and quotes it on a terminal."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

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
    if not edition.is_document:
        return f"{edition.name}, {page_and_line(place)}"
    page = f", page {place.page}" if place.page else ""
    return f"{edition.file}:{place.line}:{place.column or 1}{page}"


def page_and_line(place: Evidence) -> str:
    """Such as `page 3, line 12`. It is empty for Turtle written by hand."""
    parts = (("page", place.page), ("line", place.line))
    return ", ".join(f"{name} {number}" for name, number in parts if number)


def by_quote(places: Iterable[Evidence]) -> list[list[Evidence]]:
    """Places that are marks in one quote, and near enough to be shown on one line, go together."""
    groups: list[list[Evidence]] = []
    for place in places:
        group = next((group for group in groups if _fits(group[0], place)), None)
        if group is None:
            groups.append([place])
        else:
            group.append(place)
    return groups


def quote_lines(
    places: Sequence[Evidence], editions: Mapping[str, Edition], paint: Painter, style: str = "red"
) -> list[str]:
    """One group of `by_quote`: the place, then its words with the spans that matter underlined."""
    marks = [place.mark for place in places if place.mark]
    first = next((place for place in places if place.mark), places[0])
    lines = [f"  {paint('-->', 'blue')} {paint(locate(first, editions))}"]
    if not first.quote:
        return lines
    span = (min(start for start, _ in marks), max(end for _, end in marks)) if marks else None
    before, within, after = excerpt(replace(first, mark=span))
    bar = paint("|", "blue")
    lines.append(f"   {bar}  {paint(before + within + after)}")
    if span:
        carets = "".join(
            ("^" if any(start <= index < end for start, end in marks) else " ") * len(printable(character))
            for index, character in enumerate(within, span[0])
        )
        lines.append(f"   {bar}  {' ' * len(printable(before))}{paint(carets, style, 'bold')}")
    lines += [
        paint(f"   = printed as '{printed}', and corrected: {reason}")
        for printed, reason in first.corrections
    ]
    return lines


def _fits(first: Evidence, other: Evidence) -> bool:
    if first.edition != other.edition or first.quote != other.quote:
        return False
    if not first.quote:
        return first.line == other.line
    if not first.mark or not other.mark:
        return first.contains(other) or other.contains(first)
    # Two entries may have the same words.
    is_one_entry = first.line == other.line and (first.mark != other.mark or first.column == other.column)
    return is_one_entry and abs(first.mark[0] - other.mark[0]) <= _WIDTH - 10


def excerpt(place: Evidence) -> tuple[str, str, str]:
    """The quote cut down to one line: the words before the mark, in it, and after it."""
    quote = place.quote or ""
    start, end = place.mark or (0, 0)
    first = max(0, min(start, max(start - _CONTEXT, end - _WIDTH), len(quote) - _WIDTH))
    last = max(end, first + _WIDTH)
    before = ("…" if first else "") + quote[first:start]
    after = quote[end:last] + ("…" if last < len(quote) else "")
    return before, quote[start:end], after
