"""Search, by name, kind, NLA number or km. A near miss is offered as one, and never listed as a result."""

import re
from decimal import Decimal

from starlette.responses import Response

from nlagraph.graph.ontology import require_declared
from nlagraph.graph.view import View
from nlagraph.prose import natural
from nlagraph.query.asking import answerer_for
from nlagraph.query.index.kinds import kind_label
from nlagraph.query.index.names import Thing
from nlagraph.query.questions.kilometrage import as_km
from nlagraph.vocabulary import NLA, fold, slug
from nlagraph.web.pages.visit import Visit

BROWSED_KINDS = (
    *("Location", "Section", "Station", "Signal", "SlipDetector", "RainfallMonitor", "LevelCrossing"),
    *("Points", "XYZKeys", "HalfPilotStaff", "Worksite", "SpecialInstruction"),
)
_RESULTS = 500
_SUGGESTIONS = 8
_NEAR_KM = 1
_LONGEST = 200


def search(visit: Visit) -> Response:
    visit.require_editions_in_force()
    text, kind = visit.value("q")[:_LONGEST], visit.value("kind")
    kinds = [kind] if kind else []
    require_declared(kinds, "kind")
    site = visit.site
    names, view = answerer_for(site.holdings, visit.day).names, site.holdings.view(visit.day)
    matches = _matcher(text)
    exact = names.find(text, kinds)
    alike = names.search(text, kinds, _RESULTS * 2) if text else names.all(kinds) if kind else []
    found = [thing for thing in alike if not text or thing in exact or matches.match(slug(thing.label))]
    is_open = bool(fold(text)) and not kind
    elsewhere = [
        (iri, record)
        for iri, record in (site.records.items() if is_open else ())
        if matches.match(slug(record.label or "")) and not names.get(iri)
        # Headings and passages only restate things.
        if not any(iri.startswith(edition.id) for edition in record.editions)
    ]
    suggested = [] if found else alike[:_SUGGESTIONS]
    km = as_km(text)
    return visit.page(
        "search.html",
        text=text,
        kind=kind,
        kinds={name: kind_label(name) for name in (*BROWSED_KINDS, *kinds)},
        found=found[:_RESULTS],
        is_cut=len(found) > _RESULTS,
        suggested=suggested,
        sought=kind_label(kind) if kind else _kind_meant(text, suggested),
        nlas=[each for each in site.editions.values() if is_open and matches.match(slug(each.name))],
        km=km,
        nearby=_nearby(view, names.all(kinds), km) if km is not None else [],
        elsewhere=sorted(elsewhere, key=lambda item: (natural(item[1].label or ""), item[0]))[:_RESULTS],
        view=view,
        NLA=NLA,
    )


def _matcher(text: str) -> re.Pattern[str]:
    """Matches the slug of a name that holds every word. A number must be whole: 2 is not 20."""
    words = [word for word in map(fold, text.split()) if word]
    before = [r"(?<!\d)" * word[0].isdigit() for word in words]
    after = [r"(?!\d)" * word[-1].isdigit() for word in words]
    patterns = zip(before, ("-?".join(map(re.escape, word)) for word in words), after, strict=True)
    return re.compile("".join(f"(?=.*{''.join(parts)})" for parts in patterns))


def _kind_meant(text: str, suggested: list[Thing]) -> str:
    if re.fullmatch(r"(?i)nla\s*\d+", text):
        return "NLA"
    if re.fullmatch(r"(?i)(signal\s+.+|[a-z]{1,3}[ .-]?\d{1,5} ?[a-z]{0,2})", text):
        return "signal"
    return suggested[0].kind if len({thing.kind for thing in suggested}) == 1 else "name"


def _nearby(view: View, things: list[Thing], km: Decimal) -> list[Thing]:
    """The nearest first."""
    distances = {
        thing: min(abs(each - km) for each in kms)
        for thing in things
        if (kms := view.numbers(thing.iri, NLA.km))
    }
    return sorted((thing for thing in distances if distances[thing] <= _NEAR_KM), key=distances.__getitem__)
