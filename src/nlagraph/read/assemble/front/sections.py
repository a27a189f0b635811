"""The section table, and the sentences above and below it."""

from pyoxigraph import NamedNode

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.assemble.instructions.citations import cite, sections_in
from nlagraph.read.assemble.references import citation
from nlagraph.read.assemble.unread import report_unread
from nlagraph.read.model.claims import Claim
from nlagraph.vocabulary import NLA

_CLASSES = {"1": NLA.SingleLineSection, "2": NLA.DoubleLineSection}


class SectionTable:
    def __init__(self, builder: Builder) -> None:
        self.builder, self.facts, self.things = builder, builder.facts, builder.things
        self._last: NamedNode | None = None
        # What the first row of each section is for, by slot: a pair of lines, or one line.
        self._first_rows: dict[tuple[NamedNode, str], str] = {}
        # Unread text in the last row that may be the start of the next one's name.
        self._unread_name: NamedNode | None = None

    def opening(self, claim: Claim) -> None:
        self.facts.state(self.things.route, claim.span)
        yards = list(map(self.things.place, claim.texts("yard")))
        if claim["system"] or yards:
            self.facts.state(self.facts.edition, claim.span, system=_system(claim), insideYardOf=yards)

    def branch(self, claim: Claim) -> None:
        """The rows below it name its line, and their route is found from the locations."""
        self.facts.state(self.facts.edition, claim.span)

    def line_system(self, claim: Claim) -> None:
        for line in (line for name in claim.texts("line") for line in self.things.lines(name)):
            self.facts.state(line, claim.span, system=_system(claim))

    def section(self, claim: Claim) -> None:
        facts, tracks = self.facts, claim["tracks"]
        section = self.things.section(claim["start"], claim["end"])
        # A section of four tracks may have a row for each pair of lines.
        is_another_pair = self._differs_from_first_row(section, claim, "lines")
        # Each line of a section may have a row too.
        is_another_line = self._differs_from_first_row(section, claim, "one_line")
        if claim["again"] or is_another_pair or is_another_line:
            facts.state(section, claim.span, system=_system(claim))
        else:
            facts.enter(section, claim.span, tabledIn=facts.edition, system=_system(claim))
            facts.add(section, listedAfter=self._last if self._last != section else None)
        facts.add(section, declaresHalfStaffs=bool(claim["staffs"]), declaresKeys=bool(claim["keys"]))
        facts.add(
            facts.passage(claim.span), mentions=facts.nodes(section, "from") + facts.nodes(section, "to")
        )
        facts.add(
            section, citesDocument=[citation(self.builder, claim.span, one) for one in claim.texts("nla")]
        )
        if tracks in _CLASSES:
            facts.node(section, _CLASSES[tracks])
        # A double line may be said of two lines, such as the Main and the Local.
        count = 4 if tracks == "2" and (claim["pair"] or is_another_pair) else int(tracks or 0)
        facts.add(section, trackCount=count if count > 2 else None)
        if claim["bidirectional"]:
            facts.node(section, NLA.BidirectionalSection)
        if self._unread_name:
            facts.add(self._unread_name, obscures=section)
        self._last, self._unread_name = section, None

    def _differs_from_first_row(self, section: NamedNode, claim: Claim, slot: str) -> bool:
        words = claim[slot]
        return bool(words) and self._first_rows.setdefault((section, slot), words) != words

    def garbled_cell(self, claim: Claim) -> None:
        assert self._last
        label, cause = f"{self.facts.label(self._last)} details cell", "the cell is split or partly lost"
        damage = self.builder.damage(NLA.MalformedValue, label, claim.span, cause, printed=claim["printed"])
        self.facts.add(damage, concerns=self._last, obscures=self._last)

    def note(self, claim: Claim) -> None:
        note = self.things.new(NLA.SpecialInstruction, "Note on the section table", "section table")
        self.facts.enter(note, claim.span, wording=claim["wording"], cites=sections_in(self.builder, claim))
        cite(self.builder, note, claim, claim.span)

    def unread(self, claim: Claim) -> None:
        """Of any of the short parts."""
        sections, where = sections_in(self.builder, claim), claim["where"]
        if claim["obscures"] == "row" and self._last:
            sections, where = [self._last], f"in the row for {self.facts.label(self._last)}"
        elif claim["obscures"] == "every row":
            sections = list(dict.fromkeys(self.things.sections.values()))
        edition = self.facts.edition if claim["obscures"] == "edition" else None
        damage = report_unread(self.builder, claim, where, obscures=[edition, *sections], concerns=sections)
        self._unread_name = damage if claim["names"] else None


def _system(claim: Claim) -> str:
    words = (word if word == "and" else word[0].upper() + word[1:] for word in claim["system"].split())
    return " ".join(words)
