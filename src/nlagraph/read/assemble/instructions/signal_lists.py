"""The signals that an instruction says a detector or a crossing's switch sets at STOP."""

from collections.abc import Sequence

from pyoxigraph import NamedNode

from nlagraph.read.assemble.instructions.scope import InstructionScope
from nlagraph.read.assemble.signals import name_signals
from nlagraph.read.assemble.unread import report_unread
from nlagraph.read.model.claims import Claim, Mention
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import NLA

_NO_CAUSE = "it is not known what sets these signals at STOP"
_PERHAPS_THE_SWITCH = "it is not clear whether the switch sets these signals at STOP"


def stop_list(claim: Claim, scope: InstructionScope) -> None:
    named = [signal for signal in claim.all("signals") if signal.text not in claim.texts("excepted")]
    holders, span, before = causes(claim, scope), scope.sentence.span, scope.with_signals
    if not named and claim["the_same"] and before and not span.text.span(before.span.end, span.start):
        named, span = list(before.all("signals")), before.span
    if _is_a_part(claim, _named(claim, scope), _lists_of(holders, scope)):
        return
    if named:
        _state_list(holders, named, span, scope)
        if not holders and claim.slots["cause"][0].type != "the_same":
            report_unread(scope.builder, claim, scope.where, reason=_NO_CAUSE)
        return
    scope.awaiting_signals = holders
    for holder in holders:
        if (claim["unnamed"] or claim["the_same"]) and holder != scope.crossing:
            scope.state(holder, setsUnnamedSignals=True)


def _named(claim: Claim, scope: InstructionScope) -> set[NamedNode]:
    return set(map(scope.builder.things.signal, claim.texts("signals")))


def _lists_of(holders: list[NamedNode], scope: InstructionScope) -> list[set[NamedNode]]:
    return [set(scope.facts.nodes(holder, "setsAtStop")) for holder in holders]


def _is_a_part(claim: Claim, named: set[NamedNode], lists: list[set[NamedNode]]) -> bool:
    """Whether it speaks of some of the signals that are listed already, such as those for Down trains."""
    return bool(claim["part"] and named and lists) and all(named < own for own in lists)


def _state_list(
    holders: list[NamedNode], named: Sequence[Mention], span: Span, scope: InstructionScope
) -> None:
    for holder in holders:
        scope.facts.state(holder, span, setsAtStop=name_signals(scope.builder, named, span, holder))


def kept_at_stop(claim: Claim, scope: InstructionScope) -> None:
    """Signals that a person holds, besides all those that the detector sets, are no list of its own."""
    held = _named(claim, scope)
    for detector in causes(claim, scope):
        if (own := scope.facts.nodes(detector, "setsAtStop")) and held.isdisjoint(own):
            continue
        signals = name_signals(scope.builder, claim.all("signals"), scope.sentence.span, detector)
        scope.state(detector, protectedBy=signals)


def cited_signals(claim: Claim, scope: InstructionScope) -> None:
    """Signals in words that fit no statement may still be a list, as their place or their names show."""
    sentence, signals = scope.sentence, claim.all("signals")
    is_whole = len(signals) == len(sentence.all("signals")) > 1
    if scope.awaiting_signals and sentence.span.has_cells and not (sentence["cited_km"] or claim["by_hand"]):
        _state_list(scope.awaiting_signals, signals, sentence.span, scope)
    elif is_whole and claim["returning"] and not claim["by_hand"] and (crossing := _lacking_its_list(scope)):
        # As in "Turn the switch. Signals AB1 and AB2 return to STOP."
        _state_list([crossing], signals, sentence.span, scope)
    elif is_whole:
        named, lists = _named(claim, scope), _lists_of(causes(claim, scope), scope)
        if _is_a_part(claim, named, lists):
            return
        # A list that differs in just one of several signals is a copy, whatever the sentence does with it.
        is_a_copy = any(len(named) == len(own) > 2 and len(own - named) == 1 for own in lists)
        is_said = (claim["protection"] or _is_set_out(claim, scope)) and not claim["by_hand"]
        if is_a_copy or (is_said and any(own & named and own != named for own in lists)):
            kept_at_stop(claim, scope)


def _is_set_out(claim: Claim, scope: InstructionScope) -> bool:
    """Whether the signals stand by themselves, or in a table's row beside their detector."""
    span = scope.sentence.span
    return len(claim.span) >= len(span) - 1 or (span.has_cells and bool(claim["cause"]))


def end_sentence(scope: InstructionScope) -> None:
    """After "these signals go to STOP:", only the rows of a table may give them."""
    sentence = scope.sentence
    scope.with_signals = sentence if sentence["signals"] else scope.with_signals
    if not (sentence.span.has_cells or sentence.span.plain.endswith(":")):
        scope.awaiting_signals = []


def end_instruction(scope: InstructionScope) -> None:
    """Signals that were read as no list may be the switch's, so their owner must not be told of none."""
    crossing, sentence = _lacking_its_list(scope), scope.with_signals
    if crossing and sentence and "stop" in sentence.span.plain.lower():
        about = [crossing]
        report_unread(
            scope.builder, sentence, scope.where, obscures=about, concerns=about, reason=_PERHAPS_THE_SWITCH
        )


def _lacking_its_list(scope: InstructionScope) -> NamedNode | None:
    """The crossing whose Master Emergency switch has been spoken of, if it has no signals yet."""
    crossing = scope.crossing if scope.has_master_switch and not scope.detectors else None
    return None if crossing and scope.facts.has(crossing, "setsAtStop") else crossing


def causes(claim: Claim, scope: InstructionScope) -> list[NamedNode]:
    """The detectors that the words name, or the crossing or detectors that the instruction is about."""
    facts, kinds = scope.facts, {cause.type for cause in claim.all("cause")}
    if named := scope.named_by(claim, "cause"):
        # "The rainfall monitor" may be any of several.
        is_unclear = len({thing for thing in named if facts.is_a(thing, NLA.RainfallMonitor)}) > 1
        return [] if is_unclear else list(dict.fromkeys(named))
    if "master_switch" in kinds or (kinds == {"the_same"} and scope.has_master_switch):
        return [scope.crossing] if scope.crossing else []
    if scope.crossing and not scope.detectors and (kinds == {"the_same"} or claim.kind == "cited-signals"):
        return [scope.crossing] * facts.has(scope.crossing, "hasMasterEmergencySwitch")
    return [] if "named_detectors" in kinds else scope.detectors or scope.monitors
