"""Works out which instructions are parts of another, by wording: heading levels are often lost."""

import re

from nlagraph.read.grammar import pattern
from nlagraph.read.instructions.outline import OF_A_LINE, Instruction
from nlagraph.read.layout.casing import ORDINARY_WORDS

_SUBJECT = pattern(
    r"\b(?:slip|rainfall|level crossing|key switch|ATWS|automatic track warning|interface|points)"
)
_WORKSITE = pattern(r"\bworksite location ?:")
_GENERAL = ORDINARY_WORDS | {
    "rail",
    "safety",
    "measure",
    "movements",
    "working",
    "local",
    "establishing",
    "operating",
    "facility",
    "control",
    "crossing",
    "emergency",
}
_REACH = 12


def assign_parents(instructions: list[Instruction]) -> None:
    """A topic is opened by a heading with no text, or one that names equipment."""
    index = 0
    while index < len(instructions):
        topic = instructions[index]
        parts = _parts_of(topic, instructions[index + 1 : index + 1 + 5 * _REACH])
        above = topic
        for part in parts:
            is_of_a_line = bool(OF_A_LINE.match(part.heading.plain))
            part.parent = above if is_of_a_line else topic
            above = above if is_of_a_line else part
        index += len(parts) + 1


def _parts_of(topic: Instruction, following: list[Instruction]) -> list[Instruction]:
    """Its parts run to the last one that takes up a word of its heading, before any other topic opens."""
    subject = _subject(topic)
    if topic.body and not subject:
        return following[
            : next(
                (n for n, part in enumerate(following) if not OF_A_LINE.match(part.heading.plain)),
                len(following),
            )
        ]
    keywords = _words(topic.heading.plain) - _GENERAL | {subject}
    count = 0
    for number, part in enumerate(following, 1):
        other = _subject(part)
        if other and (other != subject or other not in ("rainfall", "interface")):
            break
        is_repeated = any(earlier.title == part.title for earlier in following[:count])
        is_about_it = is_repeated or bool(keywords & _words(part.whole.plain))
        if subject in ("atws", "automatic track warning"):
            is_about_it = bool(part.body.find(_WORKSITE))
        elif (subject not in ("", "rainfall", "interface") and topic.body) or (
            not part.body
            and number > 1
            and subject != "interface"
            and not keywords & _words(part.heading.plain)
        ):
            break
        if is_about_it or (number == 1 and not topic.body):
            count = number
        elif number - count > 3:
            break
    return following[:count]


def _subject(instruction: Instruction) -> str:
    subject = instruction.heading.find(_SUBJECT)
    return " ".join(subject[0].lower().split()) if subject else ""


def _words(text: str) -> set[str]:
    words = set(re.findall(r"[a-z]{4,}|[a-z]+\.?\d+", text[:5000].lower()))
    return {word if word in _GENERAL else word.removesuffix("s") for word in words}
