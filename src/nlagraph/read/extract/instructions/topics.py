"""Works out which instructions are parts of another, by wording: heading levels are often lost."""

import re
from itertools import takewhile

from nlagraph.read.extract.instructions.outline import Instruction
from nlagraph.read.extract.sentences import Sentence
from nlagraph.read.model.casing import ORDINARY_WORDS

_MOST_PARTS = 60
_MOST_PARTS_OFF_TOPIC = 3


def assign_parents(instructions: list[Instruction]) -> None:
    """An instruction for one line is a part of the nearest one above that is not."""
    index = 0
    while index < len(instructions):
        topic = above = instructions[index]
        parts = _parts_of(topic, instructions[index + 1 : index + 1 + _MOST_PARTS])
        for part in parts:
            part.parent, above = (above, above) if part.line else (topic, part)
        index += len(parts) + 1


def _parts_of(topic: Instruction, following: list[Instruction]) -> list[Instruction]:
    """A topic is opened by a heading that has no text of its own, or that names a broad subject."""
    if _is_of(topic, "@worksite_topic"):
        return list(takewhile(lambda part: part.body.has("@worksite_label"), following))
    if topic.body.span and not _is_of(topic, "@broad_topic"):
        return _dependent_parts(topic, following)
    # Its parts run to the last one that takes up a word of its heading.
    is_general = topic.heading.wordings.pattern("@general_word").fullmatch
    keywords = {word for word in _words(topic.heading) - ORDINARY_WORDS if not is_general(word)} | {
        _subject(topic)
    }
    count = 0
    for number, part in enumerate(following, 1):
        if _opens_another(part, topic, keywords, is_first=number == 1):
            break
        is_repeated = any(earlier.title == part.title for earlier in following[:count])
        if is_repeated or keywords & _words(part.whole) or (number == 1 and not topic.body.span):
            count = number
        elif number - count > _MOST_PARTS_OFF_TOPIC:
            break
    return following[:count]


def _dependent_parts(topic: Instruction, following: list[Instruction]) -> list[Instruction]:
    """Those for one line or with no subject; and under a crossing, all up to that for its switch."""
    near = following[: _MOST_PARTS_OFF_TOPIC * (_subject(topic) == "level crossing")]
    unnamed = enumerate(takewhile(lambda part: not _subject(part), near), 1)
    count = max((number for number, part in unnamed if part.heading.has("@switch_heading")), default=0)
    rest = takewhile(lambda part: part.line or part.heading.has("@dependent_heading"), following[count:])
    return [*following[:count], *rest]


def _opens_another(part: Instruction, topic: Instruction, keywords: set[str], *, is_first: bool) -> bool:
    if other := _subject(part):
        return other != _subject(topic) or not _is_of(part, "@broad_topic")
    is_inside = is_first or _is_of(topic, "@enclosing_topic") or bool(keywords & _words(part.heading))
    return not part.body.span and not is_inside


def _subject(instruction: Instruction) -> str:
    subject = instruction.heading.find("@topic")
    return subject.span.plain.lower() if subject else ""


def _is_of(instruction: Instruction, topics: str) -> bool:
    return bool(instruction.heading.wordings.pattern(topics).fullmatch(_subject(instruction)))


def _words(sentence: Sentence) -> set[str]:
    words = re.findall(r"[a-z]{4,}|[a-z]+\.?\d+", sentence.words[:5000].lower())
    return {word if word in ORDINARY_WORDS else word.removesuffix("s") for word in words}
