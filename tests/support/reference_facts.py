"""Restates each record of the model-labelled reading as what the graph must then hold."""

from dataclasses import dataclass

from nlagraph.vocabulary import slug


@dataclass
class Claim:
    # The classes that may stand for the record, and the exact values that one such thing must have.
    kinds: tuple
    values: dict
    # Values that it must have among others.
    among: dict


def flag(is_set):
    return "true" if is_set else []


def claim_of(record):
    kinds, values, *among = _CLAIMS[record["kind"]](record, record["attrs"])
    return Claim(tuple(kinds.split()), values, among[0] if among else {})


def folded(values):
    """Case, dashes and spaces are folded; so is the word "line", which tables leave out."""
    values = values if isinstance(values, list) else [values]
    keys = (slug(str(value)).removesuffix("-line").replace("-", "") for value in values if value is not None)
    return set(keys)


def _km(record):
    return record["attrs"].get("probable_km") or record["km"]


def _edition(record, a):
    values = {"title": a["title"], "effectiveDate": a["effective_date"], "printedNumber": a["number"]}
    return "Edition", values | {"insideYardOf": a.get("within_yard_limits")}, {"system": a.get("system")}


def _section(record, a):
    kinds = ["Section", f"{a['lines']} line section", *["BidirectionalSection"] * a["bidirectional"]]
    provided = " ".join(a["provisions"]).lower()
    provisions = {"declaresKeys": flag("keys" in provided), "declaresHalfStaffs": flag("staff" in provided)}
    return "Section", {"type": kinds, "from": a["from"], "to": a["to"], "system": a["system"]} | provisions


def _location(record, a):
    fallback = a.get("alt_controlled_from") or (record["name"] if a.get("can_switch_in") else None)
    control = {"usuallyControlledFrom": a.get("controlled_from"), "controlledWhenSwitchedInFrom": fallback}
    return "Location", {"label": record["name"], "km": _km(record), "abuts": a.get("abuts")} | control


def _legend(record, a):
    values = {"citesDocument": a["route"], "endsLine": a.get("line_ends"), "listedUnder": a["location"]}
    return "LegendEntry", values | {"legendNumber": a["ref"]}


def _yard_limit(record, a):
    values = {
        "km": _km(record),
        "markedBy": record["signals"],
        "direction": a["direction"],
        "limitOf": a["location"],
    }
    return "YardLimit", values, {"signText": a["sign"].replace("FYL", "EYL")}


def _points(record, a):
    if a.get("operation") == "frame":
        return _siding_or_frame(record, a)
    lines = {} if a.get("from_special_instruction") else {"leadsFrom": a.get("from"), "leadsTo": a.get("to")}
    return (
        "Points",
        {"pointsNumber": a["number"], "endsLine": a.get("line_ends")},
        lines | {"atLocation": a.get("location")},
    )


def _time_release(record, a):
    things = [f"{a['location']} points {n}" for n in a.get("points", [])]
    things += [f"{a['location']} Frame {letter}" for letter in a.get("frames", [])]
    return "TimeRelease", {"count": a.get("buttons"), "releases": things, "duration": a.get("duration")}


def _siding_or_frame(record, a):
    if "controlled_by" in a:
        return "Siding", {"label": record["name"], "isOwnerControlled": "true"}
    if a.get("from_special_instruction"):
        return "Frame", {"label": f"{a['location']} {record['name']}", "releasedBy": a["released_by"]}
    release = {"releasingSwitch": a.get("releasing_switch"), "releasedBy": a.get("released_by")}
    return "FrameConnection", {
        "km": _km(record),
        "lever": a.get("lever"),
        "leadsFrom": a.get("from"),
    } | release


def _crossing(record, a):
    switches = " ".join(a.get("switches", []))
    values = {"label": record["name"], "km": record["km"], "keysKeptAt": a.get("keys_at")}
    values |= {
        "hasMasterEmergencySwitch": flag("Master" in switches),
        "isAutomatic": flag(a.get("type") == "automatic"),
    }
    return "LevelCrossing", values | {"hasManualOperationSwitch": flag("Manual" in switches)}


def _instruction(record, a):
    rules = [cited for cited in a.get("cites", []) if not cited.startswith("NLA")]
    speeds = [speed.split("k")[0] for speed in a.get("speeds", []) if "below" not in speed]
    among = {"cites": record["signals"], "citedKm": record["km"], "citedRule": rules, "speed": speeds}
    return "SpecialInstruction", {"heading": record["name"]} if record["name"] else {}, among


_CLAIMS = {
    "edition": _edition,
    "section": _section,
    "location": _location,
    "line_label": _legend,
    "yard_limit": _yard_limit,
    "points": _points,
    "time_release": _time_release,
    "siding_or_frame": _siding_or_frame,
    "level_crossing": _crossing,
    "special_instruction": _instruction,
    "control_centre": lambda r, a: ("ControlPoint", {"label": r["name"], "panelName": a.get("panel")}),
    "related_document": lambda r, a: (
        "RelatedDocument",
        {"citedNumber": a["number"], "citedTitle": a["title"]},
    ),
    "station": lambda r, a: (
        "Station",
        {"label": r["name"], "hasPlatform": [f"{r['name']} platform {number}" for number in a["platforms"]]},
        {"km": r["km"]},
    ),
    "slip_detector": lambda r, a: (
        "SlipDetector",
        {
            "km": r["km"],
            "detectorNumber": a.get("number"),
            "setsAtStop": r["signals"],
            "reportsTo": a["reports_to"],
        },
    ),
    "rainfall_detector": lambda r, a: ("RainfallMonitor", {"km": r["km"], "reportsTo": a["reports_to"]}),
    "bearing_detector": lambda r, a: (
        "BearingDetector",
        {"km": r["km"], "reportsTo": a["reports_to"], "broadcasts": a.get("broadcasts")},
    ),
    "half_pilot_staff": lambda r, a: (
        "HalfPilotStaff",
        {"inscription": a["inscription"], "inscribedSignal": r["signals"], "servesSection": a["section"]},
        {"keptAt": a["location"], "onLine": a.get("line")},
    ),
    "xyz_keys": lambda r, a: (
        "XYZKeys",
        {
            "km": r["km"],
            "servesSection": a["section"],
            "keptAt": a["location"],
            "whereabouts": a.get("kept_at"),
        },
    ),
    "staff_authority": lambda r, a: (
        "StaffAuthority",
        {"staffTakenFrom": a["staff_from"], "authorisesPassing": a["authority_to_pass"], "onLine": a["line"]},
    ),
    "emergency_release": lambda r, a: ("EmergencyReleaseKey", {"setsAtStop": r["signals"]}),
    "control_panel": lambda r, a: (
        "ControlPanel",
        {"km": r["km"], "keyWhereabouts": a.get("key_at"), "holdsKeys": a.get("holds")},
    ),
    "access_point": lambda r, a: ("AccessPoint", {"km": r["km"]}),
    "sign": lambda r, a: ("Sign", {"km": r["km"], "direction": a.get("direction"), "count": a.get("count")}),
    "tunnel": lambda r, a: ("Portal UnidentifiedFeature", {"label": r["name"], "km": r["km"]}),
    "unlabelled_item": lambda r, a: ("UnidentifiedFeature", {"km": r["km"], "onLine": a["line"]}),
    "interface_boundary": lambda r, a: (
        "InterfaceBoundary",
        {
            "boundaryAt": r["signals"],
            "side": a["side"],
            "controller": a["controller"],
            "networkRules": a["rules"],
        },
    ),
    "signal_key_switch": lambda r, a: (
        "SignalKeySwitch",
        {"worksiteBeginsAt": a["worksite_from"], "worksiteEndsAt": a["worksite_to"]},
        {"firstAffects": a["first_affected"], "fittedTo": a["protecting"]},
    ),
    "lost_page": lambda r, a: ("LostPages", {}),
}
