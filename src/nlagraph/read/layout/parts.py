"""Finds the standard parts of an NLA by their headings."""

import re
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import islice

from nlagraph.read.layout.flow import is_heading
from nlagraph.read.layout.landmarks import CLAUSE_NUMBER
from nlagraph.read.model.grammar import EXACT_KM, PLACE, pattern
from nlagraph.read.model.text import PARAGRAPH, Span, Text
from nlagraph.vocabulary import Part


@dataclass(frozen=True)
class PartHeading:
    part: Part
    start: int
    end: int


# Each heading, and what must follow it where it shares its line with other text.
_HEADINGS = {
    Part.CONTROL: (pattern(r"\bnetwork control\b:?"), pattern(r" (?:the )?(?:signall?ers?|area|network)\b")),
    Part.SYSTEMS: (pattern(r"\bsystems? of safe~working\b:?"), pattern(r" \w")),
    Part.DETAILS: (pattern(r"\blocation details\b:?"), pattern(r" ")),
    Part.INSTRUCTIONS: (pattern(r"\bspecial instructions?\b:?"), pattern(r" \w")),
    Part.RELATED: (pattern(r"\brelated documents?\b:?"), pattern(r" (?:\W ){0,2}(?:NLA|nil|none)")),
    Part.DATE: (pattern(r"\beffective (?:date\b|from\b):?"), pattern(r" (?:\w{3,9},? ){0,2}\d")),
}
# Alone on its line, a heading may be set out more freely, or have another name.
_OTHER_NAMES = {
    Part.CONTROL: r"(?:network |train |signall?ing )?control(?: arrangements| and signallers)?",
    Part.SYSTEMS: r"(?:sections and )?(?:(?:system|method)(?:s|\(s\))? of )?safe~working"
    r"(?: systems?| arrangements| in use)?|sections",
    Part.DETAILS: r"(?:location|yard) (?:details?|information|particulars|descriptions?)"
    r"|(?:details of )?locations",
    Part.INSTRUCTIONS: r"(?:(?:special|local|working|operating) ){0,3}instructions?(?: and procedures)?"
    r"|special (?:arrangements|procedures|working)",
    Part.RELATED: r"(?:related|associated|reference|adjoining|other) "
    r"(?:documents?|documentation|publications|NLAs|appendices)|references|see also",
    Part.DATE: r"effective date|date (?:of effect|effective)|commencement(?: date)?"
    r"|(?:this \w+ )?(?:is )?(?:effective|takes effect|in force)(?: on| from)?",
}
_DATE_NEXT = r"|(?=\x20(?:\w{3,9},?\x20){0,2}\d[^\n\v]{5,20}(?![^\n\v]))"
_OTHER_HEADINGS = {
    part: pattern(
        rf"(?<=[\n\v])(?:{CLAUSE_NUMBER}\x20)?\[?(?:{names})[-.:\]]{{0,2}}"
        rf"(?:(?![^\n\v]){_DATE_NEXT * (part == Part.DATE)})"
    )
    for part, names in _OTHER_NAMES.items()
}
_OPENINGS = {
    Part.CONTROL: pattern(r"(?<=[\n\v])signall?ers? at\b(?=[^\v]{0,300} systems? of safe)"),
    Part.SYSTEMS: pattern(r"(?<=\v)(?:[^\v]{0,300} )?sections? systems? details\b"),
}
_SHORT_LINE = re.compile(r"(?<=[\n\v])[A-Za-z ]{12,24}(?=[\n\v])")
_IN_A_SENTENCE = pattern(r"\b(?:see|to|the|in|these|under|and|of|following)(?: \W){0,2} $")
_IN_CONTENTS = pattern(r" \d{1,2}(?:[\n\v]|$)(?!\d|[a-z]{3,9} \d{4})")
_FIRST_HEADING = pattern(rf"{PLACE} {EXACT_KM}")


def find_headings(text: Text) -> list[PartHeading]:
    """The first heading of each part, in text order."""
    found = {part: headings_of(part, text) for part in Part}
    # A list of contents names the location details before they come.
    opening = min((found[part][0].start for part in (Part.CONTROL, Part.SYSTEMS) if found[part]), default=0)
    found[Part.DETAILS] = [heading for heading in found[Part.DETAILS] if heading.start > opening] or found[
        Part.DETAILS
    ]
    first = {part: headings[0] for part, headings in found.items() if headings}
    for part in (part for part in Part if part not in first):
        if heading := _named_otherwise(part, text, first) or _implied(part, text):
            first[part] = heading
    return sorted(first.values(), key=lambda heading: heading.start)


def _named_otherwise(part: Part, text: Text, found: dict[Part, PartHeading]) -> PartHeading | None:
    """Words such as "Control" head other things too, so they must stand apart, and in the part's place."""
    order = list(Part)
    before, after = order[: order.index(part)], order[order.index(part) + 1 : -1]
    start = max((found[one].end for one in before if one in found), default=0)
    end = min((found[one].start for one in after if one in found), default=len(text))
    for line in _OTHER_HEADINGS[part].finditer(text.folded, start, end):
        is_apart = text.gap_before(line.start()) == PARAGRAPH or is_heading(text, line.start())
        if (is_apart or part in line[0].lower()) and not _is_cited(text, line.start()):
            return PartHeading(part, *line.span())
    return None


def _is_cited(text: Text, start: int) -> bool:
    before = text.folded[max(0, start - 16) : start]
    is_apart = text.gap_before(start) == PARAGRAPH and "see" not in before.lower()
    return bool(_IN_A_SENTENCE.search(before)) and not is_apart


def headings_of(part: Part, text: Text) -> list[PartHeading]:
    words, follower = _HEADINGS[part]
    alone, run_in = [], []
    for match in text.starting_with(part[:6], words):
        start, end = match.span()
        if _is_cited(text, start):
            continue
        if part not in (Part.DATE, Part.DETAILS) and _IN_CONTENTS.match(text.folded, end):
            continue
        if text.is_break_before(start) and text.is_break_before(end + 1):
            alone.append(PartHeading(part, start, end))
        elif follower.match(text.folded, end):
            longer = _OTHER_HEADINGS[part].match(text.folded, start)
            run_in.append(PartHeading(part, start, max(end, longer.end() if longer else 0)))
    if part == Part.DETAILS:
        return sorted(alone + run_in, key=lambda heading: heading.start)
    return alone or run_in or _misspelt(part, text)


def _misspelt(part: Part, text: Text) -> list[PartHeading]:
    """A line of its own that is within a letter or two of the heading."""
    lines = (line for line in _SHORT_LINE.finditer(text.folded) if line[0][0].lower() == part[0])
    alike = (line for line in lines if abs(len(line[0]) - len(part)) < 2 and _is_near(line[0].lower(), part))
    return [PartHeading(part, *line.span()) for line in islice(alike, 1)]


def _is_near(words: str, part: Part) -> bool:
    return words != part and SequenceMatcher(None, words, part).ratio() > 0.9


def _implied(part: Part, text: Text) -> PartHeading | None:
    """Where a heading is lost, the part's opening sentence may show where it starts."""
    opening = _OPENINGS[part].search(text.folded, 0, 5000) if part in _OPENINGS else None
    return PartHeading(part, opening.start(), opening.start()) if opening else None


def split_parts(text: Text) -> dict[Part, Span]:
    """The text under each heading that is there."""
    headings = find_headings(text)
    ends = [heading.start for heading in headings[1:]] + [len(text)]
    parts = {heading.part: text.span(heading.end, end) for heading, end in zip(headings, ends, strict=False)}
    systems = parts.get(Part.SYSTEMS)
    if systems and Part.DETAILS not in parts and (first := systems.find(_FIRST_HEADING)):
        parts[Part.SYSTEMS] = text.span(systems.start, first.start())
        parts[Part.DETAILS] = text.span(first.start(), systems.end)
    return parts
