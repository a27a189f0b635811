"""Namespaces, the parts of an NLA, and the plain forms of terms and names."""

import re
import unicodedata
from enum import StrEnum
from functools import lru_cache

from pyoxigraph import NamedNode

# The version of the Turtle that `nla extract` writes.
FORMAT_VERSION = 1

SPEED_UNIT = r"(?i:kph|km ?/? ?h(?:ou)?r?|(?:km|kilometres) (?:per|an) hour)\b"
_SPEED_UNIT = re.compile(SPEED_UNIT)
_MARKS = re.compile(r"[\u0300-\u036f'’]")
_NAME_PART = re.compile(r"[a-z0-9]+(?:(?<=\d)\.\d+)?")
_SMALL_WORDS = {"a", "an", "the", "of", "to", "at", "in", "on", "by", "for", "is", "are", "be", "that", "s"}


class Part(StrEnum):
    """The standard parts of an NLA, as nla:inPart and nla:hasPart name them."""

    CONTROL = "network control"
    SYSTEMS = "systems of safeworking"
    DETAILS = "location details"
    INSTRUCTIONS = "special instructions"
    RELATED = "related documents"
    DATE = "effective date"


class Namespace:
    """Gives a namespace's terms as attributes, or by subscript."""

    def __init__(self, iri: str) -> None:
        self.iri = iri

    def __getitem__(self, name: str) -> NamedNode:
        return NamedNode(self.iri + name)

    def __getattr__(self, name: str) -> NamedNode:
        if name.startswith("__"):
            raise AttributeError(name)
        term = self.__dict__[name] = self[name]
        return term


NLA = Namespace("https://w3id.org/nlagraph/def#")
ID = Namespace("https://w3id.org/nlagraph/id/")
# Where the blank nodes of an RDF source are given IRIs.
UNNAMED = Namespace(f"{ID.iri}node/")
RULE = Namespace("https://w3id.org/nlagraph/rule/")
OWL = Namespace("http://www.w3.org/2002/07/owl#")
RDF = Namespace("http://www.w3.org/1999/02/22-rdf-syntax-ns#")
RDFS = Namespace("http://www.w3.org/2000/01/rdf-schema#")
SH = Namespace("http://www.w3.org/ns/shacl#")
SKOS = Namespace("http://www.w3.org/2004/02/skos/core#")
VOID = Namespace("http://rdfs.org/ns/void#")
XSD = Namespace("http://www.w3.org/2001/XMLSchema#")
# What exports and linksets borrow.
DCAM = Namespace("http://purl.org/dc/dcam/")
FOAF = Namespace("http://xmlns.com/foaf/0.1/")
WGS84 = Namespace("http://www.w3.org/2003/01/geo/wgs84_pos#")

PREFIXES = {
    "nla": NLA.iri,
    "owl": OWL.iri,
    "rdf": RDF.iri,
    "rdfs": RDFS.iri,
    "skos": SKOS.iri,
    "xsd": XSD.iri,
}


@lru_cache(maxsize=4096)
def slug(name: str) -> str:
    """Fold case, accents, dashes and spaces, so that every spelling of a name gives one key."""
    return "-".join(folded_words(name))


def folded_words(text: str) -> list[str]:
    return _NAME_PART.findall(_MARKS.sub("", unicodedata.normalize("NFKD", text.casefold())))


def fold(name: str) -> str:
    """The same for every spelling that differs only in case, spaces, dashes or punctuation."""
    return slug(name).replace("-", "")


def text_of(term: object) -> str:
    """A term's IRI or words, without brackets or quotes."""
    return "" if term is None else str(getattr(term, "value", term))


def abbreviated(iri: str) -> str:
    """Such as `nla:km`, where a prefix fits."""
    short = (f"{name}:{iri.removeprefix(start)}" for name, start in PREFIXES.items() if iri.startswith(start))
    return next(short, iri)


def keywords(text: str) -> str:
    """Its words in the singular and in alphabetical order: enough to search by, but no sentence."""
    words = set(re.findall(r"[^\W_]+(?:\.\d+)?", with_kph(text).lower())) - _SMALL_WORDS
    return " ".join(sorted(set(map(_singular, words))))


def with_kph(text: str) -> str:
    """NLAs spell the unit of speed in several ways, and a search must find them all."""
    return _SPEED_UNIT.sub("kph", text)


def _singular(word: str) -> str:
    if len(word) > 4 and word.endswith("ies"):
        return word[:-3] + "y"
    return word[:-1] if len(word) > 3 and word[-1] == "s" and word[-2] not in "su" else word
