"""Remembers the claims of each block of a text, so that only the blocks near an edit are read again."""

import hashlib
import pickle
import zlib
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any

from nlagraph.read.model.claims import Claim, Mention
from nlagraph.read.model.places import Places
from nlagraph.read.model.text import Span

# Nothing that reads a block may look at more characters than this on either side of it.
REACH = 320


class _BeyondReachError(Exception):
    pass


class Memory:
    def __init__(self, remembered: bytes) -> None:
        """`remembered` is empty, or is what `packed` gave after a reading by the same wordings."""
        # The claims of each block, by a digest of all that they depend on.
        self._earlier: dict[bytes, list[object]] = (
            pickle.loads(zlib.decompress(remembered)) if remembered else {}
        )
        self._now: dict[bytes, list[object]] = {}

    def packed(self) -> bytes:
        return zlib.compress(pickle.dumps(self._now), level=1)

    def claims(
        self, block: Span, read: Callable[[], Iterable[Claim]], places: Places, context: object = None
    ) -> list[Claim]:
        """`context` is all that `read` depends on besides the text and the places, as plain values."""
        key = hashlib.sha256(repr((context, _surroundings(block, places))).encode()).digest()
        if key in self._earlier:
            self._now[key] = self._earlier[key]
            return [_unpacked(claim, block) for claim in self._earlier[key]]
        known, claims = places.count, list(read())
        # A block that adds a place must do so each time.
        if places.count == known:
            with suppress(_BeyondReachError):
                self._now[key] = [_packed(claim, block) for claim in claims]
        return claims


def _surroundings(block: Span, places: Places) -> object:
    """The words of the block and those beside it, how they stand on their lines, and the places in them."""
    text, original = block.text, block.text.original
    start, end = max(0, block.start - REACH), block.end + REACH
    first, last = (bisect_right(original.starts, text.origin(offset)) for offset in (start, end))
    lines = [
        (
            max(start, bisect_left(text.origins, origin)) - start,
            line.number - original.lines[first - 1].number,
            len(line.text) - len(line.text.lstrip()),
            line.is_item,
            line.is_heading,
        )
        for origin, line in zip(
            original.starts[first - 1 : last], original.lines[first - 1 : last], strict=True
        )
    ]
    words = text.printed[start:end], text.plain[start:end], block.printed if original.reworded else ""
    return words, places.bearing_on(words[1]), block.start - start, len(block), lines, original.is_caseless


def _packed(claim: Claim, block: Span) -> object:
    def offsets(span: Span) -> tuple[int, int]:
        if span.text is not block.text or span.start < block.start - REACH or span.end > block.end + REACH:
            raise _BeyondReachError
        return span.start - block.start, span.end - block.start

    slots = {
        name: [(one[:2], offsets(one.span), one[3:]) for one in slot] for name, slot in claim.slots.items()
    }
    return (
        claim.kind,
        claim.part,
        offsets(claim.span),
        slots,
        [_packed(one, block) for one in claim.alternatives],
    )


def _unpacked(packed: Any, block: Span) -> Claim:
    def span(start: int, end: int) -> Span:
        return Span(block.text, block.start + start, block.start + end)

    kind, part, offsets, slots, alternatives = packed
    mentions = {
        name: tuple(Mention._make((*first, span(*at), *rest)) for first, at, rest in slot)
        for name, slot in slots.items()
    }
    return Claim(kind, part, span(*offsets), mentions, tuple(_unpacked(one, block) for one in alternatives))
