"""The ontology's classes, by the words that people use for them."""

from functools import cache

from nlagraph.graph.ontology import axioms, name_of, subclasses
from nlagraph.vocabulary import NLA, OWL, RDF, RDFS, fold, text_of


@cache
def kinds() -> dict[str, str]:
    """Each class's label in lower case, by local name. Initials keep their capitals."""
    classes = {quad.subject for quad in axioms(RDF.type) if quad.object == OWL.Class}
    labels = (quad for quad in axioms(RDFS.label) if quad.subject in classes)
    return {name_of(quad.subject) or "": _lower(text_of(quad.object)) for quad in labels}


def kind_label(name: str) -> str:
    return kinds().get(name, name)


def kind_named(text: str) -> str | None:
    """The local name of the class, given in the singular or the plural."""
    key = fold(text.removeprefix("nla:"))
    for name, label in kinds().items():
        if key in (fold(label), fold(label) + "s", fold(label) + "es", fold(label)[:-1] + "ies"):
            return name
    return None


@cache
def most_specific(classes: frozenset[str]) -> tuple[str, ...]:
    """The classes that no other among them implies."""
    terms = {NLA[name] for name in classes}
    return tuple(sorted(name for name in classes if len(subclasses(NLA[name]) & terms) == 1))


def _lower(label: str) -> str:
    return " ".join(word if word.isupper() else word.lower() for word in label.split())
