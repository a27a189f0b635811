"""One request for a page: its date, and the means to answer it."""

from datetime import date
from functools import partial
from pathlib import Path

from starlette.requests import Request
from starlette.responses import HTMLResponse, Response

from nlagraph.errors import InputError
from nlagraph.graph.edition import Edition
from nlagraph.report.html.environment import CONTENT_POLICY, environment
from nlagraph.web.pages.addresses import abbreviated, address, address_of
from nlagraph.web.pages.site import Site

_TEMPLATES = Path(__file__).parent / "templates"
_HEADERS = {
    "Content-Security-Policy": f"{CONTENT_POLICY}; frame-ancestors 'none'",
    "Referrer-Policy": "no-referrer",
    "Vary": "Accept",
}


class Visit:
    def __init__(self, site: Site, request: Request) -> None:
        self.site = site
        self.request = request
        self.day = _date(self.value("as-of")) or site.usual_day
        # Links carry the date only where it is not the usual one.
        self.chosen_day = None if self.day == site.usual_day else self.day

    def value(self, name: str) -> str:
        return self.request.query_params.get(name, "").strip()

    def day_within(self, edition: Edition) -> date | None:
        """The date for a link to something as this edition has it."""
        day = self.site.holdings.timeline.nearest_day(edition, self.day)
        return None if day == self.site.usual_day else day

    def page(self, template: str, status: int = 200, **context: object) -> Response:
        shared = {"site": self.site, "visit": self, "editions": self.site.editions}
        return page(template, status, self.chosen_day, **(shared | context))


def page(template: str, status: int, day: date | None, **context: object) -> Response:
    shared = {
        "abbreviated": abbreviated,
        "address": address,
        "address_of": address_of,
        "chosen_day": day,
        "href": partial(address_of, day=day),
    }
    html = environment(_TEMPLATES).get_template(template).render(shared | context)
    return HTMLResponse(html, status, _HEADERS)


def _date(text: str) -> date | None:
    try:
        return date.fromisoformat(text) if text else None
    except ValueError as error:
        raise InputError("as-of", f"'{text}' is not a date (YYYY-MM-DD)") from error
