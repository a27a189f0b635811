"""Notices what is printed on most pages, and runs of entries or sentences that are printed twice."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from typing import TypeVar

Form = TypeVar("Form", bound=Hashable)

_LONGEST_PAGE = 120
_MOST_TRIES = 8


def recurring(pages: Iterable[Iterable[Form]], fewest: float) -> set[Form]:
    """What is on at least this many pages, and on more than one."""
    counts = Counter(form for page in pages for form in set(page))
    return {form for form, count in counts.items() if count >= max(2, fewest)}


def find_repeats(
    keys: Sequence[Hashable], is_telling: Callable[[int], bool], *, likeness: float = 1, fewest: int = 2
) -> Iterator[tuple[range, range]]:
    """The indexes of each first and second copy.

    A repeat is looked for wherever a telling item recurs. The copies share at least `fewest` items,
    and the given part of the first.
    """
    seen: dict[Hashable, list[int]] = {}
    index = done = 0
    while index < len(keys):
        earlier = seen.get(keys[index], [])[: -_MOST_TRIES - 1 : -1] if is_telling(index) else []
        found = (_repeat(keys, one, index, done, likeness, fewest) for one in earlier)
        repeat = next(filter(None, found), None)
        stop = repeat[1].stop if repeat else index + 1
        for at in range(index, stop):
            seen.setdefault(keys[at], []).append(at)
        if repeat:
            yield repeat
            done = stop
        index = stop


def _repeat(
    keys: Sequence[Hashable], earlier: int, index: int, done: int, likeness: float, fewest: int
) -> tuple[range, range] | None:
    period = index - earlier
    if not fewest <= period <= _LONGEST_PAGE:
        return None
    # Both copies may start before the item that gave them away.
    lead = 0
    while (
        lead < min(earlier, period - 1, index - done) and keys[earlier - lead - 1] == keys[index - lead - 1]
    ):
        lead += 1
    first, start = range(earlier - lead, index - lead), index - lead
    if keys[first.start : first.stop] == keys[start : start + period]:
        return first, range(start, start + period)
    if likeness == 1:
        return None
    matcher = SequenceMatcher(
        None, keys[first.start : first.stop], keys[start : start + period + 3], autojunk=False
    )
    blocks = matcher.get_matching_blocks()[:-1]
    if sum(block.size for block in blocks) < max(fewest, likeness * period):
        return None
    return first, range(start, start + max(blocks[-1].b + blocks[-1].size, lead + 1))
