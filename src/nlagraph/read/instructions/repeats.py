"""Takes out a page or a statement that is repeated back to back, word for word."""

import re

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.model.text import Span, Text
from nlagraph.vocabulary import NLA

_PIECE = re.compile(r"\S[^\n\v\r]*?(?:\.(?=\s)|(?=[\n\v\r])|$)")
_WORD = re.compile(r"\w+")
_LONGEST_PAGE = 120
# A short line may well be said twice, as a heading and then in its text.
_FEWEST_WORDS = 9


def without_repeats(builder: Builder, text: Text) -> Text:
    pieces = [text.span(*piece.span()) for piece in _PIECE.finditer(text.printed)]
    words = [tuple(_WORD.findall(piece.plain.lower())) for piece in pieces]
    seen: dict[tuple[str, ...], list[int]] = {}
    repeats: list[tuple[Span, Span]] = []
    index = 0
    while index < len(pieces):
        periods = (index - earlier for earlier in seen.get(words[index], [])[:-9:-1])
        period = next((period for period in periods if _is_repeat(words, index, period)), 0)
        if period:
            first = text.span(pieces[index - period].start, pieces[index - 1].end)
            repeats.append((first, text.span(pieces[index].start, pieces[index + period - 1].end)))
        for at in range(index, index + (period or 1)):
            seen.setdefault(words[at], []).append(at)
        index += period or 1
    for number, (first, second) in enumerate(repeats, 1):
        label = "Passage of the special instructions" + f" ({number})" * (number > 1)
        cause = "it is repeated back to back, and is read once"
        damage = builder.damage(NLA.DuplicatedText, label, first, cause)
        builder.facts.add(damage, source=builder.facts.passage(second))
    return text.edited((first.end, second.end, "") for first, second in repeats)


def _is_repeat(words: list[tuple[str, ...]], index: int, period: int) -> bool:
    first = words[index - period : index] if period <= _LONGEST_PAGE else []
    return sum(map(len, first)) >= _FEWEST_WORDS and first == words[index : index + period]
