from itertools import groupby

from nlagraph.audit.catalogue import Rule
from nlagraph.report.rules import as_pattern
from nlagraph.review import all_rules


def page() -> str:
    parts = ["# Audit rules", "[Auditing](auditing.md) explains the classes and severities."]
    for topic, rules in groupby(all_rules(), lambda rule: rule.topic):
        parts += [f"## {topic.capitalize()}", *map(_entry, rules)]
    return "\n\n".join(parts)


def _entry(rule: Rule) -> str:
    outcomes = (
        f"| {each.finding_class} | {each.severity} | {as_pattern(each.message)} |" for each in rule.outcomes
    )
    link = f" ([shape](../../shapes/{rule.topic}/{rule.file.name}))" if rule.has_shape else ""
    return "\n".join(
        [
            f"### {rule.id}\n",
            f"**{rule.title}.** {rule.rationale}{link}\n",
            f"What to do: {rule.advice}\n",
            "| Class | Severity | Message |",
            "|---|---|---|",
            *outcomes,
        ]
    )
