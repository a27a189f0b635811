"""Links as a VoID linkset: https://www.w3.org/TR/void/#describing-linksets"""

import hashlib
import re
from collections.abc import Iterator
from decimal import Decimal
from functools import cached_property
from urllib.parse import quote

from pyoxigraph import Literal, NamedNode, Triple

from nlagraph.graph.dataset_terms import DATASET, DCTERMS
from nlagraph.graph.turtle import as_turtle
from nlagraph.link.datasets.records import PlatformRecord, Record, SignalRecord, StationRecord
from nlagraph.link.result import Link, Links
from nlagraph.prose import natural, without_folder
from nlagraph.vocabulary import FOAF, ID, NLA, PREFIXES, RDF, RDFS, VOID, WGS84, XSD, Namespace, slug

GEO = Namespace("http://www.opengis.net/ont/geosparql#")
GTFS = Namespace("http://vocab.gtfs.org/terms#")
WIKIDATA = Namespace("http://www.wikidata.org/entity/")
_PREFIXES = {name: PREFIXES[name] for name in ("nla", "rdfs", "xsd")} | {
    "dcterms": DCTERMS.iri,
    "foaf": FOAF.iri,
    "geo": GEO.iri,
    "gtfs": GTFS.iri,
    "void": VOID.iri,
    "wgs84": WGS84.iri,
}
_DATE_TYPES = {4: XSD.gYear, 7: XSD.gYearMonth, 10: XSD.date}

Value = NamedNode | Literal | str | None


def render(links: Links, identifiers_only: bool) -> str:
    turtle = as_turtle(dict.fromkeys(_Writer(links, identifiers_only).triples()), _PREFIXES).decode()
    # The serialiser drops a scheme that the base shares, which hides a licence's address from its reader.
    return re.sub(r"(?m)^( +[\w:]+ <)//", r"\1https://", turtle)


class _Writer:
    def __init__(self, links: Links, identifiers_only: bool) -> None:
        self.links = links
        self.has_words = not identifiers_only
        # The hashes keep two datasets with one title apart, and two linksets to one dataset.
        self.dataset = ID[f"other-dataset/{slug(links.about.title or '') or 'untitled'}/{links.digest}"]
        pairs = [(link.subject, link.target_id) for link in links.links]
        digest = hashlib.sha256(repr((links.digest, pairs, links.separations)).encode()).hexdigest()[:12]
        self.linkset = ID[f"linkset/{digest}"]

    def triples(self) -> Iterator[Triple]:
        yield from self.description()
        for link in self.links.links:
            yield from self.link(link)
        for number, separation in enumerate(self.links.separations, 1):
            yield from _described(
                NamedNode(f"{self.linkset.value}/separation/{number}"),
                (RDF.type, NLA.Separation),
                (NLA.inDataset, self.dataset),
                (NLA.firstThing, NamedNode(separation.first)),
                (NLA.secondThing, NamedNode(separation.second)),
                (NLA.straightKm, _decimal(separation.km)),
            )

    def description(self) -> Iterator[Triple]:
        about = self.links.about
        terms = (DCTERMS.license, _iri_or_text(about.licence)), (DCTERMS.rights, about.credit)
        yield from _described(
            self.linkset,
            (RDF.type, VOID.Linkset),
            (DCTERMS.title, f"Links to {about.name}"),
            (DCTERMS.source, self.dataset),
            *terms,
            (VOID.subjectsTarget, DATASET),
            (VOID.objectsTarget, self.dataset),
            (VOID.linkPredicate, NLA.linkedTo),
            (VOID.triples, Literal(len(self.links.links))),
            *((RDFS.comment, without_folder(caveat)) for caveat in self.links.caveats if self.has_words),
        )
        yield from _described(
            self.dataset,
            (RDF.type, VOID.Dataset),
            (RDF.type, NLA.OtherDataset),
            (RDFS.label, about.name),
            (DCTERMS.title, about.title),
            (DCTERMS.date, about.date and Literal(about.date, datatype=_DATE_TYPES[len(about.date)])),
            (DCTERMS.source, _iri_or_text(about.url)),
            *terms,
        )

    def link(self, link: Link) -> Iterator[Triple]:
        subject, target = NamedNode(link.subject), self.node(link.target)
        yield Triple(subject, NLA.linkedTo, target)
        if self.has_words:
            yield from _described(
                NamedNode(f"{self.linkset.value}/link/{quote(link.subject.removeprefix(ID.iri))}"),
                (RDF.type, NLA.Link),
                (NLA.linkSubject, subject),
                (NLA.linkTarget, target),
                (NLA.linkReason, link.reason),
            )
        yield from self.record(link.target)

    def record(self, record: Record) -> Iterator[Triple]:
        node = self.node(record)
        geometry = NamedNode(f"{node.value}/point")
        lat, lon = _decimal(record.point.lat), _decimal(record.point.lon)
        kind = {StationRecord: GTFS.Station, PlatformRecord: GTFS.Stop}.get(type(record))
        listed = record.platforms if isinstance(record, StationRecord) and record.lists_every_platform else ()
        kms = record.kms if isinstance(record, SignalRecord) else ()
        numbers = sorted({number for platform in listed for number in platform.numbers}, key=natural)
        yield from _described(
            node,
            (RDF.type, NLA.Record),
            (RDF.type, kind),
            (RDFS.label, f"Record {record.id} of {self.links.about.name}"),
            (NLA.inDataset, self.dataset),
            (DCTERMS.identifier, record.id),
            (FOAF.name, record.name if self.has_words else None),
            (RDFS.seeAlso, url if isinstance(url := _iri_or_text(record.url), NamedNode) else None),
            (RDFS.seeAlso, record.wikidata and WIKIDATA[record.wikidata]),
            (GTFS.parentStation, self.parents.get(record)),
            *((NLA.listsPlatform, number) for number in numbers),
            *((NLA.givesKm, _decimal(km)) for km, _ in kms),
            (NLA.kmRounding, _decimal(max(step for _, step in kms)) if kms else None),
            (WGS84.lat, lat),
            (WGS84.long, lon),
            (GEO.hasGeometry, geometry),
        )
        yield Triple(geometry, GEO.asWKT, Literal(f"POINT({lon.value} {lat.value})", datatype=GEO.wktLiteral))

    @cached_property
    def parents(self) -> dict[Record, NamedNode]:
        stations = (link.target for link in self.links.links if isinstance(link.target, StationRecord))
        return {platform: self.node(station) for station in stations for platform in station.platforms}

    def node(self, record: Record) -> NamedNode:
        is_borrowed = isinstance(record, StationRecord) and any(p.id == record.id for p in record.platforms)
        # With no prefix, an id of dots alone would be read as a step in the path.
        prefix = "station-of" if is_borrowed else "record"
        return NamedNode(f"{self.dataset.value}/{prefix}-{quote(record.id, safe='')}")


def _described(subject: NamedNode, *pairs: tuple[NamedNode, Value]) -> Iterator[Triple]:
    for predicate, value in pairs:
        if isinstance(value, NamedNode | Literal):
            yield Triple(subject, predicate, value)
        elif value:
            yield Triple(subject, predicate, Literal(value.encode(errors="replace").decode()))


def _iri_or_text(text: str | None) -> Value:
    try:
        return NamedNode(text) if text and text.startswith(("http://", "https://")) else text
    except ValueError:
        return text


def _decimal(number: float | Decimal) -> Literal:
    """Seven places of a degree are about a centimetre."""
    return Literal(f"{Decimal(str(round(number, 7))):f}", datatype=XSD.decimal)
