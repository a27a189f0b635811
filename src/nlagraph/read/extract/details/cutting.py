"""Cuts the text under a heading into entries by what it says. Line ends only settle doubts."""

import re
from collections.abc import Iterator
from dataclasses import replace

from nlagraph.read.extract.details.denials import without_denied
from nlagraph.read.extract.details.matching import Matcher
from nlagraph.read.extract.details.residue import is_place_label, label_end
from nlagraph.read.model.claims import UNREAD, Claim
from nlagraph.read.model.places import Places
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import Part

_POSSIBLE_START = re.compile(r"(?<=\s)\S")
_IN_A_SENTENCE = re.compile(
    r"\b(?:at|to|and|or|of|from|between|near|the|by|for|with|on|in|if|when|is|equals) $", re.IGNORECASE
)
_GOES_ON = re.compile(r"(?:on|of|is|from|along|equals|and)\b")
_AND = re.compile(r"[,;]?\x20and\x20")
_CONTROLLED = ("connection", "detector", "equipment", "level-crossing", "name-only", "points")
_OPEN_NAME = re.compile(r"(?:\b(?:to|from|at|and|abuts)|,)\s((?:[A-Z][^\s\d]*[\x20\t]){1,6}[A-Z][^\s\d]*)$")


def cut_entries(matcher: Matcher, block: Span, places: Places) -> list[Claim]:
    return without_denied(matcher, list(_stretches(matcher, block, places)))


def _stretches(matcher: Matcher, block: Span, places: Places) -> Iterator[Claim]:
    text, at, before = block.text, block.start, None
    while at < block.end:
        entry = None if text.plain[at] in "-,;:[]" else matcher.entry_at(at, block.end)
        after = None if entry or matcher.km_first(at, block.end) else label_end(text, at)
        if after and not _opens_a_sentence(matcher, text.span(at, after), block.end):
            at = after
            continue
        claim = (
            _trimmed(matcher, entry.claim, block.end, places) if entry else _unread_at(matcher, at, block.end)
        )
        if before and _controls_the_thing(matcher, claim, before):
            claim = Claim(UNREAD, Part.DETAILS, claim.span, {})
        before = claim = _with_shared_km(claim, before)
        if claim.kind != UNREAD or not is_place_label(claim.span, places):
            yield claim
        at = _past_and(matcher, claim, block.end) or matcher.past_punctuation(max(claim.span.end, at + 1))


def _past_and(matcher: Matcher, claim: Claim, end: int) -> int | None:
    """Where the next entry starts, if "and" joins it to one of its kind."""
    joint = _AND.match(matcher.text.plain, claim.span.end, end)
    entry = matcher.entry_at(joint.end(), end) if joint else None
    return joint.end() if joint and entry and entry.claim.kind == claim.kind else None


def _controls_the_thing(matcher: Matcher, claim: Claim, before: Claim) -> bool:
    """In "Frame B is controlled from Ash", it is not the location that is controlled."""
    if claim.kind != "control" or claim["own"] or before.kind not in _CONTROLLED:
        return False
    return (
        not matcher.text.is_break_before(claim.span.start)
        and matcher.text.is_break_before(before.span.start)
        and not matcher.runs_on(claim.span.start)
    )


def _with_shared_km(claim: Claim, before: Claim | None) -> Claim:
    """In "10.020km: one yard limit, and another", the km at the head of the item holds for both."""
    if not (claim["lacks"] and before and before.kind == claim.kind and before.km):
        return claim
    joint = claim.span.text.plain[before.span.end : claim.span.start]
    if before.km.span.start != before.span.start or not _AND.fullmatch(joint):
        return claim
    slots = {name: filled for name, filled in claim.slots.items() if name != "lacks"}
    return replace(claim, slots={**slots, "km": (before.km,)})


def _opens_a_sentence(matcher: Matcher, label: Span, end: int) -> bool:
    """The letter A is also a word, and a number may be that of the points which unread words speak of."""
    text = label.text
    if not text.printed[label.end + 1 : label.end + 2].islower():
        return False
    is_subject = text.is_break_before(label.start) and text.plain[label.end] == " "
    return label.plain == "a" or (
        label.plain[0].isdigit() and is_subject and not matcher.entry_at(label.end + 1, end)
    )


def _trimmed(matcher: Matcher, claim: Claim, end: int, places: Places) -> Claim:
    """An entry that ends in a known place gives back the words that ran on after it."""
    text, span = matcher.text, claim.span
    name = _OPEN_NAME.search(text.plain, max(span.start, span.end - 120), span.end)
    words = name[1].split() if name else []
    known = places.leading(words)
    if not name or known in (0, len(words)) or text.is_break_before(span.end + 1) or span.end >= end:
        return claim
    if text.plain[span.end] in ".,;" or places.fuller(" ".join(words)):
        return claim
    shorter = matcher.entry_at(span.start, name.start(1) + len(" ".join(words[:known])))
    return shorter.claim if shorter and shorter.claim.kind == claim.kind else claim


def _unread_at(matcher: Matcher, at: int, end: int) -> Claim:
    km = matcher.km_first(at, end)
    words = km.end if km else at
    span = matcher.text.span(at, next(_possible_starts(matcher, words + (not km), end, words), end))
    # In "0.000km on the branch is…" the km is what the sentence speaks of, and not the place of an entry.
    is_entry = km and not _GOES_ON.match(matcher.text.printed, words)
    return Claim(UNREAD, Part.DETAILS, span, {"km": km.slots["km"][:1]} if km and is_entry else {})


def _possible_starts(matcher: Matcher, at: int, end: int, words: int) -> Iterator[int]:
    """Inside a line, an entry starts with a km or a sentence, or where entries run on, with a capital."""
    text = matcher.text
    for candidate in _POSSIBLE_START.finditer(text.plain, at, end):
        start = candidate.start()
        is_cited = _IN_A_SENTENCE.search(text.plain, max(words, start - 9), start)
        if text.is_break_before(start):
            yield start
        elif km := matcher.km_first(start, end):
            entry = matcher.entry_at(start, end)
            if not is_cited or (entry and not entry.frame.loose and not _GOES_ON.match(text.printed, km.end)):
                yield start
        elif matcher.starts_a_sentence(start):
            if matcher.entry_at(start, end):
                yield start
        elif (
            not is_cited
            and (text.original.is_caseless or not text.printed[start].islower())
            and matcher.runs_on(start)
        ):
            entry = matcher.entry_at(start, end)
            if entry and not entry.frame.loose:
                yield start
