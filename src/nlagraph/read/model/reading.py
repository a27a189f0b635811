"""What became of each stretch of a document."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from pyoxigraph import Triple

from nlagraph.read.model.claims import Claim, Unread
from nlagraph.read.model.document import Document
from nlagraph.read.model.line import Line
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import NLA


@dataclass(frozen=True)
class Correction:
    """Says to read some printed words as others, or with an empty `read_as` to ignore them."""

    printed: str
    read_as: str
    reason: str
    # The number or title of the only NLA, and the only heading, under which it holds.
    nla: str = ""
    heading: str = ""
    # Whether it may match in several places of one document.
    all: bool = False
    # Its file and its number there, for messages.
    source: str = field(default="", compare=False)


@dataclass(frozen=True)
class Corrected:
    """The printed words to which a correction was applied."""

    correction: Correction
    span: Span


@dataclass(frozen=True)
class Reading:
    source: str
    document: Document = field(repr=False)
    # In the order of the text.
    claims: tuple[Claim, ...] = field(repr=False)
    # The sentences that hold nothing to check.
    prose: tuple[Span, ...] = field(repr=False)
    unread: tuple[Unread, ...]
    corrected: tuple[Corrected, ...]
    triples: list[Triple] = field(repr=False)

    @property
    def lines(self) -> list[Line]:
        """The text as it is printed, without any correction."""
        return list(self.document.title_span.text.original.lines)

    def things_of(self, claim: Claim) -> list[str]:
        """The IRIs of the things that the claim says something of."""
        return self._things.get(f"{claim.span.line}.{claim.span.column}", [])

    @cached_property
    def _things(self) -> dict[str, list[str]]:
        things = defaultdict(list)
        for subject, passage in self._sources():
            things[passage.partition("/text/")[2].partition("/")[0]].append(subject)
        return things

    def _sources(self) -> Iterator[tuple[str, str]]:
        for subject, predicate, value in self.triples:
            if predicate in (NLA.hasEntry, NLA.source) and "/edition/" not in str(subject):
                yield str(subject)[1:-1], str(value)[1:-1]
