"""Records text that gave no fact, with the km, signals and quantities in it."""

import hashlib
import re
from collections.abc import Iterable
from itertools import islice

from pyoxigraph import NamedNode

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.assemble.signals import name_signals
from nlagraph.read.model.claims import UNREAD, Claim, Unread
from nlagraph.vocabulary import NLA

_WORD = re.compile(r"\w+")
# What numbers a set of points, a detector, a platform or a frame. A km is not one.
_NUMBER = re.compile(r"(?<![\d.])\d{1,4}(?!\.?\d)|\b[A-Z]\b")
_QUANTITIES = ("quantity", "metres", "speed")


def report_unread(
    builder: Builder,
    claim: Claim,
    where: str,
    *,
    obscures: Iterable[NamedNode | None] = (),
    concerns: Iterable[NamedNode] = (),
    reason: str = "",
) -> NamedNode:
    """The claim may be one that fitted a frame, but whose subject cannot be found.

    Its words stay out of the label, which a facts-only extraction keeps.
    """
    span, reason = claim.span, reason or claim["reason"] or "it fits no known kind of entry"
    builder.unread.append(Unread(span, reason))
    words = " ".join(word[0].lower() for word in islice(span.find_all(_WORD), 1000))
    damage = builder.damage(NLA.UnreadText, f"Unread text {where}", span, reason)
    mentions = [mention for slot in claim.slots.values() for mention in slot]
    builder.facts.add(
        damage,
        digest=hashlib.sha256(words.encode()).hexdigest()[:8],
        citedKm=[mention.number for mention in mentions if mention.type == "km"],
        cites=name_signals(builder, (one for one in mentions if one.type == "signal"), span, damage),
        mayState=claim.texts("may_state")
        + ["a quantity"] * any(mention.type in _QUANTITIES for mention in mentions)
        + ["an entry"] * (claim.kind != UNREAD),
        mayNumber=[number[0] for number in islice(span.find_all(_NUMBER), 100)],
        obscures=list(filter(None, obscures)),
        concerns=list(concerns),
    )
    return damage
