"""What an instruction sets out in rows: key switches, boundaries, limits, worksites and sensors."""

from pyoxigraph import NamedNode

from nlagraph.read.assemble.instructions.scope import InstructionScope
from nlagraph.read.assemble.signals import name_signals
from nlagraph.read.model.claims import Claim
from nlagraph.read.model.km import km_text
from nlagraph.read.model.places import tidy_name
from nlagraph.vocabulary import NLA


def _signals(claim: Claim, slot: str, scope: InstructionScope, *things: NamedNode) -> list[NamedNode]:
    builder, line = scope.builder, scope.builder.things.line(claim["line"])
    signals = name_signals(builder, claim.all(slot), claim.span, *things, line=line)
    for signal in claim.all(slot):
        sides = [side.text for side in claim.all("side") if side.span.end < signal.span.start]
        scope.facts.add(builder.mentions[signal.span.origin], side=sides)
    return signals


def key_switch(claim: Claim, scope: InstructionScope) -> None:
    things, name = scope.builder.things, claim["fitted"]
    switch = things.new(NLA.SignalKeySwitch, f"Signal key switch on {name}", name)
    slots = {
        "worksiteBeginsAt": "begins",
        "worksiteEndsAt": "ends",
        "firstAffects": "first",
        "fittedTo": "fitted",
    }
    signals = {name: _signals(claim, slot, scope, switch) for name, slot in slots.items()}
    scope.facts.enter(switch, claim.span, onLine=things.line(claim["line"]), **signals)
    scope.facts.add(scope.node, hasSubject=switch)


def boundary(claim: Claim, scope: InstructionScope) -> None:
    facts, line = scope.facts, scope.builder.things.line(claim["line"])
    name, side = claim["signals"], claim["side"]
    label = f"{facts.label(line)}, {side} side of {name}" if side else f"{facts.label(line)} at {name}"
    node = scope.builder.things.new(NLA.InterfaceBoundary, label, facts.label(line), name, side)
    facts.enter(node, claim.span, onLine=line, boundaryAt=_signals(claim, "signals", scope, node), side=side)
    facts.add(node, controller=claim["controller"], networkRules=claim["rules"])
    facts.add(scope.node, hasSubject=node)


def limit(claim: Claim, scope: InstructionScope) -> None:
    _signals(claim, "signals", scope)


def worksite_plan(claim: Claim, scope: InstructionScope) -> None:
    scope.plan = claim


def worksite(claim: Claim, scope: InstructionScope) -> None:
    builder, facts, things, places = scope.builder, scope.facts, scope.builder.things, scope.builder.places
    ends = {end: claim.slots[end][0] for end in ("low", "high")}
    low, high = sorted(km.number for km in ends.values())
    is_named = 0 < len(claim["name"].split()) <= 5
    name = tidy_name(claim["name"]) if is_named else km_text(low)
    site = scope.worksite = things.new(NLA.Worksite, f"{name} ATWS worksite", name)
    location = things.place(name if name in places else places.fuller(name) or name) if is_named else None
    lines = [line for words in claim.texts("line") for line in things.lines(words)]
    facts.enter(site, claim.span, atLocation=location, fromKm=low, toKm=high, onLine=lines)
    facts.add(scope.node, hasSubject=site)
    for end, km in ends.items():
        position = builder.position(site, km, claim.span, NLA.WorksiteLimit)
        builder.report_km(km, claim.span, site)
        for signal in name_signals(builder, claim.all(f"{end}_signals"), claim.span, site):
            facts.add(position, boundedBy=signal)
            facts.add(site, protectedBy=signal)
            facts.add(builder.position(signal, km, claim.span), takenFrom=site)
    if scope.plan:
        facts.state(site, scope.plan.span, planNumber=scope.plan["plan"].upper())
    scope.plan = None


def sensor(claim: Claim, scope: InstructionScope) -> None:
    assert scope.worksite and claim.km
    builder, name, number = scope.builder, scope.facts.label(scope.worksite), claim["number"]
    node = builder.things.new(NLA.Sensor, f"Sensor {number} of {name}", name, number)
    scope.facts.enter(node, claim.span, sensorNumber=int(number), onLine=builder.things.lines(claim["line"]))
    builder.position(node, claim.km, claim.span)
    builder.report_km(claim.km, claim.span, node)
    scope.facts.add(scope.worksite, hasSensor=node)
