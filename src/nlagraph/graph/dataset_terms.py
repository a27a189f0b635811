"""The names by which an export or a published store describes itself."""

from datetime import date

from pyoxigraph import NamedNode

from nlagraph.vocabulary import ID, Namespace

DCAT = Namespace("http://www.w3.org/ns/dcat#")
DCTERMS = Namespace("http://purl.org/dc/terms/")
PROV = Namespace("http://www.w3.org/ns/prov#")
SD = Namespace("http://www.w3.org/ns/sparql-service-description#")

# The subject of the description and, in a published store, the name of its graph.
DATASET = ID.dataset


def inferences_name(first_day: date) -> NamedNode:
    return NamedNode(f"{DATASET.value}/inferences/{first_day}")


def view_name(first_day: date) -> NamedNode:
    return NamedNode(f"{DATASET.value}/view/{first_day}")


def is_of_dataset(term: object) -> bool:
    """Whether a node or graph belongs to the description or is derived, and so holds no stated fact."""
    return isinstance(term, NamedNode) and f"{term.value}/".startswith(f"{DATASET.value}/")
