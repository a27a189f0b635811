"""The figures, rules, roles, signals, sections and NLAs that any sentence or note may cite."""

import re
from itertools import pairwise

from pyoxigraph import NamedNode

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.assemble.facts import Values
from nlagraph.read.assemble.references import citation
from nlagraph.read.assemble.signals import name_signals
from nlagraph.read.assemble.things import DIRECTIONS
from nlagraph.read.model.claims import Claim, Mention
from nlagraph.read.model.places import tidy_title
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import slug


def cite(
    builder: Builder, instruction: NamedNode, claim: Claim, span: Span, line: NamedNode | None = None
) -> None:
    """`line` is the one for which the instruction is written."""
    facts = builder.facts
    for signal in claim.all("signals"):
        facts.add(instruction, cites=name_signals(builder, [signal], span, instruction, line=line))
        sides = [side for side in ("country", "Sydney") if signal in claim.all(f"{side.lower()}_side_of")]
        faced = [way for name, way in DIRECTIONS.items() if signal in claim.all(f"facing_{name}")]
        facts.add(
            builder.mentions[signal.span.origin],
            side=sides,
            hasLever=signal in claim.all("with_lever"),
            statedDirection=[] if signal.direction else faced,
        )
    facts.add(instruction, role=claim.texts("roles"), describesCrossover=bool(claim["crosses_over"]))
    values: dict[str, Values] = {
        "speed": [int(speed.number) for speed in claim.all("speed")],
        "speedReduction": [int(speed.number) for speed in claim.all("reduction")],
        "distance": [int(distance.number) for distance in claim.all("distance")],
        "duration": list(map(duration, claim.texts("time"))),
        "citedRule": list(map(rule_name, claim.texts("rule"))),
        "citedKm": [km.number for slot in ("cited_km", "from_km", "to_km") for km in claim.all(slot)],
        "citesDocument": [_cited_nla(builder, claim, number, span) for number in claim.all("nla")],
        "citesHeading": [heading.span.printed.rstrip(".,") for heading in claim.all("heading")],
        "networkRules": claim["rules_of"],
    }
    if claim["responsibility"] and not facts.has(instruction, "responsibleRole"):
        values["responsibleRole"] = claim["roles"]
    if claim["from_km"] and not facts.has(instruction, "fromKm"):
        values["fromKm"], values["toKm"] = sorted(claim.slots[end][0].number for end in ("from_km", "to_km"))
    if any(value or value == 0 for value in values.values()):
        facts.state(instruction, span, **values)


def rule_name(printed: str) -> str:
    return re.sub(r"(?<=^N..) ?", " ", printed.upper().replace("/ ", "/"))


def duration(printed: str) -> str:
    count, unit = re.findall(r"\d+|[a-z]+", printed.lower().removesuffix("s"))
    return f"{count} {unit}{'s' * (count != '1')}"


def _cited_nla(builder: Builder, claim: Claim, number: Mention, span: Span) -> NamedNode:
    titles = (title for title in claim.all("title") if title.span.start == number.span.end + 1)
    title = next((tidy_title(title.text) for title in titles), "")
    # Where capitals say nothing, the sentence's next words may have been taken for the title's.
    listed = next((full for cited, full in builder.related.values() if cited == number.text), "")
    is_run_on = listed and span.text.original.is_caseless and slug(title).startswith(slug(listed))
    return citation(builder, span, number.text, listed if is_run_on else title)


def sections_in(builder: Builder, claim: Claim) -> list[NamedNode]:
    """The sections whose two ends are named together."""
    places, sections = list(map(builder.places.spelling, claim.texts("places"))), builder.things.sections
    words = slug(claim.span.plain) if len(places) > 1 else ""
    keys = (slug(f"{start} {end}") for start, end in pairwise(places))
    return [sections[key] for key in keys if key in sections and key in words]
