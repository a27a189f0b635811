"""The catalogue of rules, for `nla rules`."""

import re
import textwrap
from collections.abc import Sequence
from itertools import groupby

from nlagraph.audit.catalogue import Rule
from nlagraph.audit.finding import SEVERITIES
from nlagraph.errors import InputError
from nlagraph.report.data import as_json
from nlagraph.report.terminal import printable
from nlagraph.resources import SHAPES


def rules_as_list(rules: Sequence[Rule]) -> str:
    """Each rule with its gravest outcome."""
    width = max(len(rule.id) for rule in rules)
    lines = []
    for topic, group in groupby(rules, lambda rule: rule.topic):
        lines += ["", topic.capitalize()]
        for rule in group:
            gravest = min(rule.outcomes, key=lambda outcome: SEVERITIES.index(outcome.severity))
            lines.append(
                f"  {rule.id:{width}}  {gravest.severity:7}  {gravest.finding_class:13}  {rule.title}"
            )
    return "".join(f"{printable(line)}\n" for line in lines[1:])


def rule_in_full(rule: Rule) -> str:
    paragraphs = [
        f"{rule.id}: {rule.title}",
        f"Why: {rule.rationale}",
        f"What to do: {rule.advice}",
        *(f"{each.severity}, {each.finding_class}: {as_pattern(each.message)}" for each in rule.outcomes),
        *[f"Its shape: nla rules {rule.id} --format turtle"] * rule.has_shape,
    ]
    return (
        "\n\n".join(textwrap.fill(printable(text), 100, subsequent_indent="  ") for text in paragraphs) + "\n"
    )


def rules_as_json(rules: Sequence[Rule]) -> str:
    return as_json({"rules": list(map(_rule_data, rules))})


def rules_as_turtle(rules: Sequence[Rule]) -> str:
    """One shapes graph. Turtle files can be joined, as long as none labels a blank node."""
    if not (shaped := [rule for rule in rules if rule.has_shape]):
        raise InputError(rules[0].id, "compares two texts, so it has no shape to give as Turtle")
    texts = (
        text for rule in shaped for text in (rule.file.read_text(encoding="utf-8"), rule.derived) if text
    )
    return "\n".join([(SHAPES / "prefixes.ttl").read_text(encoding="utf-8"), *texts])


def as_pattern(message: str) -> str:
    """A message with its variables shown as blanks to fill."""
    return re.sub(r"\{[?$](\w+?)(Note)?\}", lambda match: f"‹{match[1].replace('this', 'subject')}›", message)


def _rule_data(rule: Rule) -> dict[str, object]:
    texts = {name: getattr(rule, name) for name in ("id", "topic", "title", "rationale", "advice")}
    outcomes = [
        {"class": each.finding_class, "severity": each.severity, "message": each.message}
        for each in rule.outcomes
    ]
    return texts | {"outcomes": outcomes}
