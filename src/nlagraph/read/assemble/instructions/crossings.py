"""Finds the level crossing that a sentence or a heading names."""

from pyoxigraph import NamedNode

from nlagraph.read.assemble.instructions.scope import MOST_SUBJECTS, InstructionScope, endings
from nlagraph.read.assemble.things import location_iri
from nlagraph.read.model.claims import Claim
from nlagraph.vocabulary import NLA

_IN_FULL = {"Rd": "Road", "St": "Street", "Ave": "Avenue", "Hwy": "Highway"}


def named_by(claim: Claim, scope: InstructionScope) -> list[NamedNode]:
    """One that has no entry is made. A km tells apart two with one name."""
    facts, name = scope.facts, claim["name"]
    at_km = list(facts.holders("km", claim.km.number, NLA.LevelCrossing)) if claim.km else []
    if not name or any(facts.label(one).startswith(f"{name} at ") for one in at_km):
        return at_km[:1]
    return known(name, scope) or [scope.builder.things.level_crossing(name)]


def known(name: str, scope: InstructionScope) -> list[NamedNode]:
    """With no name, the sentence may end in one, as the heading "Gate failure at Mill Road" does."""
    things, words = scope.builder.things, name or scope.sentence.span.plain
    in_full = " ".join(_IN_FULL.get(word, word) for word in words.split())
    spellings = words, in_full, words.removesuffix(" pedestrian"), f"{words} pedestrian"
    for ending in (ending for each in spellings for ending in endings(each)):
        if things.is_known(NLA.LevelCrossing, ending):
            return [_likeliest(things.level_crossing(ending), scope)]
    # It may go by the name of its location, if that has no other.
    listed = list(scope.facts.holders("listedUnder", location_iri(name), NLA.LevelCrossing))
    return listed if len(listed) == 1 else []


def _likeliest(crossing: NamedNode, scope: InstructionScope) -> NamedNode:
    """Of two with one name, an instruction is about the one whose entry points to it."""
    facts, name = scope.facts, f"{scope.facts.label(crossing)} at "
    others = (
        one for one in facts.members(NLA.LevelCrossing)[:MOST_SUBJECTS] if facts.label(one).startswith(name)
    )
    return next((one for one in (crossing, *others) if facts.has(one, "seesInstruction")), crossing)
