"""An edition's facts, apart from where on the page each stands, so that two copies can be compared."""

import re

from pyoxigraph import Literal

from nlagraph.identity import OF_THE_COPY
from nlagraph.vocabulary import NLA, RDF


def facts(triples):
    edition = next(t.subject for t in triples if t.predicate == RDF.type and t.object == NLA.Edition)
    local = f"{edition.value}/"
    return {
        " ".join(map(_short, triple))
        for triple in triples
        if triple.predicate not in OF_THE_COPY and not any(term.value.startswith(local) for term in triple)
    }


def _short(term):
    return repr(term.value) if isinstance(term, Literal) else term.value.rpartition("/nlagraph/")[2]


def damage(triples):
    """The cause of each piece of conversion damage that the reader recorded."""
    return sorted(triple.object.value for triple in triples if triple.predicate == NLA.cause)


def folded(text):
    """As the reference readings' tokens are matched: without case, spaces or dashes."""
    return re.sub(r"[\s–-]", "", text.casefold())
