"""Reads the headings and entries in order."""

from collections import defaultdict
from itertools import pairwise

from pyoxigraph import NamedNode

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.assemble.references import citation, title_key
from nlagraph.read.details.copies import Item, Repeat, without_repeats
from nlagraph.read.details.cutting import cut_entries
from nlagraph.read.details.entry import Entry
from nlagraph.read.details.headings import Heading
from nlagraph.read.details.kinds.control import CONTROL, SWITCHING_IN
from nlagraph.read.details.kinds.track import LEGEND, POINTS
from nlagraph.read.details.listing import Listing, Under
from nlagraph.read.details.lost import LostPages
from nlagraph.read.details.repeats import report_difference, report_disagreement, report_repeat
from nlagraph.read.model.document import PageGap
from nlagraph.read.model.places import Places
from nlagraph.read.model.text import Text
from nlagraph.vocabulary import NLA, slug


def read_details(
    builder: Builder, text: Text, headings: list[Heading], gaps: list[PageGap], ends: list[NamedNode]
) -> None:
    items, repeats = without_repeats(_items(text, headings, builder.places))
    items = _with_headings_first(items)
    headed = {builder.things.location(heading.name) for heading in headings}
    repeated: dict[int, list[Repeat]] = defaultdict(list)
    for repeat in repeats:
        repeated[id(repeat.first)].append(repeat)
    listing, waiting = Listing(builder), gaps[::-1]
    lost = LostPages(listing, ends, headed)
    for index, item in enumerate([*items, None]):
        while waiting and (item is None or waiting[-1].span.origin < item.span.origin):
            lost.record(waiting.pop(), items[index : index + 200])
        if isinstance(item, Heading):
            _read_heading(listing, item)
            lost.pass_heading(listing.under.location)
        elif item:
            _read_entry(listing, item)
        for repeat in repeated.get(id(item), []):
            report_repeat(listing, repeat)
    listing.start(Under())


def _items(text: Text, headings: list[Heading], places: Places) -> list[Item]:
    items: list[Item] = list(cut_entries(text.span(0, headings[0].span.start if headings else None), places))
    for heading, following in pairwise([*headings, None]):
        assert heading
        items += [
            heading,
            *cut_entries(text.span(heading.span.end, following.span.start if following else None), places),
        ]
    return items


def _with_headings_first(items: list[Item]) -> list[Item]:
    """A converter may put the first entry of a location above its heading."""
    ordered: list[Item] = []
    for index, item in enumerate(items):
        at = len(ordered)
        if isinstance(item, Heading):
            at -= _strayed(ordered[-60:], items[index + 1 : index + 3])
        ordered.insert(at, item)
    return ordered


def _strayed(before: list[Item], after: list[Item]) -> int:
    kinds = [item.kind if isinstance(item, Entry) else None for item in before]
    following = [item for item in after if isinstance(item, Entry)]
    count = 2 if kinds[-2:] == [CONTROL, SWITCHING_IN] else int(kinds[-1:] == [CONTROL])
    if count:
        is_own = len(kinds) > count and not any(
            item.km for item in before[-count - 1 :] if isinstance(item, Entry)
        )
        is_own = is_own and CONTROL not in kinds[_last_heading(before) : -count]
        return 0 if is_own or any(item.kind is CONTROL for item in following) else count
    last = before[-1] if before else None
    if isinstance(last, Entry) and last.kind is LEGEND and last["number"] == "1" and following:
        return int(following[0].kind is LEGEND and following[0]["number"] == "2")
    return 0


def _last_heading(items: list[Item]) -> int:
    return max((index for index, item in enumerate(items) if isinstance(item, Heading)), default=0)


def _read_heading(listing: Listing, heading: Heading) -> None:
    builder, facts = listing.builder, listing.facts
    location = listing.things.location(heading.name)
    name = facts.label(location)
    km = heading.km
    if location == listing.under.location and (km is None or facts.holds(location, "km", km.value)):
        # The heading is repeated at the top of a page that continues the list.
        facts.state(location, heading.span)
        return
    facts.enter(location, heading.span, detailedIn=facts.edition if heading.number is None else None)
    node = facts.local(f"heading/{slug(name)}", NLA.Heading, name)
    facts.add(node, hasEntry=facts.passage(heading.span), headingOf=location, listedAfter=listing.heading)
    if heading.number is not None:
        facts.add(node, citesDocument=_own_nla(builder, heading, location))
    if km:
        builder.position(location, km, heading.span)
        builder.report_km(km, heading.span, location)
        facts.add(node, headingKm=km.value)
        listing.last_km = max(km.value, listing.last_km or km.value)
    listing.heading = node
    listing.start(Under(location, name))


def _own_nla(builder: Builder, heading: Heading, location: NamedNode) -> NamedNode:
    printed, name = heading.number or "", builder.facts.label(location)
    if printed.isdigit() and len(printed) == 3:
        return citation(builder, heading.span, printed)
    listed, _ = builder.related.get(title_key(name), ("", ""))
    number = listed if listed.startswith(printed) or listed.endswith(printed) else ""
    kind = NLA.Repair if number else NLA.MalformedValue
    cause = "an NLA number has three digits" + (
        ", and the related documents give it in full" if number else ""
    )
    values = {"printed": f"NLA {printed}".strip(), "readAs": f"NLA {number}" if number else ""}
    builder.damage(kind, f"NLA number of {name}", heading.span, cause, concerns=location, **values)
    return citation(builder, heading.span, number, "" if number else name)


def _read_entry(listing: Listing, entry: Entry) -> None:
    listing.current = []
    entry.kind.read(entry, listing)
    made = list(listing.current)
    if entry.kind is POINTS and not (
        entry.span.text.is_break_before(entry.span.start) or _starts_its_line(entry)
    ):
        listing.facts.add(listing.facts.passage(entry.span), isRunOn=True)
    if entry.other:
        listing.current, listing.copied, listing.is_second_copy = [], list(made), True
        entry.kind.read(entry.other, listing)
        listing.copied, listing.is_second_copy = [], False
        report_disagreement(listing, entry, entry.other, made)
    elif entry.is_in_one_copy:
        report_difference(listing, [entry], made, "an entry", "")
    listing.previous = made or listing.previous


def _starts_its_line(entry: Entry) -> bool:
    line, column = entry.span.text.locate(entry.span.start)
    return len(line.text[max(0, column - 200) : column - 1].split()) < 3
