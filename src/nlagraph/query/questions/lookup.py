"""Turns a name as typed into things, or into an error that helps."""

import re
from collections import Counter
from collections.abc import Sequence
from decimal import Decimal

from nlagraph.graph.sparql_text import SparqlText
from nlagraph.prose import listed
from nlagraph.query.index.kinds import kind_label
from nlagraph.query.index.names import Thing
from nlagraph.query.index.other_editions import OtherEditions
from nlagraph.query.index.store_index import Index
from nlagraph.query.questions.errors import UnclearValue, UnknownName
from nlagraph.query.sparql.store import rows_about
from nlagraph.vocabulary import fold

_QUALIFIED = re.compile(
    r"(?i)(?P<name>.{1,200}) (at (?P<km>[0-9]{1,6}(\.[0-9]+)?) ?(km)?|(?P<edition>in .+))"
)
_LIKE_A_KM = re.compile(r"(?i)[0-9]+(\.[0-9]+ ?(km)?| ?km)")
_STATED_IN = SparqlText("SELECT ?edition WHERE { VALUES ?thing { UNDEF } ?thing nla:statedIn ?edition }")


class Lookup:
    def __init__(self, index: Index, others: OtherEditions | None) -> None:
        self._index = index
        self._others = others

    def things(self, name: str, classes: Sequence[str] = (), parameter: str = "") -> list[Thing]:
        """Those of the first class that has the name in full, or else of the first that has any match.

        A name may end in `at KM` or `in NLA N`.
        """
        shortened: list[Thing] = []
        for each in [[kind] for kind in classes] or [[]]:
            found = self._find(name, each)
            if any(fold(thing.label) == fold(name) for thing in found):
                return found
            shortened = shortened or found
        if not shortened:
            raise self._unknown(name, classes, parameter)
        return shortened

    def readings(self, name: str, things: list[Thing]) -> list[str]:
        """A note of each thing that was taken although the name is another's, as a town's worksite may be."""
        owners = self._index.names.find(name)
        taken = (thing for thing in things if owners and thing not in owners)
        return [f"'{name}' is taken as {thing.label} ({thing.kind})." for thing in taken]

    def without_namesakes(self, name: str, things: list[Thing], parameter: str) -> list[Thing]:
        """A location and its station may share a name, but two features of one kind need a choice."""
        kinds = [thing.kind for thing in things if thing.is_any(["Feature", "Section"])]
        if len(set(kinds)) == len(kinds):
            return things
        spellings = {
            thing: [thing.label, *(f"{thing.label} {each}" for each in self._qualifiers(thing))]
            for thing in things
        }
        uses = Counter(each for own in spellings.values() for each in own)
        choices = [
            next((each for each in own if uses[each] == 1), thing.iri.value)
            for thing, own in spellings.items()
        ]
        cause = f"{len(things)} things have this name. Which is meant: {listed(choices, 'or')}?"
        raise UnclearValue(name, cause, parameter, choices)

    def elsewhere(self, name: str) -> str:
        """A sentence to add where an edition that is not in force has the name."""
        edition = self._others and self._others.naming(name)
        return f" It is in {edition}." if edition else ""

    def _qualifiers(self, thing: Thing) -> list[str]:
        """Such as `at 12.300` and `in NLA 900`."""
        kms = [f"at {each.km:.3f}" for each in self._index.coverage.positions(thing.iri)]
        stating = {row["edition"] for row in rows_about(self._index.store, _STATED_IN, [thing.iri])}
        editions = [edition for node, edition in self._index.editions.items() if node in stating]
        names = [f"in NLA {each.number}" for each in editions if each.number]
        return list(dict.fromkeys([*names, *(f"in {each.title}" for each in editions), *kms]))

    def _find(self, name: str, classes: Sequence[str]) -> list[Thing]:
        found = self._index.names.find(name, classes)
        if not found and "Role" in classes:
            found = self._index.names.find(name.removesuffix("s"), classes)
        if found or not (parts := _QUALIFIED.fullmatch(name.strip())):
            return found
        wanted = fold(f"at {Decimal(parts['km']):.3f}" if parts["km"] else parts["edition"])
        named = self._index.names.find(parts["name"], classes)
        return [thing for thing in named if wanted in map(fold, self._qualifiers(thing))]

    def _unknown(self, name: str, classes: Sequence[str], parameter: str) -> UnknownName:
        wanted = listed([kind_label(kind) for kind in classes], "or") or "thing"
        cause = f"no {wanted} in the editions in force has this name."
        if others := self._index.names.find(name):
            kinds = listed(sorted({thing.kind for thing in others}), "or")
            cause += f" It is the name of another kind of thing ({kinds})."
        elif elsewhere := self.elsewhere(name):
            return UnknownName(name, cause + elsewhere, parameter)
        elif _LIKE_A_KM.fullmatch(name.strip()):
            cause += " For what is at a km, ask the question `at-km`."
        choices = self._index.names.suggestions(name, classes)
        cause += f" Did you mean {listed(choices, 'or')}?" if choices else ""
        return UnknownName(name, cause, parameter, choices)
