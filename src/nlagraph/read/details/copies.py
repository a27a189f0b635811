"""Notices a page or a statement that is repeated back to back, and pairs the entries of the two copies."""

from dataclasses import dataclass
from difflib import SequenceMatcher

from nlagraph.read.details.entry import Entry
from nlagraph.read.details.headings import Heading
from nlagraph.read.details.kinds.track import LEGEND, POINTS
from nlagraph.read.model.text import Span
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
    """The first copy, with each differing entry tied to its twin, and with whatever only the second has."""
    if all(map(_are_of_a_kind, first, second)):
        # Lined up by their words, two crossovers that read alike could slip past each other.
        for one, other in zip(first, second, strict=False):
            _tie(one, other)
        return first + second[len(first) :]
    merged: list[Item] = []
    matcher = SequenceMatcher(None, list(map(wording, first)), list(map(wording, second)), autojunk=False)
    changes = matcher.get_opcodes()
    for index, (change, start, end, other_start, other_end) in enumerate(changes):
        merged += first[start:end]
        if change == "equal":
            continue
        alone, extra = first[start:end], []
        for other in second[other_start:other_end]:
            twin = next((item for item in alone if _are_of_a_kind(item, other)), None)
            if twin:
                _tie(twin, other)
                alone.remove(twin)
            else:
                extra.append(other)
        merged += extra
        # A copy that merely stops earlier does not disagree.
        for item in alone + extra if index + 1 < len(changes) else []:
            if isinstance(item, Entry):
                item.is_in_one_copy = True
    return merged


def _are_of_a_kind(one: Item, other: Item) -> bool:
    if isinstance(one, Entry) and isinstance(other, Entry):
        return one.kind is other.kind
    return wording(one) == wording(other)


def _tie(one: Item, other: Item) -> None:
    if isinstance(one, Entry) and isinstance(other, Entry) and one.wording != other.wording:
        one.other = other
