"""One request's view of a document, whether it is served or was uploaded."""

import time
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from typing import cast

from starlette.exceptions import HTTPException

from nlagraph.audit.finding import Finding, Waiver
from nlagraph.audit.result import Audit
from nlagraph.errors import InputError
from nlagraph.graph.edition import Edition
from nlagraph.read import Correction
from nlagraph.web.pages.site import Site
from nlagraph.web.pages.visit import Visit
from nlagraph.web.workbench.document import Audited
from nlagraph.web.workbench.items import Item, items_of
from nlagraph.web.workbench.marks import Mark
from nlagraph.web.workbench.setting import Setting

GONE = (
    "There is no such document, or it is no longer served. An upload is shown only to the browser that sent"
    " it, and is dropped on request, after a time without use, or when the server stops."
)


@dataclass(frozen=True)
class Outcome:
    """What a correction or a fix would lead to."""

    audit: Audit
    cleared: list[Finding]
    added: list[Finding]
    open_items: int


class Review:
    def __init__(self, visit: Visit) -> None:
        self.visit, service = visit, visit.service
        self.key = visit.request.path_params["key"]
        self.upload = service.uploads.sent_by(visit.request.cookies).get(self.key)
        if self.upload:
            self.upload.last_used = time.monotonic()
            self.document, own, is_next = self.upload.document, None, True
            visit.version += self.upload.version
        elif path := visit.site.paths.get(self.key):
            read = visit.site.network.loaded.reads[path]
            edition = cast(Edition, read.items[0])
            self.document, own = service.document_of(path, read), edition.id
            is_next = (edition.effective or date.max) > visit.day
        else:
            raise HTTPException(404, GONE)
        self.corrections, self.waivers = (
            (self.upload or service).corrections,
            (self.upload or service).waivers,
        )
        # An upload, a draft and an edition of the future are each reviewed against the one before.
        wants_baseline = (visit.value("baseline") or ("yes" if is_next else "no")) == "yes"
        is_dated = bool(service.as_of) or visit.day != visit.site.today
        self.setting = Setting(visit.site.holdings, visit.day, is_dated, own, wants_baseline)
        # A served file that cannot be read may be its neighbour or its baseline.
        self.errors = list(visit.site.network.errors)
        try:
            self.text = self.document.read(self.corrections.current())
        except InputError as error:
            self.text = self.document.read(())
            self.errors.append(InputError(error.source, f"{error.cause}. No correction is applied"))

    @cached_property
    def audited(self) -> Audited:
        return self.document.audited(self.text.edition, self.setting)

    @cached_property
    def audit(self) -> Audit:
        """It has fixes only if they were found before its first use."""
        self.has_fixes = self.audited.has_fixes
        return self._finished(self.audited)

    @property
    def is_shared(self) -> bool:
        """Whether its corrections also apply to the documents that are served."""
        return self.corrections is self.visit.service.corrections

    @property
    def edition(self) -> Edition:
        return self.audited.placed.edition

    @cached_property
    def items(self) -> list[Item]:
        return items_of(self.audit, self.edition.id, self.text.marks)

    @cached_property
    def other_items(self) -> list[Item]:
        """Those of the other documents. The open ones come first."""
        others = (id for id in self.audit.editions if id != self.edition.id)
        items = (item for id in others for item in items_of(self.audit, id, ()))
        return sorted(items, key=lambda item: (not item.open, not item.lead.is_new))

    def mark(self, id: str) -> Mark | None:
        return next((mark for mark in self.text.marks if mark.id == id), None)

    def outcome_of(self, edition: Edition) -> Outcome:
        audit = self._finished(self.document.audited(edition, self.setting))
        before, after = (
            {each.id: each for each in one.findings if each.finding_class != "uncheckable"}
            for one in (self.audit, audit)
        )
        cleared = [finding for id, finding in before.items() if id not in after]
        added = [finding for id, finding in after.items() if id not in before]
        open_items = sum(bool(item.open) for item in items_of(audit, edition.id, ()))
        return Outcome(audit, cleared, added, open_items)

    def private_to_others(self) -> list[Correction | Waiver]:
        """The entries of the shared files that may quote or speak of someone else's upload."""
        service, own = self.visit.service, {mark.correction for mark in self.text.marks}
        served = self.visit.site.network.loaded.corrections
        ids = service.uploads.waived - {finding.id for finding in self.audit.findings}
        corrections = service.corrections.current() if self.corrections.path else ()
        waivers = service.waivers.current() if self.waivers.path else ()
        return [
            *(each for each in corrections if each not in own and not served.get(each)),
            *(each for each in waivers if each.id in ids),
        ]

    def enter(self) -> Visit:
        """The visit, with the upload and its neighbours in place of what is served. Links stay within it."""
        visit = self.visit
        if self.upload:
            visit.site = Site(visit.service, visit.site.network, self.audited.placed.local, self.waivers)
            visit.site.document_keys[self.edition.id] = self.key
            visit.prefix = f"/document/{self.key}"
        return visit

    def _finished(self, audited: Audited) -> Audit:
        """The unused waivers may be for findings that are not shown."""
        errors = (*self.errors, *filter(None, [self.corrections.error, self.waivers.error]))
        audit = audited.audit.with_waivers(self.waivers.current())
        # The served documents do not show that a correction applies to an upload.
        applied = tuple(f"{mark.correction.source} " for mark in self.text.marks if mark.correction)
        of_files = (each for each in self.visit.site.network.file_caveats if not each.startswith(applied))
        caveats = (*of_files, *audit.caveats)
        return replace(audit, errors=errors, caveats=caveats, unused_waivers=())
