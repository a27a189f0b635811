"""Reads Systems of Safeworking: the route, its system and its sections."""

import re
from collections import Counter
from difflib import SequenceMatcher

from pyoxigraph import NamedNode

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.front.rows import SYSTEM, Row, Token, words_of
from nlagraph.read.instructions.citations import read_citations
from nlagraph.read.instructions.subjects import places_in, sections_in
from nlagraph.read.instructions.unread import has_km_or_signal, report_unread
from nlagraph.read.model.grammar import PLACE, WORD, pattern
from nlagraph.read.model.places import tidy_name
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import NLA

_ROUTE = pattern(
    rf"\bthe (?:(?:up|down) (?:and (?:up|down) )?)?({WORD}(?: {WORD}){{0,3}})"
    rf"(?: and {WORD}(?: {WORD})?)? lines?\b"
)
_RUNNING_LINE = pattern(rf"\b(?:up|down) (?!main\b)({WORD}(?: {WORD})?) line\b")
_SYSTEM = pattern(rf"\b(?:{SYSTEM})")
_SOME_SYSTEM = pattern(r"\b(?:territory|system|working|worked)\b")
_RVD = pattern(r"\bRVD\b|\bvehicle\b")
_INSIDE_YARD = pattern(rf"\b(?:within|inside) (?:the )?({PLACE})(?<!yard)(?: yard)? limits")
_TRACKS = {
    NLA.SingleLineSection: pattern(r"\bsingle\b"),
    NLA.DoubleLineSection: pattern(r"\bdouble\b"),
    NLA.BidirectionalSection: pattern(r"(?<!not )(?<!non-)\bbi~directional"),
}
_STAFFS = pattern(r"\bhalf")
_KEYS = pattern(r"\bX\b.{0,30}\bY\b.{0,30}\bZ\b|\bXYZ\b")
_PROVISION = r"(?:half~(?:pilot~)?staffs?|(?:X,? Y,? (?:and )?Z|XYZ) keys?)"
_PROVISIONS = rf"{_PROVISION}(?: (?:and|or) {_PROVISION})?"
_DENIED = pattern(
    rf"(?:\bbut )?(?:\bno {_PROVISIONS}|{_PROVISIONS} (?:are )?(?:not (?:available|provided)|unavailable))"
)
_NEGATION = pattern(r"\b(?:no|not|without|unavailable|removed)\b")
_NOTE = pattern(r"(?:note|warning|caution)\b")
_USUAL_CELL = "half-staffs and x, y and z keys available"


def route_name(intro: Span | None, details: Span | None, title: str, *, is_one_location: bool) -> str:
    """The line that the opening sentence names; else a single location's usual line; else the title."""
    if intro and (named := intro.find(_ROUTE)):
        return tidy_name(named[1])
    lines = Counter(tidy_name(line[1]) for line in details.find_all(_RUNNING_LINE)) if details else Counter()
    return lines.most_common(1)[0][0] if lines and is_one_location else title


def read_intro(builder: Builder, intro: Span) -> None:
    facts = builder.facts
    facts.state(builder.things.route, intro)
    if system := intro.find(_SYSTEM):
        facts.state(facts.edition, intro, system=_system_name(system[0]))
    if yard := intro.find(_INSIDE_YARD):
        facts.state(facts.edition, intro, insideYardOf=builder.things.place(yard[1]))
    systems = {_system_name(named[0]) for named in intro.find_all(_SYSTEM)}
    if has_km_or_signal(intro) or len(systems) > 1 or (not system and intro.find(_SOME_SYSTEM)):
        report_unread(builder, intro, "under Systems of Safeworking")


def read_afterword(builder: Builder, words: Span) -> None:
    """Under the table, a note is an instruction; other sentences may qualify the sections they name."""
    named = sections_in(builder, words, list(places_in(builder, words)))
    if _NOTE.match(words.plain):
        note = builder.things.new(NLA.SpecialInstruction, "Note on the section table", "section table")
        builder.facts.enter(note, words, wording=words.printed, cites=named)
        read_citations(builder, note, words)
    else:
        report_unread(builder, words, "under the section table", obscures=named, concerns=named)


def read_sections(builder: Builder, rows: list[Row], stray: list[Token]) -> None:
    if stray:
        span = stray[0].span.text.span(stray[0].span.start, stray[-1].span.end)
        report_unread(builder, span, "in the section table", obscures=[builder.facts.edition])
    previous = None
    for row in rows:
        section = builder.things.section(words_of(row.start), words_of(row.end))
        builder.facts.enter(section, row.span, tabledIn=builder.facts.edition)
        builder.facts.add(section, listedAfter=previous if previous != section else None)
        builder.facts.add(
            builder.facts.passage(row.span),
            mentions=[builder.things.location(words_of(end)) for end in (row.start, row.end)],
        )
        _read_cells(builder, section, row)
        previous = section


def _read_cells(builder: Builder, section: NamedNode, row: Row) -> None:
    # What the row says is not there, it does not declare.
    facts, cells = builder.facts, _DENIED.sub(" ", words_of(row.rest))
    for kind, words in _TRACKS.items():
        if words.search(cells):
            facts.node(section, kind)
    system, staffs = _SYSTEM.search(cells) or _RVD.search(cells), _STAFFS.search(cells)
    facts.add(section, system=_system_name(system[0]) if system else None)
    if not _NEGATION.search(cells):
        facts.add(section, declaresHalfStaffs=bool(staffs), declaresKeys=bool(_KEYS.search(cells)))
    left = set(cells.split())
    unknown = [token for token in row.rest if token.kind != "term" and token.word.split()[0] in left]
    name = facts.label(section)
    if unknown and staffs and _is_garbled(cells[staffs.start() :], unknown):
        printed = row.span.printed[row.span.plain.lower().find("half") :]
        cause = "the cell is split or partly lost"
        damage = builder.damage(NLA.MalformedValue, f"{name} details cell", row.span, cause, printed=printed)
        facts.add(damage, concerns=section, obscures=section)
    elif unknown or (system and not _RVD.search(system[0])):
        report_unread(builder, row.span, f"in the row for {name}", obscures=[section], concerns=[section])


def _is_garbled(details: str, unknown: list[Token]) -> bool:
    is_in_details = all(token.word in details for token in unknown) and not _NEGATION.search(details)
    return is_in_details and SequenceMatcher(None, details[:200].lower(), _USUAL_CELL).ratio() > 0.75


def _system_name(words: str) -> str:
    return (
        "RVD"
        if _RVD.search(words)
        else re.sub(r"\b[a-z]", lambda letter: letter[0].upper(), " ".join(words.split())).replace(
            " And ", " and "
        )
    )
