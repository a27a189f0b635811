"""Slips in the entries of the location details."""

import re
from decimal import Decimal

from tests.support.mutation.fault import (
    KM,
    NAME,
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
_STAFFS = rf"The half pilot staffs? for the {SECTION} section (?:are|is) inscribed [“\"].*?[”\"](?: and [“\"].*?[”\"])?"
_KEYS = rf"(?:{KM}km )?X, Y and Z keys for (?:the )?{SECTION} section(?: beside relay hut)?"
_DETECTOR = rf"{KM}km Slip detector (?P<number>\d+)(?P<letter> ?[a-c]\b)?(?!:)"
_POINTS = r"\b(?P<number>\d{2,3})[–-]? (?:Down |Up )?[A-Z][\w ]+? (?:line|siding) to [\w ]+? (?:line|siding)"
_CROSSING = rf"{KM}km (?P<name>{NAME}(?: pedestrian)?): automatic; with Manual Operation switch"


def _entry_kms(text):
    """The km that open entries, and the headings' km, in the order printed."""
    parts = find(r"Location details|^[# ]*Special instructions", text)
    end = next((part.start() for part in parts if "Special" in part[0]), len(text))
    heads = {heading.start("km") for heading in headings(text)}
    return [(km, km.start() in heads) for km in find(KM, text, (parts[0].start(), end))]


def _is_repeated(km):
    """A station repeats its heading's km, and a yard limit that of the limit beside it."""
    entry = km.string[km.end() :]
    if station := re.match(rf"km ({NAME})\. Platform", entry):
        return elsewhere(rf"{station[1]}\** {km['km']}km", km)
    return re.match(r"km [A-Za-z ]*YL/", entry) and elsewhere(rf"{km['km']}km [A-Za-z ]*YL/", km)


def _is_cited_points(points):
    return elsewhere(rf"for points (?:\d+,? |and )*{points['number']}\b", points)


@kind
def entry_km_changed(text, random):
    kms = _entry_kms(text)
    for index, (match, is_heading) in enumerate(kms):
        if not is_heading:
            km = wrong_digit(match["km"], random)
            before, after = (
                [Decimal(other["km"]) for other, is_head in side if not is_head]
                for side in (kms[:index][-1:], kms[index + 1 : index + 2])
            )
            is_out_of_order = any(Decimal(km) < low for low in before) or any(
                Decimal(km) > high for high in after
            )
            yield edit(match, "km", km, km, match["km"], detectable=is_out_of_order or _is_repeated(match))


@kind
def heading_km_changed(text, random):
    for heading in headings(text):
        km = wrong_digit(heading["km"], random)
        detectable = elsewhere(rf"{heading['km']}km {heading['name']}\. Platform", heading)
        yield edit(heading, "km", km, km, detectable=detectable)


@kind
def km_with_a_letter_for_a_digit(text, random):
    letters = {"0": "O", "1": "l", "5": "S", "8": "B"}
    for match, _ in _entry_kms(text):
        if digits := sorted(letters.keys() & set(match["km"])):
            digit = random.choice(digits)
            km = match["km"].replace(digit, letters[digit], 1)
            yield edit(match, "km", km, km)


@kind
def heading_name_misspelt(text, random):
    for heading in headings(text):
        name = misspelt(heading["name"], random)
        is_section_end = elsewhere(
            rf"^[| ]*(?:{heading['name']}[–-]|.*[–-]{heading['name']}\b).*RVD", heading
        )
        yield edit(heading, "name", name, name, heading["name"], detectable=is_section_end)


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
def slip_detector_deleted(text, random):
    for detector in find(_DETECTOR, text):
        yield deletion(detector, f"detector {detector['number']}")


@kind
def slip_detector_number_changed(text, random):
    for detector in find(_DETECTOR, text):
        number = wrong_digit(detector["number"], random)
        yield edit(detector, "number", number, f"detector {number}", f"detector {detector['number']}")


@kind
def reporting_point_deleted(text, random):
    for entry in find(rf"{KM} ?km Bearing[\w ]+(?P<report>: .*?Train Crew)", text):
        yield edit(entry, "report", "", entry["km"])
    for note in find(
        rf"(?:Rainfall monitors and s|S)lip (?:site )?detectors:? report to {NAME}(?: and {NAME})?$", text
    ):
        following = find(r"km (?:Slip detector|Rainfall monitor)(.*)", text, (note.end(), note.end() + 1200))
        detectable = any("report" not in detector[1] for detector in following[:2])
        yield deletion(note, "Slip detector", "Rainfall monitor", detectable=detectable)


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
    for earlier, points in zip(entries, entries[1:], strict=False):
        if location_above(earlier) == location_above(points) and earlier["number"] != points["number"]:
            yield edit(points, "number", earlier["number"], earlier["number"])


@kind
def points_deleted(text, random):
    for points in find(_POINTS, text):
        yield deletion(points, points["number"], detectable=_is_cited_points(points))


@kind
def crossing_name_misspelt(text, random):
    for crossing in find(_CROSSING, text):
        name = misspelt(crossing["name"], random)
        detectable = elsewhere(f"{crossing['name']} level crossing", crossing)
        yield edit(crossing, "name", name, name, crossing["name"], detectable=detectable)


@kind
def crossing_switch_or_keys_dropped(text, random):
    for crossing in find(
        rf"{_CROSSING}(?P<switch> and Master Emergency switch)?(?P<keys>\. Keys at \w+)", text
    ):
        yield from (
            edit(crossing, part, "", crossing["name"]) for part in ("switch", "keys") if crossing[part]
        )


@kind
def lineside_entry_deleted(text, random):
    for entry in find(rf"{KM}km (?:{NAME}\. Platform.*|Access road|Network access)$", text):
        yield deletion(entry, entry["km"], detectable=False)


@kind
def legend_number_repeated(text, random):
    for entry in find(
        r"^- (?P<earlier>[①-⑳]|\d+) [\w ]+ line(?: \(.*)?\n- (?P<number>[①-⑳]|\d+) (?P<line>[\w ]+? line)(?! to)",
        text,
    ):
        yield edit(entry, "number", entry["earlier"], entry["line"])
