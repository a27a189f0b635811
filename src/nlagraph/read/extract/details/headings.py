"""Finds the location headings: a name and then a km, where an entry has its km first."""

import re
from collections.abc import Iterator

from nlagraph.read.extract.details.matching import Matcher
from nlagraph.read.extract.mentions import read_km
from nlagraph.read.layout.flow import is_heading
from nlagraph.read.model.claims import Claim, Mention, slots_of
from nlagraph.read.model.grammar import JOINT, SOFT, WORD, pattern
from nlagraph.read.model.places import Places, tidy_name
from nlagraph.read.model.text import BREAKS, ITEM, PARAGRAPH, Span, Text
from nlagraph.read.wordings import Wordings
from nlagraph.vocabulary import Part, slug

_NAME_WORD = pattern(rf"(?:{WORD}|[SM]t\.|[(\[]{WORD}[)\]]?|{WORD}[)\]])[-:,]?")
_CITED = pattern(r"NLA ?(\d\w{0,3})?")
_JOINT = pattern(JOINT)
_LAST_WORD = pattern(rf"\b{WORD}{SOFT}$")
_TOKEN = pattern(rf"{JOINT}(?= )|\S+")
# Alone on its line with its km, a name may also hold figures and signs.
_WHOLE_NAME = pattern(
    rf"(?<![^\n\v\r]){WORD}(?:(?:{SOFT}|/)(?:\(?{JOINT}\)?|{WORD}|&|\d(?= {WORD}))){{1,6}}{SOFT}$"
)
_IN_AN_ITEM = re.compile(r"(?:\r[^\n\v\r]*|: )$")
_OPENS_A_NAME = re.compile(r"(?:\b(?:to|from|at|by|and|abuts)|km|\d\.\d{3}|[,;&])$", re.IGNORECASE)


def station_names(wordings: Wordings, text: Text) -> list[str]:
    whole = text.span()
    return [tidy_name(station[1]) for station in whole.find_all(wordings.pattern("@station_entry"))]


def names_before_km(wordings: Wordings, text: Text) -> set[str]:
    """The keys of all that could be a heading's name."""
    runs = (_words_before(text, km.span.start) for km in _heading_ends(wordings, text))
    return {slug(" ".join(word.plain for word in run[index:])) for run in runs for index in range(len(run))}


def find_headings(matcher: Matcher, places: Places) -> list[Claim]:
    headings = list(_with_km(matcher, places))
    headed, starts = {slug(heading["name"]) for heading in headings}, {one.span.start for one in headings}
    others = _out_of_form(matcher, places)
    headings += [one for one in others if slug(one["name"]) not in headed and one.span.start not in starts]
    return sorted(headings, key=lambda heading: heading.span.start)


def implied_headings(wordings: Wordings, text: Text, title: str) -> list[Claim]:
    """An NLA for one location may leave its name to the title, or give it no km."""
    if not text.span().find(wordings.pattern("@km")):
        return []
    start = text.span().start
    first = text.span(start, start + len(title))
    is_named = slug(first.plain) == slug(title) and text.is_break_before(first.end + 1)
    span = first if is_named else Span(text, start, start)
    return [Claim("heading", Part.DETAILS, span, slots_of(span, name=title))]


def _heading_ends(wordings: Wordings, text: Text) -> Iterator[Claim]:
    """Each km, with any pointer to the NLA that describes the location."""
    whole = text.span()
    for match in whole.find_all(wordings.pattern("@heading_km")):
        span = whole.at(match)
        slots = slots_of(span, km=read_km(wordings, span.at(match, 1)), nla=_pointer(span, match, 2))
        yield Claim("heading", Part.DETAILS, span, slots)


def _pointer(span: Span, match: re.Match[str], group: int) -> Mention | None:
    """Its value is the number as printed, which may be cut short or lost."""
    if match[group] is None:
        return None
    pointer = span.at(match, group)
    cited = pointer.find(_CITED)
    return Mention("nla_number", cited[1] or "", pointer.at(cited)) if cited else None


def _out_of_form(matcher: Matcher, places: Places) -> Iterator[Claim]:
    """A known place alone on its line needs no km after it, if what follows opens a location."""
    text, wordings, whole = matcher.text, matcher.wordings, matcher.text.span()
    for match in whole.find_all(wordings.pattern("@name_alone")):
        span, name, km = whole.at(match), whole.at(match, 2), whole.at(match, 1 if match[1] else 4)
        is_placed = name.plain in places or (km and text.gap_before(span.start) == PARAGRAPH)
        pointer = _pointer(span, match, 3) or _pointer(span, match, 5)
        if is_placed and (pointer or _opens_a_location(matcher, span)):
            place = Mention("place", tidy_name(name.plain), name)
            slots = slots_of(span, name=place, km=read_km(wordings, km) if km else None, nla=pointer)
            yield Claim("heading", Part.DETAILS, span, slots)


def _opens_a_location(matcher: Matcher, line: Span) -> bool:
    if is_heading(line.text, line.start):
        return True
    entry = matcher.entry_at(line.end + 1, len(line.text))
    return entry is not None and entry.claim.kind == "control"


def _with_km(matcher: Matcher, places: Places) -> Iterator[Claim]:
    text, done = matcher.text, 0
    for km in _heading_ends(matcher.wordings, text):
        words = _whole_name(km.span) or _words_before(text, km.span.start)
        words = [word for word in words if word.start >= done]
        done = km.span.end
        name = _heading_name(matcher, km, words, places) if words else []
        # A lone letter is a diagram's label, or the suffix of a signal.
        if sum(map(len, name)) > 1:
            span, printed = text.span(name[0].start, km.span.end), tidy_name(_joined(name).rstrip("-"))
            short = printed.partition(" (")[0]
            known = short if printed not in places and short in places else printed
            place = Mention("place", known, text.span(span.start, name[-1].end))
            heading = Claim("heading", Part.DETAILS, span, {"name": (place,), **km.slots})
            yield from [heading] * _is_no_entry(matcher, heading, is_known=known in places)


def _is_no_entry(matcher: Matcher, heading: Claim, *, is_known: bool) -> bool:
    text, span, name = matcher.text, heading.span, heading.slots["name"][0]
    is_known |= "nla" in heading.slots
    if name.text.endswith(" Branch") or "at" in text.plain[name.span.end : heading.slots["km"][0].span.start]:
        is_alone = text.is_break_before(span.start) and text.is_break_before(span.end + 1)
        return is_alone and (is_known or _opens_a_location(matcher, span))
    if not is_known:
        return not (
            matcher.wordings.pattern("@km_word").fullmatch(name.text) or _ends_an_entry(matcher, span)
        )
    # In an item with other words, a known place is a station's name, or where something reports.
    before = text.plain[max(0, span.start - 150) : span.start]
    is_in_an_item = _IN_AN_ITEM.search(before) and not matcher.runs_on(span.start)
    is_alone = text.is_break_before(span.start) and text.plain[span.end : span.end + 1] not in (",", ":")
    return "nla" in heading.slots or is_alone or not is_in_an_item


def _ends_an_entry(matcher: Matcher, heading: Span) -> bool:
    """An entry may give its km last, as in "Weighbridge 12.300km". So does any with a bullet."""
    text = heading.text
    if is_heading(text, heading.start) or text.gap_before(heading.start) == ITEM:
        return not is_heading(text, heading.start)
    near = max(0, heading.start - 300)
    start = max(near, *(text.printed.rfind(gap, near, heading.start) + 1 for gap in BREAKS))
    entry = matcher.entry_at(start, len(text))
    return entry is not None and not entry.frame.loose and entry.claim.span.end >= heading.end - 1


def _joined(words: list[Span]) -> str:
    return " ".join(word.plain for word in words)


def _whole_name(km: Span) -> list[Span]:
    text = km.text
    name = text.is_break_before(km.end + 1) and _WHOLE_NAME.search(
        text.plain, max(0, km.start - 150), km.start
    )
    return [text.span(*name.span())] if name else []


def _words_before(text: Text, end: int) -> list[Span]:
    """The words of a name that end at the offset. Only the km itself may have been put on a later line."""
    words: list[Span] = []
    # No name reaches back past the start of its line.
    start = max(0, end - 150)
    start = max(start, *(text.printed.rfind(gap, start, max(0, end - 3)) + 1 for gap in BREAKS))
    for token in reversed(list(_TOKEN.finditer(text.plain, start, end))):
        word = Span(text, *token.span())
        if token[0] in ("-", "at") and not words:
            continue
        is_article = token[0] == "the" and bool(words) and text.is_break_before(word.start)
        is_joint = bool(words and _JOINT.fullmatch(token[0])) and _follows_a_name(word)
        if not (is_article or is_joint or _NAME_WORD.fullmatch(token[0])) or (
            words and token[0][-1] in ":,-"
        ):
            break
        words.append(word)
        if text.is_break_before(word.start) or len(words) == 7:
            break
    return words[::-1]


def _follows_a_name(word: Span) -> bool:
    return bool(_LAST_WORD.search(word.text.plain, max(0, word.start - 40), word.start))


def _heading_name(matcher: Matcher, km: Claim, words: list[Span], places: Places) -> list[Span]:
    """The words before a km are a heading unless the last entry needs them, or the next needs the km."""
    text, after = matcher.text, km.span.end + 1
    before = text.plain[max(0, words[0].start - 12) : max(0, words[0].start - 1)]
    starts_line = text.is_break_before(words[0].start)
    is_wanted = bool(_OPENS_A_NAME.search(before)) and not starts_line
    name = words if starts_line else _own_words(words, before, places, is_wanted=is_wanted)
    if km.one("nla") or (name and _leaves_km_over(matcher, after)):
        return name or words
    if text.is_break_before(km.span.start) or not name:
        return []
    if starts_line and (text.is_break_before(after) or is_heading(text, km.span.start)):
        return name
    is_free = not is_wanted and not before[-1:].isalpha()
    if matcher.starts_an_entry(after, with_km=True, loosely=is_wanted):
        return name if _joined(name) in places and is_free else []
    is_followed = matcher.starts_an_entry(after, with_km=False) or matcher.wordings.pattern(
        "@name @km"
    ).match(text.plain, after)
    return name if _joined(name) in places or (is_followed and is_free) else []


def _leaves_km_over(matcher: Matcher, after: int) -> bool:
    """Whether what follows a km cannot be the words of its entry."""
    if after >= len(matcher.text) or matcher.wordings.pattern("@next_km").match(matcher.text.plain, after):
        return True
    is_without = matcher.starts_an_entry(after, with_km=False, loosely=False)
    return is_without and not matcher.starts_an_entry(after, with_km=True)


def _own_words(words: list[Span], before: str, places: Places, *, is_wanted: bool) -> list[Span]:
    """Of words that run on from the entry before, those that may be the heading's."""
    names = [word.plain for word in words]
    if not is_wanted:
        is_labelled = len(names[0]) == 1 and len(words) > 1
        known = places.trailing(names) if before[-1:].isalpha() else 0
        return words[-known:] if known else words[is_labelled:]
    if len(words) == 1 or _joined(words) in places:
        return []
    known = places.trailing(names[1:])
    return words[-known:] if known else words[max(places.leading(names), 1) :]
