"""Notices a page or a statement that is repeated back to back, and pairs the entries of the two copies."""

from dataclasses import dataclass
from difflib import SequenceMatcher

from nlagraph.read.details.entry import Entry
from nlagraph.read.details.headings import Heading
from nlagraph.read.details.kinds.track import LEGEND, POINTS
from nlagraph.read.layout.text import Span
from nlagraph.vocabulary import slug

Item = Entry | Heading

_LONGEST_PAGE = 80


@dataclass(frozen=True)
class Repeat:
    """Text that is read once, with where each copy stands."""

    first: Item
    copies: tuple[Span, Span]
    is_page: bool


def wording(item: Item) -> str:
    return (
        f"{slug(item.name)} {item.km.value if item.km else None}"
        if isinstance(item, Heading)
        else item.wording
    )


def without_repeats(items: list[Item]) -> tuple[list[Item], list[Repeat]]:
    items, statements = _without_repeated_statements(items)
    keys = [wording(item) for item in items]
    kept: list[Item] = []
    pages = []
    seen: dict[str, int] = {}
    index = 0
    while index < len(items):
        earlier = seen.get(keys[index]) if items[index].km else None
        block = _doubled(kept, items, keys, earlier, index) if earlier is not None else None
        if block is None:
            seen[keys[index]] = len(kept)
            kept.append(items[index])
            index += 1
            continue
        start, lead, length = block
        first, second = kept[start : len(kept) - lead], items[index - lead : index - lead + length]
        pages.append(Repeat(first[0], (_span(first), _span(second)), is_page=True))
        kept[start:] = _merged(first, second)
        seen |= {wording(item): start + offset for offset, item in enumerate(kept[start:])}
        index += length - lead
    firsts = {id(item) for item in kept}
    return kept, pages + [repeat for repeat in statements if id(repeat.first) in firsts]


def _without_repeated_statements(items: list[Item]) -> tuple[list[Item], list[Repeat]]:
    """Two crossovers may well have the same words, and two lines the same name."""
    kept: list[Item] = []
    repeats: list[Repeat] = []
    for item in items:
        may_recur = isinstance(item, Entry) and item.kind in (POINTS, LEGEND)
        if may_recur or not kept or wording(item) != wording(kept[-1]):
            kept.append(item)
        elif isinstance(item, Entry) and not (repeats and repeats[-1].first is kept[-1]):
            repeats.append(Repeat(kept[-1], (kept[-1].span, item.span), is_page=False))
    return kept, repeats


def _doubled(
    kept: list[Item], items: list[Item], keys: list[str], earlier: int, index: int
) -> tuple[int, int, int] | None:
    """Where the first copy starts, how many items of the second are kept already, and the second's length."""
    period = len(kept) - earlier
    if not 1 < period <= _LONGEST_PAGE:
        return None
    lead = 0
    while lead < min(earlier, period - 1) and wording(kept[earlier - lead - 1]) == keys[index - lead - 1]:
        lead += 1
    first = [wording(item) for item in kept[earlier - lead : len(kept) - lead]]
    second = keys[index - lead : index - lead + period + 3]
    blocks = [
        block
        for block in SequenceMatcher(None, first, second, autojunk=False).get_matching_blocks()
        if block.size
    ]
    if sum(block.size for block in blocks) < max(2, 0.6 * period):
        return None
    return earlier - lead, lead, max(blocks[-1].b + blocks[-1].size, lead + 1)


def _span(items: list[Item]) -> Span:
    return items[0].span.text.span(items[0].span.start, items[-1].span.end)


def _merged(first: list[Item], second: list[Item]) -> list[Item]:
    merged: list[Item] = []
    matcher = SequenceMatcher(None, list(map(wording, first)), list(map(wording, second)), autojunk=False)
    for change, start, end, other_start, other_end in matcher.get_opcodes():
        merged += first[start:end]
        unpaired = [item for item in first[start:end] if isinstance(item, Entry)]
        for other in second[other_start:other_end] if change != "equal" else []:
            twins = [item for item in unpaired if isinstance(other, Entry) and item.kind is other.kind]
            if twins and isinstance(other, Entry):
                twins[0].other = other
                unpaired.remove(twins[0])
            else:
                merged.append(other)
    # Two crossovers with the same words can slip past each other when copies are lined up.
    if len(merged) > len(first) and list(map(type, first[: len(second)])) == list(map(type, second)):
        pairs = [pair for pair in zip(first, second, strict=False) if wording(pair[0]) != wording(pair[1])]
        if all(isinstance(a, Entry) and isinstance(b, Entry) and a.kind is b.kind for a, b in pairs):
            for one, other in pairs:
                assert isinstance(one, Entry) and isinstance(other, Entry)
                one.other = other
            return first
    return merged
