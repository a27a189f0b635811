"""A first pass for the names of the route, the section ends and the headings, which check each other."""

from collections import defaultdict
from dataclasses import dataclass

from nlagraph.read.extract.details import detail_claims
from nlagraph.read.extract.details.headings import (
    find_headings,
    implied_headings,
    names_before_km,
    station_names,
)
from nlagraph.read.extract.details.matching import Matcher
from nlagraph.read.extract.details.residue import without_item_stops, without_labels
from nlagraph.read.front.rows import Row, Token, cut_rows, table_end, table_start, words_of
from nlagraph.read.front.systems import route_name
from nlagraph.read.layout.flow import flowed
from nlagraph.read.model.claims import Claim, slots_of
from nlagraph.read.model.document import Document, PageGap
from nlagraph.read.model.places import Places, lacks_one_word, shortened, tidy_name
from nlagraph.read.model.text import Span
from nlagraph.read.wordings import Wordings
from nlagraph.vocabulary import Part, slug

Variant = tuple[Part, str, str, Span]


@dataclass(frozen=True)
class Survey:
    route: str
    places: Places
    # The sentences above and below the section table.
    intro: Span
    afterword: Span
    rows: list[Row]
    stray: list[Token]
    # Both ends of every row, in order.
    ends: list[str]
    details: list[Claim]
    headings: list[Claim]
    # Each name that lacks a word, with its full spelling.
    variants: list[Variant]
    gaps: dict[Part, list[PageGap]]


def survey(document: Document, wordings: Wordings) -> Survey:
    nothing = document.title_span.text.span(0, 0)
    details = without_item_stops(
        flowed(without_labels(wordings, document.parts.get(Part.DETAILS, nothing).as_text()))
    )
    systems = document.parts.get(Part.SYSTEMS, nothing).as_text().span()
    title_ends = document.title.split("–")
    possible = names_before_km(wordings, details) | set(map(slug, title_ends))
    header, start = table_start(systems)
    end = table_end(systems.text.span(start))
    rows, stray = cut_rows(systems.text.span(start, end), lambda name: slug(name) in possible)
    intro = systems.text.span(0, header)
    ends = [tidy_name(words_of(end)) for row in rows for end in (row.start, row.end)]
    places = Places()
    places.add([*ends, *title_ends[: 2 * (len(title_ends) > 1)], *station_names(wordings, details)])
    matcher = Matcher(wordings, details)
    headings = find_headings(matcher, places)
    if not headings and len(title_ends) == 1:
        headings = implied_headings(wordings, details, document.title)
    places.add(heading["name"] for heading in headings)
    names = {slug(heading["name"]) for heading in headings}
    is_one_location = document.title in places or len(names) == len(title_ends) == 1
    route = route_name(intro, details.span(), document.title, is_one_location=is_one_location)
    gaps = _gaps_by_part(document)
    variants = _variants(rows, headings)
    for _, variant, full, _ in variants:
        places.join(variant, full)
    lost = [
        Claim(
            "lost-pages",
            Part.DETAILS,
            gap.span,
            slots_of(gap.span, cause=gap.cause, count=str(gap.count or "")),
        )
        for gap in gaps[Part.DETAILS]
    ]
    return Survey(
        route,
        places,
        intro,
        systems.text.span(end),
        rows,
        stray,
        ends,
        detail_claims(matcher, headings, lost, places),
        headings,
        variants,
        gaps,
    )


def _variants(rows: list[Row], headings: list[Claim]) -> list[Variant]:
    """Two spellings are one place only where the table's chain, or its headings, need them to be."""
    variants: dict[str, Variant] = {}
    ends = [(tidy_name(words_of(end)), row.span) for row in rows for end in (row.start, row.end)]
    for one, other in zip(ends[1::2], ends[2::2], strict=False):
        for (short, span), (full, _) in ((one, other), (other, one)):
            if lacks_one_word(short, full) and "(" not in full:
                variants[slug(short)] = Part.SYSTEMS, short, full, span
    tabled = {slug(name): (Part.SYSTEMS, name, span) for name, span in ends if slug(name) not in variants}
    headed = {slug(heading["name"]): (Part.DETAILS, heading["name"], heading.span) for heading in headings}
    for shorts, fulls in ((tabled, headed), (headed, tabled)):
        for _, full, _ in (fulls[key] for key in fulls if key not in shorts):
            for key in sorted(shortened(full)):
                if key in shorts and key not in fulls and "(" not in full:
                    part, short, span = shorts[key]
                    variants.setdefault(key, (part, short, full, span))
    return list(variants.values())


def _gaps_by_part(document: Document) -> dict[Part, list[PageGap]]:
    """A gap belongs to the part before it, except that location pages follow the section table."""
    gaps = defaultdict(list)
    for gap in document.page_gaps:
        part = document.part_at(gap.span.origin)
        span = document.parts.get(part)
        is_after = span is not None and span.text.origin(max(span.start, span.end - 1)) < gap.span.origin
        gaps[Part.DETAILS if part == Part.SYSTEMS and is_after else part].append(gap)
    if Part.DETAILS not in document.parts and not gaps[Part.DETAILS]:
        gaps[Part.DETAILS].append(PageGap(document.title_span, None, "the text has no Location details"))
    return gaps
