"""The overview, and search."""

from starlette.responses import Response

from nlagraph.graph.ontology import require_declared
from nlagraph.prose import natural
from nlagraph.query.asking import answerer_for
from nlagraph.query.index.kinds import kind_label
from nlagraph.query.questions.library import questions
from nlagraph.query.sparql.values import fold
from nlagraph.report.audit.listing import Listing
from nlagraph.vocabulary import NLA
from nlagraph.web.pages.visit import Visit

_BROWSED = (
    *("Location", "Section", "Station", "Signal", "SlipDetector", "RainfallMonitor", "LevelCrossing"),
    *("Points", "XYZKeys", "HalfPilotStaff", "Worksite", "SpecialInstruction"),
)
_RESULTS = 500


def overview(visit: Visit) -> Response:
    site = visit.site
    names = answerer_for(site.holdings, visit.day).names
    return visit.page(
        "overview.html",
        listing=Listing.of(site.audit(visit.day).findings) if site.is_small else None,
        kinds=[(name, kind_label(name), n) for name in _BROWSED if (n := len(names.all([name])))],
        questions=questions().values(),
    )


def search(visit: Visit) -> Response:
    """By name, by kind, or both."""
    text, kind = visit.value("q"), visit.value("kind")
    kinds = [kind] if kind else []
    require_declared(kinds, "kind")
    holdings = visit.site.holdings
    names = answerer_for(holdings, visit.day).names
    found = names.search(text, kinds, _RESULTS + 1) if text else names.all(kinds) if kind else []
    key = fold(text)
    elsewhere = [
        (iri, record)
        for iri, record in (visit.site.records.items() if key and not kind else ())
        if key in fold(record.label or "") and not names.get(iri) and not _is_part_of_copy(visit, iri)
    ]
    return visit.page(
        "search.html",
        text=text,
        kind=kind,
        kind_label=kind and kind_label(kind),
        found=found[:_RESULTS],
        is_cut=len(found) > _RESULTS,
        elsewhere=sorted(elsewhere, key=lambda item: (natural(item[1].label or ""), item[0]))[:_RESULTS],
        view=holdings.view(visit.day),
        NLA=NLA,
    )


def _is_part_of_copy(visit: Visit, iri: str) -> bool:
    """Headings and passages only restate things."""
    return any(iri.startswith(f"{edition.id}/") for edition in visit.site.records[iri].editions)
