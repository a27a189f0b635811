"""Tells which other editions a change to one can reach, so that the rest are not audited again."""

import hashlib
from collections.abc import Hashable
from functools import lru_cache

from nlagraph.graph.edition import Edition, PackedGraph
from nlagraph.graph.holdings import Holdings
from nlagraph.vocabulary import NLA


def inputs_of(edition: Edition, holdings: Holdings) -> Hashable:
    """All that the edition's findings on one day depend on."""
    whole = holdings.needs(edition) | {edition: True}

    def used(other: Edition) -> Hashable:
        if other in whole:
            return other.graph if whole[other] else _digest(other.outline)
        # One that is further off gives only dates and numbers.
        return other.id, other.effective, other.numbers_given, tuple(other.citations.items())

    return edition.graph, *map(used, holdings.around(edition)), *(each.graph for each in holdings.linksets)


@lru_cache(4096)
def _digest(outline: PackedGraph) -> bytes:
    """The digest of the source differs after any edit, and no rule reads it."""
    triples = (str(each) for each in outline if each.predicate != NLA.sourceSha256)
    return hashlib.sha256("\n".join(triples).encode()).digest()
