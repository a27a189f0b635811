"""Quotes evidence for a page."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from nlagraph.graph.evidence import Evidence
from nlagraph.report.places import page_and_line

# Characters kept on each side of a mark, and of a quote that has none.
_CONTEXT = 110
_UNMARKED = 330


@dataclass(frozen=True)
class Quote:
    edition: str
    line: int | None
    where: str
    # Runs of words, each with whether it is marked. Empty in a facts-only graph.
    runs: tuple[tuple[str, bool], ...]


def quotes_of(evidence: Iterable[Evidence]) -> list[Quote]:
    """Places in one entry make one quote, with all their marks."""
    marks: dict[Evidence, set[tuple[int, int]]] = defaultdict(set)
    for place in evidence:
        entry = Evidence(place.edition, place.line, page=place.page, quote=place.quote)
        marks[entry] |= {place.mark} if place.mark else set()
    return [
        Quote(entry.edition, entry.line, page_and_line(entry), tuple(_runs(entry.quote or "", sorted(spans))))
        for entry, spans in marks.items()
    ]


def places_of(evidence: Iterable[Evidence]) -> list[Quote]:
    """Each line once, without its words."""
    return quotes_of(Evidence(place.edition, place.line, page=place.page) for place in evidence if place.line)


def _runs(text: str, marks: list[tuple[int, int]]) -> Iterator[tuple[str, bool]]:
    done = 0
    for start, end in marks:
        if end > done:
            yield _shortened(text[done:start], _CONTEXT if done else 0, _CONTEXT), False
            yield text[max(start, done) : end], True
            done = end
    if rest := text[done:]:
        yield _shortened(rest, _CONTEXT if marks else _UNMARKED, 0), False


def _shortened(text: str, head: int, tail: int) -> str:
    """Keep the whole words in about so many characters at each end."""
    if len(text) <= head + tail + _CONTEXT // 2:
        return text
    return f"{text[:head].rsplit(' ', 1)[0]} … {text[len(text) - tail :].split(' ', 1)[-1]}"
