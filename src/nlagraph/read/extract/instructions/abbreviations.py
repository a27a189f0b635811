"""Short forms that any part gives in brackets after a term."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher

from nlagraph.read.model.claims import Claim, slots_of
from nlagraph.read.model.document import Document

_BRACKETED = re.compile(r"\s\(([A-Za-z]{2,5}?)s?\)")
_WORD = re.compile(r"[^\W\d_]+|[^\w\s&-]|\d")
_SMALL_WORDS = {"a", "an", "and", "for", "of", "on", "the", "to"}


def abbreviation_claims(document: Document) -> Iterator[Claim]:
    for name, part in document.parts.items():
        text = part.text
        for bracketed in _BRACKETED.finditer(text.folded, part.start, part.end):
            short = bracketed[0][2:-1] if bracketed[0].isupper() or bracketed[0].islower() else bracketed[1]
            if not (short.isupper() or text.original.is_caseless):
                continue
            end = bracketed.start()
            words = list(_WORD.finditer(text.folded, max(part.start, end - 90), end))
            if found := _term(words, short.lower()):
                term, short = " ".join(word[0].lower() for word in found[0]), found[1].upper()
                span = text.span(found[0][0].start(), bracketed.end())
                yield Claim("abbreviation", name, span, slots_of(span, term=term, short=short))


def _term(words: list[re.Match[str]], short: str) -> tuple[list[re.Match[str]], str] | None:
    """The words before the bracket whose initials best give the short form; one letter may be astray."""
    best, best_score = None, max(2, len(short) - 1)
    initials = ""
    for index in range(len(words) - 1, -1, -1):
        word = words[index][0].lower()
        if not word.isalpha() or len(initials) > len(short):
            break
        if word in _SMALL_WORDS:
            continue
        initials = word[0] + initials
        score = sum(block.size for block in SequenceMatcher(None, initials, short).get_matching_blocks())
        if word[0] == short[0] and score >= best_score:
            best, best_score = words[index:], score
        if initials == short:
            break
    if best is None:
        return None
    is_plural = short.endswith("s") and best[-1][0].lower().endswith("s") and best[-1][0][0].lower() != "s"
    return best, short[:-1] if is_plural else short
