"""Text that fits no frame is kept, with the km, signals and quantities that a rule might have needed."""

from collections.abc import Set

from nlagraph.read.extract.mentions import find_mentions
from nlagraph.read.extract.signals import signals_in_prose
from nlagraph.read.model.claims import UNREAD, Claim, Mention, slots_of
from nlagraph.read.model.text import Span
from nlagraph.read.wordings import Wordings
from nlagraph.vocabulary import Part


def unread_claim(
    wordings: Wordings,
    part: Part,
    span: Span,
    prefixes: Set[str] = frozenset(),
    **more: Mention | list[Mention] | str | None,
) -> Claim:
    """`prefixes` are those of the document's signals. A `reason` says more than that no frame fits."""
    figures = {
        slot: find_mentions(wordings, term, span) if span.has_digit else []
        for slot, term in (("cited_km", "exact_km"), ("quantities", "quantity"))
    }
    signals = signals_in_prose(wordings, span, prefixes)
    return Claim(UNREAD, part, span, slots_of(span, signals=signals, **figures, **more))
