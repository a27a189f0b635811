"""Finds the headings of instructions by their wording, so that a copy without markup has the same."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import pairwise

from nlagraph.read.extract.sentences import Sentence
from nlagraph.read.layout.flow import is_heading
from nlagraph.read.layout.landmarks import could_be_a_heading
from nlagraph.read.model.claims import Mention
from nlagraph.read.model.text import ITEM, LINE_END, PARAGRAPH, Span, Text
from nlagraph.read.wordings import Wordings
from nlagraph.vocabulary import Part

_BLOCK = re.compile(r"[^\n\v\r]+")
_BOLD = re.compile(r"\*\*([^*]{3,80}[.:])\*\* ")
_NUMBER = re.compile(r"\(?(\d{1,2}|[a-z])[.)] ")
_LONGEST_HEADING = 160
_STATEMENT_END = re.compile(
    r"(?<=[^\s.][.!?])(?<!\bNo\.)(?<!\b[SM]t\.)(?<![\n\v\r]\d\d\.)(?<!\be\.g\.)(?<!\bi\.e\.)\s|(?<![:,;-])\v(?![a-z])"
)
_ROW = re.compile(r"(?<![^\n\v])[^\n\v\r\t]+\t[^\n\v\r]+")
_LAST_DIGIT = re.compile(r"\s\d\.$")
_LONGEST_STATEMENT = 1500
_LONGEST_PARAGRAPH = 2000
# Less than this cannot be two instructions.
_SHORTEST_PAIR = 150


@dataclass
class Instruction:
    # Empty for text that stands under no heading.
    heading: Sentence
    body: Sentence
    statements: list[Span]
    parent: "Instruction | None" = None

    @property
    def title(self) -> str:
        printed = self.heading.span.printed.rstrip(".:")
        return printed[number.end() :] if (number := _NUMBER.match(printed)) else printed

    @cached_property
    def whole(self) -> Sentence:
        heading, body = self.heading.span, self.body.span
        return Sentence(
            self.body.wordings, self.body.part, body.text.span(heading.start, max(body.end, heading.end))
        )

    @cached_property
    def line(self) -> Mention | None:
        """The line for which it is written."""
        found = self.heading.find("@first @of_a_line")
        return found.one("line") if found else None

    @property
    def lineage(self) -> list["Instruction"]:
        return [self, *(self.parent.lineage if self.parent else [])]


def find_instructions(wordings: Wordings, text: Text) -> list[Instruction]:
    blocks = [block for match in _BLOCK.finditer(text.printed) if (block := text.span(*match.span()))]
    items = _list_items(wordings, blocks)
    headings = list(_headings(wordings, text, blocks, items))
    if not headings or text.span(0, headings[0].start):
        headings.insert(0, text.span(0, 0))
    ends = [heading.start for heading in headings[1:]] + [len(text)]
    bodies = [text.span(heading.end, end) for heading, end in zip(headings, ends, strict=True)]
    words = partial(Sentence, wordings, Part.INSTRUCTIONS)
    return [
        Instruction(words(heading), words(body), list(_statements(wordings, body, items)))
        for heading, body in zip(headings, bodies, strict=True)
        if heading or body
    ]


def may_hide_headings(text: Text) -> bool:
    """Without marks, a heading is told by the blank lines around it. Some copies have too few."""
    starts = [block.start() for block in _BLOCK.finditer(text.printed)]
    if len(text) < _SHORTEST_PAIR or any(is_heading(text, start) for start in starts):
        return False
    breaks = [0, *(start for start in starts[1:] if text.gap_before(start) == PARAGRAPH), len(text)]
    whole = text.span()
    # A part that starts on its heading's line has lost its line ends.
    is_one_line = whole.column > len(Part.INSTRUCTIONS) and whole.line == text.locate(len(text) - 1)[0].number
    return is_one_line or max(end - start for start, end in pairwise(breaks)) >= _LONGEST_PARAGRAPH


def _headings(wordings: Wordings, text: Text, blocks: list[Span], items: set[int]) -> Iterator[Span]:
    marked = {block.start for block in blocks if is_heading(text, block.start)}
    marked = marked or _numbered_headings(wordings, blocks)
    for block in blocks:
        # A copy that marks its headings may miss one, but never sets one inside a paragraph.
        is_apart = not marked or text.gap_before(block.start) == text.gap_before(block.end + 1) == PARAGRAPH
        is_apart = is_apart or bool(wordings.pattern("@of_a_line").match(text.plain, block.start, block.end))
        is_possible = is_apart and block.start not in items and not _may_be_wrapped(block)
        is_topic = len(block) <= _LONGEST_HEADING and not wordings.pattern("@no_topic").fullmatch(block.plain)
        if is_topic and (block.start in marked or (is_possible and _reads_as_a_heading(wordings, block))):
            yield block
        elif bold := _bold_opening(wordings, block):
            yield bold
        else:
            yield from _run_in_headings(Sentence(wordings, Part.INSTRUCTIONS, block))


def _numbered_headings(wordings: Wordings, blocks: list[Span]) -> set[int]:
    """Unlike the steps of a list, they start the part, and each has sentences under it."""
    starts: set[int] = set()
    for block, below in pairwise(blocks):
        number = _NUMBER.match(block.plain)
        expected = str(len(starts) + 1), chr(ord("a") + len(starts))
        if number and number[1] in expected and not _NUMBER.match(below.plain):
            has_a_stop = block.plain.endswith(".") and could_be_a_heading(block.plain[number.end() : -1])
            words = block.text.span(block.start + number.end(), block.end - has_a_stop)
            starts |= {block.start} if _reads_as_a_heading(wordings, words) else set()
    return starts if len(starts) > 1 and blocks[0].start in starts else set()


def _bold_opening(wordings: Wordings, block: Span) -> Span | None:
    """A heading may share its line with its text."""
    bold = _BOLD.match(block.text.locate(block.start)[0].text)
    words = block.text.span(block.start, block.start + len(bold[1])) if bold else None
    return None if not words or wordings.pattern("@no_topic").fullmatch(words.plain) else words


def _may_be_wrapped(block: Span) -> bool:
    """Without letter case, the next line of a sentence looks just like a heading."""
    text = block.text
    is_next_line = text.gap_before(block.start) == LINE_END and text.printed[block.start - 2].isalpha()
    return is_next_line and text.original.is_caseless


def _list_items(wordings: Wordings, blocks: list[Span]) -> set[int]:
    """Where list items start. Without bullets, a list runs from a colon while its items are alike."""
    items: set[int] = set()
    for previous, block in pairwise(blocks):
        gap, earlier_gap = (block.text.gap_before(span.start) for span in (block, previous))
        ending = block.text.folded[max(previous.start, previous.end - 12) : previous.end]
        goes_on = previous.start in items and not ending.endswith(".") and earlier_gap != ITEM
        is_alike = gap == LINE_END or (
            goes_on and earlier_gap == PARAGRAPH and _are_alike(wordings, previous, block)
        )
        if gap == ITEM or wordings.pattern("@before_an_item").search(ending) or (goes_on and is_alike):
            items.add(block.start)
    return items


def _are_alike(wordings: Wordings, one: Span, other: Span) -> bool:
    if other.find(wordings.pattern("@obligation_word")):
        return False
    if other.has_digit and wordings.pattern("@only_signals").match(other.text.plain, other.start):
        return True
    words = [set(re.findall(r"[a-z]{4,6}", span.plain[:200].lower())) for span in (one, other)]
    return bool(words[0] & words[1]) and one.printed[0].islower() == other.printed[0].islower()


def _run_in_headings(block: Sentence) -> Iterator[Span]:
    """Where line ends are lost, a heading can still be told if it has a standard form."""
    text, start = block.span.text, block.span.start
    for found in block.find_all("@run_in_heading") if block.has("@of_a_run_in_heading") else ():
        span = found.span
        following = block.wordings.pattern("@before_the_repeat").match(text.plain, span.end, block.span.end)
        again = text.span(following.end(), following.end() + len(span) + 1) if following else None
        is_repeated = again is not None and again.plain.lower().rstrip(".,") == span.plain.lower()
        opens_sentence = span.start == start or text.plain[span.start - 2] == "."
        if found["sure"] or (is_repeated if found["repeated"] else opens_sentence):
            yield span


def _reads_as_a_heading(wordings: Wordings, block: Span) -> bool:
    words = block.text.folded[block.start : block.end]
    if wordings.pattern("@sign_of_a_sentence|@sign_of_a_row").search(words) or block.end >= len(block.text):
        return False
    if words[0].islower() and not block.text.original.is_caseless:
        return False
    if wordings.pattern("@main_verb").search(words) and not wordings.pattern("@clause_word").search(words, 1):
        return False
    return not words.endswith(".") or bool(wordings.pattern("@of_a_line").match(words))


def _ends_its_list(wordings: Wordings, text: Text, end: re.Match[str]) -> bool:
    """A full stop does, unless the next item is only more signals."""
    is_stop = text.printed[end.start() - 1] == "."
    return is_stop and not wordings.pattern("@only_signals").match(text.plain, end.end())


def _follows_a_step_number(wordings: Wordings, text: Text, at: int) -> bool:
    """Where a list runs on, a step's number looks like the last word of a sentence."""
    before = text.plain[max(0, at - 40) : at]
    is_of_a_thing = wordings.pattern("@numbered_thing . @last").search(before)
    return bool(_LAST_DIGIT.search(before)) and (text.numbers_a_step(at - 2) or not is_of_a_thing)


def _statements(wordings: Wordings, body: Span, items: set[int]) -> Iterator[Span]:
    """A sentence, with the list that it opens."""
    text, start = body.text, body.start
    breaks = (
        end
        for end in _STATEMENT_END.finditer(text.printed, body.start, body.end)
        if not _follows_a_step_number(wordings, text, end.start())
    )
    ends = [end.start() for end in breaks if end.end() not in items or _ends_its_list(wordings, text, end)]
    # A row of any other table than the standard ones speaks for itself.
    if not Sentence(wordings, Part.INSTRUCTIONS, body).has("@instruction_table|@worksite_label"):
        ends += (edge for row in body.find_all(_ROW) for edge in row.span())
    for end in sorted([*ends, body.end]):
        while end - start > _LONGEST_STATEMENT:
            cut = max(
                text.printed.rfind(" ", start, start + _LONGEST_STATEMENT), start + _LONGEST_STATEMENT // 2
            )
            yield text.span(start, cut)
            start = cut
        if statement := text.span(start, end):
            yield statement
        start = end
