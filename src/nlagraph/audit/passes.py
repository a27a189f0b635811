"""Decides which editions are audited together.

An edition is checked beside the neighbours that are in force with it, and never beside another edition
of its own NLA. Passes stay small, so that time and memory grow in step with the number of editions.
"""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date

from nlagraph.graph.edition import Edition
from nlagraph.graph.holdings import Holdings

# The editions that a pass loads whole, unless one needs more than this by itself.
PASS_SIZE = 10

# For each NLA that matters, the edition that must be present, or None if none may be.
EditionByNla = dict[str, Edition | None]


@dataclass
class Pass:
    audited: list[Edition] = field(default_factory=list)
    needed: EditionByNla = field(default_factory=dict)
    # The audited editions, and those that name a thing in common with one.
    editions: dict[Edition, None] = field(default_factory=dict)
    # Editions further off, whose citations give the neighbours their numbers.
    citing: dict[str, Edition] = field(default_factory=dict)

    @property
    def outlined(self) -> list[Edition]:
        """The editions of which only the citations are needed."""
        present = (self.citing | self.needed).values()
        return [edition for edition in present if edition and edition not in self.editions]

    def suits(self, needed: EditionByNla) -> bool:
        return all(self.needed.get(nla, edition) is edition for nla, edition in needed.items())


def plan_passes(
    holdings: Holdings, audited: Sequence[Edition], day: date, size: int = PASS_SIZE
) -> list[Pass]:
    """A superseded edition is audited as on its last day, and a future one as on its first."""
    passes: list[Pass] = []
    for edition in _neighbours_together(holdings, audited):
        own_day = holdings.timeline.nearest_day(edition, day)
        needed = _editions_needed(holdings, edition, own_day)
        present = list(filter(None, needed.values()))
        whole = {
            each: None for each in present if each is edition or each.named_things & edition.named_things
        }
        candidates = [each for each in passes if len(each.editions | whole) <= size and each.suits(needed)]
        # Where most of what it needs is loaded already.
        chosen = min(candidates, key=lambda each: len(whole.keys() - each.editions), default=None)
        if chosen is None:
            passes.append(chosen := Pass())
        chosen.audited.append(edition)
        chosen.needed |= needed
        chosen.editions |= whole
        for unnumbered in (each for each in present if not each.prints_number):
            for other in _editions_needed(holdings, unnumbered, own_day).values():
                if other and unnumbered.appendix in other.citations:
                    chosen.citing.setdefault(holdings.timeline.nla_of(other), other)
    return passes


def _editions_needed(holdings: Holdings, edition: Edition, day: date) -> EditionByNla:
    neighbours, nla_of = holdings.neighbours(edition), holdings.timeline.nla_of
    in_force = {nla_of(other): other for other in neighbours if holdings.timeline.is_in_force(other, day)}
    return {nla_of(edition): edition} | {nla_of(other): in_force.get(nla_of(other)) for other in neighbours}


def _neighbours_together(holdings: Holdings, editions: Sequence[Edition]) -> Iterator[Edition]:
    waiting = dict.fromkeys(editions)
    queue: deque[Edition] = deque()
    while waiting:
        edition = queue.pop() if queue else next(iter(waiting))
        if waiting.pop(edition, True) is None:
            yield edition
            queue.extend(other for other in holdings.neighbours(edition) if other in waiting)
