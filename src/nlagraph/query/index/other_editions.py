"""The editions that are held but not in force, which may have what those in force lack."""

from collections.abc import Iterable
from datetime import date
from functools import cached_property

from pyoxigraph import Literal

from nlagraph.graph.edition import Edition
from nlagraph.graph.holdings import Holdings
from nlagraph.graph.indexed import Indexed
from nlagraph.graph.view import Term, as_number
from nlagraph.query.index.route_coverage import Stretch
from nlagraph.vocabulary import NLA, RDFS, fold, text_of


class OtherEditions:
    """An edition is named with the date that brings it into force."""

    def __init__(self, holdings: Holdings, day: date) -> None:
        in_force = holdings.in_force(day)
        self._siblings = {edition.id: holdings.timeline.siblings(edition) for edition in in_force}
        self._copy_caveats = {edition.id: holdings.caveats_on([edition]) for edition in in_force}
        self._file_caveats = holdings.file_caveats
        self._drafts = [each for each in holdings.editions if not holdings.timeline.span(each)]
        reachable = filter(holdings.timeline.span, holdings.editions)
        days = {each: holdings.timeline.nearest_day(each, day) for each in reachable}
        others = sorted(set(days) - set(in_force), key=lambda each: (abs(days[each] - day), each.id))
        self._others = {edition: f"{edition.name}, as of {days[edition]}" for edition in others}

    def caveats_on(self, editions: Iterable[Term]) -> list[str]:
        """The drafts and doubtful copies of those editions' NLAs, and the files that gave no edition."""
        own = (caveat for each in editions for caveat in self._copy_caveats.get(text_of(each), ()))
        return [caveat.removesuffix(".") + "." for caveat in dict.fromkeys([*own, *self._file_caveats])]

    def naming(self, name: str) -> str | None:
        return self._by_name.get(fold(name))

    def with_pages(self, edition: Term, part: str | None, stretch: Stretch | None) -> str | None:
        """Another edition of the same NLA that has the stretch or, where none is known, all of the part."""
        for other, words in self._others.items():
            if other in self._siblings.get(text_of(edition), ()) and _has_pages(other, part, stretch):
                return words
        return None

    @cached_property
    def _by_name(self) -> dict[str, str]:
        drafts = {draft: f"{draft.file}, a draft that is not in force" for draft in self._drafts}
        return {
            fold(text_of(triple.object)): words
            for edition, words in reversed((self._others | drafts).items())
            for triple in edition.graph
            if triple.predicate == RDFS.label
        }


def _has_pages(edition: Edition, part: str | None, stretch: Stretch | None) -> bool:
    facts = Indexed(edition.outline)
    lost = facts.typed(NLA.LostPages)
    if stretch is None:
        if part is None:
            return not lost
        return Literal(part) in facts.objects(NLA.hasPart) - facts.objects(NLA.inPart, lost)
    for pages in lost & facts.pointing_at([stretch.route]):
        start, end = (
            min((km for km in map(as_number, facts.values(pages, term)) if km is not None), default=unknown)
            for term, unknown in ((NLA.fromKm, stretch.start), (NLA.toKm, stretch.end))
        )
        if stretch.meets(Stretch(stretch.route, start, end)):
            return False
    kms = edition.border.kms.get(text_of(stretch.route), ())
    return any(float(stretch.start) < km < float(stretch.end) for km in kms)
