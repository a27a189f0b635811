"""One request for a page: its date, and the means to answer it."""

from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import TypeVar

from starlette.requests import Request
from starlette.responses import HTMLResponse, Response

from nlagraph.report.html.environment import environment
from nlagraph.vocabulary import abbreviated
from nlagraph.web.pages.addresses import address, address_of
from nlagraph.web.pages.site import Site
from nlagraph.web.workers.views import view_on

T = TypeVar("T")

_HERE = Path(__file__).parent


class NothingInForce(Exception):
    """The page needs the editions in force, and its date is before them all."""


class Visit:
    def __init__(self, site: Site, version: str, request: Request, body: bytes) -> None:
        self.site = site
        self.service = site.service
        self.request = request
        self.body = body
        self.version = version
        # Within an upload, the path under which the pages of its things are.
        self.prefix = ""
        self.day = site.usual_day

    @property
    def chosen_day(self) -> date | None:
        """Links carry the date only where it is not the usual one."""
        return None if self.day == self.site.usual_day else self.day

    @property
    def has_editions_in_force(self) -> bool:
        return self.day >= self.site.first_day

    def require_editions_in_force(self) -> None:
        if not self.has_editions_in_force:
            raise NothingInForce

    def value(self, name: str) -> str:
        return self.request.query_params.get(name, "").strip()

    def in_worker(self, function: Callable[..., T], *arguments: object) -> T:
        """Call `function(holdings, day, *arguments)` under the limits of a query."""
        self.require_editions_in_force()
        view = view_on(self.site.holdings, self.day)
        return self.service.query_workers.run(view, function, self.day, *arguments)

    def href(self, iri: str, edition: str | None = None) -> str | None:
        """The address of a thing's page: as the edition has it, if that states it and is not in force."""
        held = self.site.editions.get(edition or "")
        if held and not self.site.holdings.timeline.is_in_force(held, self.day):
            record = self.site.records.get(iri)
            if record and held in record.editions and iri not in self.site.editions:
                return address_of(iri, self.chosen_day, {"edition": held.id}, self.prefix)
        return address_of(iri, self.chosen_day, prefix=self.prefix)

    def cite(self, edition: str, line: int | None = None) -> str | None:
        """The address of an edition's document, at a line. One that was loaded from RDF has none."""
        if not (key := self.site.document_keys.get(edition)):
            return None
        anchor = f"#line-{line}" if line else ""
        path = f"/document/{key}"
        return anchor if anchor and self.request.url.path == path else address(path, self.chosen_day) + anchor

    def here(self, day: date, **changes: str) -> str:
        """This page's address on another day."""
        query = {name: value for name, value in self.request.query_params.items() if name != "as-of"}
        kept = {name: value for name, value in (query | changes).items() if value}
        return address("", None if day == self.site.usual_day else day, kept) or "?"

    def page(self, template: str, status: int = 200, **context: object) -> Response:
        engine = environment(_HERE, _HERE.with_name("workbench"))
        shared = {
            "site": self.site,
            "visit": self,
            "editions": self.site.editions,
            "chosen_day": self.chosen_day,
            "abbreviated": abbreviated,
            "address": address,
            "href": self.href,
            "cite": self.cite,
        }
        headers = {
            "Content-Security-Policy": f"{engine.globals['CONTENT_POLICY']}; frame-ancestors 'none'",
            "Cache-Control": "no-store",
            "Referrer-Policy": "same-origin",
            "Vary": "Accept",
        }
        return HTMLResponse(engine.get_template(template).render(shared | context), status, headers)


def download(content: bytes, name: str, media_type: str) -> Response:
    """The name must be plain ASCII."""
    headers = {"Content-Disposition": f'attachment; filename="{name}"', "Cache-Control": "no-store"}
    return Response(content, headers=headers, media_type=media_type)
