"""Records each naming of a signal, with what the text says of the signal there."""

from collections.abc import Iterable
from itertools import chain, filterfalse

from pyoxigraph import NamedNode

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.assemble.things import DIRECTIONS, line_key
from nlagraph.read.model.claims import Claim, Mention
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import NLA


def name_signals(
    builder: Builder,
    named: Iterable[Mention],
    within: Span,
    *things: NamedNode,
    line: NamedNode | None = None,
) -> list[NamedNode]:
    """Record that the passage names the signals for these things, and return the signals."""
    facts, signals = builder.facts, []
    for mention in named:
        signals.append(signal := builder.things.signal(mention.text))
        node = builder.mentions.get(mention.span.origin)
        # The words of a correction may all stand in the place of one printed character.
        if not (node and facts.holds(node, "namesSignal", signal)):
            node = builder.mentions[mention.span.origin] = facts.placed(
                "mention", NLA.SignalMention, mention.span
            )
            facts.add(node, namesSignal=signal, partOf=facts.passage(within))
            facts.mark(node, mention.span, within)
        direction, role = DIRECTIONS.get(mention.direction), mention.role
        facts.add(node, mentionedFor=list(things), statedDirection=direction, signalRole=role)
        if line or mention.line:
            facts.add(node, citedForLine=line or _known_line(builder, mention.line))
    return signals


def _known_line(builder: Builder, name: str) -> NamedNode | None:
    """A running line that an entry has named. "The Down line" is the first in that direction."""
    facts, key = builder.facts, line_key(name).replace("-", " ")
    running = filterfalse(builder.things.is_local, facts.members(NLA.Line) if key in DIRECTIONS else ())
    that_way = (one for one in running if facts.holds(one, "direction", DIRECTIONS[key]))
    return next(chain(facts.holders("lineKey", key, NLA.Line), that_way), None)


def report_spoilt(builder: Builder, claim: Claim, holders: list[NamedNode]) -> None:
    for name in claim.all("spoilt"):
        label, cause = f"Signal name {name.text}", "it does not have the form of a signal's name"
        builder.damage(
            NLA.MalformedValue, label, claim.span, cause, name.span, concerns=holders, obscures=holders
        )
