"""Decides which editions are audited together.

An edition is checked beside the neighbours that are in force with it, and never beside another edition
of its own NLA. Passes stay small, so that time and memory grow in step with the number of editions.
"""

from collections import deque
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date

from nlagraph.graph.edition import Edition
from nlagraph.graph.holdings import Holdings

# The editions that a pass loads whole, where none has more neighbours than usual.
PASS_SIZE = 5
_USUAL_NEED = 6

# For each NLA that matters, the edition that must be present, or None if none may be.
EditionByNla = dict[str, Edition | None]


@dataclass
class Pass:
    audited: list[Edition] = field(default_factory=list)
    needed: EditionByNla = field(default_factory=dict)
    # The audited editions, and the neighbours that are needed whole.
    editions: dict[Edition, None] = field(default_factory=dict)
    # Editions further off, whose citations give the neighbours their numbers.
    citing: dict[str, Edition] = field(default_factory=dict)

    @property
    def outlined(self) -> list[Edition]:
        """The editions of which only the outlines are needed."""
        present = (self.citing | self.needed).values()
        return [edition for edition in present if edition and edition not in self.editions]

    def suits(self, needed: EditionByNla) -> bool:
        return all(self.needed.get(nla, edition) is edition for nla, edition in needed.items())


def plan_passes(
    holdings: Holdings, audited: Sequence[Edition], day: date, size: int | None = PASS_SIZE
) -> list[Pass]:
    """A superseded edition is audited as on its last day, and a future one as on its first.

    With no `size`, nothing is spared: passes are as large as dates allow, and every neighbour is whole.
    """
    passes: list[Pass] = []
    for edition in _neighbours_together(holdings, audited):
        own_day = holdings.timeline.nearest_day(edition, day)
        needs = holdings.needs(edition) | {edition: True}
        needed = _in_force(holdings, needs, own_day) | {holdings.timeline.nla_of(edition): edition}
        present = list(filter(None, needed.values()))
        whole = {each: None for each in present if needs[each] or not size}
        most = size or len(holdings.editions)
        # The NLAs that meet at a large junction all need each other, so they share a larger pass.
        if size and len(present) > _USUAL_NEED:
            most = len(present)
        candidates = [each for each in passes if each.suits(needed) and len(each.editions | whole) <= most]
        # Where most of what it needs is loaded already.
        chosen = min(candidates, key=lambda each: len(needed.keys() - each.needed), default=None)
        if chosen is None:
            passes.append(chosen := Pass())
        chosen.audited.append(edition)
        chosen.needed |= needed
        chosen.editions |= whole
        for unnumbered in (each for each in present if not each.prints_number):
            for other in _numbering(holdings, unnumbered, own_day):
                chosen.citing.setdefault(holdings.timeline.nla_of(other), other)
    return passes


def _in_force(holdings: Holdings, editions: Collection[Edition], day: date) -> EditionByNla:
    timeline = holdings.timeline
    in_force = {timeline.nla_of(each): each for each in editions if timeline.is_in_force(each, day)}
    return dict.fromkeys(sorted(map(timeline.nla_of, editions))) | in_force


def _numbering(holdings: Holdings, edition: Edition, day: date) -> Iterable[Edition]:
    """The editions that cite it. Of those that do so in passing and in the same words, one is enough."""
    citing: dict[object, Edition] = {}
    for other in filter(None, _in_force(holdings, holdings.needs(edition), day).values()):
        if naming := other.citations.get(edition.appendix):
            citing.setdefault(naming if naming.is_in_passing else other, other)
    return citing.values()


def _neighbours_together(holdings: Holdings, editions: Sequence[Edition]) -> Iterator[Edition]:
    waiting = dict.fromkeys(editions)
    queue: deque[Edition] = deque()
    while waiting:
        edition = queue.pop() if queue else next(iter(waiting))
        if waiting.pop(edition, True) is None:
            yield edition
            queue.extend(other for other in holdings.neighbours(edition) if other in waiting)
