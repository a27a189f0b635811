"""What is known of a thing: stated facts with their places, and inferred facts with their derivations."""

from collections.abc import Mapping
from dataclasses import dataclass

from nlagraph.explain.swimlanes import Swimlanes, swimlanes
from nlagraph.graph.edition import Edition
from nlagraph.graph.evidence import Evidence
from nlagraph.prose import listed


@dataclass(frozen=True)
class Named:
    """A thing, a term of the ontology or a value, as a person reads it."""

    label: str
    # None for a value.
    iri: str | None = None


@dataclass(frozen=True)
class Fact:
    """A stated fact has evidence, and an inferred one a derivation."""

    subject: Named
    predicate: Named
    value: Named
    evidence: tuple[Evidence, ...] = ()
    derivation: "Derivation | None" = None
    is_inferred: bool = False


@dataclass(frozen=True)
class Derivation:
    # The name of an inference rule's file, or "axiom".
    rule: str
    summary: str
    premises: tuple[Fact, ...]
    # True where this rule, or one further down, assumes a convention that no NLA states.
    rests_on_convention: bool = False


@dataclass(frozen=True)
class Step:
    """One duty. A facts-only graph lacks the words of its object and condition."""

    duty: Named
    bearers: tuple[Named, ...]
    modality: str
    action: str
    recipients: tuple[Named, ...]
    object: str
    condition: str
    # Equal for steps that hang on the same condition, and empty where there is none.
    condition_key: str
    speeds: tuple[int, ...]
    evidence: tuple[Evidence, ...]

    @property
    def who(self) -> str:
        return listed([role.label for role in self.bearers]) or "Someone"

    @property
    def passive(self) -> str | None:
        """The document's own sentence where it names no bearer, since its parts then make no sentence."""
        return None if self.bearers else next((place.quote for place in self.evidence), None)

    @property
    def rest(self) -> str:
        """The words after its verb."""
        told = listed([role.label for role in self.recipients])
        speeds = ", ".join(f"{speed} km/h" for speed in self.speeds)
        return self.object or " ".join(filter(None, [told and f"the {told}", speeds]))


@dataclass(frozen=True)
class Procedure:
    # The detector itself, where its own entry lays the duties.
    instruction: Named
    steps: tuple[Step, ...]

    @property
    def swimlanes(self) -> Swimlanes:
        return swimlanes(self)


@dataclass(frozen=True)
class Alarm:
    """What happens when a detector trips."""

    sets_at_stop: tuple[Named, ...]
    reports_to: tuple[Named, ...]
    # The signals that a person is to set at STOP.
    protected_by: tuple[Named, ...]

    @property
    def sentences(self) -> list[str]:
        groups = self.sets_at_stop, self.reports_to, self.protected_by
        stopped, told, held = (listed([one.label for one in group], most=100) for group in groups)
        return [
            f"It sets {stopped} at STOP." if stopped else "No signal is stated to be set at STOP by it.",
            f"It reports to {told}." if told else "It is not stated where it reports.",
            *([f"A person protects it with {held}."] if held else []),
        ]


@dataclass(frozen=True)
class Description:
    thing: Named
    # Its most specific classes.
    kinds: tuple[Named, ...]
    # Its own entries or, where it has none, the places that name it.
    evidence: tuple[Evidence, ...]
    stated: tuple[Fact, ...]
    inferred: tuple[Fact, ...]
    # The facts of other things that have it as their value. Their derivations are left to those things.
    incoming: tuple[Fact, ...]
    # Only a detector has one.
    alarm: Alarm | None = None
    # The duties of an instruction, or those that answer a detector.
    procedures: tuple[Procedure, ...] = ()


@dataclass(frozen=True)
class Explanation:
    # Several where the name is shared, as by a location and its station.
    descriptions: tuple[Description, ...]
    # The editions that the evidence cites, by id.
    editions: Mapping[str, Edition]
    caveats: tuple[str, ...]
