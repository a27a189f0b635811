"""Keeps denials, exceptions, and former or planned states from becoming facts."""

import re

from nlagraph.read.extract.details.matching import Matcher
from nlagraph.read.model.claims import UNREAD, Claim, slots_of
from nlagraph.read.model.text import BREAKS, ITEM, PARAGRAPH
from nlagraph.vocabulary import Part

_DENIED = "some of its words may deny or qualify the rest"
# A remark such as "Not in use" speaks of the entry before it, even from an item of its own.
_LONGEST_REMARK = 5
_PARTS = {"features", "key", "keys", "platforms", "release", "reports", "switch", "switches", "whereabouts"}
_LISTS = ("signals", "numbers", "inscriptions", "platforms", "features", "switches")
_LONGEST_SENTENCE = 1000
_NAME_AND_KM = re.compile(rf"[^{BREAKS}]{{10,80}}(?:, |\()\d+\.\d{{3}}")
_CLAUSE_END = re.compile(r"(?<!\b[Nn]o)[.;] |, (?:and|but|which) | (?:and|but) (?=the |its |has not)")


def without_denied(matcher: Matcher, claims: list[Claim]) -> list[Claim]:
    """Unread words that hold a denial take in the entries that they may speak of."""
    kept: list[Claim] = []
    lead = None
    for claim in claims:
        if kept and kept[-1].kind != UNREAD and _is_a_denying_note(matcher, claim):
            claim = _unread_together(kept.pop(), claim)
        is_led = lead is not None and _is_under(lead, kept[-1], claim)
        lead = lead if is_led else claim if _leads_a_list(matcher, claim) else None
        if is_led:
            claim = _unread_together(kept.pop(), claim)
        while not lead and kept and (_denies(matcher, claim, kept[-1]) or _denies(matcher, kept[-1], claim)):
            claim = _unread_together(kept.pop(), claim)
        kept.append(claim)
    stated = " ".join(claim.span.plain.lower() for claim in kept if claim.kind != UNREAD)
    return [
        _of_the_absent(matcher, claim, stated) or _understood(matcher, claim, stated)
        if claim.kind == UNREAD
        else claim
        for claim in kept
    ]


def _unread_together(first: Claim, last: Claim) -> Claim:
    span = last.span.text.span(first.span.start, last.span.end)
    km = first.km if first.km and first.km.span.start == span.start else None
    return Claim(UNREAD, Part.DETAILS, span, slots_of(span, km=km, reason=_DENIED))


def _is_a_denying_note(matcher: Matcher, claim: Claim) -> bool:
    """A note such as "Not in use", if it is short or in brackets, speaks of the entry before it."""
    is_remark = claim["wording"].count(" ") <= _LONGEST_REMARK or claim["wording"].endswith(")")
    return (
        claim.kind == "note" and is_remark and bool(claim.span.find(matcher.wordings.pattern("@other_state")))
    )


def _leads_a_list(matcher: Matcher, claim: Claim) -> bool:
    """A heading such as "Proposed" or "Removed:" speaks of the entries after it, not of the one before."""
    span, text = claim.span, matcher.text
    if claim.kind != UNREAD or claim.km or span.plain.count(" ") >= _LONGEST_REMARK:
        return False
    is_paragraph = text.printed[span.start - 1 : span.start] == PARAGRAPH
    is_heading = span.plain.endswith(":") or (is_paragraph and text.printed[span.end : span.end + 1] == ITEM)
    return is_heading and bool(span.find(matcher.wordings.pattern("@denial")))


def _is_under(lead: Claim, last: Claim, claim: Claim) -> bool:
    """A lead governs the rest of its line or, if it stands alone, the list below it."""
    text = claim.span.text
    gap = text.printed[last.span.end : claim.span.start]
    if not text.is_break_before(lead.span.end + 1):
        return not any(mark in gap for mark in BREAKS)
    return last is lead or PARAGRAPH not in gap


def _denies(matcher: Matcher, unread: Claim, other: Claim) -> bool:
    if unread.kind != UNREAD or len(unread.span) > _LONGEST_SENTENCE:
        return False
    first, second = sorted((unread, other), key=lambda claim: claim.span.start)
    text, wordings = matcher.text, matcher.wordings
    between = text.plain[first.span.end - 1 : second.span.start]
    is_apart = any(gap in between for gap in BREAKS)
    has_its_km = second.km and second.km.span.start == second.span.start
    if has_its_km and (is_apart or not first.span.find(wordings.pattern("@leads_to_a_km"))):
        return False
    if not is_apart and not matcher.starts_a_sentence(second.span.start):
        if matcher.runs_on(second.span.start):
            return bool(unread.span.find(wordings.pattern("@denial")))
        is_remark = unread is second and unread.span.plain.count(" ") < _LONGEST_REMARK
        doubts = ["@denial", "@condition", *["@state_of_a_thing"] * is_remark]
        is_whole = any(frame.whole and frame.kind == other.kind for frame in wordings.frames["entry"])
        # Words that go on in the same clause may limit the entry, as in "20km/h in the heat".
        is_whole |= unread is second and not wordings.pattern("@new_clause").match(text.plain, first.span.end)
        # In a sentence that was not read, a thing with no km is only spoken of, and a km may be another's.
        return is_whole or bool(
            has_its_km or other["lacks"] or any(map(unread.span.find, map(wordings.pattern, doubts)))
        )
    if other.kind == "see-instructions" and unread is first and not is_apart:
        return not matcher.runs_on(second.span.start)
    # An item that gives a km speaks of a thing of its own.
    is_an_entry = is_apart and _NAME_AND_KM.match(text.plain, unread.span.start)
    is_remark = unread is second and not (unread["reason"] or is_an_entry) and other.kind != UNREAD
    is_near = not is_apart or text.plain.count(" ", unread.span.start, unread.span.end) < _LONGEST_REMARK
    is_a_state = is_remark and is_near and unread.span.find(wordings.pattern("@other_state"))
    return bool(is_a_state) and not _is_about_another(matcher, unread, other)


def _is_about_another(matcher: Matcher, remark: Claim, entry: Claim) -> bool:
    """In "Controlled from Ash. The signal box closed in 2016", the remark has a subject of its own."""
    subject = matcher.wordings.pattern("@subject_apart").match(matcher.text.plain, remark.span.start)
    is_of_a_thing = entry.km or entry["lacks"] or entry.kind == "stop-list"
    return bool(subject and not is_of_a_thing and subject[0].split()[-1] not in entry.span.plain.lower())


def _of_the_absent(matcher: Matcher, unread: Claim, stated: str) -> Claim | None:
    """A thing that is gone or planned leaves nothing to check, unless an entry beside it may be it."""
    span, wordings, names = unread.span, matcher.wordings, list[str]()
    phrase = wordings.phrase("[{km}] @only_of_the_absent")
    for clause in _CLAUSE_END.split(span.plain[:_LONGEST_SENTENCE].rstrip(".")):
        if names and wordings.pattern("@more_of_the_absent").fullmatch(clause):
            continue
        if not (found := phrase.pattern.fullmatch(clause)):
            return None
        said = {
            slot.name: words.strip()
            for slot, words in zip(phrase.slots, found.groups(), strict=True)
            if words
        }
        # Its km tells it from others of its kind, as its name does a siding.
        words = (
            re.findall(r"[\d.]+", said.get("km", "")) or said["absent"].lower().replace(" siding", "").split()
        )
        words += [said["place"].lower()] if "place" in said and words[-1] == "crossing" else []
        if any(word.removesuffix("s") in stated for word in words if word != "signal"):
            return None
        names.append(said["absent"])
    return Claim("not-in-force", Part.DETAILS, span, slots_of(span, entry=", ".join(names)))


def _understood(matcher: Matcher, unread: Claim, stated: str) -> Claim:
    """Words that say of one thing only that it is gone or planned leave nothing to check."""
    span, wordings = unread.span, matcher.wordings
    state = span.find(wordings.pattern("@gone_or_planned")) if len(span) <= _LONGEST_SENTENCE else None
    if state is None:
        return unread
    rest = span.as_text().edited([(state.start() - span.start, state.end() - span.start, "")]).tidied()
    whole = rest.span()
    entry = Matcher(wordings, rest).entry_at(whole.start, whole.end) if whole else None
    if entry is None:
        return unread
    # A state beside a list may speak of only one of its members.
    has_list = any(len(entry.claim.all(slot)) > 1 for slot in _LISTS)
    # After a verb, it may speak only of a part, as in "the booms were removed".
    has_parts = span.at(state).plain[0].isalpha() and not _PARTS.isdisjoint(entry.claim.slots)
    is_whole = not rest.plain[entry.claim.span.end :].strip(" .,;:()")
    is_listed_too = entry.claim.km and f"{entry.claim.km.number:.3f}" in stated
    if has_list or has_parts or entry.claim.kind == "stop-list" or is_listed_too or not is_whole:
        return unread
    slots = slots_of(span, entry=entry.claim.kind, state=span.at(state).plain.strip(" ,;:.()-"))
    return Claim("not-in-force", Part.DETAILS, span, slots)
