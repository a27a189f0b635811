"""Words that the text and the page of a brief share."""

import re
from collections.abc import Sequence

from nlagraph.brief.result import Brief, Item
from nlagraph.graph.evidence import Evidence
from nlagraph.report.places import page_and_line

APPROXIMATE = "An approximate range is inferred for a thing with no stated km, and may rest on a convention."
NO_FINDINGS = "None is open on this stretch. An audit also lists the checks that could not be made."


def name_of(item: Item) -> str:
    """Its label, and its kind where neither the label nor the heading gives that."""
    if item.kind == "yard":
        return f"{item.label} yard"
    is_plain = item.kind.split()[-1].lower() in f"{item.label} {item.group} area".lower()
    return item.label if is_plain else f"{item.label} ({item.kind})"


def remarks_on(item: Item) -> str:
    return "; ".join(filter(None, [item.relation, *item.details]))


def duties_in(item: Item, brief: Brief) -> str:
    """Such as `Signaller must tell (Driver), record`. A printout has no room for more."""
    actions: dict[str, list[str]] = {}
    for duty in brief.duties_of(item):
        who, modality, action = (*re.split(r" (must not|must|may) ", duty.label, maxsplit=1), "", "")[:3]
        actions.setdefault(f"{who} {modality}", []).append(action)
    duties = "; ".join(f"{who} {', '.join(dict.fromkeys(each))}".strip() for who, each in actions.items())
    return duties and f"Duties, on the conditions given there: {duties}."


def cited(evidence: Sequence[Evidence], brief: Brief) -> str:
    """The first place. Its edition is named only if the brief draws on several."""
    if not evidence:
        return ""
    place, source = evidence[0], ""
    if len(brief.editions) > 1 and (edition := brief.editions.get(place.edition)):
        source = f"NLA {edition.number}" if edition.number else edition.title
    return ", ".join(filter(None, [source, page_and_line(place), "corrected" if place.corrections else ""]))
