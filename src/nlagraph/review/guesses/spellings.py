"""Names, words and directions, which a document repeats so often that the odd one out shows."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import pairwise, takewhile

from nlagraph.resources import WORDINGS
from nlagraph.review.guesses.signals import stated_way, usual_way
from nlagraph.review.guesses.slips import Guess, is_misspelling, is_one_slip
from nlagraph.review.words import Text, Word, signal_parts

DIRECTIONS = {"Down": "Up", "Up": "Down"}
# Any of these that a finding quotes, on a line that it cites, may stand for its opposite.
OPPOSITES = {"YL/EYL": "EYL/YL", "EYL/YL": "YL/EYL", "single": "double", "double": "single"}
TURNED = "it may be the wrong way round"


def spelling_guesses(word: Word, others: Iterable[Word], text: Text) -> Iterator[Guess]:
    """A word that is printed several times is seldom a slip, but an inscription has spellings of its own."""
    count = text.counts[word.key]
    if count > 1 and word not in text.quoted:
        count -= sum(each.key == word.key for each in text.quoted)
    for other in others:
        if is_misspelling(word.key, other.key) and word.key.removesuffix("s") != other.key.removesuffix("s"):
            odds = 3 * (min(text.counts[other.key], 10) + 0.5) / count**3
            spelt = " ".join(other.text.split())
            yield Guess(
                spelt.lower() if word.text.islower() else spelt[0].upper() + spelt[1:],
                odds,
                is_restoring=odds > 3,
            )


def section_guesses(word: Word, text: Text) -> Iterator[Guess]:
    """A section that is named only once may have the wrong place at one end."""
    pairs = [
        pair
        for pair in pairwise(text.by_kind["name"])
        if text.string[pair[0].end : pair[1].start].strip() in ("-", "–")
    ]
    counts = Counter((one.key, other.key) for one, other in pairs)
    for pair in (each for each in pairs if word in each and counts[each[0].key, each[1].key] == 1):
        end = pair.index(word)
        for other in (each for each in pairs if each[1 - end].key == pair[1 - end].key):
            if other[end].key != word.key:
                yield Guess(other[end].text, 0.5 * counts[other[0].key, other[1].key])


def unread_guesses(word: Word, text: Text) -> Iterator[Guess]:
    """A word of unread text may be a slip for one that stands in the same phrase, or in the wordings."""
    if len(word.key) < 4:
        index = text.index_of(word.start)
        phrase = [each.key for each in text.words[index + 1 : index + 4]]
        for at in (at for at, each in enumerate(text.words[1:]) if [each.key] == phrase[:1]):
            is_in_phrase = phrase == [each.key for each in text.words[at + 1 : at + 4]]
            if is_in_phrase and is_one_slip(word.key, text.words[at].key):
                yield Guess(text.words[at].text, 5)
    elif text.counts[word.key] < 3:
        yield from spelling_guesses(word, text.vocabulary, text)
        for known in (each for each in sorted(_known_words()) if is_misspelling(word.key, each)):
            odds = 0.05 if word.key in _known_words() else 1
            yield Guess(known.title() if word.text.istitle() else known, odds, "it is the usual spelling")


def direction_odds(word: Word, text: Text) -> float:
    """Whether Down or Up goes against the signal after it, or breaks the way that the two alternate."""
    index = text.index_of(word.start)
    following = takewhile(lambda each: each.text not in DIRECTIONS, text.words[index + 1 : index + 6])
    for signal in (each for each in following if each.kind == "signal"):
        prefix, number, _ = signal_parts(signal.key)
        if stated_way(signal, text):
            return 0.01 if usual_way(number) == word.text else 4
        if text.counts[f"{prefix}{number}{DIRECTIONS[word.text][0]}"]:
            return 4
        if text.counts[f"{prefix}{number}{word.text[0]}"]:
            return 0.01

    def line_at(at: int) -> list[str]:
        return [each.key for each in text.words[at : at + 3] if each.kind != "signal"]

    ways = [
        at
        for at in range(max(0, index - 20), index + 21)
        if at < len(text.words) and text.words[at].key in ("down", "up")
    ]
    at = ways.index(index)
    beside = ways[max(0, at - 1) : at] + ways[at + 1 : at + 2]
    next_but_one = ways[max(0, at - 2) : max(0, at - 1)] + ways[at + 2 : at + 3]
    alike, further = (
        sum(line_at(each) == line_at(index) for each in some) for some in (beside, next_but_one)
    )
    return (0.01, 1.5, 3)[alike] / (1 + 2 * further)


@cache
def _known_words() -> frozenset[str]:
    files = WORDINGS.rglob("*.toml")
    return frozenset(re.findall(r"[a-z]{4,}", " ".join(each.read_text("utf-8") for each in files).lower()))
