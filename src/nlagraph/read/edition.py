"""Reads the parts of a document, in the order in which each needs the others."""

from collections.abc import Iterator, Sequence

from pyoxigraph import NamedNode, Triple

from nlagraph.errors import InputError
from nlagraph.identity import digest_of_facts, edition_iri
from nlagraph.read.assemble.builder import Builder
from nlagraph.read.assemble.corrections import record_corrections
from nlagraph.read.assemble.details import assemble_details
from nlagraph.read.assemble.facts import Facts
from nlagraph.read.assemble.things import Things
from nlagraph.read.front.control import read_control
from nlagraph.read.front.issue import effective_date, read_issue
from nlagraph.read.front.related import read_related
from nlagraph.read.front.systems import read_afterword, read_intro, read_sections
from nlagraph.read.instructions.abbreviations import read_abbreviations
from nlagraph.read.instructions.special import read_instructions
from nlagraph.read.model.claims import Claim, Unread
from nlagraph.read.model.document import Document
from nlagraph.read.model.reading import Corrected
from nlagraph.read.survey import Survey, survey
from nlagraph.read.wordings import Wordings
from nlagraph.vocabulary import FORMAT_VERSION, NLA, Part, slug

# The kinds of thing that an NLA gives an entry or a row.
_LISTED = (
    *(NLA.Location, NLA.Place, NLA.Section, NLA.Points),
    *(NLA.SlipDetector, NLA.RainfallMonitor, NLA.LevelCrossing),
)


def read_edition(
    document: Document, wordings: Wordings, corrected: Sequence[Corrected], source: object, sha256: str
) -> tuple[list[Claim], list[Unread], list[Triple]]:
    effective = effective_date(document, source)
    stamp = effective[0].isoformat() if effective else "undated"
    facts = Facts(edition_iri(document.title, stamp))
    facts.node(facts.edition, NLA.Edition, f"{document.title} ({stamp})")
    facts.add(facts.edition, formatVersion=FORMAT_VERSION, sourceSha256=sha256)
    outline = survey(document, wordings)
    if not (outline.rows or outline.headings or outline.stray or document.page_gaps):
        raise InputError(source, "is not a Network Local Appendix: it lists no section and no location")
    things = Things(facts, document.title, outline.route, outline.places)
    builder = Builder(document.title, facts, things, outline.places)
    _read_parts(builder, document, outline)
    builder.part = Part.DATE
    read_issue(builder, document, effective)
    read_abbreviations(builder, document.parts.values())
    _report_lost_pages(builder, outline)
    for flaw in document.flaws:
        builder.part = flaw.part
        builder.damage(
            NLA[flaw.kind],
            flaw.label,
            flaw.span,
            flaw.cause,
            flaw.span if flaw.printed else None,
            printed=flaw.printed,
            readAs=flaw.read_as,
        )
    _note_things_only_cited(facts)
    record_corrections(facts, corrected)
    triples = facts.take_triples()
    if not effective:
        digest = digest_of_facts(triples, facts.edition)
        triples = list(_renamed(triples, facts.edition, edition_iri(document.title, digest)))
    return outline.details, builder.unread, triples


def _read_parts(builder: Builder, document: Document, outline: Survey) -> None:
    things, parts = builder.things, document.parts
    for part, variant, full, span in outline.variants:
        builder.part = part
        builder.join_names(variant, full, span)
    for heading in outline.headings:
        things.location(heading["name"])
    builder.part = Part.SYSTEMS
    read_sections(builder, outline.rows, outline.stray)
    if outline.intro:
        read_intro(builder, outline.intro)
    if outline.afterword:
        read_afterword(builder, outline.afterword)
    for part, read in ((Part.CONTROL, read_control), (Part.RELATED, read_related)):
        builder.part = part
        if part in parts:
            read(builder, parts[part])
    builder.part = Part.DETAILS
    ends = list(dict.fromkeys(things.location(name) for name in outline.ends))
    assemble_details(builder, outline.details, ends)
    builder.part = Part.INSTRUCTIONS
    if Part.INSTRUCTIONS in parts:
        read_instructions(builder, parts[Part.INSTRUCTIONS])


def _report_lost_pages(builder: Builder, outline: Survey) -> None:
    """Those of the location details are recorded with the entries around them."""
    for part in Part:
        builder.part = part
        for gap in outline.gaps[part] if part != Part.DETAILS else []:
            damage = builder.damage(NLA.LostPages, f"Lost pages in {part.capitalize()}", gap.span, gap.cause)
            builder.facts.add(damage, pageCount=gap.count, obscures=builder.facts.edition)


def _note_things_only_cited(facts: Facts) -> None:
    """A place counts as listed where a station or another entry bears its name."""
    entries = [*facts.members(NLA.Station), *facts.members(NLA.UnidentifiedFeature)]
    names = {slug(facts.label(entry)) for entry in entries}
    for kind in _LISTED:
        for thing in facts.members(kind):
            is_named = kind == NLA.Place and slug(facts.label(thing)) in names
            if not (is_named or facts.has(thing, "hasEntry")):
                facts.add(thing, citedOnlyIn=facts.edition)


def _renamed(triples: list[Triple], old: NamedNode, new: NamedNode) -> Iterator[Triple]:
    def rename(node: NamedNode) -> NamedNode:
        is_of_edition = node == old or node.value.startswith(old.value + "/")
        return NamedNode(new.value + node.value[len(old.value) :]) if is_of_edition else node

    for subject, predicate, value in triples:
        assert isinstance(subject, NamedNode) and isinstance(predicate, NamedNode)
        yield Triple(rename(subject), predicate, rename(value) if isinstance(value, NamedNode) else value)
