"""Text that fits nothing known is kept, with its km and signals."""

import hashlib
import re
from collections.abc import Iterable
from itertools import islice

from pyoxigraph import NamedNode

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.assemble.km import cited_km
from nlagraph.read.assemble.signals import in_prose, mention
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import NLA

_WORD = re.compile(r"\w+")


def has_km_or_signal(span: Span) -> bool:
    return bool(cited_km(span) or in_prose(span, set()))


def report_unread(
    builder: Builder,
    span: Span,
    where: str,
    *,
    obscures: Iterable[NamedNode | None] = (),
    concerns: Iterable[NamedNode] = (),
) -> None:
    """Its words stay out of the label, which a facts-only extraction keeps."""
    words = " ".join(word[0].lower() for word in islice(span.find_all(_WORD), 1000))
    damage = builder.damage(NLA.UnreadText, f"Unread text {where}", span, "it fits no known kind of entry")
    named = in_prose(span, builder.things.signal_prefixes)
    builder.facts.add(
        damage,
        digest=hashlib.sha256(words.encode()).hexdigest()[:8],
        citedKm=cited_km(span),
        cites=[mention(builder, signal, span, damage) for signal in named],
        obscures=list(filter(None, obscures)),
        concerns=list(concerns),
    )
