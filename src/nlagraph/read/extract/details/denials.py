"""Keeps denials, exceptions, and former or planned states from becoming facts."""

from nlagraph.read.extract.details.matching import Matcher
from nlagraph.read.model.claims import UNREAD, Claim, slots_of
from nlagraph.read.model.text import BREAKS, Span
from nlagraph.vocabulary import Part

_DENIED = "some of its words may deny or qualify the rest"
# Any more words in the sentence could change what these say, as "only at night" would.
_RELATIONS = ("control", "reporting", "stop-list", "switching-in")
# A remark such as "Not in use" speaks of the entry before it, even from an item of its own.
_LONGEST_REMARK = 5
_LONGEST_SENTENCE = 1000


def without_denied(matcher: Matcher, claims: list[Claim]) -> list[Claim]:
    """Unread words that hold a denial take in the entries that they may speak of."""
    kept: list[Claim] = []
    for claim in claims:
        while kept and (_denies(matcher, claim, kept[-1]) or _denies(matcher, kept[-1], claim)):
            first = kept.pop()
            span = claim.span.text.span(first.span.start, claim.span.end)
            km = first.km if first.km and first.km.span.start == span.start else None
            claim = Claim(UNREAD, Part.DETAILS, span, slots_of(span, km=km, reason=_DENIED))
        kept.append(claim)
    return [_understood(matcher, claim) if claim.kind == UNREAD else claim for claim in kept]


def _denies(matcher: Matcher, unread: Claim, other: Claim) -> bool:
    if unread.kind != UNREAD or len(unread.span) > _LONGEST_SENTENCE:
        return False
    first, second = sorted((unread, other), key=lambda claim: claim.span.start)
    text, wordings = matcher.text, matcher.wordings
    between = text.plain[first.span.end - 1 : second.span.start]
    is_apart = any(gap in between for gap in BREAKS)
    if (
        second.km
        and second.km.span.start == second.span.start
        and (is_apart or not _leads_to_a_km(first.span))
    ):
        return False
    if not is_apart and not matcher.starts_a_sentence(second.span.start):
        if matcher.runs_on(second.span.start):
            return bool(unread.span.find(wordings.pattern("@denial")))
        return other.kind in _RELATIONS or bool(unread.span.find(wordings.pattern("@denial|@condition")))
    is_remark = unread is second and not unread["reason"] and other.kind != UNREAD
    is_near = not is_apart or text.plain.count(" ", unread.span.start, unread.span.end) < _LONGEST_REMARK
    return is_remark and is_near and bool(unread.span.find(wordings.pattern("@other_state")))


def _leads_to_a_km(words: Span) -> bool:
    return words.plain.endswith((" at", " for", " to", " from", " near", ","))


def _understood(matcher: Matcher, unread: Claim) -> Claim:
    """Words that say of one thing only that it is gone or planned leave nothing to check."""
    span, wordings = unread.span, matcher.wordings
    state = span.find(wordings.pattern("@gone_or_planned")) if len(span) <= _LONGEST_SENTENCE else None
    if state is None:
        return unread
    rest = span.as_text().edited([(state.start() - span.start, state.end() - span.start, "")]).tidied()
    whole = rest.span()
    entry = Matcher(wordings, rest).entry_at(whole.start, whole.end) if whole else None
    # A state beside a list may speak of only one of its members.
    is_one_thing = entry and not any(
        len(filled) > 1
        for slot, filled in entry.claim.slots.items()
        if slot in ("signals", "numbers", "inscriptions")
    )
    if (
        not (entry and is_one_thing)
        or entry.claim.kind == "stop-list"
        or rest.plain[entry.claim.span.end :].strip(" .,;:()")
    ):
        return unread
    return Claim(
        "not-in-force",
        Part.DETAILS,
        span,
        slots_of(span, entry=entry.claim.kind, state=span.at(state).plain.strip(" ,;:.()-")),
    )
