"""Slips in the section table, the special instructions and the related documents."""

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
    kind,
    misspelt,
    opposite,
    wrong_digit,
)

_ROW = rf"^\|? ?{SECTION}[\t |]+(?P<system>RVD [\w -]+\w)[\t |]*(?P<details>Half[\w ,-]+\w)?[\t |]*\n"
_SENSOR = rf"^Sensor \d location: (?P<line>Up|Down) .* at {KM}.*"
_WORKSITE = rf"between {KM} KM \((?P<first>[^)]+)\) and (?P<far>[\d.]+) KM \((?P<second>[^)]+)\)"
_RELATED = r"^[ -]*NLA (?P<number>\d{3})[ \t](?P<title>[^*\n]+)\*?$"


def _section(row):
    return f"{row['start']}–{row['end']}"


def _worksite_above(match):
    return find(rf"^[# ]*({NAME})\n\nRoutine Network", match.string, (0, match.start()))[-1][1]


@kind
def section_row_deleted(text, random):
    for row in find(_ROW, text):
        yield deletion(row, row["start"], row["end"])


@kind
def section_end_misspelt(text, random):
    for row in find(_ROW, text):
        end = random.choice(["start", "end"])
        name = misspelt(row[end], random)
        yield edit(row, end, name, name)


@kind
def section_details_cleared(text, random):
    for row in find(_ROW, text):
        if row["details"]:
            yield edit(row, "details", "", _section(row))


@kind
def section_system_changed(text, random):
    for row in find(_ROW, text):
        if "bidirectional" in row["system"]:
            # Its keys say that it is double line and bidirectional.
            system = random.choice(["RVD single-line", "RVD double-line"])
            yield edit(row, "system", system, _section(row))


@kind
def instruction_deleted(text, random):
    crossing = r"^[# ]*(?P<name>.+) level crossing\n\n.* is fitted with .*\n\nOperation of .*"
    for instruction in find(crossing, text):
        has_entry = elsewhere(rf"km {instruction['name']}: automatic", instruction)
        yield deletion(instruction, instruction["name"], detectable=has_entry)
    for line in find(rf"^(?P<name>{NAME}) to {NAME}: Signals .*", text):
        yield deletion(line, "Rainfall monitor")


@kind
def instruction_km_changed(text, random):
    for instruction in find(rf"between {KM}km and (?P<far>[\d.]+)km", text):
        detector = find(rf"{KM}km Slip detector \d+\W+See Special", text)[0]["km"]
        for end in ("km", "far"):
            km = wrong_digit(instruction[end], random)
            low, high = sorted(Decimal(km if each == end else instruction[each]) for each in ("km", "far"))
            yield edit(instruction, end, km, km, detectable=not low <= Decimal(detector) <= high)


@kind
def rainfall_area_misspelt(text, random):
    for area in find(
        rf"(?:either direction|rainfall in the area) between {NAME} (?:and|to) (?P<name>{NAME})", text
    ):
        name = misspelt(area["name"], random)
        yield edit(area, "name", name, name)


@kind
def speed_changed(text, random):
    for speed in find(r"(?P<speed>\d\d)(?=km/h|kph)", text):
        number = wrong_digit(speed["speed"], random)
        yield edit(speed, "speed", number, number, detectable=False)


@kind
def interface_row_deleted(text, random):
    for row in find(rf"^\|? ?\w+ Main[\t |]+\w+ side of {SIGNAL} signal[\t |]+\w.*\n", text):
        yield deletion(row, row["signal"].replace(" ", ""), row["signal"])


@kind
def worksite_km_changed(text, random):
    for worksite in find(_WORKSITE, text):
        sensors = [Decimal(sensor["km"]) for sensor in find(_SENSOR, text, (worksite.end(), len(text)))[:4]]
        for end in ("km", "far"):
            km = wrong_digit(worksite[end], random)
            is_outside = not min(sensors) < Decimal(km) < max(sensors)
            yield edit(worksite, end, km, km, detectable=is_outside)


@kind
def worksite_ends_swapped(text, random):
    for worksite in find(_WORKSITE, text):
        swapped = "between {km} KM ({second}) and {far} KM ({first})".format_map(worksite.groupdict())
        # Odd signals face Down trains, which arrive at the lower km.
        faced_inwards = all(int(number) % 2 for number in re.findall(r"\d+", worksite["first"]))
        yield edit(worksite, 0, swapped, _worksite_above(worksite), detectable=faced_inwards)


@kind
def sensor_km_changed(text, random):
    for sensor in find(_SENSOR, text):
        km = wrong_digit(sensor["km"], random)
        yield edit(
            sensor, "km", km, km, _worksite_above(sensor), detectable=elsewhere(f"at {sensor['km']}", sensor)
        )


@kind
def sensor_deleted_or_on_the_other_line(text, random):
    for sensor in find(_SENSOR, text):
        yield deletion(sensor, _worksite_above(sensor))
        yield edit(sensor, "line", opposite(sensor["line"]), _worksite_above(sensor))


def _is_cited(document):
    title = re.sub("[–-]", "[–-]", re.escape(document["title"]).replace(r"\-", "-"))
    return elsewhere(rf"\(NLA {document['number']}\)|line \({title}\)", document)


@kind
def related_document_deleted(text, random):
    for document in find(_RELATED, text):
        yield deletion(document, document["number"], document["title"], detectable=_is_cited(document))


@kind
def related_document_misspelt(text, random):
    for document in find(_RELATED, text):
        title = misspelt(re.split("[–-]", document["title"])[0], random)
        title += document["title"][len(title) :]
        yield edit(document, "title", title, title, document["title"], detectable=_is_cited(document))


@kind
def nla_number_changed(text, random):
    for citation in find(r"\(NLA (?P<number>\d{3})\)", text) + find(_RELATED, text):
        number = wrong_digit(citation["number"], random)
        detectable = elsewhere(f"NLA {citation['number']}", citation)
        yield edit(citation, "number", number, number, citation["number"], detectable=detectable)


@kind
def effective_date_deleted(text, random):
    for date in find(r"^\d+ [A-Z][a-z]+ \d{4}$", text):
        yield deletion(date, "effective date")
