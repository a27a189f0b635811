"""What the layout of a PDF or a Word file finds, and how that becomes lines."""

import re
from bisect import bisect
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise

from nlagraph.read.layout.flow import is_open
from nlagraph.read.model.content import AnchoredWord
from nlagraph.read.model.line import Doubt, Line, Loss, Place
from nlagraph.read.model.page import Word

# Layout adds no more than a list's label or a merged cell between two words of the file.
_LONGEST_INSERTION = 200
_LAST_CELL = re.compile(r"\t[^\t]+")
BEFORE_A_VERB = re.compile(r"(?:\b(?:and|or|not|must|may|will|can|they|who|then)|,)$")


@dataclass(frozen=True)
class Block:
    """A paragraph, a table, a diagram's labels or a picture. Most of its fields are those of its lines."""

    lines: list[str]
    # The words of the file that the lines are made of, in order.
    words: Sequence[Word | AnchoredWord] = ()
    is_heading: bool = False
    is_diagram: bool = False
    is_margin: bool = False
    is_table: bool = False
    # The indexes of the lines that were too full for the next word.
    wrapped: frozenset[int] = frozenset()
    hidden: str = ""
    doubt: Doubt | None = None
    loss: Loss | None = None


def numbered(blocks: Iterable[tuple[int | None, Block]]) -> list[Line]:
    """The lines of blocks, each given with its page. The empty line after a block takes no number."""
    lines: list[Line] = []
    number = 0
    for page, block in ((page, each) for page, found in blocks for each in _with_notes(found)):
        is_text = block.lines and not (
            block.is_heading or block.is_margin or block.is_diagram or block.hidden
        )
        if len(lines) > 1 and lines[-2].is_wrapped and lines[-2].page == page and is_text:
            # The paragraph goes on in the next column.
            lines.pop()
        for index, (text, places) in enumerate(zip(block.lines, _places(block), strict=True)):
            number += 1
            doubt = None if index else block.doubt
            traits = block.is_heading, block.is_diagram, index in block.wrapped, block.is_margin
            # A row with only its last cell would seem to be a wrapped line.
            is_item = block.is_table and any(
                map(_LAST_CELL.fullmatch, block.lines[max(0, index - 1) : index + 1])
            )
            lines.append(
                Line(text, number, page, *traits, block.hidden, doubt, is_item=is_item, places=tuple(places))
            )
        lines.append(Line("", max(number, 1), page, loss=block.loss))
    return with_items(lines)


def _with_notes(block: Block) -> Iterator[Block]:
    """A PDF's note is read at its mark. It follows a heading or a label, of which it is no part."""
    notes: dict[object, str] = {
        word.where: word.note for word in block.words if isinstance(word, Word) and word.note
    }
    if not notes or block.is_heading or block.is_diagram:
        yield from [block, *(Block([note.strip(" ()")]) for note in notes.values())]
        return
    lines = list(block.lines)
    for index, places in enumerate(_places(block)):
        for _, end, where in reversed(places):
            lines[index] = lines[index][:end] + notes.get(where, "") + lines[index][end:]
    yield replace(block, lines=lines)


def with_items(lines: list[Line]) -> list[Line]:
    """A full line seems wrapped even if it ends an item, so the words that open other items decide there."""
    openers = {lines[index].text.split()[0] for found in _lists(lines, set()) for index in found}
    items = {index for found in _lists(lines, openers) if len(found) > 1 for index in found}
    return [replace(line, is_item=True) if index in items else line for index, line in enumerate(lines)]


def _lists(lines: list[Line], openers: set[str]) -> Iterator[list[int]]:
    """Between a colon and a full stop, lines that start in small letters and that no wrapping made."""
    found: list[int] | None = None
    body = [(index, line) for index, line in enumerate(lines) if line.text.strip() and line.is_body]
    for (_, above), (index, line) in pairwise([*body, (0, Line("", 0))]):
        if above.text.endswith((":", ".")) or above.is_heading or not line.text:
            yield found or []
            found = [] if above.text.endswith(":") and not above.is_wrapped else None
        if found is not None and line.text.lstrip()[:1].islower() and not is_open(above.text):
            may_open = line.text.split()[0] in openers and not BEFORE_A_VERB.search(above.text[-9:])
            found += [index] * (may_open or not above.is_wrapped)


def _places(block: Block) -> list[list[Place]]:
    joined = "\n".join(block.lines)
    starts = list(accumulate((len(line) + 1 for line in block.lines), initial=0))
    places: list[list[Place]] = [[] for _ in block.lines]
    done = 0
    for word in block.words:
        start = joined.find(word.text, done, done + len(word.text) + _LONGEST_INSERTION)
        if start >= 0:
            done, index = start + len(word.text), bisect(starts, start) - 1
            if word.where:
                places[index].append(Place(start - starts[index], done - starts[index], word.where))
    return places
