"""What became of each stretch of a document."""

from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property

from pyoxigraph import Triple

from nlagraph.read.model.claims import Claim, Unread
from nlagraph.read.model.document import Document
from nlagraph.read.model.line import Line
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import NLA, text_of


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
    # What makes the next reading of a like text quicker.
    remembered: bytes = field(repr=False, compare=False)

    @property
    def lines(self) -> list[Line]:
        """The text as it is printed, without any correction."""
        return list(self.document.title_span.text.original.lines)

    def things_of(self, claim: Claim) -> list[str]:
        """The IRIs of the things that the claim says something of."""
        return self._things.get(f"{claim.span.line}.{claim.span.column}", [])

    @cached_property
    def _things(self) -> dict[str, list[str]]:
        things, stating = defaultdict(list), {NLA.hasEntry, NLA.source}
        for subject, _, passage in (triple for triple in self.triples if triple.predicate in stating):
            if "/edition/" not in text_of(subject):
                things[text_of(passage).partition("/text/")[2].partition("/")[0]].append(text_of(subject))
        return things
