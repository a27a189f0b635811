"""The duties of an instruction, or those that answer a detector's alarm, as steps in order."""

from collections import defaultdict
from collections.abc import Iterable

from pyoxigraph import NamedNode

from nlagraph.explain.explanation import Alarm, Named, Procedure, Step
from nlagraph.explain.naming import named
from nlagraph.graph.evidence import evidence_for
from nlagraph.graph.view import Term, View
from nlagraph.prose import natural
from nlagraph.vocabulary import NLA


def procedures_of(view: View, node: NamedNode) -> tuple[Procedure, ...]:
    """One for each instruction. Those of an instruction include its parts'."""
    instructions: list[Term] = [node]
    for instruction in instructions:
        instructions += [
            part for part in view.subjects(NLA.underInstruction, instruction) if part not in instructions
        ]
    duties = [duty for instruction in instructions for duty in view.subjects(NLA.inInstruction, instruction)]
    by_owner = defaultdict(list)
    for duty in {*duties, *view.subjects(NLA.respondsTo, node)}:
        by_owner[next(iter(view.objects(duty, NLA.inInstruction)), node)].append(duty)
    procedures = [procedure_of(view, owner, own) for owner, own in by_owner.items()]
    procedures.sort(key=lambda one: ([at.order for at in one.steps[0].evidence[:1]], one.instruction.label))
    return tuple(procedures)


def procedure_of(view: View, owner: Term, duties: Iterable[Term]) -> Procedure:
    in_order = sorted(duties, key=lambda duty: (view.numbers(duty, NLA.step), str(duty)))
    return Procedure(named(view, owner), tuple(_step(view, duty) for duty in in_order))


def alarm_of(view: View, node: NamedNode) -> Alarm | None:
    if not view.is_a(node, NLA.Detector):
        return None
    return Alarm(*(_names(view, node, term) for term in (NLA.setsAtStop, NLA.reportsTo, NLA.protectedBy)))


def _step(view: View, duty: Term) -> Step:
    conditions = sorted(view.label(words) for words in view.objects(duty, NLA.condition))
    return Step(
        duty=named(view, duty),
        bearers=_names(view, duty, NLA.bearer),
        modality=view.text(duty, NLA.modality) or "",
        action=view.text(duty, NLA.action) or "",
        recipients=_names(view, duty, NLA.recipient),
        object=view.text(duty, NLA.object) or "",
        condition="; ".join(conditions),
        condition_key=view.text(duty, NLA.conditionKeywords) or "",
        speeds=tuple(map(int, view.numbers(duty, NLA.speed))),
        evidence=tuple(evidence_for(view, duty)),
    )


def _names(view: View, subject: Term, term: NamedNode) -> tuple[Named, ...]:
    names = (named(view, one) for one in view.objects(subject, term))
    return tuple(sorted(names, key=lambda one: natural(one.label)))
