"""Turns validation results into findings, each with its sentence, id and evidence."""

import hashlib
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal

from pyoxigraph import Literal, NamedNode

from nlagraph.audit.catalogue import Catalogue
from nlagraph.audit.finding import Blocker, Finding, FindingClass
from nlagraph.audit.shacl.results import Result
from nlagraph.graph.edition import Edition
from nlagraph.graph.evidence import Evidence, evidence_for
from nlagraph.graph.ontology import ONTOLOGY_IRI, name_of
from nlagraph.graph.view import Row, Term, View, as_number
from nlagraph.prose import listed, natural
from nlagraph.vocabulary import NLA, PREFIXES, SH, slug

_VARIABLE = re.compile(r"\{[?$](\w+)\}")
_KM_TERMS = (NLA.km, NLA.kilometrage, NLA.headingKm, NLA.fromKm, NLA.toKm)

# The distinct values of each variable across a finding's rows.
Values = dict[str, list[Term]]


def findings_of(
    view: View, catalogue: Catalogue, result: Result, audited: Sequence[Edition]
) -> Iterator[Finding]:
    by_edition = defaultdict(list)
    for row in result.rows:
        for edition in _editions_of(view, row) or _home_of_absent(catalogue, result, audited):
            if edition in audited:
                by_edition[edition].append(row)
    for edition, rows in by_edition.items():
        yield _finding(view, catalogue, result, edition, _values(rows))


def _editions_of(view: View, row: Row) -> list[Edition]:
    """The editions to which a row belongs: its ?edition, or else all that state its focus."""
    if named := _named_edition(view, row.get("edition")):
        return [named]
    stating = view.editions_stating(row["this"])
    if stating or name_of(row["this"]):
        return stating
    # Turtle written by hand may point at a thing and never describe it.
    citing = view.store.quads_for_pattern(None, None, row["this"])
    return list({edition: None for quad in citing for edition in view.editions_stating(quad.subject)})


def _named_edition(view: View, term: Term | None) -> Edition | None:
    return view.editions.get(term.value) if isinstance(term, NamedNode) else None


def _home_of_absent(catalogue: Catalogue, result: Result, audited: Sequence[Edition]) -> Sequence[Edition]:
    """A user's shape may fail on what no edition states, such as a signal that must exist.

    The ontology is in the graph too, but its terms are audited only where a shape names one.
    """
    is_named = any(
        result.focus in catalogue.shapes.values(shape, SH.targetNode) for shape in catalogue.targeted
    )
    is_ours = name_of(result.focus) or result.focus == ONTOLOGY_IRI or not isinstance(result.focus, NamedNode)
    return audited if not catalogue.is_shipped and (is_named or not is_ours) else ()


def _finding(view: View, catalogue: Catalogue, result: Result, edition: Edition, values: Values) -> Finding:
    rule = catalogue.rule_of(result.shape)
    finding_class = catalogue.class_of(result.shape) or _usual_class(result)
    if finding_class == "uncheckable":
        values = {name: terms for name, terms in values.items() if not name.startswith("evidenceOfFault")}
    words = {
        name: _listed(view, terms, _name) for name, terms in values.items() if not name.startswith("evidence")
    }
    if "blocker" in values:
        words["blocker"] = _listed(view, values["blocker"], _in_a_sentence)
    subject = words.get("subject") or words["this"]
    message = _VARIABLE.sub(lambda match: words.get(match[1], ""), result.message)
    naming = re.findall(r"\w+", result.identified_by) or _VARIABLE.findall(result.message)
    if naming and catalogue.words_its_findings(result.shape):
        facts = [words.get(name, "") for name in naming if not name.endswith("Note")]
    else:
        names = words.keys() - {"this", "path", "value"}
        is_edition = _named_edition(view, values.get("edition", [None])[0])
        others = [words[name] for name in sorted(names) if name != "edition" or not is_edition]
        message = _spelt_out(view, result, message, subject, [words.get("value", ""), *others])
        facts = [words.get("path", ""), words.get("value", ""), view.label(result.component), *others]
    key = "\n".join([edition.appendix, finding_class, *map(_folded, [subject, *facts])])
    return Finding(
        id=f"{rule.id}-{hashlib.sha256(key.encode()).hexdigest()[:8]}",
        rule=rule.id,
        finding_class=finding_class,
        severity=result.severity,
        edition=edition.id,
        subject=subject,
        subject_iri=_iri(result.focus),
        message=message[:1].upper() + message[1:] if message.split(" ")[0].isalpha() else message,
        evidence=_evidence(view, edition, values),
        shape=_iri(result.shape) if isinstance(result.shape, NamedNode) else "",
        component=_iri(result.component),
        value=None if result.value is None else str(result.value),
        km=_km(view, values),
        blocked_by=tuple(sorted({_blocker(view, node) for node in values.get("blocker", ())})),
    )


def _values(rows: Iterable[Row]) -> Values:
    values: dict[str, dict[Term, None]] = defaultdict(dict)
    for row in rows:
        for name, term in row.items():
            values[name][term] = None
    return {name: sorted(terms, key=str) for name, terms in values.items()}


def _usual_class(result: Result) -> FindingClass:
    return "gap" if result.component == SH.MinCountConstraintComponent else "contradiction"


def _spelt_out(view: View, result: Result, message: str, subject: str, details: list[str]) -> str:
    """Adds what the message leaves out, so that no two results of a shape read alike."""
    if result.component == SH.ClosedConstraintComponent:
        details = [" ".join([str(result.rows[0]["path"]), *details])]
    for term in (result.focus, result.value):
        if isinstance(term, NamedNode):
            message = message.replace(str(term), view.label(term)).replace(term.value, view.label(term))
    message = message or "does not satisfy the shape"
    message = message if subject in message else f"{subject}: {message}"
    missing = [
        each for each in details if each and not re.search(rf"(?<!\w){re.escape(each)}(?!\w)", message)
    ]
    message += f" ({', '.join(missing)})" if missing else ""
    for prefix, iri in PREFIXES.items():
        message = re.sub(rf"<?{re.escape(iri)}(\w+)>?", rf"{prefix}:\1", message)
    return message


def _listed(view: View, terms: list[Term], naming: Callable[[View, Term], str]) -> str:
    names = sorted({naming(view, term) for term in terms} - {""}, key=natural)
    return listed(names, most=None)


def _name(view: View, term: Term) -> str:
    if isinstance(term, Literal) or not view.is_a(term, NLA.DocumentReference):
        return view.label(term)
    number, title = view.text(term, NLA.citedNumber), view.text(term, NLA.citedTitle)
    return " ".join(filter(None, ["NLA", number, title or view.cited_titles.get(number)]))


def _in_a_sentence(view: View, blocker: Term) -> str:
    name = _name(view, blocker)
    is_phrase = view.is_a(blocker, NLA.LostPages) or view.is_a(blocker, NLA.UnreadText)
    return f"the {name[:1].lower()}{name[1:]}" if is_phrase else name


def _blocker(view: View, node: Term) -> Blocker:
    if view.is_a(node, NLA.Damage) or view.is_a(node, NLA.Position):
        return Blocker("damage", view.label(node), _iri(node))
    return Blocker("document", _name(view, node))


def _evidence(view: View, edition: Edition, values: Values) -> tuple[Evidence, ...]:
    nodes = [node for name, terms in values.items() if name.startswith("evidence") for node in terms]
    places = {place for node in nodes for place in evidence_for(view, node, edition.id)}
    places = places or set(evidence_for(view, values["this"][0], edition.id)) or {Evidence(edition.id)}
    return tuple(sorted(places, key=lambda place: (place.edition != edition.id, place.order)))


def _km(view: View, values: Values) -> Decimal | None:
    stated = [number for term in values.get("km", ()) if (number := as_number(term)) is not None]
    own = (km for term in _KM_TERMS for km in view.numbers(values["this"][0], term))
    return min(stated) if stated else next(own, None)


def _folded(text: str) -> str:
    return slug(text) or text


def _iri(term: Term) -> str:
    return term.value if isinstance(term, NamedNode) else str(term)
