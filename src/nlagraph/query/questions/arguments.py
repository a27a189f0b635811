"""Reads the values that a user gives into the terms that are bound."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from difflib import get_close_matches

from pyoxigraph import Literal, NamedNode

from nlagraph.errors import InputError
from nlagraph.graph.sparql_text import PREDECLARED, SparqlText
from nlagraph.graph.view import Term
from nlagraph.prose import listed
from nlagraph.query.index.kinds import kind_label, kind_named
from nlagraph.query.index.names import Thing
from nlagraph.query.index.route_coverage import Stretch
from nlagraph.query.index.store_index import Index
from nlagraph.query.questions.errors import DifferentRoutes, UnclearValue
from nlagraph.query.questions.kilometrage import as_km, place_on_one_route
from nlagraph.query.questions.library import Parameter, Question
from nlagraph.query.questions.lookup import Lookup
from nlagraph.query.sparql.store import rows_about
from nlagraph.vocabulary import NLA, XSD, fold, keywords, text_of, with_kph

_TRUTH = {"yes": True, "no": False, "y": True, "n": False, "true": True, "false": False}
# The parameters that qualify a question's km.
_ROUTE, _WITHIN = "route", "within"
# The variables that km are bound to besides their own.
_KM, _LOW, _HIGH = "km", "lowKm", "highKm"
_DIRECTION = SparqlText("SELECT ?direction WHERE { VALUES ?thing { UNDEF } ?thing nla:direction ?direction }")


@dataclass
class Arguments:
    bindings: dict[str, list[NamedNode | Literal]] = field(default_factory=dict)
    # What the question is about.
    things: list[Thing] = field(default_factory=list)
    stretch: Stretch | None = None
    notes: list[str] = field(default_factory=list)
    # Why the values cannot be used, unless the question finds a way.
    if_empty: InputError | None = None


class ArgumentReader:
    def __init__(self, index: Index, lookup: Lookup) -> None:
        self._index = index
        self._lookup = lookup

    def read(self, question: Question, given: Mapping[str, str]) -> Arguments:
        values = _complete(question, given)
        arguments = Arguments({parameter.name: [] for parameter in question.parameters})
        kms = {}
        for parameter in question.parameters:
            value = values.get(parameter.name)
            if parameter.takes_km:
                arguments.bindings[_KM] = []
            if value and parameter.type == "km":
                kms[parameter.name] = value
            elif value and parameter.takes_km and self._is_km(value):
                kms[_KM] = value
            elif value and parameter.type == "line":
                self._read_line(parameter, value, arguments)
            elif value and parameter.type == "thing":
                found = self._lookup.things(value, parameter.terms, parameter.name)
                things = self._lookup.without_namesakes(value, found, parameter.name)
                arguments.bindings[parameter.name] += [thing.iri for thing in things]
                arguments.things += things
                arguments.notes += self._lookup.readings(value, things)
            elif value:
                arguments.bindings[parameter.name] += self._terms(parameter, value)
        if kms:
            self._place_all(kms, arguments, question.text.slots)
        return arguments

    def choices(self, parameter: Parameter) -> list[str]:
        """The values to offer. Empty where any may be given."""
        match parameter.type:
            case "thing":
                return list(dict.fromkeys(thing.label for thing in self._index.names.all(parameter.terms)))
            case "kind":
                things = self._index.names.all(["Feature", "Location"])
                return sorted(map(kind_label, {name for thing in things for name in thing.classes}))
            case "value":
                return sorted({text_of(value) for value in self._index.values_of(parameter.terms[0])})
            case "yes-no":
                return ["yes", "no"]
            case "line":
                return ["Down", "Up"]
        return []

    def _is_km(self, value: str) -> bool:
        """A signal may be named by a number alone, and then the name wins."""
        named = (thing.label for thing in self._index.names.find(value, ["Signal"]))
        return as_km(value) is not None and value not in named

    def _read_line(self, parameter: Parameter, value: str, arguments: Arguments) -> None:
        """A line stands for its direction, since NLAs give one track several names, and few things any."""
        if plain := re.fullmatch(r"(?i)(?:the )?(up|down)(?: main)?(?: lines?)?", value):
            directions: set[Term] = {NLA[plain[1].capitalize()]}
        else:
            lines = [thing.iri for thing in self._lookup.things(value, ["Line"], parameter.name)]
            directions = {row["direction"] for row in rows_about(self._index.store, _DIRECTION, lines)}
        if len(directions) == 1 and isinstance(direction := directions.pop(), NamedNode):
            arguments.bindings[parameter.name].append(direction)
            other = "Down" if direction == NLA.Up else "Up"
            arguments.notes.append(
                f"What is known to be only on {other} lines is left out."
                " By convention, a signal's suffix names its line."
            )
        else:
            arguments.notes.append(f"'{value}' is neither an Up nor a Down line, so nothing is left out.")

    def _terms(self, parameter: Parameter, value: str) -> list[NamedNode | Literal]:
        match parameter.type:
            case "text":
                return [Literal(value)]
            case "words" if words := re.findall(r"[^\W\d_]+|[0-9]+", with_kph(value)):
                return [Literal(_word_to_find(word)) for word in words if keywords(word) or len(words) == 1]
            case "number" if (number := as_km(value)) is not None:
                return [_decimal(number)]
            case "yes-no" if fold(value) in _TRUTH:
                return [Literal(_TRUTH[fold(value)])]
            case "kind" if kind := kind_named(value):
                return [NLA[kind]]
            case "value":
                held = (
                    each for each in self._index.values_of(parameter.terms[0]) if isinstance(each, Literal)
                )
                if same := [
                    each for each in held if fold(value) in (fold(each.value), fold(each.value) + "s")
                ]:
                    return list(same)
        choices = self.choices(parameter)
        near = [each for each in choices if fold(value) in fold(each)] or get_close_matches(value, choices)
        advice = f"Did you mean {listed(near, 'or')}?" if near else f"Use {listed(choices, 'or', most=30)}"
        cause = f"not a value for {parameter.name}. {advice if choices else parameter.help}"
        raise UnclearValue(value, cause, parameter.name, near or choices)

    def _place_all(self, values: dict[str, str], arguments: Arguments, slots: Collection[str]) -> None:
        """A question with a variable such as ?fromRoute for each km also takes km on different routes."""
        try:
            self._place(values, arguments, is_range=len(values) > 1 and _LOW in slots)
        except DifferentRoutes as error:
            if arguments.bindings.get(_ROUTE) or not all(f"{name}Route" in slots for name in values):
                raise
            arguments.if_empty = error
            for name, value in values.items():
                alone = Arguments(arguments.bindings | {_ROUTE: []}, notes=arguments.notes)
                self._place({name: value}, alone, is_range=False)
                arguments.bindings |= alone.bindings | {_ROUTE: []}

    def _place(self, values: dict[str, str], arguments: Arguments, *, is_range: bool) -> None:
        """A km means nothing without its route, so one is bound even where none was given."""
        bindings = arguments.bindings
        given = next(iter(bindings.get(_ROUTE, ())), None)
        route, kms, notes = place_on_one_route(values, given, self._index, self._lookup, is_range=is_range)
        arguments.notes += notes
        bindings |= {name: [_decimal(km)] for name, km in kms.items()}
        if isinstance(route, NamedNode):
            bindings |= {name: [route] for name in (_ROUTE, *(f"{name}Route" for name in kms))}
        margin = next((Decimal(term.value) for term in bindings.get(_WITHIN, ())), Decimal(0))
        arguments.stretch = Stretch(
            route, max(min(kms.values()) - margin, Decimal(0)), max(kms.values()) + margin
        )
        bindings |= {_LOW: [_decimal(min(kms.values()))], _HIGH: [_decimal(max(kms.values()))]}
        arguments.things = [thing for thing in arguments.things if thing.iri != route]


def plain_arguments(query: SparqlText, given: Mapping[str, str]) -> Arguments:
    """With no declared type, a value is an IRI or a number if it is written as one, or else a string."""
    if unknown := sorted(set(given) - query.variables):
        raise InputError(unknown[0], "is not a variable of the query")
    return Arguments({name: [_plain_term(value)] for name, value in given.items()})


def _plain_term(value: str) -> NamedNode | Literal:
    prefix, colon, local = value.partition(":")
    if re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", value):
        return Literal(value, datatype=XSD.decimal if "." in value else XSD.integer)
    try:
        if re.fullmatch(r"<.*>|https?://\S+", value):
            return NamedNode(value.strip("<>"))
        if colon and prefix in PREDECLARED:
            return NamedNode(PREDECLARED[prefix] + local)
    except ValueError as error:
        raise InputError(value, f"not an IRI: {error}") from error
    return Literal(value[1:-1] if re.fullmatch('".*"', value) else value)


def _complete(question: Question, given: Mapping[str, str]) -> dict[str, str]:
    """The values by parameter, with defaults. An empty value counts as not given."""
    names = {fold(parameter.name): parameter.name for parameter in question.parameters}
    names.update((_KM, parameter.name) for parameter in question.parameters if parameter.takes_km)
    if unknown := [name for name in given if fold(name) not in names]:
        takes = listed([parameter.name for parameter in question.parameters]) or "none"
        raise InputError(unknown[0], f"not a parameter of {question.name}, which takes {takes}")
    values = {parameter.name: parameter.default for parameter in question.parameters if parameter.default}
    values |= {names[fold(name)]: value.strip() for name, value in given.items() if value.strip()}
    for parameter in question.parameters:
        if parameter.is_required and parameter.name not in values:
            example = f" Example: {question.example_command}" if question.example else ""
            cause = f"needs a value for {parameter.name}. {parameter.help}{example}"
            raise UnclearValue(question.name, cause, parameter.name)
    return values


def _word_to_find(word: str) -> str:
    """With a space before it, so that it matches a word's start. A number or initials must match whole."""
    stem = keywords(word) or word.lower()
    is_whole = word.isdigit() or len(word) == 1 or (word.isupper() and len(word) < 5)
    return f" {stem} " if is_whole else f" {stem[:-1] if len(stem) > 4 and stem[-1] in 'ey' else stem}"


def _decimal(number: Decimal) -> Literal:
    return Literal(f"{number:f}", datatype=XSD.decimal)
