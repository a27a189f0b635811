"""A thing's links to other datasets."""

from collections.abc import Iterator
from dataclasses import dataclass

from pyoxigraph import NamedNode

from nlagraph.graph.dataset_terms import DCTERMS
from nlagraph.graph.view import Term, View
from nlagraph.vocabulary import FOAF, NLA, RDFS, WGS84


@dataclass(frozen=True)
class Link:
    dataset: str
    identifier: str
    name: str | None
    reason: str | None
    # Latitude and longitude.
    coordinates: tuple[str, ...]
    # Only web addresses: any other scheme could run as script when clicked.
    pages: tuple[str, ...]
    # The dataset's credit and licence.
    credits: tuple[str, ...]


def links_of(view: View, thing: NamedNode) -> Iterator[Link]:
    for record in view.objects(thing, NLA.linkedTo):
        pages = (page.value for page in view.objects(record, RDFS.seeAlso) if isinstance(page, NamedNode))
        own = set(view.subjects(NLA.linkSubject, thing)) & set(view.subjects(NLA.linkTarget, record))
        dataset = next(iter(view.objects(record, NLA.inDataset)), record)
        yield Link(
            dataset=view.label(dataset),
            identifier=view.text(record, DCTERMS.identifier) or view.label(record),
            name=view.text(record, FOAF.name),
            reason=min(filter(None, (view.text(link, NLA.linkReason) for link in own)), default=None),
            coordinates=_texts(view, record, WGS84.lat, WGS84.long),
            pages=tuple(page for page in pages if page.startswith(("https://", "http://"))),
            credits=_texts(view, dataset, DCTERMS.rights, DCTERMS.license),
        )


def _texts(view: View, subject: Term, *predicates: NamedNode) -> tuple[str, ...]:
    return tuple(filter(None, (view.text(subject, predicate) for predicate in predicates)))
