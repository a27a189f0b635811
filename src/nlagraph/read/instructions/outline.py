"""Finds the headings of the instructions by their wording, so that a copy without markup has the same ones."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from nlagraph.read.grammar import DIRECTION, list_of, pattern
from nlagraph.read.instructions.roles import ROLE
from nlagraph.read.layout.flow import is_heading
from nlagraph.read.layout.text import ITEM, LINE_END, PARAGRAPH, Span, Text

_BLOCK = re.compile(r"[^\n\v\r]+")
_NOT_A_TOPIC = pattern(rf"(?:{list_of(ROLE)}|note|warning|caution|\W*|\(?\w\)?|authorisation|to .*)\W?")
_SENTENCE = pattern(
    r"\b(?:must|will|may|shall|should|can|cannot)\b|[:;](?! \d+$)|[a-z]{3}\. \w|^\W|^\d{1,2}[.)] |(?:,|\band|\bor|\bthen)$"
)
_MAIN_VERB = pattern(r"\b(?:is|are|has|have)\b")
_CLAUSE = pattern(r"\b(?:when|that|which|if|while|where)\b")
OF_A_LINE = pattern(rf"(?P<line>{DIRECTION} (?:\w+ ){{1,3}}?line) (?:between|on the)\b")
_TABLE_ROW = pattern(
    r"\t.*\t|^line\tlimits|^activity\t|^(?:up|down) [^\t]*\t|\t[^\t]*form$|^N[A-Z]{2} \d{3}\b|^line (?:limits|worksite limit)|^activity form|^(?:up|down) \w+ (?:\w+ side of|\w{0,3} ?\d)|\bform$"
)
_LONGEST_HEADING = 160
_STATEMENT_END = re.compile(
    r"(?<=[^\s.][.!?])(?<!\bNo\.)(?<!\b[SM]t\.)(?<!\s\d\.)(?<!\be\.g\.)(?<!\bi\.e\.)\s|(?<![:,;-])\v(?![a-z])"
)
_LONGEST_STATEMENT = 1500


@dataclass
class Instruction:
    # Empty for text that stands under no heading.
    heading: Span
    body: Span
    parent: "Instruction | None" = None
    statements: list[Span] = field(default_factory=list)

    @property
    def title(self) -> str:
        return self.heading.printed.rstrip(".")

    @property
    def whole(self) -> Span:
        return self.body.text.span(self.heading.start, max(self.body.end, self.heading.end))


def find_instructions(text: Text) -> list[Instruction]:
    headings = list(_headings(text))
    if not headings or text.span(0, headings[0].start):
        headings.insert(0, text.span(0, 0))
    ends = [heading.start for heading in headings[1:]] + [len(text)]
    instructions = [
        Instruction(heading, text.span(heading.end, end)) for heading, end in zip(headings, ends, strict=True)
    ]
    for instruction in instructions:
        instruction.statements = list(_statements(instruction.body))
    return [instruction for instruction in instructions if instruction.whole]


def _headings(text: Text) -> Iterator[Span]:
    has_paragraphs = text.printed.count(PARAGRAPH) * 4 > text.printed.count(LINE_END)
    is_in_list = False
    for match in _BLOCK.finditer(text.printed):
        block = text.span(*match.span())
        gap = text.gap_before(match.start())
        is_in_list = is_in_list and (gap != PARAGRAPH or text.printed[match.start() - 2] in ":-,")
        if block and len(block) <= _LONGEST_HEADING and not _NOT_A_TOPIC.fullmatch(block.plain):
            is_apart = gap == PARAGRAPH or (
                gap == LINE_END and (not has_paragraphs or text.printed[match.start() - 2] == ".")
            )
            if is_heading(text, block.start) or (is_apart and not is_in_list and _reads_as_a_heading(block)):
                is_in_list = False
                yield block
                continue
        ending = match[0].rstrip()[-12:].lower()
        opens_a_list = ending.endswith((":", ":-")) and not ending.endswith(("apply:", "applies:"))
        is_in_list = opens_a_list or (is_in_list and not ending.endswith(".") and gap != ITEM)


def _reads_as_a_heading(block: Span) -> bool:
    words = block.text.folded[block.start : block.end]
    if _SENTENCE.search(words) or _TABLE_ROW.search(words) or block.end >= len(block.text):
        return False
    if words[0].islower() and not block.text.original.is_caseless:
        return False
    if _MAIN_VERB.search(words) and not _CLAUSE.search(words, 1):
        return False
    return not words.endswith(".") or bool(OF_A_LINE.match(words))


def _statements(body: Span) -> Iterator[Span]:
    """A sentence, with the list that it opens."""
    text, start = body.text, body.start
    ends = [end.start() for end in _STATEMENT_END.finditer(text.printed, body.start, body.end)]
    for end in [*ends, body.end]:
        while end - start > _LONGEST_STATEMENT:
            cut = max(
                text.printed.rfind(" ", start, start + _LONGEST_STATEMENT), start + _LONGEST_STATEMENT // 2
            )
            yield text.span(start, cut)
            start = cut
        if statement := text.span(start, end):
            yield statement
        start = end
