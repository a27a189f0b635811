"""What is known of a thing: stated facts with their places, and inferred facts with their derivations."""

from collections.abc import Mapping
from dataclasses import dataclass

from nlagraph.graph.edition import Edition
from nlagraph.graph.evidence import Evidence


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


@dataclass(frozen=True)
class Explanation:
    # Several where the name is shared, as by a location and its station.
    descriptions: tuple[Description, ...]
    # The editions that the evidence cites, by id.
    editions: Mapping[str, Edition]
    caveats: tuple[str, ...]
