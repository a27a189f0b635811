"""Turns a document into claims, by the frames of the wordings. No thing is made here, and no IRI."""

from collections.abc import Iterator

from nlagraph.errors import InputError
from nlagraph.read.extract.details import detail_claims
from nlagraph.read.extract.details.headings import (
    find_headings,
    implied_headings,
    names_before_km,
    station_names,
)
from nlagraph.read.extract.details.matching import Matcher
from nlagraph.read.extract.details.residue import as_entries
from nlagraph.read.extract.duties import duties_in_entry
from nlagraph.read.extract.front.control import control_claims
from nlagraph.read.extract.front.issue import ends_of, issue_claims, related_claims
from nlagraph.read.extract.front.systems import afterword_claim, route_claim, systems_claims
from nlagraph.read.extract.front.variants import name_variants
from nlagraph.read.extract.instructions import instruction_claims, note_claims
from nlagraph.read.extract.instructions.abbreviations import abbreviation_claims
from nlagraph.read.extract.instructions.citations import with_citations
from nlagraph.read.extract.memory import Memory
from nlagraph.read.extract.short_forms import spelt_out
from nlagraph.read.extract.signals import signal_prefixes
from nlagraph.read.model.claims import Claim, slots_of
from nlagraph.read.model.document import Document
from nlagraph.read.model.km import BARE_KM
from nlagraph.read.model.places import Places
from nlagraph.read.wordings import Wordings
from nlagraph.vocabulary import Part, slug


def extract(
    document: Document, wordings: Wordings, source: object, memory: Memory
) -> tuple[list[Claim], Places]:
    """The claims, part by part, and the names of the places that the document lists.

    The section table and the headings check each other's names. The source names the file in errors.
    """
    nothing = document.title_span.text.span(0, 0)
    parts = spelt_out(wordings, {part: document.parts.get(part, nothing) for part in Part})
    details = as_entries(wordings, parts[Part.DETAILS].as_text())
    title_ends = ends_of(document.title)
    possible = names_before_km(wordings, details) | set(
        map(slug, [*title_ends, *BARE_KM.findall(details.plain)])
    )
    systems, afterword = systems_claims(wordings, parts[Part.SYSTEMS], lambda name: slug(name) in possible)
    sections = [claim for claim in systems if claim.kind == "section"]
    places = Places()
    places.add(section[end] for section in sections for end in ("start", "end"))
    places.add([*title_ends[: 2 * (len(title_ends) > 1)], *station_names(wordings, details)])
    matcher = Matcher(wordings, details)
    headings = find_headings(matcher, places)
    if not headings and len(title_ends) == 1:
        headings = implied_headings(wordings, details, document.title)
    places.add(heading["name"] for heading in headings)
    issue = list(issue_claims(wordings, document, source))
    if not (sections or headings or document.page_gaps or any(claim["rows"] for claim in systems)):
        raise InputError(source, "is not a Network Local Appendix: it lists no section and no location")
    names = {slug(heading["name"]) for heading in headings}
    is_one_location = document.title in places or len(names) == len(title_ends) == 1
    route = route_claim(wordings, document, systems, details.span() if is_one_location else nothing)
    variants = name_variants(sections, headings)
    for variant in variants:
        places.join(variant["printed"], variant["name"])
    lost = list(_lost_pages(document))
    entries = detail_claims(
        matcher, headings, [gap for gap in lost if gap.part == Part.DETAILS], places, memory
    )
    prefixes = signal_prefixes(entries)
    afterwords = [afterword_claim(wordings, afterword, places)] if afterword else []
    return [
        route,
        *variants,
        *systems,
        *afterwords,
        *control_claims(wordings, parts[Part.CONTROL], places),
        *related_claims(wordings, parts[Part.RELATED]),
        *(with_citations(wordings, entry, prefixes) if entry.kind == "note" else entry for entry in entries),
        *instruction_claims(wordings, parts[Part.INSTRUCTIONS], places, entries, memory),
        *(duty for entry in [*afterwords, *entries] for duty in duties_in_entry(wordings, entry, places)),
        *note_claims(wordings, entries, places),
        *issue,
        *abbreviation_claims(document),
        *(gap for gap in lost if gap.part != Part.DETAILS),
    ], places


def _lost_pages(document: Document) -> Iterator[Claim]:
    """A gap belongs to the part before it, except that location pages follow the section table."""
    # An NLA for one location needs no table of sections.
    lacking = {Part.DETAILS, *[Part.SYSTEMS] * ("–" in document.title)} - document.parts.keys()
    for gap in document.page_gaps:
        part = document.part_at(gap.span.origin)
        span = document.parts.get(part)
        is_after = span is not None and span.text.origin(max(span.start, span.end - 1)) < gap.span.origin
        part = Part.DETAILS if part == Part.SYSTEMS and is_after else part
        lacking.discard(part)
        count = str(gap.count or "")
        yield Claim("lost-pages", part, gap.span, slots_of(gap.span, cause=gap.cause, count=count))
    for part in sorted(lacking):
        span, cause = document.title_span, f"the text has no {part.capitalize()}"
        yield Claim("lost-pages", part, span, slots_of(span, cause=cause))
