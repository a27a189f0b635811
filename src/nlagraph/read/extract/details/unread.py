"""Says what an entry that fits no frame may be about."""

import re
from collections.abc import Set
from dataclasses import replace

from nlagraph.read.extract.details.telltales import may_be_an_entry, possible_classes
from nlagraph.read.extract.mentions import find_mentions
from nlagraph.read.extract.sentences import Sentence
from nlagraph.read.extract.unread import unread_claim
from nlagraph.read.model.claims import Claim, Mention
from nlagraph.read.model.text import Span
from nlagraph.read.wordings import Wordings
from nlagraph.vocabulary import Part

_KM_IN_A_SENTENCE = re.compile(
    r"(?:\b(?:at|for|near|from|to|and|between) |\(|, (?=[\d.]+ ?km\.?$))\d{1,4}\.\d{1,3} ?km\b"
)
# Any entry may be behind a stray km, a figure or sign inside a word, or a pointer to another NLA.
_GARBLED = re.compile(r"\bnla ?\d|(?<![a-z])km\b(?!/)|[a-z][\d#?%$\ufffd][a-z]")
_A_KM = re.compile(r"\b\d{1,4}\.\d{3} ?km\b")
_A_SENTENCE = re.compile(r"\b(?:the|an?)\b.*\b(?:at|for|near) \d")
_NAMES_SOMETHING = re.compile(r"[a-z]{4,20} [a-z]{4}|[a-z]{8}", re.IGNORECASE)


def described(wordings: Wordings, unread: Claim, prefixes: Set[str]) -> Claim:
    """Unread text, with all that can be told of what it is about."""
    span, km = unread.span, unread.km
    named = Sentence(wordings, Part.DETAILS, span).find_all("@some_detectors")
    of_slips = [one for one in named if {*one.texts("type"), *one.texts("unlisted")} <= {"SlipDetector"}]
    goes_on = not span.text.is_break_before(span.start) or span.find(wordings.pattern("@of_detectors"))
    words = span.text.span(km.span.end if km else span.start, span.end)
    claim = unread_claim(
        wordings,
        Part.DETAILS,
        span,
        prefixes,
        slip_detectors=[number for one in of_slips for number in one.all("numbers")],
        continues="the entry before" if goes_on and not km else "",
        may_state="an entry" if may_be_an_entry(wordings, span.plain[:400]) else "",
        could_be=[Mention("class", name, span) for name in _could_be(wordings, words, km, unread["under"])],
    )
    return replace(claim, slots={**unread.slots, **claim.slots})


def _could_be(wordings: Wordings, span: Span, km: Mention | None, heading: str) -> list[str]:
    """The classes of entry that the words may be. "Feature" stands for any."""
    words = span.text.span(span.start, min(span.end, span.start + 400))
    plain = words.plain
    if km and _NAMES_SOMETHING.match(plain):
        # That it is automatic, stands on a line or reports somewhere says nothing of its kind.
        plain = wordings.pattern("@of_any_equipment").sub(" ", plain)
    classes = possible_classes(wordings, f"{heading} {plain}")
    if find_mentions(wordings, "prefixed_signal", words) and "Signal" not in classes:
        classes.append("Signal")
    # A km in a sentence about a known kind of thing is that thing's. Any other may be a lost entry's.
    is_known = classes or wordings.pattern("@equipment|@access_word|@other_state").search(plain)
    plain = _KM_IN_A_SENTENCE.sub(" ", plain) if is_known else plain
    is_illegible = not re.search("[a-z]{2}", plain, re.IGNORECASE) or _GARBLED.search(plain)
    if is_illegible and _A_SENTENCE.search(words.plain) and not _GARBLED.search(_A_KM.sub(" ", words.plain)):
        # It may be an entry of any kind, but any number that it gives can be read.
        return list(wordings.terms["telltale"])
    return ["Feature"] if is_illegible else classes
