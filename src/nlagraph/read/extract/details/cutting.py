"""Cuts the text under a heading into entries by what it says. Line ends only settle doubts."""

import re
from collections.abc import Iterator

from nlagraph.read.extract.details.denials import without_denied
from nlagraph.read.extract.details.lists import list_heading_at, with_headings_applied
from nlagraph.read.extract.details.matching import Entry, Matcher
from nlagraph.read.extract.details.residue import is_place_label, label_end
from nlagraph.read.extract.sentences import with_slots
from nlagraph.read.model.claims import UNREAD, Claim
from nlagraph.read.model.places import Places
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import Part

_IN_BRACKETS = re.compile(r"\[(?!\d+\.\d)")
_POSSIBLE_START = re.compile(r"(?<=\s)\S")


def cut_entries(matcher: Matcher, block: Span, places: Places) -> list[Claim]:
    return list(with_headings_applied(without_denied(matcher, list(_stretches(matcher, block, places)))))


def _stretches(matcher: Matcher, block: Span, places: Places) -> Iterator[Claim]:
    text, at = block.text, block.start
    before: Entry | None = None
    joint = matcher.wordings.pattern("@between_two_entries")
    while at < block.end:
        if heading := list_heading_at(matcher.wordings, text, at):
            yield heading
            at, before = heading.span.end + 1, None
            continue
        entry = (
            None
            if text.plain[at] in "-,;:]" or _IN_BRACKETS.match(text.plain, at)
            else matcher.entry_at(at, block.end)
        )
        after = None if entry or matcher.km_first(at, block.end) else label_end(text, at)
        goes_on = before and at - before.claim.span.end < len(" - ") + 1 and not text.is_break_before(at)
        # A figure after an entry, on a line that does not run on, is no label of the diagram.
        is_figure = goes_on and text.plain[at].isdigit() and not matcher.runs_on(at)
        if after and not is_figure and not _opens_a_sentence(matcher, text.span(at, after), block.end):
            at, before = after, None if text.plain[at].isalnum() else before
            continue
        if entry and before and _may_say_more(entry) and _is_in_the_item_of(matcher, entry.claim, before):
            claim = Claim(UNREAD, Part.DETAILS, entry.claim.span)
        elif entry:
            claim = _with_what_is_shared(_trimmed(matcher, entry.claim, block.end, places), before, joint)
        else:
            claim = _unread_at(matcher, at, block.end)
        # A place that follows an entry on its line may be where that reports, unless the entries run on.
        if (
            claim.kind != UNREAD
            or (goes_on and not matcher.runs_on(at))
            or not is_place_label(claim.span, places)
        ):
            yield claim
        before = Entry(entry.frame, claim) if entry else None
        joined = joint.match(text.plain, claim.span.end, block.end)
        is_joined = joined and entry and matcher.entry_at(joined.end(), block.end)
        at = joined.end() if joined and is_joined else matcher.past_punctuation(max(claim.span.end, at + 1))


def _may_say_more(entry: Entry) -> bool:
    """Whether it may be only the rest of the entry before: a station's platforms, or a frame's release."""
    claim = entry.claim
    is_a_release = claim.kind == "connection" and not (claim["frame"] or claim["from"])
    return entry.frame.apart or bool(claim["lacks"] and claim["platforms"]) or is_a_release


def _is_in_the_item_of(matcher: Matcher, claim: Claim, before: Entry) -> bool:
    """In "Frame B is controlled from Ash", it is not the location that is controlled."""
    text, start = matcher.text, claim.span.start
    is_same_line = text.is_break_before(before.claim.span.start) and not text.is_break_before(start)
    return is_same_line and before.frame.km != "never" and not (claim["own"] or matcher.runs_on(start))


def _with_what_is_shared(claim: Claim, before: Entry | None, joint: re.Pattern[str]) -> Claim:
    """In "10.020km: one yard limit, and another", the km holds for both. So does "Down Main line:"."""
    text, first = claim.span.text, before.claim if before else claim
    if first is claim or first.kind != claim.kind or text.is_break_before(claim.span.start):
        return claim
    line, km = first.one("line"), first.km
    if line and text.plain[line.span.end] == ":" and not claim["line"]:
        claim = with_slots(claim, line=line, under=line)
    is_km_first = km and all(km.span.start < one.span.start for one in first.all("signals"))
    is_joined = (
        joint.fullmatch(text.plain, first.span.end, claim.span.start) or text.plain[first.span.end] == ";"
    )
    return with_slots(claim, km=km, lacks=None) if claim["lacks"] and is_km_first and is_joined else claim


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
    name = matcher.wordings.pattern("@before_an_open_name").search(text.plain, span.start, span.end)
    words = text.plain[name.end() : span.end].split() if name else []
    known = places.leading(words)
    if not name or known in (0, len(words)) or text.is_break_before(span.end + 1) or span.end >= end:
        return claim
    if text.plain[span.end] in ".,;" or places.fuller(" ".join(words)):
        return claim
    shorter = matcher.entry_at(span.start, name.end() + len(" ".join(words[:known])))
    return shorter.claim if shorter and shorter.claim.kind == claim.kind else claim


def _unread_at(matcher: Matcher, at: int, end: int) -> Claim:
    km = matcher.km_first(at, end)
    words = km.end if km else at
    span = matcher.text.span(at, next(_possible_starts(matcher, words + (not km), end, words), end))
    # In "0.000km on the branch is…" the km is what the sentence speaks of, and not the place of an entry.
    is_entry = km and not matcher.wordings.pattern("@after_a_subject").match(matcher.text.printed, words)
    return Claim(UNREAD, Part.DETAILS, span, {"km": km.slots["km"][:1]} if km and is_entry else {})


def _possible_starts(matcher: Matcher, at: int, end: int, words: int) -> Iterator[int]:
    """Inside a line, an entry starts with a km or a sentence, or where entries run on, with a capital."""
    text, pattern = matcher.text, matcher.wordings.pattern
    for candidate in _POSSIBLE_START.finditer(text.plain, at, end):
        start = candidate.start()
        is_cited = pattern("@in_a_sentence").search(text.plain, max(words, start - 9), start)
        if text.is_break_before(start):
            yield start
        elif km := matcher.km_first(start, end):
            entry = matcher.entry_at(start, end)
            is_subject = text.plain[km.end - 2] == "." or pattern("@after_a_subject").match(
                text.printed, km.end
            )
            if not is_cited or (entry and not entry.frame.loose and not is_subject):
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
