"""Small conversions between terms and what people type."""

from collections.abc import Sequence

from nlagraph.graph.view import Term
from nlagraph.vocabulary import slug


def fold(name: str) -> str:
    """The same for every spelling that differs only in case, spaces, dashes or punctuation."""
    return slug(name).replace("-", "")


def text_of(term: Term | None) -> str:
    return "" if term is None else str(getattr(term, "value", term))


def listed(words: Sequence[str], conjunction: str = "and", most: int = 8) -> str:
    """Such as `a, b and c`, or `a, b and 7 more`."""
    shown = [*words[: most - 1], f"{len(words) - most + 1} more"] if len(words) > most else list(words)
    return f" {conjunction} ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))
