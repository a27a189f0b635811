"""Small conversions between terms and what people type."""

from nlagraph.graph.view import Term
from nlagraph.vocabulary import slug


def fold(name: str) -> str:
    """The same for every spelling that differs only in case, spaces, dashes or punctuation."""
    return slug(name).replace("-", "")


def text_of(term: Term | None) -> str:
    return "" if term is None else str(getattr(term, "value", term))
