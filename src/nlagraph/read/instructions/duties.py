"""What each role must do, as actions from a short list, so that twins compare without their prose."""

import re
from collections import defaultdict
from dataclasses import dataclass

from pyoxigraph import NamedNode

from nlagraph.read.grammar import pattern
from nlagraph.read.graphing.reading import Reading
from nlagraph.read.instructions.roles import roles_in
from nlagraph.read.layout.text import Span
from nlagraph.vocabulary import NLA, slug

_ACTIONS = {
    "assess": r"assess(?:ment|es|ing)?",
    "authorise": r"authori[sz](?:e|ing)",
    "block": r"blocking facilities",
    "confer": r"confer(?:ence)?",
    "implement": r"implement(?:ing)?",
    "issue": r"issu(?:e|ing)",
    "obtain an assurance": r"assurance",
    "obtain permission": r"permission",
    "protect": r"protecting(?! signals?)",
    "record": r"record",
    "remain on duty": r"(?:remain|stay) on duty",
    "report conditions": r"any conditions",
    "stop trains": r"stop (?:any|all|trains|rail)",
    "tell": r"tell|advise|notify|inform|arrange for",
    "warn": r"warn",
}
_ACTION = pattern("|".join(rf"\b({words})\b" for words in _ACTIONS.values()))
_NAMES = list(_ACTIONS)
_OBLIGES = pattern(r"\b(?:must|(?:is|are) responsible for)\b(?! (?:not )?be\b)")
_OBJECT = pattern(r"\b(?:by|to|and|or|from|of) (?:the |a )?$")
# Twins differ in their direction, their signals, or their state of alarm.
_VARYING = re.compile(r"\b(?:up|down|warning|alarm|yellow|red|[a-z]{1,3}[ .]?\d+ ?[a-z]{0,2})\b")
_ALIKE = 0.6
_MOST_TWINS = 20


@dataclass(frozen=True)
class Duty:
    node: NamedNode
    role: str
    words: frozenset[str]


def read_duty(reading: Reading, instruction: NamedNode, statement: Span) -> Duty | None:
    obliges = statement.find(_OBLIGES)
    roles = roles_in(statement.text.span(statement.start, obliges.start())) if obliges else []
    if not roles:
        return None
    plain = statement.text.plain
    subjects = [
        name for name, match in roles if not _OBJECT.search(plain, max(0, match.start() - 12), match.start())
    ]
    role = subjects[-1] if subjects else roles[0][0]
    actions = sorted({_NAMES[(action.lastindex or 1) - 1] for action in statement.find_all(_ACTION)})
    facts = reading.facts
    node = facts.local(f"duty/{slug(role)}", NLA.Duty, f"{role} duty in {facts.label(instruction)}")
    facts.add(node, dutyOf=instruction, role=role, action=actions, source=facts.passage(statement))
    return Duty(node, role, frozenset(re.findall(r"[a-z]{3,}", _VARYING.sub("", statement.plain.lower()))))


def twin_key(heading: str) -> str:
    return slug(_VARYING.sub("", heading.lower()))


def pair_twins(reading: Reading, families: dict[tuple[object, str], dict[NamedNode, list[Duty]]]) -> None:
    """A family is the instructions under one parent whose headings differ only as twins' do."""
    facts = reading.facts
    for family in families.values():
        members = list(family)[:_MOST_TWINS]
        for one in members:
            for other in members:
                if _title(facts.label(one)) != _title(facts.label(other)):
                    facts.add(one, counterpartOf=other)
                    _pair_duties(reading, family[one][:100], family[other][:100])


def _title(label: str) -> str:
    """Without the number that tells a repeated heading from the first."""
    return re.sub(r" \(\d+\)$", "", label.lower())


def _pair_duties(reading: Reading, duties: list[Duty], others: list[Duty]) -> None:
    """Two duties are parallel when each is the other's nearest in wording, and near enough."""
    by_role = defaultdict(list)
    for other in others:
        by_role[other.role].append(other)
    for duty in duties:
        nearest = max(by_role[duty.role], key=lambda other: _likeness(duty, other), default=None)
        if nearest and _likeness(duty, nearest) >= max(
            _ALIKE, *(_likeness(rival, nearest) for rival in duties)
        ):
            reading.facts.add(duty.node, parallels=nearest.node)


def _likeness(one: Duty, other: Duty) -> float:
    return 2 * len(one.words & other.words) / (len(one.words) + len(other.words) or 1)
