"""Pins each finding where it lies."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from pyoxigraph import NamedNode

from nlagraph.audit.finding import Finding
from nlagraph.graph.view import View
from nlagraph.report.diagram.model import Phrase, Pin, Stop, Strip
from nlagraph.report.diagram.stops import iri_of
from nlagraph.vocabulary import ID, NLA


def with_pins(view: View, strips: Sequence[Strip], findings: Mapping[int, Finding]) -> list[Strip]:
    stops = [stop for strip in strips for stop in strip.stops]
    # A bare km is taken to be on the main route.
    main = next((strip for strip in strips if strip.has_km), None)
    pins = defaultdict(list)
    added: dict[Stop, None] = {}
    for number, finding in findings.items():
        chosen = _stops_for(view, finding, stops)
        if not chosen and main and finding.km is not None:
            chosen = [stop for stop in main.stops if stop.km == finding.km and stop.kind != "blind"][:1]
            if not chosen:
                chosen = [Stop(finding.km, "other", (Phrase(finding.subject, "note", finding.subject_iri),))]
                added[chosen[0]] = None
        kind = finding.severity if finding.is_fault else finding.finding_class
        for stop in chosen:
            pins[stop].append(Pin(number, kind, finding.message, finding.subject_iri))

    def pinned(strip: Strip) -> Strip:
        own = sorted([*strip.stops, *(added if strip is main else ())], key=lambda stop: stop.order)
        return replace(strip, stops=tuple(replace(stop, pins=tuple(pins[stop])) for stop in own))

    return list(map(pinned, strips))


def _stops_for(view: View, finding: Finding, stops: Sequence[Stop]) -> list[Stop]:
    """Everywhere that its subject stands; or else one row that names it, as a detector's does a signal."""
    if standing := [stop for stop in stops if finding.subject_iri in stop.things]:
        return standing
    subjects: set[str | None] = {finding.subject_iri}
    if finding.finding_class == "conversion" and finding.subject_iri.startswith(ID.iri):
        subjects.update(map(iri_of, view.objects(NamedNode(finding.subject_iri), NLA.concerns)))
    near = [stop for stop in stops if finding.km in (None, stop.km)]
    naming = [stop for stop in near if any(phrase.iri and phrase.iri in subjects for phrase in stop.phrases)]
    return ([stop for stop in near if stop.things & subjects] or naming)[:1]
