import pytest

from nlagraph import Network
from nlagraph.web.limits import MEGABYTE, Limits
from tests.support.serving import serving

_EDITION = """
@prefix nla: <https://w3id.org/nlagraph/def#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .

<edition/ash/{day}> a nla:Edition ; nla:title "Ash" ; nla:effectiveDate "{day}"^^xsd:date .
<signal/{signal}> a nla:Signal ; rdfs:label "{signal}" .
<section/ash-birch> a nla:Section ; rdfs:label "Ash–Bïrch" .
"""


@pytest.fixture(scope="session")
def two_editions(tmp_path_factory):
    """A folder with an edition of 2020 that has signal AS1, and one of 2022 that has AS3."""
    folder = tmp_path_factory.mktemp("two-editions")
    for day, signal in (("2020-01-01", "AS1"), ("2022-01-01", "AS3")):
        (folder / f"{day}.ttl").write_text(_EDITION.format(day=day, signal=signal), encoding="utf-8")
    return folder


@pytest.fixture(scope="session")
def endpoint(two_editions):
    """The address of /sparql over those editions."""
    limits = Limits(request_bytes=MEGABYTE // 16, result_bytes=MEGABYTE, memory_bytes=64 * MEGABYTE)
    with serving(Network.load(two_editions), limits=limits) as url:
        yield f"{url}/sparql"
