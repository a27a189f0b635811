"""X, Y and Z keys, and half pilot staffs."""

import re
from itertools import zip_longest

from pyoxigraph import NamedNode

from nlagraph.read.assemble.details.listing import Listing
from nlagraph.read.assemble.signals import name_signals
from nlagraph.read.model.claims import Claim, Mention
from nlagraph.read.model.grammar import items_of
from nlagraph.read.model.places import tidy_name
from nlagraph.vocabulary import NLA, slug

_ENDS = re.compile(r" ?- ?(?![a-z])| to | and ")


def _section(claim: Claim, listing: Listing, name: str) -> NamedNode:
    """A section of the table, however its dash came through; else one that is only cited."""
    things, places = listing.things, listing.builder.places
    # "The Birch section" is the one that leads there from this location.
    if known := things.sections.get(slug(name)) or things.sections.get(slug(f"{listing.scope.name} {name}")):
        return known
    start, *others = _ENDS.split(name, maxsplit=1)
    ends = [places.spelling(end) for end in (start, *others)]
    fuller = [end if end in places else places.fuller(end) or end for end in ends]
    if known := things.sections.get(slug(" ".join(fuller))):
        for end, full in zip(ends, fuller, strict=True):
            if end != full:
                listing.builder.join_names(end, full, claim.span)
        return known
    if len(ends) == 2 and all(map(slug, ends)):
        return things.section(*ends)
    return things.keyed(NLA.Section, tidy_name(name), name)


def _sections(claim: Claim, listing: Listing) -> list[tuple[int, NamedNode]]:
    """Those that an entry names, with where it names each. One may be named only by its other end."""
    found = []
    for named in claim.all("section"):
        names = items_of(named.text)
        for name in names if all("-" in name for name in names) else [named.text]:
            found.append((named.span.start, _section(claim, listing, name)))
    for end in claim.all("other_end"):
        if not (listing.scope.name and end.text in listing.builder.places):
            listing.reject(claim, f"{end.text} is no location of this NLA")
            return []
        if found and end.span.text.plain.startswith((" end", " side"), end.span.end):
            # After a section, "at the Ash end" says only where the thing is kept.
            continue
        found.append((end.span.start, _section(claim, listing, f"{listing.scope.name} - {end.text}")))
    return sorted(found, key=lambda pair: pair[0])


def _kept_at(claim: Claim, listing: Listing) -> NamedNode | None:
    """The location under whose heading it stands, unless the entry says that it is kept at another."""
    places, words = listing.builder.places, claim["whereabouts"].split()
    names = (
        " ".join(words[at : at + count]) for at in range(len(words)) if (count := places.leading(words[at:]))
    )
    name = next(names, "") if not claim.km else ""
    return listing.things.place(name) if name else listing.scope.location


def keys(claim: Claim, listing: Listing) -> None:
    place = _kept_at(claim, listing)
    where = listing.facts.label(place) if place else ""
    for section in dict.fromkeys(section for _, section in _sections(claim, listing)):
        name = listing.facts.label(section)
        label = f"X, Y and Z keys for {name} at {where or listing.where}"
        listing.enter(
            listing.new(NLA.XYZKeys, label, name, where), claim, servesSection=section, keptAt=place
        )


def part_of_a_set(claim: Claim, listing: Listing) -> None:
    """It is no set of keys, and hides none, so the section is left without."""
    name = tidy_name(claim.slots["keys"][0].span.printed)
    node = listing.enter_at_km(NLA.UnidentifiedFeature, claim, name)
    label, cause = listing.facts.label(node), "a set has an X, a Y and a Z key"
    listing.builder.damage(
        NLA.MalformedValue, label, claim.span, cause, claim.slots["keys"][0].span, printed=name, concerns=node
    )


def staffs(claim: Claim, listing: Listing) -> None:
    sections, inscriptions = _sections(claim, listing), claim.all("inscriptions")
    if not (sections and (claim["inscribed"] or inscriptions)):
        for _, section in sections:
            _state_whereabouts(claim, listing, section)
        return
    # Each section stands before its inscriptions, or each stands after them.
    counts = [sum(start < one.span.start for start, _ in sections) for one in inscriptions] or [0]
    indexes = [count - bool(counts[0]) for count in counts]
    if {*indexes} != {*range(len(sections))}:
        listing.reject(claim, "it is not known which staff is for which section")
        return
    for index, inscription in zip_longest(indexes, inscriptions):
        staff = _staff(inscription, sections[index][1], claim, listing)
    if claim["unfinished"] or not inscriptions:
        listing.incomplete(claim, staff, "it breaks off before an inscription", listing.scope.location)


def _staff(inscription: Mention | None, section: NamedNode, claim: Claim, listing: Listing) -> NamedNode:
    def inscribed(slot: str) -> list[str]:
        return [part.text for part in claim.all(slot) if inscription and inscription.span.holds(part.span)]

    name, signal = listing.facts.label(section), inscribed("inscribed_signal")
    key = signal[0] if signal else inscription.span.plain if inscription else ""
    label = f"{key} for {name}" if key else f"for {name} at {listing.where}"
    staff = listing.new(NLA.HalfPilotStaff, f"Half pilot staff {label}", name, listing.scope.name, key)
    listing.enter(
        staff,
        claim,
        servesSection=section,
        keptAt=_kept_at(claim, listing),
        inscription=inscribed("inscriptions"),
        inscribedPlace=inscribed("inscribed_place"),
        inscribedSignal=signal,
        onLine=listing.lines(inscribed("inscribed_line")),
    )
    return staff


def _state_whereabouts(claim: Claim, listing: Listing, section: NamedNode) -> None:
    facts = listing.facts
    nearby = (one for one in dict.fromkeys(listing.scope.things[-50:]) if facts.is_a(one, NLA.HalfPilotStaff))
    listed = [one for one in nearby if facts.holds(one, "servesSection", section)]
    for staff in listed:
        facts.state(staff, claim.span, whereabouts=claim["whereabouts"].lower())
        if claim.km:
            listing.position(staff, claim.km, claim.span)
    if not listed:
        listing.reject(claim, "no staff for that section is listed above it")


def staff_authority(claim: Claim, listing: Listing) -> None:
    (taken,), (passed,) = claim.slots["taken"], claim.slots["passed"]
    label = f"Staff from {taken.text} as authority to pass {passed.text}"
    authority = listing.new(NLA.StaffAuthority, label, taken.text, passed.text)
    line = next(iter(listing.lines(claim.texts("line"))), None)
    listing.enter(
        authority,
        claim,
        staffTakenFrom=name_signals(listing.builder, [taken], claim.span, authority, line=line),
        authorisesPassing=name_signals(listing.builder, [passed], claim.span, authority),
    )
