"""Cuts the text under a heading into entries by what it says. Line ends only settle doubts."""

import re
from collections.abc import Iterator, Set
from dataclasses import replace

from nlagraph.read.extract.details.matching import Matcher
from nlagraph.read.extract.details.residue import is_place_label, label_end
from nlagraph.read.extract.details.telltales import possible_classes
from nlagraph.read.extract.mentions import find_mentions, slots_in
from nlagraph.read.extract.unread import unread_claim
from nlagraph.read.model.claims import UNREAD, Claim, Mention, slots_of
from nlagraph.read.model.places import Places
from nlagraph.read.model.text import BREAKS, Span
from nlagraph.read.wordings import Wordings
from nlagraph.vocabulary import Part

_POSSIBLE_START = re.compile(r"(?<=\s)\S")
_IN_A_SENTENCE = re.compile(
    r"\b(?:at|to|and|or|of|from|between|near|the|by|for|with|on|in|if|when) $", re.IGNORECASE
)
_OPEN_NAME = re.compile(r"(?:\b(?:to|from|at|and|abuts)|,)\s((?:[A-Z][^\s\d]*[\x20\t]){1,6}[A-Z][^\s\d]*)$")
_NAMES_SOMETHING = re.compile(r"[a-z]{4,20} [a-z]{4}|[a-z]{8}", re.IGNORECASE)
_DENIED = "it may deny the entry, or speak of another time"
# A remark such as "Not in use" speaks of the entry before it, even from an item of its own.
_LONGEST_REMARK = 5


def cut_entries(matcher: Matcher, block: Span, places: Places) -> list[Claim]:
    return _without_denied(matcher.wordings, list(_stretches(matcher, block, places)))


def _stretches(matcher: Matcher, block: Span, places: Places) -> Iterator[Claim]:
    text, at = block.text, block.start
    while at < block.end:
        entry = matcher.entry_at(at, block.end)
        after = None if entry or matcher.km_first(at, block.end) else label_end(text, at)
        if after and not _opens_a_sentence(text.span(at, after)):
            at = after
            continue
        claim = (
            _trimmed(matcher, entry.claim, block.end, places) if entry else _unread_at(matcher, at, block.end)
        )
        if claim.kind != UNREAD or not is_place_label(claim.span, places):
            yield claim
        at = matcher.past_punctuation(max(claim.span.end, at + 1))


def _opens_a_sentence(label: Span) -> bool:
    """The letter A is also a word."""
    text = label.text
    return label.plain == "a" and text.printed[label.end + 1 : label.end + 2].islower()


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
    return Claim(UNREAD, Part.DETAILS, span, {"km": km.slots["km"][:1]} if km else {})


def _possible_starts(matcher: Matcher, at: int, end: int, words: int) -> Iterator[int]:
    """Inside a line, another entry starts with a km, or as a sentence does."""
    text = matcher.text
    for candidate in _POSSIBLE_START.finditer(text.plain, at, end):
        start = candidate.start()
        is_cited = _IN_A_SENTENCE.search(text.plain, max(words, start - 9), start)
        if text.is_break_before(start):
            yield start
        elif matcher.km_first(start, end):
            entry = matcher.entry_at(start, end)
            if not is_cited or (entry and not entry.frame.loose):
                yield start
        elif not is_cited and (text.original.is_caseless or not text.printed[start].islower()):
            entry = matcher.entry_at(start, end)
            if entry and (not entry.frame.loose or text.plain[start - 2] == "."):
                yield start


def _without_denied(wordings: Wordings, claims: list[Claim]) -> list[Claim]:
    """Unread words that hold a denial take in the entries that they may speak of."""
    kept: list[Claim] = []
    for claim in claims:
        while kept and (_denies(wordings, claim, kept[-1]) or _denies(wordings, kept[-1], claim)):
            first = kept.pop()
            span = claim.span.text.span(first.span.start, claim.span.end)
            km = first.km if first.km and first.km.span.start == span.start else None
            claim = Claim(UNREAD, Part.DETAILS, span, slots_of(span, km=km, reason=_DENIED))
        kept.append(claim)
    return kept


def _denies(wordings: Wordings, unread: Claim, other: Claim) -> bool:
    if unread.kind != UNREAD:
        return False
    first, second = sorted((unread, other), key=lambda claim: claim.span.start)
    text, between = first.span.text, first.span.text.plain[first.span.end - 1 : second.span.start]
    if (second.km and second.km.span.start == second.span.start) or len(unread.span) > 1000:
        return False
    is_apart = any(gap in between for gap in BREAKS)
    if not is_apart and "." not in between:
        return bool(unread.span.find(wordings.pattern("@denial")))
    is_remark = unread is second and not unread["reason"] and other.kind != UNREAD
    is_near = not is_apart or text.plain.count(" ", unread.span.start, unread.span.end) < _LONGEST_REMARK
    return is_remark and is_near and bool(unread.span.find(wordings.pattern("@other_state")))


def described(wordings: Wordings, unread: Claim, prefixes: Set[str]) -> Claim:
    """Unread text, with all that can be told of what it is about."""
    span, km = unread.span, unread.km
    detectors = wordings.phrase("@some_detectors")
    named = [slots_in(wordings, detectors, match, span.text) for match in span.find_all(detectors.pattern)]
    is_continuation = not km and (
        not span.text.is_break_before(span.start) or span.find(wordings.pattern("@of_detectors"))
    )
    claim = unread_claim(
        wordings,
        Part.DETAILS,
        span,
        prefixes,
        slip_detectors=[
            number
            for slots in named
            if _is_of_slips(slots.get("type", ()))
            for number in slots.get("numbers", ())
        ],
        continues="the entry before" if is_continuation else "",
        could_be=[
            Mention("class", name, span)
            for name in _could_be(wordings, span.text.span(km.span.end if km else span.start, span.end), km)
        ],
    )
    return replace(claim, slots={**unread.slots, **claim.slots})


def _is_of_slips(types: tuple[Mention, ...]) -> bool:
    return all(mention.text == "SlipDetector" for mention in types)


def _could_be(wordings: Wordings, span: Span, km: Mention | None) -> list[str]:
    """The classes of entry that the words may be. "Feature" stands for any."""
    words = span.text.span(span.start, min(span.end, span.start + 400))
    plain = words.plain
    if km and _NAMES_SOMETHING.match(plain):
        # That it is automatic, stands on a line or reports somewhere says nothing of its kind.
        plain = wordings.pattern("@of_any_equipment").sub(" ", plain)
    classes = possible_classes(wordings, plain)
    if find_mentions(wordings, "prefixed_signal", words) and "Signal" not in classes:
        classes.append("Signal")
    is_illegible = not re.search("[a-z]{2}", plain, re.IGNORECASE) or re.search(r"(?<![a-z])km\b(?!/)", plain)
    return ["Feature"] if is_illegible else classes
