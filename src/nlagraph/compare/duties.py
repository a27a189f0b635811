"""Pairs the duties of one instruction in two editions, and says how they differ."""

from collections.abc import Iterator, Set
from dataclasses import dataclass
from itertools import pairwise, product

from pyoxigraph import NamedNode

from nlagraph.compare.result import Topic
from nlagraph.compare.things import Side, Thing
from nlagraph.compare.topics import CONDITIONAL_WORDS, MODAL_WORDS, without_synonyms
from nlagraph.compare.words import stems
from nlagraph.graph.evidence import Evidence, evidence_for
from nlagraph.graph.view import Term
from nlagraph.prose import listed
from nlagraph.vocabulary import NLA

_STATED = {
    "bearer": (NLA.bearer, NLA.bearerPost),
    "recipient": (NLA.recipient, NLA.recipientPost),
    "speed": (NLA.speed,),
    "speed reduction": (NLA.speedReduction,),
    "time in seconds": (NLA.seconds,),
    "distance": (NLA.distance,),
}


@dataclass(frozen=True)
class Effect:
    """One way in which a duty differs."""

    # Such as `weakened from must to may`.
    summary: str
    old: str | None
    new: str | None
    old_evidence: tuple[Evidence, ...]
    new_evidence: tuple[Evidence, ...]
    # The words of which an edit that caused it would hold one.
    clues: Set[str]
    topic: Topic = "duty"


@dataclass(frozen=True, eq=False)
class _Duty:
    step: int
    label: str
    modality: str
    action: str
    action_kind: str
    object: set[str]
    condition: set[str]
    condition_words: str
    stated: dict[str, str]
    evidence: tuple[Evidence, ...]


def effects(old: Side, new: Side, before: Thing, after: Thing, renamed: Set[str]) -> Iterator[Effect]:
    """`renamed` holds the words of the names that were replaced, which change no duty."""
    olds, news = _duties(old, before, renamed), _duties(new, after, renamed)
    pairs: dict[_Duty, _Duty] = {}
    for a, b in sorted(product(olds, news), key=lambda pair: -_likeness(*pair)):
        if _likeness(a, b) > 1 and a not in pairs and b not in pairs.values():
            pairs[a] = b
    for a in olds:
        if a in pairs:
            yield from _between(a, pairs[a], renamed)
        else:
            yield Effect(f"step dropped: {a.label}", a.label, None, a.evidence, (), _words_of(a))
    for b in news:
        if b not in pairs.values():
            yield Effect(f"step added: {b.label}", None, b.label, (), b.evidence, _words_of(b))
    for a, b in pairwise(each for each in olds if each in pairs):
        if pairs[a].step > pairs[b].step:
            was, now = f"{a.action}, then {b.action}", f"{b.action}, then {a.action}"
            clues = _words_of(a) | _words_of(b)
            yield Effect(f"steps reordered: now {now}", was, now, a.evidence, pairs[b].evidence, clues)


def _between(a: _Duty, b: _Duty, renamed: Set[str]) -> Iterator[Effect]:
    def effect(aspect: str, old: str, new: str, clues: Set[str], summary: str = "") -> Effect:
        summary = summary or f"{aspect} changed from {old or 'none'} to {new or 'none'}"
        sides = (f"{aspect}: {side}" if side else None for side in (old, new))
        topic: Topic = "speed" if aspect.startswith("speed") else "duty"
        return Effect(summary, next(sides), next(sides), a.evidence, b.evidence, clues, topic)

    if a.modality != b.modality:
        way = "weakened" if b.modality == "may" else "strengthened" if a.modality == "may" else "reversed"
        summary = f"{way} from '{a.modality}' to '{b.modality}'"
        yield effect("modality", a.modality, b.modality, MODAL_WORDS, summary)
    for aspect in _STATED:
        old, new = a.stated[aspect], b.stated[aspect]
        if clues := (stems(old) ^ stems(new)) - renamed:
            # A role may be printed by an alias, which is among the words of the duty's object.
            yield effect(aspect, old, new, clues | (a.object ^ b.object))
    if clues := a.condition ^ b.condition:
        way = "changed" if a.condition and b.condition else "dropped" if a.condition else "added"
        yield effect("condition", a.condition_words, b.condition_words, clues, f"condition {way}")
    if a.action != b.action and (a.action_kind != b.action_kind or a.action_kind == "other"):
        yield effect("action", a.action, b.action, {a.action, b.action})
    # One word may turn a duty round, as "reverse" for "normal" does. Only known synonyms change nothing.
    named = stems(" ".join([*a.stated.values(), *b.stated.values()]))
    clues = (a.object ^ b.object) - named
    if a.stated == b.stated and without_synonyms(a.object - named) != without_synonyms(b.object - named):
        old, new = (" ".join(sorted(words)) for words in (a.object - b.object, b.object - a.object))
        yield effect("what is done", old, new, clues, f"what is done changed: {b.label}")


def _likeness(a: _Duty, b: _Duty) -> float:
    """Above 1 if they can be one step."""
    same_action = 1 if a.action == b.action else 0.5 * (a.action_kind == b.action_kind != "other")
    context = _overlap(a.condition, b.condition) + (a.stated == b.stated) + (a.modality == b.modality)
    return same_action + 1.5 * _overlap(a.object, b.object) + context / 10 - abs(a.step - b.step) / 1000


def _overlap(a: set[str], b: set[str]) -> float:
    return len(a & b) / len(a | b) if a | b else 1


def _words_of(duty: _Duty) -> set[str]:
    return {duty.action, *duty.object}


def _duties(side: Side, thing: Thing, renamed: Set[str]) -> list[_Duty]:
    """Those of an instruction, of the instruction that sets out a worksite, or of a detector's own entry."""
    view = side.view
    instructions = view.subjects(NLA.hasSubject, thing.node) if thing.kind == NLA.Worksite else [thing.node]
    nodes = [node for each in instructions for node in view.subjects(NLA.inInstruction, each)]
    nodes += [n for n in view.subjects(NLA.respondsTo, thing.node) if not view.objects(n, NLA.inInstruction)]

    def text(node: Term, *terms: NamedNode) -> str:
        values = ([view.label(value) for value in view.objects(node, term)] for term in terms)
        return " at ".join(listed(each) for each in values if each)

    duties = (
        _Duty(
            step=int(min(view.numbers(node, NLA.step), default=0)),
            label=view.label(node),
            modality=text(node, NLA.modality),
            action=text(node, NLA.action),
            action_kind=text(node, NLA.actionKind),
            object=stems(text(node, NLA.objectKeywords)) - renamed,
            condition=stems(text(node, NLA.conditionKeywords)) - renamed - CONDITIONAL_WORDS,
            condition_words=text(node, NLA.condition) or text(node, NLA.conditionKeywords),
            stated={aspect: text(node, *terms) for aspect, terms in _STATED.items()},
            evidence=tuple(evidence_for(view, node)),
        )
        for node in nodes
    )
    return sorted(duties, key=lambda duty: duty.step)
