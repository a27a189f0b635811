"""One line NLA: its sections, and what stands in and between its yards.

Location i numbers its signals from 100 × (i + 1). Each ten is a group of four, of which 1 and 3 face Down
trains and 6 and 8 Up trains; the first of each pair is on the Down line.
"""

from decimal import Decimal
from itertools import count, pairwise

from tests.support.railway import model

_SYDNEY_END, _WORKSITE, _COUNTRY_END, _LINESIDE, _KEY_SWITCHES = 0, 1, 2, 3, 9
# Where a worksite begins, where it ends, and the first signal affected.
_KEY_SWITCH_SIGNALS = (("Down", (3, 7, 1)), ("Up", (6, 2, 8)))


def _km(metres):
    return Decimal(metres).scaleb(-3)


class LineBuilder:
    def __init__(self, random, names, route, size):
        self.random, self.names, self.route, self.size = random, names, route, size
        self.prefix = names.signal_prefix()
        self.detector_numbers = count(1)
        self.worksites = []

    def build(self, start):
        self.locations = [start]
        for _ in range(self.random.randint(*self.size.sections)):
            km = self.locations[-1].km + _km(self.random.randint(5200, 8000))
            self.locations.append(model.Location(self.names.place(), km))
        end = self.locations[-1]
        end.own_nla = self.names.nla_number()
        self.signallers = [start.name, end.name]
        self.sections = [self._section(*ends) for ends in pairwise(self.locations)]
        for index in range(len(self.sections)):
            if index:
                self._control(index)
                self.locations[index].entries += self._yard(index)
            self.locations[index].entries += self._lineside(index)
        return model.Edition(
            title=f"{start.name}–{end.name}",
            number=self.names.nla_number(),
            route=self.route,
            effective=None,
            version=self.random.randint(1, 20),
            signallers=self.signallers,
            sections=self.sections,
            locations=self.locations,
            worksites=self.worksites,
            key_switches=self._key_switches(),
            interface=self._interface() if self._chance(0.2) else [],
            instructions=[],
            related=[],
        )

    def _chance(self, probability):
        return self.random.random() < probability

    def _section(self, start, end):
        is_single = not (start.own_nla or end.own_nla) and self._chance(0.25)
        both_ways = not is_single and self._chance(0.75)
        lines = 1 if is_single else 2
        return model.Section(start.name, end.name, lines, both_ways, is_single or both_ways, both_ways)

    def _signals(self, index, group, direction, lines=2):
        number = 100 * (index + 1) + 10 * group + (1 if direction == "Down" else 6)
        if lines == 1:
            return [f"{self.prefix}{number}"]
        return [f"{self.prefix}{number}D", f"{self.prefix}{number + 2}U"]

    def _control(self, index):
        location, previous = self.locations[index], self.locations[index - 1]
        location.controlled_from = self.random.choice(self.signallers)
        location.can_switch_in = self._chance(0.4)
        location.detectors_report_to = [location.controlled_from]
        if location.can_switch_in:
            location.detectors_report_to.append(location.name)
        elif previous.can_switch_in:
            location.fallback = previous.name

    def _yard(self, index):
        location, before, after = self.locations[index], *self.sections[index - 1 : index + 1]
        opens = location.km - _km(self.random.randint(700, 1000))
        closes = location.km + _km(self.random.randint(700, 1000))
        homes = self._signals(index, _SYDNEY_END, "Down", before.lines)
        up_homes = self._signals(index, _COUNTRY_END, "Up", after.lines)
        is_double = before.lines == after.lines == 2

        for signal, signs in zip(homes, ("YL/EYL", "EYL/YL"), strict=False):
            yield model.YardLimit(opens, signs, "Down", signal)
        yield from self._staffs(location, before, self._signals(index, _SYDNEY_END, "Up", before.lines))
        if before.declares_keys:
            yield model.Keys(location.km - _km(120), before.name)
        yield from self._points(index, before, after)
        if location.can_switch_in and after.lines == 2 and self._chance(0.5):
            area = (after.start, after.end)
            down, up = self._signals(index, _COUNTRY_END, "Down"), self._signals(index + 1, _SYDNEY_END, "Up")
            yield model.RainfallMonitor(location.km - _km(30), area, down, up)
        if self._chance(0.8):
            yield model.Station(location.km, location.name, self.random.randint(1, 3))
        if location.can_switch_in:
            held = (homes, up_homes) if is_double and self._chance(0.3) else ([], [])
            yield model.Panel(location.km + _km(45), *held)
        if after.declares_keys:
            yield model.Keys(location.km + _km(90), after.name)
        if is_double and self._chance(0.3):
            line, release = f"Down {self.route} line", str(self.random.randint(60, 99))
            yield model.FrameConnection(location.km + _km(210), line, "Perway siding", "B", release)
            yield model.Sign(location.km + _km(260), "Up", "SHUNT LIMIT", "Perway siding")
        starters = self._signals(index, _COUNTRY_END, "Down", after.lines)
        if is_double and self._chance(0.5):
            yield model.SlipDetector(closes - _km(150), str(next(self.detector_numbers)), starters + up_homes)
        yield from self._staffs(location, after, starters)
        for signal, signs in zip(up_homes, ("EYL/YL", "YL/EYL"), strict=False):
            yield model.YardLimit(closes, signs, "Up", signal)
        if is_double and self._chance(0.6):
            self.worksites.append(self._worksite(index))

    def _staffs(self, location, section, starters):
        if section.declares_staffs:
            lines = ("Down main ", "Up main ") if section.lines == 2 else ("",)
            words = [
                f"{location.name} {line}{signal.rstrip('DU')}"
                for line, signal in zip(lines, starters, strict=True)
            ]
            yield model.HalfStaffs(section.name, words)

    def _points(self, index, before, after):
        down, up, single = (f"{way}{self.route} line" for way in ("Down ", "Up ", ""))
        joins = {
            (2, 2): [(down, up), (up, down)],
            (2, 1): [(down, up), (down, single)],
            (1, 2): [(single, up), (down, up)],
            (1, 1): [(single, "Loop line"), ("Loop line", single)],
        }[before.lines, after.lines]
        numbers = [str(10 * (index + 10) + n) for n in (1, 2)]
        for number, join in zip(numbers, joins, strict=True):
            yield model.Points(number, *join)
        if self._chance(0.6):
            yield model.TimeRelease(self.random.randint(2, 5), numbers)

    def _worksite(self, index):
        location = self.locations[index]
        start, end = (location.km - _km(self.random.randint(*span)) for span in ((400, 600), (150, 350)))
        ends = [
            model.WorksiteEnd(start, self._signals(index, _WORKSITE, "Down")),
            model.WorksiteEnd(end, self._signals(index, _WORKSITE, "Up")),
        ]
        sensors = [
            model.Sensor(km, way) for km in (start - _km(550), end + _km(550)) for way in ("Up", "Down")
        ]
        plan = f"{self.prefix}{index}BWS {self.random.randint(20000, 29999)}"
        return model.Worksite(location.name, plan, ends, sensors)

    def _lineside(self, index):
        """What lies between this location's yard and the next."""
        for slot in range(self.random.randint(self.size.lineside // 2, self.size.lineside)):
            km = self.locations[index].km + _km(1200 + 480 * slot + self.random.randrange(200))
            signals = self._approach_signals(index, _LINESIDE + slot)
            match self.random.choices("srcbap", weights=(8, 4, 3, 1, 2, 1))[0]:
                case "s":
                    yield self._slip_detector(index, km, signals)
                case "r":
                    yield model.Station(km, self.names.place(), self.sections[index].lines)
                case "c":
                    keys_at = self.random.choice(self.signallers)
                    yield model.LevelCrossing(km, self.names.road(), keys_at, signals * self._chance(0.5))
                case "b":
                    yield model.BearingDetector(km, [self.random.choice(self.signallers)])
                case "a":
                    yield model.Access(km, self.random.choice(("Access road", "Network access")))
                case "p":
                    tunnel = self.names.word()
                    yield from (model.Portal(km, tunnel), model.Portal(km + _km(180), tunnel))

    def _approach_signals(self, index, group):
        section = self.sections[index]
        down, up = (self._signals(index, group, way, section.lines) for way in ("Down", "Up"))
        return down + up if section.bidirectional else [down[0], up[-1]]

    def _slip_detector(self, index, km, signals):
        detector = model.SlipDetector(km, str(next(self.detector_numbers)), signals)
        if not self.locations[index].detectors_report_to:
            detector.reports_to = self.signallers[:1]
        if self._chance(0.08):
            detector.signals, detector.warned_between = [], (km - _km(200), km + _km(200))
        return detector

    def _key_switches(self):
        plain = [i for i, section in enumerate(self.sections) if not section.declares_staffs]
        if not plain:
            return []
        first = 100 * (plain[0] + 1) + 10 * _KEY_SWITCHES
        down, up = ([f"{self.prefix}{first + n}{way[0]}" for n in ns] for way, ns in _KEY_SWITCH_SIGNALS)
        return [model.KeySwitch("Down", *down, down[0]), model.KeySwitch("Up", *up, up[0])]

    def _interface(self):
        sides = (
            ("Sydney", f"Signaller {self.signallers[-1]}", "Sydney Trains"),
            ("Country", f"ARTC {self.names.word()}", "ARTC"),
        )
        signals = self._signals(len(self.sections), _COUNTRY_END, "Up")
        return [
            model.InterfaceSide(way, side, signal, controller, rules)
            for way, signal in zip(("Down", "Up"), signals, strict=True)
            for side, controller, rules in sides
        ]
