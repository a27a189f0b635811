"""Gives each thing its IRI, by the key that keeps it the same across editions and NLAs."""

import re
from functools import cache, lru_cache

from pyoxigraph import NamedNode

from nlagraph.read.assemble.facts import Facts
from nlagraph.read.model.grammar import pattern
from nlagraph.read.model.places import Places, tidy_name
from nlagraph.vocabulary import ID, NLA, slug

DIRECTIONS = {"down": NLA.Down, "up": NLA.Up}

_EQUIPMENT = pattern(r"^the |(?: signal(?:ling)? (?:box|complex)| (?:control )?panel)$")
_CENTRE = pattern(r"\b(?:cent(?:re|er)|control room)\b|\bcontrol \(")
_SHORT_FORM = re.compile(r"(.+) \(([A-Za-z]{2,5})\)")
_SPELT_OUT = re.compile(r"(?:\w+ ){2,4}\((\w{2,4})\)")
_KIND_OF_LINE = re.compile(r"\b(?:lines?|sidings?)$", re.IGNORECASE)
_NUMBER_LAST = re.compile(r"^(.*\b(?:road|siding)) (?:no\.? ?)?(\d+)$", re.IGNORECASE)
_BETWEEN_ENDS = re.compile(r"(?<=A)/\d+|[/& ]")
_LOOP = re.compile(r"(?:.+-)?loop")
_BOTH_LINES = re.compile(r"(up|down|no\.? ?\d) (?:and|&) (up|down|no\.? ?\d+) (.*?)s?$", re.IGNORECASE)


@cache
def path_of(kind: NamedNode) -> str:
    name = kind.value.removeprefix(NLA.iri)
    return re.sub(r"(?<=[a-zA-Z])(?=[A-Z][a-z])", "-", name).lower()


def location_iri(name: str) -> NamedNode:
    return ID[f"location/{slug(name)}"]


def kind_name(kind: NamedNode) -> str:
    return path_of(kind).replace("-", " ").capitalize()


class Things:
    def __init__(self, facts: Facts, title: str, route: str, places: Places) -> None:
        self.facts = facts
        self.places = places
        self.nla = slug(title)
        self._route = slug(route)
        # The route of the heading or entry that is being assembled. IRIs always name the main one.
        self.route = self.named_route(route)
        self._centres: dict[str, NamedNode] = {}
        self._signals: dict[str, NamedNode] = {}
        # The location of the first loop of each name, whose IRI needs none.
        self._first_loops: dict[str, str] = {}
        self.sections: dict[str, NamedNode] = {}

    def named_route(self, name: str) -> NamedNode:
        return self.facts.node(ID[f"route/{slug(name)}"], NLA.Route, name)

    def keyed(self, kind: NamedNode, label: str, *key: str) -> NamedNode:
        """The one thing of its kind with this key in this NLA."""
        return self.facts.node(NamedNode(self._iri(kind, key)), kind, label)

    def new(self, kind: NamedNode, label: str, *key: str) -> NamedNode:
        """A thing of its own, even where an earlier one has the same key."""
        node, ordinal = self.facts.unused(self._iri(kind, key))
        return self.facts.node(node, kind, label + ordinal)

    def is_known(self, kind: NamedNode, *key: str) -> bool:
        return self.facts.is_a(NamedNode(self._iri(kind, key)), kind)

    def _iri(self, kind: NamedNode, key: tuple[str, ...]) -> str:
        return ID.iri + "/".join(filter(None, [path_of(kind), self.nla, *map(slug, key)]))

    def location(self, name: str) -> NamedNode:
        name = self.places.spelling(name)
        return self.facts.node(location_iri(name), NLA.Location, name)

    def place(self, name: str) -> NamedNode:
        """A place that is named. Another NLA may know it as a location, so it has a location's IRI."""
        name = self.places.spelling(name)
        node = location_iri(name)
        return node if self.facts.is_a(node, NLA.Location) else self.facts.node(node, NLA.Place, name)

    def station(self, name: str) -> NamedNode:
        return self.facts.node(ID[f"station/{slug(name)}"], NLA.Station, tidy_name(name))

    def platform(self, station: NamedNode, number: str) -> NamedNode:
        label = f"{self.facts.label(station)} platform {number}"
        platform = self.facts.node(NamedNode(f"{station.value}/platform/{slug(number)}"), NLA.Platform, label)
        self.facts.add(platform, platformNumber=number)
        return platform

    def signal(self, name: str) -> NamedNode:
        """A hyphen in its name is no more a part of it than a space."""
        key = name.replace("-", "")
        if key not in self._signals:
            signal = self._signals[key] = ID[f"signal/{self._route}/{slug(key)}"]
            self.facts.add(self.facts.node(signal, NLA.Signal, name), onRoute=self.route)
        return self._signals[key]

    def section(self, start: str, end: str) -> NamedNode:
        start, end = self.places.spelling(start), self.places.spelling(end)
        iri = ID[f"section/{self._route}/{slug(start)}/{slug(end)}"]
        section = self.facts.node(iri, NLA.Section, f"{start}–{end}")
        self.facts.add(section, onRoute=self.route, to=self.location(end), **{"from": self.location(start)})
        self.sections.setdefault(slug(f"{end} {start}"), section)
        self.sections[slug(f"{start} {end}")] = section
        return section

    def control_point(self, name: str) -> NamedNode:
        """A control centre is known by its full name or its initials, and any other by its place."""
        name = _EQUIPMENT.sub("", " ".join(name.split()))
        # A panel's name may follow the initials of its centre.
        initials = name.partition(" ")[0]
        if centre := self._centres.get(slug(name)) or (
            initials.isupper() and self._centres.get(slug(initials))
        ):
            return centre
        name = name if name in self.places else re.sub(r" [Ss]tation$", "", name)
        spelt_out = _SHORT_FORM.fullmatch(name)
        is_centre = bool(_CENTRE.search(name) or (spelt_out and _are_initials(*spelt_out.groups())))
        if is_centre and spelt_out:
            words = (word if word in ("and", "of") else tidy_name(word) for word in spelt_out[1].split())
            label = f"{' '.join(words)} ({spelt_out[2].upper()})"
            centre = self.facts.node(ID[f"control-point/{slug(spelt_out[1])}"], NLA.ControlPoint, label)
            return self._known_as(centre, *spelt_out.groups(), name)
        name = self.places.spelling(name)
        point = self.facts.node(ID[f"control-point/{slug(name)}"], NLA.ControlPoint, name)
        if not is_centre and (name in self.places or len(name) > 3):
            self.facts.add(point, atLocation=self.place(name))
        return self._known_as(point, name) if is_centre else point

    def _known_as(self, centre: NamedNode, name: str, *others: str) -> NamedNode:
        """Plains Control Centre is also Plains Control, and Plains unless that is a place."""
        shorter = (name.partition(word)[0] for word in (" Centre", " centre", " Control", " control"))
        names = [name, *others, *(one for one in shorter if one not in self.places)]
        self._centres = dict.fromkeys(map(slug, names), centre) | self._centres
        return centre

    def is_control_point(self, name: str) -> bool:
        return slug(name) in self._centres or self.facts.is_a(
            ID[f"control-point/{slug(name)}"], NLA.ControlPoint
        )

    def is_centre(self, name: str) -> bool:
        return slug(name) in self._centres or bool(_CENTRE.search(name))

    def line(self, name: str, location: str = "") -> NamedNode:
        """A running line is one thing throughout an NLA; a siding or loop belongs to its location."""
        # The Down Refuge is the Down Refuge siding, if that has been named.
        if name.endswith("Refuge") and self.is_known(NLA.Siding, location, f"{line_key(name)}-siding"):
            name += " siding"
        name, key, is_siding = _line_name(name)
        if is_siding:
            line = self.keyed(NLA.Siding, name, location, key)
        else:
            is_later_loop = _LOOP.fullmatch(key) and self._first_loops.setdefault(key, location) != location
            line = self.keyed(NLA.Line, name, location if is_later_loop else "", key or "line")
        self.facts.add(line, lineKey=key.replace("-", " "), direction=DIRECTIONS.get(key.partition("-")[0]))
        return line

    def is_local(self, line: NamedNode) -> bool:
        return self.facts.is_a(line, NLA.Siding) or bool(_LOOP.fullmatch(line.value.rpartition("/")[2]))

    def lines(self, name: str, location: str = "") -> list[NamedNode]:
        """One line, or the two of "Up and Down Coast lines" or "No 1 and No 2 sidings"."""
        both = _BOTH_LINES.match(" ".join(name.split()))
        names = [f"{both[1]} {both[3]}", f"{both[2]} {both[3]}"] if both else [name]
        return [self.line(one, location) for one in names if one]

    def points(self, location: str, number: str) -> NamedNode:
        number = _BETWEEN_ENDS.sub("", number.upper())
        # The letters name the ends of one set of points.
        digits = number.rstrip("ABCDE") if len(number) - len(number.rstrip("ABCDE")) > 1 else number
        where = self.places.spelling(location) if location else ""
        iri = ID[f"points/{slug(where) or self.nla}/{slug(digits)}"]
        points = self.facts.node(iri, NLA.Points, f"{where} points {digits}" if where else f"Points {digits}")
        self.facts.add(points, pointsNumber=digits, atLocation=self.place(where) if where else None)
        return points

    def frame(self, location: str, name: str) -> NamedNode:
        frame = self.keyed(NLA.Frame, f"{location} Frame {name.upper()}".strip(), location, name)
        self.facts.add(frame, atLocation=self.place(location) if location else None)
        return frame

    def detector(self, kind: NamedNode, name: str, number: str) -> NamedNode:
        """A numbered detector. Its name is a part of its key only where its kind is not known."""
        number = "".join(number.split()).lower()
        key = [name, number] if kind == NLA.Detector else [number]
        detector = self.keyed(kind, f"{name} {number}", *key)
        self.facts.add(detector, detectorNumber=number)
        return detector

    def detector_kind(self, thing: NamedNode) -> NamedNode | None:
        kinds = self.facts.nodes(thing, "type")
        return next((kind for kind in kinds if kind.value.endswith(("Detector", "Monitor"))), None)

    def rainfall_monitor(self, location: str) -> NamedNode:
        location = self.places.spelling(location)
        return self.keyed(NLA.RainfallMonitor, f"{location} rainfall monitor".strip(), location)

    def level_crossing(self, name: str) -> NamedNode:
        name = tidy_name(re.sub(r"(?i)\s(?:level\s)?crossing$", "", name))
        crossing = self.keyed(NLA.LevelCrossing, name, name)
        self.facts.add(crossing, isPedestrian="pedestrian" in name.lower())
        return crossing


def line_key(name: str) -> str:
    return _line_name(name)[1]


@lru_cache(maxsize=4096)
def _line_name(printed: str) -> tuple[str, str, bool]:
    """The label, the key, and whether it is a siding."""
    name = _KIND_OF_LINE.sub(lambda word: word[0].lower(), " ".join(printed.split()))
    # In "Down Main and Up Main lines", the plural is that of the list.
    name = re.sub(r"(?<=Main line)s$", "", name.replace(" main", " Main"))
    name = name.replace(" no ", " No ")
    # "Goods siding 2" is No 2 Goods siding.
    words = slug(_NUMBER_LAST.sub(r"No \2 \1", _SPELT_OUT.sub(_initials_only, name))).split("-")
    is_siding = words[-1] in ("siding", "sidings", "neck", "backshunt", "angle", "triangle")
    key = [word for word in words if word not in ("line", "lines")]
    # Tables write "Up Coast Main" for the Up Coast line.
    if key[-1:] == ["main"] and len([word for word in key if word not in DIRECTIONS]) > 1:
        key.pop()
    if not is_siding and key == words and "main" in key:
        name += " line"
    return name[:1].upper() + name[1:], "-".join(key), is_siding


def _are_initials(name: str, short: str) -> bool:
    return "".join(word[0] for word in name.split() if word not in ("and", "of")).lower() == short.lower()


def _initials_only(spelt_out: re.Match[str]) -> str:
    words, initials = spelt_out[0].split()[:-1], spelt_out[1]
    is_short_form = "".join(word[0] for word in words[-len(initials) :]).lower() == initials.lower()
    return " ".join([*words[: -len(initials)], initials]) if is_short_form else spelt_out[0]
