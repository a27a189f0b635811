"""Cuts a statement into its lead and the items of its list."""

import re

from nlagraph.read.extract.duties.model import Clause
from nlagraph.read.extract.duties.verbs import is_verb
from nlagraph.read.extract.duties.words import Words, words_of
from nlagraph.read.extract.sentences import Sentence
from nlagraph.read.model.places import Places
from nlagraph.read.model.text import ITEM, Span
from nlagraph.read.wordings import Wordings
from nlagraph.vocabulary import Part

# Where a piece of a statement ends: in a list with no bullets; in capitals; and anywhere else.
_NEXT_LETTER = r"(?:(?<=[:,;])|(?<=and)) (?=\([a-z]\) )"
_LINE_END = re.compile(rf"[\n\v\r]|{_NEXT_LETTER}")
_ITEM_END = re.compile(r"[\v\r]")
_PIECE_END = re.compile(rf"[\v\r]|(?<=[:;.])\n|\n(?=[A-Z0-9(])|{_NEXT_LETTER}")


def first_piece(
    wordings: Wordings, part: Part, places: Places, rest: Span, lead: Clause | None
) -> tuple[Sentence, Words, bool]:
    """The lead or item, less its number, with whether it has a number or a bullet."""
    text, number = rest.text, _number_at(wordings, rest)
    has_bullet = text.gap_before(rest.start) == ITEM
    ends = _LINE_END if lead and not has_bullet else _PIECE_END
    end = rest.find(_ITEM_END if has_bullet and text.original.is_caseless else ends)
    sentence = Sentence(wordings, part, text.span(number or rest.start, end.start() if end else rest.end))
    words = words_of(sentence, places)
    # The layout marks items with no bullets where it can, but misses one that follows a full line.
    is_bare = words and (not has_bullet or text.locate(words.span.start)[0].is_item)
    if count := _lost_break(wordings, words, is_listed=bool(is_bare and lead and lead.modal)):
        sentence = sentence.within(sentence.span.start, words[count].span.start)
        # Some phrases, such as "the following:", are known only at the end of a piece.
        words = words_of(sentence, places) if words[count - 1].text == ":" else words.part(0, count)
    return sentence, words, has_bullet or bool(number)


def _number_at(wordings: Wordings, span: Span) -> int:
    """Where the number of a step ends, if one starts here."""
    found = wordings.pattern("@step_number").match(span.text.plain, span.start, span.end)
    return found.end() if found else 0


def _lost_break(wordings: Wordings, words: Words, *, is_listed: bool) -> int:
    """Items with no bullets look like one wrapped line, but a verb or a number opens each."""
    for at in range(1, len(words)) if is_listed else [colon + 1 for colon in words.part(0, -1).where(":")]:
        before, word = words[at - 1], words[at]
        if word.span.line == word.span.text.locate(before.span.end - 1)[0].number:
            continue
        # "In charge of each" may end an item, though "each" could lead to a noun.
        is_pronoun = before.is_a("aside") and words.at(at - 2).is_a("preposition")
        may_end = not before.is_a("grammar") or before.is_a("role", "number") or is_pronoun
        is_step = word.is_a("verb") and (is_verb(words, at) or words.at(at + 1).text in ("on", "in"))
        is_item = is_step and may_end and not words.part(max(0, at - 2), at).where("subordinator")
        if before.text == ":" or is_item or _number_at(wordings, words.part(at).span):
            return at
    return 0
