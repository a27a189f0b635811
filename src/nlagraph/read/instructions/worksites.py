"""Standing worksites that an Automatic Track Warning System protects, with their limits and sensors."""

import re

from pyoxigraph import NamedNode

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.instructions.km import read_km
from nlagraph.read.instructions.signals import in_list, mention
from nlagraph.read.instructions.unread import report_unread
from nlagraph.read.model.grammar import KM, LINE, WORD, any_of, pattern
from nlagraph.read.model.km import km_text
from nlagraph.read.model.places import tidy_name
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import NLA


def _end(name: str) -> str:
    return rf"(?P<{name}>{KM})(?: ?\((?P<{name}_signals>[^()]{{1,120}})\))?"


# One of the two words may be misspelt.
_SENSOR = r"(?:sensor |\b[a-z]{5,7} (?=\d{1,2} location ?:))(?P<number>\d{1,2})(?: \w+)?"
_PLAN = r"(?:routine network maintenance )?worksite protection plan(?: number| No\.?)?"
_EXTENT = rf"(?:between|from) {_end('low')} (?:and|&|to) {_end('high')}"
_STATEMENT = pattern(
    any_of(
        rf"(?P<plan_line>{_PLAN} ?: ?(?P<plan>(?=\w*\d)\w{{3,12}}(?:[-\s]\d{{3,6}}\b)?)?)",
        rf"(?P<site>worksite location ?: ?(?:(?P<lines>{LINE}) )?{_EXTENT})",
        rf"(?P<sensor>{_SENSOR} ?: ?(?:(?P<line>{LINE}),? )?(?:at )?(?P<km>{KM}))",
        r"(?P<unread>(?:worksite location|sensor \d{1,2}(?: location)?) ?:"
        r"(?:(?! sensor \d)[^\n\v\r]){0,200})",
    )
)
_NAME_BEFORE = pattern(rf"(?:{WORD} ){{1,5}}$")


def read_worksites(builder: Builder, heading: Span, body: Span) -> list[NamedNode]:
    worksites = []
    worksite, plan, location = None, None, heading.plain
    # Every statement has a colon, and most instructions have none.
    for match in body.find_all(_STATEMENT) if ":" in body.printed else ():
        span = body.at(match)
        if not match["sensor"] and not plan:
            location = _name_before(builder, body, match.start()) or location
        if match["plan_line"]:
            plan = match
        elif match["site"]:
            worksite = _read_site(builder, span, match, location)
            worksites.append(worksite)
            if plan:
                builder.facts.state(
                    worksite, body.at(plan), planNumber=" ".join((plan["plan"] or "").upper().split())
                )
            plan = None
        elif match["sensor"] and worksite:
            _read_sensor(builder, span, match, worksite)
        else:
            worksite = None if match[0].lower().startswith("worksite") else worksite
            report_unread(
                builder,
                span,
                f"in the worksite at {tidy_name(location)[:60]}",
                obscures=[worksite] if worksite else [],
            )
    return worksites


def _name_before(builder: Builder, body: Span, start: int) -> str:
    """The worksite's heading, where it has run into the text."""
    name = _NAME_BEFORE.search(body.text.plain, max(body.start, start - 100), start)
    words = name[0].split() if name else []
    return " ".join(words[-builder.places.trailing(words) :])


def _read_site(builder: Builder, span: Span, match: re.Match[str], name: str) -> NamedNode:
    facts, things, places = builder.facts, builder.things, builder.places
    ends = {end: read_km(span.at(match, end)) for end in ("low", "high")}
    low, high = sorted(km.number for km in ends.values())
    is_named = 0 < len(name.split()) <= 5
    name = tidy_name(name) if is_named else km_text(low)
    worksite = things.new(NLA.Worksite, f"{name} ATWS worksite", name)
    location = things.place(name if name in places else places.fuller(name) or name) if is_named else None
    facts.enter(
        worksite, span, atLocation=location, fromKm=low, toKm=high, onLine=things.lines(match["lines"] or "")
    )
    for end, km in ends.items():
        limit = builder.position(worksite, km, span, NLA.WorksiteLimit)
        builder.report_km(km, span, worksite)
        for named in in_list(span.at(match, f"{end}_signals")):
            signal = mention(builder, named, span, worksite)
            facts.add(limit, boundedBy=signal)
            facts.add(worksite, protectedBy=signal)
            facts.add(builder.position(signal, km, span), takenFrom=worksite)
    return worksite


def _read_sensor(builder: Builder, span: Span, match: re.Match[str], worksite: NamedNode) -> None:
    facts, name = builder.facts, builder.facts.label(worksite)
    sensor = builder.things.new(NLA.Sensor, f"Sensor {match['number']} of {name}", name, match["number"])
    facts.enter(
        sensor, span, sensorNumber=int(match["number"]), onLine=builder.things.lines(match["line"] or "")
    )
    km = read_km(span.at(match, "km"))
    builder.position(sensor, km, span)
    builder.report_km(km, span, sensor)
    facts.add(worksite, hasSensor=sensor)
