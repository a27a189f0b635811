"""Duties, in the order of their instruction, with their roles and the things that they name."""

import re
from collections.abc import Iterable, Sequence

from pyoxigraph import NamedNode

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.assemble.instructions.citations import duration, rule_name
from nlagraph.read.assemble.instructions.scope import InstructionScope
from nlagraph.read.assemble.unread import report_unread
from nlagraph.read.model.claims import UNREAD, Claim, Mention
from nlagraph.vocabulary import ID, NLA, keywords, slug

_SECONDS = {"second": 1, "minute": 60, "hour": 3600}


def duty(claim: Claim, scope: InstructionScope) -> None:
    """It is set off by the detectors that its condition names, or else by those of its instruction."""
    builder, facts = scope.builder, scope.facts
    node = _enter(builder, claim, scope.node)
    facts.add(node, inInstruction=scope.node)
    own = [one.span for slot in ("object", "items", "condition") for one in claim.all(slot)]
    signals = [one for one in scope.sentence.all("signals") if any(span.holds(one.span) for span in own)]
    named = [thing for span in own for thing in scope.named_in(span)]
    facts.add(node, names=named + [builder.things.signal(signal.text) for signal in signals])
    for condition in claim.all("condition"):
        detectors = list(filter(builder.things.detector_kind, scope.named_in(condition.span)))
        if detectors and condition.type != "wait":
            scope.triggers = detectors if condition.type == "event" else []
    facts.add(node, respondsTo=scope.triggers)


def assemble_duties_of_entries(builder: Builder, claims: list[Claim]) -> None:
    """Those of notes and of detectors' entries, outside the special instructions."""
    facts = builder.facts
    detectors = [kind for kind in facts.kinds if kind.value.endswith(("Detector", "Monitor"))]
    things = (
        thing for kind in [NLA.SpecialInstruction, *detectors] if claims for thing in facts.members(kind)
    )
    entered = {entry: thing for thing in things for entry in facts.nodes(thing, "hasEntry")}
    for claim in claims:
        builder.part, owner = claim.part, entered.get(facts.passage(claim.slots["entry"][0].span))
        if owner and claim.kind == UNREAD:
            report_unread(builder, claim, f"in {facts.label(owner)}")
        elif owner:
            relation = "inInstruction" if facts.is_a(owner, NLA.SpecialInstruction) else "respondsTo"
            facts.add(_enter(builder, claim, owner), **{relation: owner})


def _enter(builder: Builder, claim: Claim, owner: NamedNode) -> NamedNode:
    facts = builder.facts
    node, _ = facts.unused(f"{owner.value}/duty/{slug(claim['action'])}")
    facts.node(node, NLA.Duty, _label(claim))
    earlier = builder.duties.setdefault(owner, [])
    for last in earlier[-1:]:
        facts.add(last, nextDuty=node)
    earlier.append(node)
    objects, conditions = claim.texts("object") + claim.texts("items"), claim.texts("condition")
    if claim["choice"]:
        conditions = [*conditions, "either " + " or ".join(claim.texts("choice"))]
    facts.add(
        node,
        source=facts.passage(claim.span),
        step=len(earlier),
        bearer=_roles(builder, claim.all("bearer"), claim.all("bearer_post")),
        bearerPost=claim.texts("bearer_post"),
        modality=claim["modality"],
        action=claim["action"],
        actionKind=claim.slots["action"][0].type,
        recipient=_roles(builder, claim.all("recipient"), claim.all("recipient_post")),
        recipientPost=claim.texts("recipient_post"),
        object=" ".join(objects),
        objectKeywords=keywords(" ".join(objects)),
        condition=conditions,
        conditionKeywords=keywords(" ".join(conditions)),
        awaitsMessageFrom=_roles(builder, [one for one in claim.all("awaits") if one.type == "message"]),
        awaitsCertificateFrom=_roles(builder, [one for one in claim.all("awaits") if one.type != "message"]),
        speed=[int(speed.number) for speed in claim.all("speed")],
        speedReduction=[int(speed.number) for speed in claim.all("reduction")],
        seconds=[
            int(count) * _SECONDS[unit.removesuffix("s")]
            for count, unit in map(str.split, map(duration, claim.texts("time")))
        ],
        distance=[int(distance.number) for distance in claim.all("distance")],
        citedRule=list(map(rule_name, claim.texts("rule"))),
        isExclusive=bool(claim["only"]),
        isPassive=bool(claim["voice"]),
        isUnaddressed=bool(claim["addressed_to"]),
        recipientIsQualified=bool(claim["recipient_is"]),
        mixesAndWithOr=bool(claim["mixed_joints"]),
    )
    return node


def _label(claim: Claim) -> str:
    told = [role for role in claim.all("recipient") if role.text not in claim["gist"]]
    others = " or ".join(option for option in claim.texts("choice") if option != claim["option"])
    words = [_joined(claim.all("bearer")), claim["modality"], claim["action"], claim["gist"]]
    label = " ".join(
        filter(None, [*words, f"({_joined(told)})" if told else "", others and f"(or {others})"])
    )
    return label[0].upper() + label[1:]


def _joined(roles: Sequence[Mention]) -> str:
    """By "or" where any one of them will do."""
    between = roles[0].span.text.plain[roles[0].span.end : roles[-1].span.start] if roles else ""
    return (" or " if " or " in between and " and " not in between else " and ").join(
        role.text for role in roles
    )


def _roles(builder: Builder, named: Iterable[Mention], posts: Iterable[Mention] = ()) -> list[NamedNode]:
    roles = []
    for mention in named:
        roles.append(role := builder.facts.node(ID[f"role/{slug(mention.text)}"], NLA.Role, mention.text))
        printed = re.sub(r"s$", "", mention.span.printed.lower())
        is_alias = not slug(mention.text).startswith(slug(printed)) or len(printed) < len(mention.text) - 1
        own = [post.text for post in posts if 0 <= post.span.start - mention.span.end <= len(" at the ")]
        builder.facts.add(role, alias=printed if is_alias else "", post=own)
    return roles
