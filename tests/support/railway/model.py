"""What an edition of an invented NLA states. Signals, places and sections are referred to by name."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal


@dataclass
class Section:
    start: str
    end: str
    lines: int
    bidirectional: bool
    declares_staffs: bool
    declares_keys: bool

    @property
    def name(self):
        return f"{self.start}–{self.end}"


@dataclass
class LegendEntry:
    number: int
    line: str
    cited_title: str | None = None


@dataclass
class YardLimit:
    km: Decimal
    signs: str
    direction: str
    signal: str


@dataclass
class Station:
    km: Decimal
    name: str
    platforms: int


@dataclass
class SlipDetector:
    km: Decimal
    number: str
    signals: list[str]
    # Empty where the location's note says it.
    reports_to: list[str] = field(default_factory=list)
    # The km range of the instruction that stands in for signals.
    warned_between: tuple[Decimal, Decimal] | None = None


@dataclass
class RainfallMonitor:
    km: Decimal
    area: tuple[str, str]
    down_signals: list[str]
    up_signals: list[str]


@dataclass
class BearingDetector:
    km: Decimal
    reports_to: list[str]


@dataclass
class LevelCrossing:
    km: Decimal
    name: str
    keys_at: str
    # Those that its Master Emergency switch sets at STOP. Empty where it has no such switch.
    signals: list[str]


@dataclass
class Keys:
    km: Decimal
    section: str


@dataclass
class HalfStaffs:
    section: str
    inscriptions: list[str]


@dataclass
class Points:
    number: str
    leads_from: str
    leads_to: str


@dataclass
class TimeRelease:
    buttons: int
    points: list[str]


@dataclass
class FrameConnection:
    km: Decimal
    leads_from: str
    leads_to: str
    switch: str
    release: str


@dataclass
class Panel:
    km: Decimal
    # Those that its emergency release key sets at STOP, if it holds one.
    down_signals: list[str]
    up_signals: list[str]


@dataclass
class Sign:
    km: Decimal
    direction: str
    text: str
    line: str


@dataclass
class Access:
    km: Decimal
    name: str


@dataclass
class Portal:
    km: Decimal
    tunnel: str


@dataclass
class Location:
    """A heading, and the entries under it up to the next heading."""

    name: str
    km: Decimal
    own_nla: str | None = None
    controlled_from: str | None = None
    can_switch_in: bool = False
    fallback: str | None = None
    detectors_report_to: list[str] = field(default_factory=list)
    entries: list = field(default_factory=list)


@dataclass
class WorksiteEnd:
    km: Decimal
    signals: list[str]


@dataclass
class Sensor:
    km: Decimal
    line: str  # Up or Down


@dataclass
class Worksite:
    location: str
    plan: str
    ends: list[WorksiteEnd]
    sensors: list[Sensor]


@dataclass
class KeySwitch:
    line: str  # Up or Down
    begins_at: str
    ends_at: str
    first_affected: str
    fitted_to: str


@dataclass
class InterfaceSide:
    line: str  # Up or Down
    side: str  # Sydney or Country
    signal: str
    controller: str
    rules: str


@dataclass
class Duties:
    lead: str
    items: list[str]


@dataclass
class Instruction:
    heading: str
    duties: list[Duties]


@dataclass
class Edition:
    title: str
    number: str
    route: str
    effective: date | None
    version: int
    signallers: list[str]
    sections: list[Section]
    locations: list[Location]
    worksites: list[Worksite]
    key_switches: list[KeySwitch]
    interface: list[InterfaceSide]
    instructions: list[Instruction]
    related: list[tuple[str, str]]  # number and title

    def entries(self, kind):
        """Every entry of one kind, in the document's order."""
        return [entry for place in self.locations for entry in place.entries if isinstance(entry, kind)]
