"""How a copy of an NLA reads, beside its clean text."""

from dataclasses import dataclass, field
from enum import StrEnum
from functools import cache

import nlagraph
from nlagraph.vocabulary import NLA
from tests.support.facts import facts
from tests.support.reading import triples_of


class Outcome(StrEnum):
    SAME = "Same"
    CAUTIONED = "Same, with a caution"
    REPORTED = "Differ, and say where"
    REFUSED = "Refused"
    SILENT = "Differ silently"


@dataclass
class Comparison:
    outcome: Outcome
    notes: list[str] = field(default_factory=list)


@dataclass
class _Reading:
    facts: set[str]
    # The part of the NLA and the cause of each piece of damage.
    damage: list[tuple[str, str]]
    findings: dict[str, object]


def compare(copy, clean, *, audits=True):
    """Damage excuses a difference only in its own half: the special instructions, or the rest."""
    try:
        read, expected = _read(copy, audits), read_once(clean, audits)
    except nlagraph.InputError as error:
        return Comparison(Outcome.REFUSED, [error.cause])
    damage = list(read.damage)
    for known in expected.damage:
        if known in damage:
            damage.remove(known)
    differences = [f"+ {fact}" for fact in read.facts - expected.facts]
    differences += [f"- {fact}" for fact in expected.facts - read.facts]
    differences += [
        f"{sign} finding: {finding.message}"
        for sign, one, other in (("+", read, expected), ("-", expected, read))
        for key, finding in one.findings.items()
        if key not in other.findings and (sign == "-" or finding.finding_class != "conversion" or not damage)
    ]
    # One difference of each subject is enough to show it.
    samples = {
        tuple(each.split()[: 3 if "finding:" in each else 2]): each for each in sorted(differences)[::-1]
    }
    notes = [*sorted({f"{part}: {cause}" for part, cause in damage}), *sorted(samples.values())]
    if not differences:
        return Comparison(Outcome.CAUTIONED if damage else Outcome.SAME, notes)
    excused = {part == "special instructions" for part, _ in damage}
    # An instruction's subject or citation changes with the thing that it names.
    in_outline = {
        not _is_a_link(each) for each in differences if each.startswith("id/special-instruction/", 2)
    }
    is_doubted = any("give the PDF" in cause for _, cause in damage)
    is_silent = not damage or (True in in_outline and True not in excused and not is_doubted)
    return Comparison(Outcome.SILENT if is_silent else Outcome.REPORTED, notes)


def _is_a_link(difference):
    return " def#cites " in difference or " def#hasSubject " in difference


def _read(path, audits):
    triples = triples_of(path)
    causes = {each.subject: each.object.value for each in triples if each.predicate == NLA.cause}
    parts = {each.subject: each.object.value for each in triples if each.predicate == NLA.inPart}
    for each in triples:
        if each.predicate == NLA.caution and "special instructions" in each.object.value:
            causes[each.subject], parts[each.subject] = each.object.value, "special instructions"
    findings = nlagraph.Network.load(path).audit(suggest=False).findings if audits else []
    damage = [(parts.get(node, ""), cause) for node, cause in causes.items()]
    return _Reading(facts(triples), damage, {finding.id: finding for finding in findings})


read_once = cache(_read)
