"""Puts a document among the served ones, as `nla audit` would be given them."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace
from datetime import date

from nlagraph.graph.edition import Edition
from nlagraph.graph.holdings import Holdings
from nlagraph.review.reach import inputs_of


@dataclass(frozen=True)
class Setting:
    """What a document is audited in."""

    served: Holdings
    day: date
    # Whether the day was chosen, so that editions of the future are left out.
    is_dated: bool = False
    # The id of the served edition that came from this very file. None for an upload.
    own: str | None = None
    wants_baseline: bool = False

    def counted(self, holdings: Holdings) -> dict[Edition, Hashable]:
        """The editions that bear on the verdict, each with all that its findings depend on."""
        timeline = holdings.timeline
        return {
            each: (self.day, inputs_of(each, holdings))
            for each in holdings.editions
            if not timeline.is_superseded(each, self.day)
            and (each.is_draft or not self.is_dated or timeline.is_in_force(each, self.day))
        }


class Placed:
    """An upload, or a document with a baseline, takes the place of the other editions of its NLA."""

    def __init__(self, edition: Edition, setting: Setting) -> None:
        served, gone = setting.served, {setting.own, edition.id}
        # The edition, its neighbours and the other editions of its NLA.
        self.local = Holdings(
            [edition, *(each for each in served.around(edition) if each.id not in gone)], served.linksets
        )
        self.edition = edition = next(each for each in self.local.editions if each.id == edition.id)
        siblings = {each.id for each in self.local.timeline.siblings(edition)}
        dated = {
            each.effective: each
            for each in served.editions
            if each.id in siblings - {setting.own}
            and each.effective
            and each.effective <= (edition.effective or date.max)
        }
        # A draft may have kept the date of its earlier edition.
        self.earlier = dated[max(dated)] if dated else None
        self.baseline = self.earlier if setting.wants_baseline else None
        gone |= siblings if self.baseline or not setting.own else set()
        others = (each for each in served.editions if each.id not in gone)
        self.holdings = Holdings([edition, *others], served.linksets)
        counted = setting.counted(self.holdings)
        # It is audited with the editions whose findings may not be as they are in what is served.
        left = (served.neighbours(each) for each in served.editions if each.id in gone)
        beside = {other for group in (self.holdings.neighbours(edition), *left) for other in group}
        self.near = [edition]
        self.near += [e for e in counted if e in beside and counted[e] != (setting.day, inputs_of(e, served))]
        self.far = {each: key for each, key in counted.items() if each not in self.near}


def needed_for(editions: Iterable[Edition], holdings: Holdings, text_of: Edition | None = None) -> Holdings:
    """Just what a worker needs to audit the editions, and the text of one of them."""
    needed = {other for each in editions for other in (each, *holdings.around(each))}
    kept = (each if each == text_of else replace(each, original=None) for each in needed)
    return Holdings(kept, holdings.linksets)
