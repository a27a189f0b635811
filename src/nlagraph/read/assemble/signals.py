"""Records each naming of a signal, with what the text says of the signal there."""

from pyoxigraph import NamedNode

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.assemble.things import DIRECTIONS
from nlagraph.read.model.claims import Mention
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import NLA


def name_signal(
    builder: Builder, mention: Mention, within: Span, *things: NamedNode, line: NamedNode | None = None
) -> NamedNode:
    """Record that the passage names the signal for these things, and return the signal."""
    facts, signal, origin = builder.facts, builder.things.signal(mention.text), mention.span.origin
    # The words of a correction may all stand in the place of one printed character.
    if origin not in builder.mentions or not facts.holds(builder.mentions[origin], "namesSignal", signal):
        node = builder.mentions[origin] = facts.placed("mention", NLA.SignalMention, mention.span)
        facts.add(node, namesSignal=signal, partOf=facts.passage(within))
        facts.mark(node, mention.span, within)
    facts.add(
        builder.mentions[origin],
        mentionedFor=list(things),
        statedDirection=DIRECTIONS.get(mention.direction),
        signalRole=mention.role,
        citedForLine=line,
    )
    return signal


def report_spoilt(builder: Builder, spoilt: Mention, within: Span, holders: list[NamedNode]) -> None:
    label, cause = f"Signal name {spoilt.text}", "it does not have the form of a signal's name"
    builder.damage(
        NLA.MalformedValue,
        label,
        within,
        cause,
        at=spoilt.span,
        printed=spoilt.text,
        concerns=holders,
        obscures=holders,
    )
