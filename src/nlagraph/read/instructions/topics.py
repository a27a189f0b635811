"""Works out which instructions are parts of another, by wording: heading levels are often lost."""

import re
from itertools import takewhile

from nlagraph.read.instructions.outline import OF_A_LINE, Instruction
from nlagraph.read.model.casing import ORDINARY_WORDS
from nlagraph.read.model.grammar import pattern

_SUBJECT = pattern(r"\b(?:slip|rainfall|level crossing|key switch|ATWS|track warning|interface|points)")
# Subjects that run over several headings, each of which may name them again.
_BROAD = ("rainfall", "interface")
_OF_WORKSITES = ("atws", "track warning")
_WORKSITE = pattern(r"\bworksite location ?:")
_COMMON = "control crossing establishing facility local measure movements operating rail safety working"
_GENERAL = ORDINARY_WORDS | set(_COMMON.split())
_MOST_PARTS = 60
_MOST_PARTS_OFF_TOPIC = 3


def assign_parents(instructions: list[Instruction]) -> None:
    """An instruction for one line is a part of the nearest one above that is not."""
    index = 0
    while index < len(instructions):
        topic = above = instructions[index]
        parts = _parts_of(topic, instructions[index + 1 : index + 1 + _MOST_PARTS])
        for part in parts:
            part.parent, above = (above, above) if _is_for_a_line(part) else (topic, part)
        index += len(parts) + 1


def _parts_of(topic: Instruction, following: list[Instruction]) -> list[Instruction]:
    """A topic is opened by a heading that has no text of its own, or that names a broad subject."""
    subject = _subject(topic)
    if subject in _OF_WORKSITES:
        return list(takewhile(lambda part: part.body.find(_WORKSITE), following))
    if topic.body and subject not in _BROAD:
        return list(takewhile(_is_for_a_line, following))
    # Its parts run to the last one that takes up a word of its heading.
    keywords = _words(topic.heading.plain) - _GENERAL | {subject}
    count = 0
    for number, part in enumerate(following, 1):
        if _opens_another(part, subject, keywords, is_first=number == 1):
            break
        is_repeated = any(earlier.title == part.title for earlier in following[:count])
        if is_repeated or keywords & _words(part.whole.plain) or (number == 1 and not topic.body):
            count = number
        elif number - count > _MOST_PARTS_OFF_TOPIC:
            break
    return following[:count]


def _opens_another(part: Instruction, subject: str, keywords: set[str], *, is_first: bool) -> bool:
    if other := _subject(part):
        return other != subject or other not in _BROAD
    # The arrangements with another network have topics of their own inside them.
    is_inside = is_first or subject == "interface" or bool(keywords & _words(part.heading.plain))
    return not part.body and not is_inside


def _is_for_a_line(instruction: Instruction) -> bool:
    return bool(OF_A_LINE.match(instruction.heading.plain))


def _subject(instruction: Instruction) -> str:
    subject = instruction.heading.find(_SUBJECT)
    return " ".join(subject[0].lower().split()) if subject else ""


def _words(text: str) -> set[str]:
    words = re.findall(r"[a-z]{4,}|[a-z]+\.?\d+", text[:5000].lower())
    return {word if word in _GENERAL else word.removesuffix("s") for word in words}
