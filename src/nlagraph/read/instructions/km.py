"""Reads the km of a sentence."""

from decimal import Decimal

from nlagraph.read.extract import mentions
from nlagraph.read.model.claims import Mention
from nlagraph.read.model.text import Span
from nlagraph.read.wordings import load_wordings


def read_km(span: Span, *, in_prose: bool = False) -> Mention:
    return mentions.read_km(load_wordings(), span, in_prose=in_prose)


def cited_km(span: Span) -> list[Decimal]:
    return [km.number for km in mentions.find_mentions(load_wordings(), "exact_km", span)]
