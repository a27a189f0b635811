"""All the editions and linksets that are held, and the views that can be made of them."""

from array import array
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date
from functools import cached_property
from operator import attrgetter

from nlagraph.errors import InputError
from nlagraph.graph.edition import Edition, Linkset
from nlagraph.graph.naming import Naming
from nlagraph.graph.timeline import Timeline, with_numbers
from nlagraph.graph.view import View
from nlagraph.prose import listed, natural

_VIEWS_KEPT = 4


class Holdings:
    def __init__(
        self, editions: Iterable[Edition], linksets: Iterable[Linkset] = (), file_caveats: Iterable[str] = ()
    ) -> None:
        # A sentence for each file that was given and not used, since any answer may lack what it states.
        self.file_caveats = tuple(file_caveats)
        self.editions = tuple(sorted(with_numbers(list(editions)), key=_listing_order))
        self.linksets = tuple(sorted(linksets, key=lambda linkset: linkset.id))
        self.timeline = Timeline(self.editions)
        self._views: dict[tuple[Edition, ...], View] = {}

    def in_force(self, day: date) -> list[Edition]:
        """Never empty, since an answer drawn from nothing would read as "none"."""
        editions = [edition for edition in self.editions if self.timeline.is_in_force(edition, day)]
        if not editions:
            cause = f"; the earliest takes effect on {self.timeline.starts[0]}" if self.editions else ""
            raise InputError(day, f"no edition that is held is in force on this date{cause}")
        return editions

    def view(self, day: date) -> View:
        """The editions in force on the day, with the linksets and all inferences."""
        return self._view(tuple(self.in_force(day)))

    def view_of(self, edition: Edition) -> View:
        """One edition by itself, whether in force or not."""
        return self._view((edition,))

    def needs(self, edition: Edition) -> dict[Edition, bool]:
        """The editions that a rule could use in auditing this one, and whether it could use all they state.

        Of the rest, a rule could use only the outline. The edition need not be held itself.
        """
        by_place = self._by_place.informing(edition).items()
        return (
            dict.fromkeys(self._by_citation.informing(edition), False)
            | {other: not other.border.admits(edition.border, names) for other, names in by_place}
            | dict.fromkeys(self._sharing_a_signal(edition), True)
        )

    def neighbours(self, edition: Edition) -> list[Edition]:
        """The editions of other NLAs that an audit of it needs, or whose audits need it."""
        others = {
            *self.needs(edition),
            *self._by_citation.informed(edition),
            *self._by_place.informed(edition),
        }
        return sorted(others.difference(self.timeline.siblings(edition)), key=lambda other: other.id)

    def around(self, edition: Edition) -> list[Edition]:
        """All that an audit of the edition may need, whether or not it is held itself."""
        near = self.needs(edition).keys()
        further = {each for other in near if not other.prints_number for each in self.needs(other)}
        found = {sibling for each in near | further for sibling in self.timeline.siblings(each)}
        return sorted(found, key=_listing_order)

    def __getstate__(self) -> dict[str, object]:
        """A view's store cannot go to another process."""
        return vars(self) | {"_views": {}}

    def caveats_on(self, editions: Iterable[Edition]) -> tuple[str, ...]:
        """What a result that is drawn from these editions must say of them, and of their NLAs' drafts."""
        caveats = []
        for edition in editions:
            siblings = self.timeline.siblings(edition)
            caveats += [f"{edition.file}: {caution}" for caution in edition.cautions]
            caveats += [self._draft_caveat(each) for each in siblings if each.is_draft]
            if len(titles := {each.appendix: each.title for each in siblings}) > 1:
                caveats.append(
                    f"{listed(list(titles.values()))} have the same number, so they count as one NLA that was"
                    " retitled"
                )
            if len(numbers := {str(each.number): None for each in siblings if each.prints_number}) > 1:
                caveats.append(
                    f"{edition.title} is printed with the numbers {listed(list(numbers))}. It counts as"
                    " one NLA that was renumbered, so the later edition supersedes the earlier"
                )
        return tuple(dict.fromkeys(caveats))

    def _draft_caveat(self, draft: Edition) -> str:
        opening = f"{draft.file}: {draft.title} has no effective date that can be read, so it is a draft"
        if self.timeline.span(draft):
            return f"{opening}. It is used because no dated edition of that NLA is held"
        return f"{opening}. It can be audited, but it is not in force and answers no questions"

    @cached_property
    def _by_signal(self) -> Sequence[int]:
        """Each signal's hash and its edition's place, packed in one number, which saves memory."""
        pairs = (key << 32 | at for at, each in enumerate(self.editions) for key in each.signal_hashes)
        return array("Q", sorted(pairs))

    def _sharing_a_signal(self, edition: Edition) -> list[Edition]:
        index = self._by_signal
        spans = ([bisect_left(index, end << 32) for end in (key, key + 1)] for key in edition.signal_hashes)
        return [self.editions[at] for at in sorted({each % 2**32 for a, b in spans for each in index[a:b]})]

    @cached_property
    def _by_place(self) -> "_Index":
        return _Index(self.editions, attrgetter("named_places"))

    @cached_property
    def _by_citation(self) -> "_Index":
        return _Index(self.editions, _citations)

    def _view(self, editions: tuple[Edition, ...]) -> View:
        view = self._views.pop(editions, None) or View.of(editions, self.linksets)
        self._views = {**dict(list(self._views.items())[1 - _VIEWS_KEPT :]), editions: view}
        return view


class _Index:
    """The editions, by what they name and by how they name it."""

    def __init__(
        self, editions: Iterable[Edition], namings: Callable[[Edition], Mapping[str, Naming]]
    ) -> None:
        self._namings = namings
        self._editions: dict[str, dict[Naming, list[Edition]]] = defaultdict(dict)
        for edition in editions:
            for key, naming in namings(edition).items():
                self._editions[key].setdefault(naming, []).append(edition)

    def informing(self, edition: Edition) -> dict[Edition, list[str]]:
        """The editions that tell it something, each with the names of which they do."""
        return self._beside(edition, Naming.learns_from)

    def informed(self, edition: Edition) -> dict[Edition, list[str]]:
        return self._beside(edition, lambda own, other: other.learns_from(own))

    def _beside(self, edition: Edition, counts: Callable[[Naming, Naming], bool]) -> dict[Edition, list[str]]:
        found = defaultdict(list)
        for key, own in self._namings(edition).items():
            for other, group in self._editions.get(key, {}).items():
                for each in group if counts(own, other) else ():
                    found[each].append(key)
        return found


def _citations(edition: Edition) -> Mapping[str, Naming]:
    return {**edition.citations, edition.number: Naming()} if edition.number else edition.citations


def _listing_order(edition: Edition) -> tuple[object, ...]:
    number = natural(edition.number or "")
    return edition.number is None, number, edition.appendix, edition.effective or date.max, edition.id
