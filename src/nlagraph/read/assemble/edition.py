"""Assembles the parts of a document, in the order in which each needs the others."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from pyoxigraph import NamedNode, Triple

from nlagraph.identity import digest_of_facts, edition_iri
from nlagraph.read.assemble.builder import Builder
from nlagraph.read.assemble.corrections import record_corrections
from nlagraph.read.assemble.details import assemble_details
from nlagraph.read.assemble.facts import Facts
from nlagraph.read.assemble.front import assemble_front
from nlagraph.read.assemble.instructions import assemble_instructions, assemble_notes
from nlagraph.read.assemble.instructions.duties import assemble_duties_of_entries
from nlagraph.read.assemble.size import check_size
from nlagraph.read.assemble.things import Things
from nlagraph.read.model.claims import Claim, Unread
from nlagraph.read.model.document import Document
from nlagraph.read.model.places import Places
from nlagraph.read.model.reading import Corrected
from nlagraph.vocabulary import FORMAT_VERSION, NLA, Part, slug

# The kinds of thing that an NLA gives an entry or a row.
_LISTED = (
    *(NLA.Location, NLA.Place, NLA.Section, NLA.Points),
    *(NLA.SlipDetector, NLA.RainfallMonitor, NLA.LevelCrossing),
)
# The kinds of claim that mean the same in every part.
_OF_ANY_PART = ("route", "name-variant", "abbreviation", "lost-pages")


def assemble(
    document: Document,
    claims: list[Claim],
    places: Places,
    corrected: Sequence[Corrected],
    source: str,
    sha256: str,
) -> tuple[list[Triple], list[Unread]]:
    """The triples, and the text that gave none. That includes any claim whose subject cannot be found."""
    groups: dict[str, list[Claim]] = defaultdict(list)
    for claim in claims:
        # Lost pages of the location details are recorded with the entries around them.
        is_general = claim.kind in _OF_ANY_PART and (claim.kind, claim.part) != ("lost-pages", Part.DETAILS)
        owner = "of-entry" if claim["entry"] else "of-note" if claim["in_note"] else ""
        groups[owner or (claim.kind if is_general else claim.part)].append(claim)
    stamp = next((claim["date"] for claim in groups[Part.DATE] if claim["date"]), "undated")
    facts = Facts(edition_iri(document.title, stamp))
    facts.node(facts.edition, NLA.Edition, f"{document.title} ({stamp})")
    things = Things(facts, document.title, groups["route"][0]["name"], places)
    facts.add(facts.edition, formatVersion=FORMAT_VERSION, sourceSha256=sha256, coversRoute=things.route)
    facts.add(
        facts.edition, hasPart=[str(part) for part in Part if part in document.parts], isReadInDetail=True
    )
    builder = Builder(document.title, facts, things, places)
    _assemble_parts(builder, groups)
    _record_abbreviations(facts, groups["abbreviation"])
    _record_damage(builder, document, groups["lost-pages"])
    _note_things_only_cited(facts)
    record_corrections(facts, corrected)
    check_size(facts, source)
    triples = facts.take_triples()
    if stamp == "undated":
        digest = digest_of_facts(triples, facts.edition)
        triples = list(_renamed(triples, facts.edition, edition_iri(document.title, digest)))
    return triples, builder.unread


def _assemble_parts(builder: Builder, groups: dict[str, list[Claim]]) -> None:
    location = builder.things.location
    for variant in groups["name-variant"]:
        builder.part = variant.part
        builder.join_names(variant["printed"], variant["name"], variant.span)
    for heading in (claim for claim in groups[Part.DETAILS] if claim.kind == "heading"):
        location(heading["name"])
    # Who controls a location is first taken from its own entries.
    controls = [claim for claim in groups[Part.CONTROL] if claim.kind == "control"]
    points = [claim for claim in groups[Part.CONTROL] if claim.kind != "control"]
    assemble_front(builder, [*groups[Part.SYSTEMS], *points, *groups[Part.RELATED]])
    builder.part = Part.DETAILS
    assemble_details(builder, groups[Part.DETAILS], groups[Part.SYSTEMS])
    builder.part = Part.INSTRUCTIONS
    assemble_instructions(builder, groups[Part.INSTRUCTIONS])
    assemble_notes(builder, groups["of-note"])
    assemble_duties_of_entries(builder, groups["of-entry"])
    assemble_front(builder, [*controls, *groups[Part.DATE]])


def _record_abbreviations(facts: Facts, claims: list[Claim]) -> None:
    known: dict[tuple[str, str], NamedNode] = {}
    for claim in claims:
        term, short = key = claim["term"], claim["short"]
        if key not in known:
            known[key] = facts.local(f"abbreviation/{slug(short)}", NLA.Abbreviation, f"{short} for {term}")
        facts.add(known[key], term=term, shortForm=short, source=facts.passage(claim.span))


def _record_damage(builder: Builder, document: Document, gaps: list[Claim]) -> None:
    for gap in sorted(gaps, key=lambda gap: list(Part).index(gap.part)):
        builder.part = gap.part
        label, count = f"Lost pages in {gap.part.capitalize()}", list(map(int, gap.texts("count")))
        builder.damage(
            NLA.LostPages, label, gap.span, gap["cause"], pageCount=count, obscures=builder.facts.edition
        )
    for flaw in document.flaws:
        builder.part, at = flaw.part, flaw.span if flaw.printed else None
        builder.damage(
            NLA[flaw.kind], flaw.label, flaw.span, flaw.cause, at, printed=flaw.printed, readAs=flaw.read_as
        )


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
