"""Slips in the headings, km and lineside entries of the location details."""

import re
from decimal import Decimal

from tests.support.mutation.fault import (
    KM,
    NAME,
    deletion,
    edit,
    elsewhere,
    find,
    headings,
    kind,
    misspelt,
    wrong_digit,
)

_DETECTOR = rf"{KM}km Slip detector (?P<number>\d+)(?P<letter> ?[a-c]\b)?(?!:)"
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
    earlier = r"^- (?P<earlier>[①-⑳]|\d+) [\w ]+ line(?: \(.*)?\n"
    for entry in find(earlier + r"- (?P<number>[①-⑳]|\d+) (?P<line>[\w ]+? line)(?! to)", text):
        yield edit(entry, "number", entry["earlier"], entry["line"])
