from datetime import date

import httpx
import pytest

from nlagraph import Network
from nlagraph.web.limits import Limits
from tests.support.handwritten import EXAMPLES, HEADER
from tests.support.serving import serving

# A linkset for the examples, and an edition whose names and IRIs are as awkward as RDF allows.
LINKS = """
    @prefix dcterms: <http://purl.org/dc/terms/> .
    :links a <http://rdfs.org/ns/void#Linkset> .
    <https://w3id.org/nlagraph/id/station/dunlin> nla:linkedTo :record .
    :record nla:inDataset :feed ; dcterms:identifier "stop-7" ;
        rdfs:seeAlso <https://example.org/stop/7> , <javascript:alert(1)> .
    :feed rdfs:label "Estuary feed (2024)" ; dcterms:rights "Estuary Transport" .
"""
AWKWARD = """
    :odd a nla:Edition ; nla:title "Odd <i>one</i>" ; nla:effectiveDate "2022-01-01"^^xsd:date .
    <javascript:alert(1)> a nla:Station ; rdfs:label "Quay <img src=x>" ; nla:km 1.0 .
"""


@pytest.fixture(scope="package")
def url(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sources")
    for name, turtle in {"links.ttl": LINKS, "odd.ttl": AWKWARD}.items():
        (folder / name).write_text(HEADER + turtle, encoding="utf-8")
    with serving(Network.load(EXAMPLES, folder), as_of=date(2025, 1, 1), limits=Limits(seconds=120)) as url:
        yield url


@pytest.fixture(scope="package")
def client(url):
    with httpx.Client(base_url=url, timeout=120, trust_env=False) as client:
        yield client
