"""Characters inside a word that a font's map or a wrong encoding has destroyed."""

import re
import unicodedata
from collections.abc import Iterator, Set
from typing import NamedTuple

from nlagraph.read.model.casing import ORDINARY_WORDS
from nlagraph.read.model.text import Edit, Span, Text

_LOST = r"\x00\ufffd\ue000-\uf8ff"
_SPOILT_WORD = re.compile(
    rf"(?<![A-Za-z])([A-Za-z]{{0,30}})([{_LOST}]{{1,3}}|(?<=[A-Za-z])\?(?=[A-Za-z]))([A-Za-z]{{0,30}})"
)
_ANY_LOST = re.compile(rf"[{_LOST}?]")
_LOST_QUOTES = re.compile(r"(?<!\S)[?\ufffd“](\w[^?\ufffd“”\n]{2,80})(?<=[\w)])[?\ufffd](?!\w)")
_LOST_DASH = re.compile(r"(?<=\w )[?\ufffd](?= [A-Z])|(?<=[a-z])[?\ufffd](?= [A-Z][^.?\n]{1,60} section)")
_AFTER_A_LIGATURE = re.compile(r"[ﬀ-ﬄ] [a-z]|f[il] [a-z]|ff s\b")
_SPLIT_AT_A_LIGATURE = re.compile(r"\b([A-Za-z]{0,30}(?:[ﬀ-ﬄ]|f[fil])) (?=([a-z]{1,30}))")
_WORD = re.compile(r"[a-z]+")
_LIGATURES = ("ff", "fi", "fl", "ffi", "ffl", "ft", "tt", "ti")
_USUAL_WORDS = ORDINARY_WORDS | {
    "office",
    "officer",
    "officers",
    "first",
    "fitted",
    "qualified",
    "effective",
    "affected",
}


class Misprint(NamedTuple):
    span: Span
    read_as: str
    # Whether a ligature in its place makes a word that is known.
    is_clear: bool


def without_misprints(text: Text) -> tuple[Text, list[Misprint]]:
    """One misprint is given for each spelling."""
    if not _ANY_LOST.search(text.printed) and not _AFTER_A_LIGATURE.search(text.printed):
        return text, []
    known = _USUAL_WORDS | set(_WORD.findall(_spelt_out(text.printed)))
    text = text.edited(_false_gaps(text, known))
    text = text.replaced(_LOST_QUOTES, lambda quoted: f"“{quoted[1]}”").replaced(_LOST_DASH, "–")
    edits: list[Edit] = []
    misprints: dict[str, Misprint] = {}
    for word in _SPOILT_WORD.finditer(text.printed):
        before, _, after = word.groups()
        fits = (letters for letters in _LIGATURES if f"{before}{letters}{after}".lower() in known)
        ligature = next(fits, "") if len(before + after) > 1 else ""
        if not ligature and (mark := _punctuation(before, after)) is not None:
            edits.append((*word.span(2), mark))
        elif ligature or (before and after):
            edits.append((*word.span(2), ligature))
            misprint = Misprint(text.span(*word.span()), before + ligature + after, bool(ligature))
            misprints.setdefault(word[0].lower(), misprint)
    return text.edited(edits), list(misprints.values())


def _spelt_out(words: str) -> str:
    return unicodedata.normalize("NFKC", words).lower()


def _false_gaps(text: Text, known: Set[str]) -> Iterator[Edit]:
    """A ligature is narrower than its letters, so a converter may see a gap after it."""
    for split in _SPLIT_AT_A_LIGATURE.finditer(text.printed):
        # No word ends in these ligatures, but many end in ff.
        is_inside = split[1][-1] in "ﬁﬂﬃﬄ" or (split[1][-1] == "ﬀ" and split[2] in ("e", "s", "y"))
        if is_inside or _spelt_out(split[1] + split[2]) in known:
            yield split.end(1), split.start(2), ""


def _punctuation(before: str, after: str) -> str | None:
    """A dash or an apostrophe is all that can stand in these places."""
    if before and after.lower() == "s":
        return "’"
    return "–" if before[-1:].islower() and after[:1].isupper() else None
