"""Finds the headings of instructions by their wording, so that a copy without markup has the same."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from nlagraph.read.instructions.roles import ROLE
from nlagraph.read.layout.flow import is_heading
from nlagraph.read.model.grammar import DIRECTION, NAME, any_of, list_of, pattern
from nlagraph.read.model.text import ITEM, LINE_END, PARAGRAPH, Span, Text

_BLOCK = re.compile(r"[^\n\v\r]+")
_NOT_A_TOPIC = pattern(rf"(?:{list_of(ROLE)}|note|warning|caution|\W*|\(?\w\)?|authorisation|to .*)\W?")
_SENTENCE = pattern(
    any_of(
        r"\b(?:must|will|may|shall|should|can|cannot)\b",
        r"[:;](?! \d+$)|[a-z]{3}\. \w|, and ",
        # It opens as a sentence or a numbered step does, or in mid-sentence.
        r"^(?:the|if|when|make sure|ask|tell|record|stop any) ",
        r"^\d{1,2}[.)] |^\W|^[^(]*\)",
        r"(?:,|\band|\bor|\bthen)$",
    )
)
_MODAL = pattern(r"\b(?:must|will|shall)\b")
_MAIN_VERB = pattern(r"\b(?:is|are|has|have)\b")
_CLAUSE = pattern(r"\b(?:when|that|which|if|while|where)\b")
OF_A_LINE = pattern(rf"(?P<line>{DIRECTION} (?:\w+ ){{1,3}}?line) (?:between|on the)\b")
_TABLE_ROW = pattern(
    any_of(
        r"\t.*\t|^(?:up|down) [^\t]*\t",
        r"^line (?:limits|worksite limit)|^activity form|\bform$",
        r"^(?:up|down|main|local|relief)\b(?!.*\bline\b).*\d",
        r"^N[A-Z]{2} \d{3}\b",
    )
)
_LIST_OPENS = pattern(r"(?<!apply)(?<!applies):-?$")
_LIST_GOES_ON = pattern(r"(?:,|\band|\bor)$")
_EQUIPMENT = rf"slip detector \d{{1,3}}[a-z]?|{NAME}(?: pedestrian)? level crossing"
_RESPONDING = r"responding to a rainfall monitor (?:warning|alarm) indication"
_ALONG_A_LINE = r"(?:between [^.]{1,30} and|on the \w+ side of) [^.]{1,12} signal"
_STANDARD = pattern(
    any_of(
        rf"\b(?P<repeated>{_EQUIPMENT})(?= (?:if |when )?(?P=repeated)\b)",
        rf"(?<![\"'])\b(?P<responding>{_RESPONDING})(?= \w)(?! is\b)",
        r"\b(?:rainfall monitoring|protecting signals)(?= (?:the )?(?:rainfall|[^:.]{1,80}: signals))",
        rf"\b{DIRECTION} (?:\w+ ){{1,3}}?line {_ALONG_A_LINE}(?=\.? the\b)\.?",
    )
)
_LONGEST_HEADING = 160
_STATEMENT_END = re.compile(
    r"(?<=[^\s.][.!?])(?<!\bNo\.)(?<!\b[SM]t\.)(?<!\s\d\.)(?<!\be\.g\.)(?<!\bi\.e\.)\s|(?<![:,;-])\v(?![a-z])"
)
_ONLY_SIGNALS = pattern(
    r"(?:(?:up|down|outer|home|starting|accept(?:ing)?|automatic|signals?|[A-Z]{0,4}\d[\w.]{0,8})"
    r"(?:[,;/]?\x20(?:and |& )?|/|[.,;]?(?![^\n\v\r]))){1,40}(?![^\n\v\r])"
)
_LONGEST_STATEMENT = 1500
_LONGEST_PARAGRAPH = 2000
# Less than this cannot be two instructions.
_SHORTEST_PAIR = 150


@dataclass
class Instruction:
    # Empty for text that stands under no heading.
    heading: Span
    body: Span
    parent: "Instruction | None" = None
    statements: list[Span] = field(default_factory=list)

    @property
    def title(self) -> str:
        return self.heading.printed.rstrip(".:")

    @property
    def whole(self) -> Span:
        return self.body.text.span(self.heading.start, max(self.body.end, self.heading.end))


def find_instructions(text: Text) -> list[Instruction]:
    blocks = [block for match in _BLOCK.finditer(text.printed) if (block := text.span(*match.span()))]
    items = _list_items(blocks)
    headings = list(_headings(text, blocks, items))
    if not headings or text.span(0, headings[0].start):
        headings.insert(0, text.span(0, 0))
    ends = [heading.start for heading in headings[1:]] + [len(text)]
    instructions = [
        Instruction(heading, text.span(heading.end, end)) for heading, end in zip(headings, ends, strict=True)
    ]
    for instruction in instructions:
        instruction.statements = list(_statements(instruction.body, items))
    return [instruction for instruction in instructions if instruction.whole]


def may_hide_headings(text: Text) -> bool:
    """Without marks, a heading is told by the blank lines around it. Some copies have too few."""
    starts = [block.start() for block in _BLOCK.finditer(text.printed)]
    if len(text) < _SHORTEST_PAIR or any(is_heading(text, start) for start in starts):
        return False
    breaks = [0, *(start for start in starts[1:] if text.gap_before(start) == PARAGRAPH), len(text)]
    is_one_line = text.locate(0)[0].number == text.locate(len(text) - 1)[0].number
    longest = max(end - start for start, end in pairwise(breaks))
    return is_one_line or longest >= min(len(text), _LONGEST_PARAGRAPH)


def _headings(text: Text, blocks: list[Span], items: set[int]) -> Iterator[Span]:
    marked = {block.start for block in blocks if is_heading(text, block.start)}
    for block in blocks:
        # A copy that marks its headings may miss one, but never sets one inside a paragraph.
        is_apart = not marked or text.gap_before(block.start) == text.gap_before(block.end + 1) == PARAGRAPH
        is_apart = is_apart or bool(OF_A_LINE.match(text.plain, block.start, block.end))
        is_possible = is_apart and block.start not in items and not _may_be_wrapped(block)
        is_topic = len(block) <= _LONGEST_HEADING and not _NOT_A_TOPIC.fullmatch(block.plain)
        if is_topic and (block.start in marked or (is_possible and _reads_as_a_heading(block))):
            yield block
        else:
            yield from _run_in_headings(block)


def _may_be_wrapped(block: Span) -> bool:
    """Without letter case, the next line of a sentence looks just like a heading."""
    text = block.text
    is_next_line = text.gap_before(block.start) == LINE_END and text.printed[block.start - 2].isalpha()
    return is_next_line and text.original.is_caseless


def _list_items(blocks: list[Span]) -> set[int]:
    """Where list items start. Without bullets, a list runs from a colon while its items are alike."""
    items: set[int] = set()
    for previous, block in pairwise(blocks):
        gap, earlier_gap = (block.text.gap_before(span.start) for span in (block, previous))
        ending = block.text.folded[max(previous.start, previous.end - 12) : previous.end]
        goes_on = previous.start in items and not ending.endswith(".") and earlier_gap != ITEM
        is_alike = gap == LINE_END or (goes_on and earlier_gap == PARAGRAPH and _are_alike(previous, block))
        if (
            gap == ITEM
            or _LIST_OPENS.search(ending)
            or _LIST_GOES_ON.search(ending)
            or (goes_on and is_alike)
        ):
            items.add(block.start)
    return items


def _are_alike(one: Span, other: Span) -> bool:
    if other.find(_MODAL):
        return False
    words = [set(re.findall(r"[a-z]{4,6}", span.plain[:200].lower())) for span in (one, other)]
    return bool(words[0] & words[1]) and one.printed[0].islower() == other.printed[0].islower()


def _run_in_headings(block: Span) -> Iterator[Span]:
    """Where line ends are lost, a heading can still be told if it has a standard form."""
    done = block.start
    for match in block.find_all(_STANDARD):
        opens_sentence = match.start() == block.start or block.text.plain[match.start() - 2] == "."
        if match.start() >= done and (opens_sentence or match["repeated"] or match["responding"]):
            yield block.at(match)
            done = match.end()


def _reads_as_a_heading(block: Span) -> bool:
    words = block.text.folded[block.start : block.end]
    if _SENTENCE.search(words) or _TABLE_ROW.search(words) or block.end >= len(block.text):
        return False
    if words[0].islower() and not block.text.original.is_caseless:
        return False
    if _MAIN_VERB.search(words) and not _CLAUSE.search(words, 1):
        return False
    return not words.endswith(".") or bool(OF_A_LINE.match(words))


def _ends_its_list(text: Text, end: re.Match[str]) -> bool:
    """A full stop does, unless the next item is only more signals."""
    return text.printed[end.start() - 1] == "." and not _ONLY_SIGNALS.match(text.plain, end.end())


def _statements(body: Span, items: set[int]) -> Iterator[Span]:
    """A sentence, with the list that it opens."""
    text, start = body.text, body.start
    breaks = _STATEMENT_END.finditer(text.printed, body.start, body.end)
    ends = [end.start() for end in breaks if end.end() not in items or _ends_its_list(text, end)]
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
