"""Slips in the entries that describe a yard: its control, limits, points, keys and staffs."""

from itertools import pairwise

from tests.support.mutation.fault import (
    KM,
    SECTION,
    SIGNAL,
    deletion,
    edit,
    elsewhere,
    find,
    headings,
    kind,
    location_above,
    misspelt,
    opposite,
    other_parity,
    wrong_digit,
)

_LIMIT = rf"{KM}km (?P<sign>E?YL/E?YL): (?P<direction>Down|Up) signal {SIGNAL}"
_QUOTED = r'[“"].*?[”"]'
_STAFFS = (
    rf"The half pilot staffs? for the {SECTION} section (?:are|is) inscribed {_QUOTED}(?: and {_QUOTED})?"
)
_KEYS = rf"(?:{KM}km )?X, Y and Z keys for (?:the )?{SECTION} section(?: beside relay hut)?"
_POINTS = r"\b(?P<number>\d{2,3})[–-]? (?:Down |Up )?[A-Z][\w ]+? (?:line|siding) to [\w ]+? (?:line|siding)"


def _is_cited_points(points):
    return elsewhere(rf"for points (?:\d+,? |and )*{points['number']}\b", points)


@kind
def yard_limit_deleted(text, random):
    for limit in find(_LIMIT, text):
        yield deletion(limit, location_above(limit))


@kind
def yard_limit_direction_swapped(text, random):
    for limit in find(_LIMIT, text):
        yield edit(limit, "direction", opposite(limit["direction"]), limit["signal"], limit["km"])


@kind
def yard_limit_sign_swapped(text, random):
    for limit in find(_LIMIT, text):
        sign = "/".join(reversed(limit["sign"].split("/")))
        # Of two limits side by side, one reads each way.
        is_paired = elsewhere(rf"{limit['km']}km E?YL/", limit)
        yield edit(limit, "sign", sign, limit["signal"], limit["km"], detectable=is_paired)


@kind
def half_staffs_deleted(text, random):
    for staffs in find(_STAFFS, text):
        yield deletion(staffs, f"{staffs['start']}–{staffs['end']}")


@kind
def half_staff_number_turned(text, random):
    for staffs in find(_STAFFS, text):
        for signal in find(SIGNAL, text, staffs.span()):
            number = other_parity(signal["number"])
            yield edit(signal, "number", number, signal["prefix"] + number)


@kind
def section_misspelt_in_an_entry(text, random):
    for entry in find(_STAFFS, text) + find(_KEYS, text):
        end = random.choice(["start", "end"])
        name = misspelt(entry[end], random)
        yield edit(entry, end, name, name)


@kind
def keys_deleted(text, random):
    described = {heading["name"] for heading in headings(text) if not heading["nla"]}
    for keys in find(_KEYS, text):
        is_only_set = not elsewhere(rf"keys for (?:the )?{keys['start']}[–-]", keys)
        detectable = is_only_set and {keys["start"], keys["end"]} <= described
        yield deletion(keys, f"{keys['start']}–{keys['end']}", detectable=detectable)


@kind
def control_entry_deleted(text, random):
    for entry in find(r"(?:Usually c|C)ontrolled from .*?(?:switched in|(?=$| \d))", text):
        yield deletion(entry, location_above(entry))


@kind
def control_point_misspelt(text, random):
    for entry in find(r"(?:ontrolled from|or from|reports? to) (?P<name>[A-Z][a-z]+)", text):
        name = misspelt(entry["name"], random)
        yield edit(entry, "name", name, name)


@kind
def switching_in_dropped(text, random):
    for entry in find(r"\. Can be switched in", text):
        location = location_above(entry)
        is_implied = elsewhere(rf"from {location} if", entry) or find(
            "control panel", text, (entry.end(), entry.end() + 1500)
        )
        yield deletion(entry, location, detectable=is_implied)


@kind
def points_number_changed(text, random):
    for points in find(_POINTS, text):
        number = wrong_digit(points["number"], random)
        yield edit(points, "number", number, number, points["number"], detectable=_is_cited_points(points))


@kind
def points_number_repeated(text, random):
    entries = find(_POINTS, text)
    for earlier, points in pairwise(entries):
        if location_above(earlier) == location_above(points) and earlier["number"] != points["number"]:
            yield edit(points, "number", earlier["number"], earlier["number"])


@kind
def points_deleted(text, random):
    for points in find(_POINTS, text):
        yield deletion(points, points["number"], detectable=_is_cited_points(points))
