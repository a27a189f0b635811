"""A word that is too long for its cell is broken anywhere, with no hyphen to show it."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import pairwise

from nlagraph.read.layout.landmarks import TABLE_HEADINGS
from nlagraph.read.layout.pdf.geometry import Phrase
from nlagraph.read.layout.pdf.margins import wraps
from nlagraph.read.model.casing import ORDINARY_WORDS
from nlagraph.read.model.line import Box, Doubt

# Those with a vowel and a consonant may be words, but for the usual endings.
_SHORT_WORD = re.compile(r"a|k?m|(?!(?:ed|er|al|ion|ing|nal|eld|ent)$)(?=.*[aeiouy]).{2,3}")
_STANDARD_WORDS = frozenset(word for row in TABLE_HEADINGS for cell in row for word in cell.split())
_MAY_BE_ONE = "it may be one word that a narrow cell has broken"


def vocabulary_of(texts: Iterable[str]) -> set[str]:
    """The words, and the pairs of words that stand together somewhere."""
    text = "\n".join(texts)
    return {*re.findall(r"\w+", text), *re.findall(r"\b(?=(\w+ \w+))", text)}


def is_one_word(before: str, after: str, vocabulary: set[str]) -> bool:
    """It leaves a stub, or is whole elsewhere."""
    end, start = _pieces(before, after)
    is_a_stub = before == end and len(end) > 5 and len(start) < 4 and not _SHORT_WORD.fullmatch(start)
    whole = end + start
    is_known = (whole in vocabulary or whole in _STANDARD_WORDS) and (len(whole) > 5 or end.istitle())
    return bool(end) and start.islower() and (is_a_stub or is_known)


def doubtful_breaks(phrases: list[Phrase], vocabulary: set[str]) -> dict[Box | None, Doubt]:
    """By the place of the second piece, the names whose pieces are words nowhere else, whole or apart.

    A broken name would be read as it stands. Any other word that matters leaves its text unread.
    """
    # The longest line that starts at the same place shows how wide a cell is.
    edges = {round(p.left): p.right for p in sorted(phrases, key=lambda phrase: phrase.right)}
    breaks = [(a, b) for a, b in pairwise(phrases) if _may_be_broken(a, b, edges[round(a.left)])]
    pieces = Counter(piece.lower() for above, line in breaks for piece in _pieces(above.text, line.text))
    uses = Counter(re.findall(r"\w+", " ".join(phrase.text for phrase in phrases).lower()) if breaks else ())
    known = ORDINARY_WORDS | set(uses - pieces)
    return {
        line.words[0].where: Doubt("A name", " ".join(pair), _MAY_BE_ONE)
        for above, line in breaks
        if known.isdisjoint(map(str.lower, pair := _pieces(above.text, line.text)))
        and not is_one_word(above.text, line.text, vocabulary)
    }


def _may_be_broken(above: Phrase, line: Phrase, edge: float) -> bool:
    """The line has no room for another letter, and the two pieces would not have fitted on any line."""
    end, start = above.words[-1], line.words[0]
    if not (
        end.text[-1].isalpha() and end.text[0].isupper() and start.text[0].islower() and wraps(above, line)
    ):
        return False
    together = end.right - end.left + start.right - start.left
    return above.right + 0.7 * end.size > edge and above.left + together > edge


def _pieces(before: str, after: str) -> tuple[str, str]:
    return re.split(r"\W", before)[-1], re.split(r"\W", after)[0]
