"""What an instruction, or the one above it, was last about."""

from dataclasses import dataclass, field

from pyoxigraph import NamedNode

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.assemble.facts import Facts, Values
from nlagraph.read.model.claims import Claim, Mention
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import NLA

# Far more than any NLA has of one kind. It keeps the work for each sentence constant.
MOST_SUBJECTS = 50


def endings(name: str) -> list[str]:
    """A sentence's first word has a capital too, so the true name may be any of these."""
    words = name.removesuffix("'s").split()
    return [" ".join(words[index:]) for index in range(len(words))]


@dataclass
class InstructionScope:
    builder: Builder
    node: NamedNode
    # The sentence that is being assembled, and the things that each stretch of it names.
    sentence: Claim
    named: list[tuple[Span, list[NamedNode]]] = field(default_factory=list)
    # Whether it speaks of an alarm, and its heading names no detector for it to be about.
    takes_subject: bool = False
    # Whether its heading names a case, such as high wind, in which other limits than the usual hold.
    is_special_case: bool = False
    location: str = ""
    detectors: list[NamedNode] = field(default_factory=list)
    # The rainfall monitor that its heading is about, where there is only one.
    monitors: list[NamedNode] = field(default_factory=list)
    # The detectors whose alarm the duties from here on answer.
    triggers: list[NamedNode] = field(default_factory=list)
    crossing: NamedNode | None = None
    has_master_switch: bool = False
    frames: list[NamedNode] = field(default_factory=list)
    # The running line that its heading names, and the last siding, loop or structure.
    line: NamedNode | None = None
    spot: NamedNode | None = None
    # The length of the last train that was described.
    train: Mention | None = None
    # The last sentence that named signals, and the things whose list of them is to follow in a table.
    with_signals: Claim | None = None
    awaiting_signals: list[NamedNode] = field(default_factory=list)
    worksite: NamedNode | None = None
    plan: Claim | None = None

    @property
    def facts(self) -> Facts:
        return self.builder.facts

    @property
    def where(self) -> str:
        return f"in the instruction {self.facts.label(self.node)}"

    @property
    def headed_spot(self) -> list[NamedNode]:
        """The last siding, loop or structure, if the heading is its name."""
        name = self.facts.label(self.node).partition(" at ")[0]
        return [self.spot] if self.spot and self.facts.label(self.spot) == name else []

    def named_in(self, span: Span) -> list[NamedNode]:
        return [
            thing
            for words, things in self.named
            if span.holds(words.text.span(words.end - 1, words.end))
            for thing in things
        ]

    def named_by(self, claim: Claim, slot: str) -> list[NamedNode]:
        return [thing for words in claim.all(slot) for thing in self.named_in(words.span)]

    def beside(self, figure: Mention, slot: str) -> list[Mention]:
        """What the sentence cites, but for the other items of its list."""
        return [one for one in self.sentence.all(slot) if one.span.bears_on(figure.span, self.sentence.span)]

    def listed(self, name: str) -> list[NamedNode]:
        """Of what the sentence names, or else the heading, the things whose entries give this property."""
        facts, named = self.facts, [thing for _, things in self.named for thing in things]
        things = dict.fromkeys(named or facts.nodes(self.node, "hasSubject"))
        return [thing for thing in things if facts.has(thing, "hasEntry") and facts.has(thing, name)]

    def state(self, thing: NamedNode, **values: Values) -> None:
        self.facts.state(thing, self.sentence.span, **values)

    def give_value(self, thing: NamedNode, **value: Values) -> None:
        """A value that the prose gives for a thing, kept apart so that it can be held against the entry's."""
        stated = self.facts.local("stated-value", NLA.StatedValue, f"{self.facts.label(thing)} {self.where}")
        self.facts.add(
            stated, about=thing, givenIn=self.node, source=self.facts.passage(self.sentence.span), **value
        )
