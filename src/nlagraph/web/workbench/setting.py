"""Puts a document among the served ones, as `nla audit` would be given them."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

from nlagraph.audit.result import Audit
from nlagraph.audit.run import in_report_order
from nlagraph.graph.edition import Edition
from nlagraph.graph.holdings import Holdings
from nlagraph.review.reach import inputs_of

_OTHERS = "Of the other documents, only the findings that are new or bear on the verdict are shown"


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

    @property
    def key(self) -> Hashable:
        """It leaves out the document's own file, so that a preview serves once it is accepted."""
        held = [(each.file, each.graph) for each in self.served.editions if each.id != self.own]
        held += [(each.file, each.graph) for each in self.served.linksets]
        return self.day, self.is_dated, self.own, self.wants_baseline, frozenset(held)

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
        self.day, served, gone = setting.day, setting.served, {setting.own, edition.id}
        # The edition, its neighbours and the other editions of its NLA.
        self.local = Holdings(
            [edition, *(each for each in served.around(edition) if each.id not in gone)], served.linksets
        )
        self.edition = edition = next(each for each in self.local.editions if each.id == edition.id)
        siblings = {each.id for each in self.local.timeline.siblings(edition)}
        dated = {e.effective: e for e in served.editions if e.effective and e.id in siblings - {setting.own}}
        # A draft may have kept the date of its earlier edition, and an upload's date may be wrong.
        days = [day for day in dated if day <= (edition.effective or date.max)] or (
            [] if setting.own else dated
        )
        self.earlier = dated[max(days)] if days else None
        self.baseline = self.earlier if setting.wants_baseline else None
        gone |= siblings if self.baseline or not setting.own else set()
        others = (each for each in served.editions if each.id not in gone)
        self.holdings = Holdings([edition, *others], served.linksets)
        self._setting, self.near = setting, [edition]
        if self.baseline:
            # It is audited with the editions that may have new findings because of it.
            left = (served.neighbours(each) for each in served.editions if each.id in gone)
            beside = {other for group in (self.holdings.neighbours(edition), *left) for other in group}
            keys = self.far().items()
            self.near += [e for e, key in keys if e in beside and key != (setting.day, inputs_of(e, served))]

    @cached_property
    def _counted(self) -> dict[Edition, Hashable]:
        return self._setting.counted(self.holdings)

    def far(self) -> dict[Edition, Hashable]:
        """The other editions that bear on the verdict, each with all that its findings depend on."""
        return {e: key for e, key in self._counted.items() if e not in self.near}

    def whole(self, near: Audit, far: Sequence[Audit]) -> Audit:
        """The edition's findings, and all others that the command would count if it were given every file."""
        own, audits = self.edition.id, [near, *far]
        findings = {
            each.key: each
            for audit in audits
            for each in audit.findings
            if each.edition == own
            or each.fails(near.fail_on)
            or each.leaves_incomplete
            or (each.is_new and each.is_fault)
        }
        shown = {own, *(edition for edition, _ in findings)}
        editions = {e.id: e for e in (self.edition, *self.holdings.editions) if e.id in shown}
        causes = {
            id: replace(cause, findings=keys)
            for audit in audits
            for id, cause in audit.causes.items()
            if (keys := tuple(filter(findings.get, cause.findings)))
        }
        return replace(
            near,
            editions=editions,
            findings=in_report_order(findings.values(), near.rules, editions),
            coverage={id: each for audit in audits for id, each in audit.coverage.items() if id in shown},
            causes=causes,
            holdings=self.holdings,
            caveats=(*near.caveats, _OTHERS) if len(shown) > 1 else near.caveats,
        )


def needed_for(editions: Iterable[Edition], holdings: Holdings, text_of: Edition | None = None) -> Holdings:
    """Just what a worker needs to audit the editions, and the text of one of them."""
    needed = {other for each in editions for other in (each, *holdings.around(each))}
    kept = (each if each == text_of else replace(each, original=None) for each in needed)
    return Holdings(kept, holdings.linksets)
