"""An audit as a standard SHACL validation report, in Turtle."""

from collections.abc import Iterator
from urllib.parse import quote

from pyoxigraph import Literal, NamedNode, RdfFormat, Triple, parse

from nlagraph.audit.catalogue import SEVERITY_OF
from nlagraph.audit.finding import Finding
from nlagraph.audit.result import Audit
from nlagraph.graph.dataset_terms import DCTERMS
from nlagraph.graph.turtle import as_turtle
from nlagraph.prose import DISCLAIMER
from nlagraph.report.audit.sentences import notes_of, suggestion_words, verdict_line
from nlagraph.vocabulary import ID, NLA, RDF, RDFS, RULE, SH

_SEVERITIES = {name: term for term, name in SEVERITY_OF.items()}
_PREFIXES = {"dcterms": DCTERMS.iri, "nla": NLA.iri, "rdfs": RDFS.iri, "rule": RULE.iri, "sh": SH.iri}


def render(audit: Audit) -> str:
    """As the standard has it, any result means that the data does not conform, even a waived one."""
    report = ID["report"]
    results = {NamedNode(f"{f.edition}/finding/{quote(f.id)}"): f for f in audit.findings}
    triples = [
        Triple(report, RDF.type, SH.ValidationReport),
        Triple(report, SH.conforms, Literal(not results and not audit.errors)),
        Triple(report, RDFS.label, Literal(verdict_line(audit))),
        Triple(report, RDFS.comment, Literal(DISCLAIMER)),
        *(Triple(report, RDFS.comment, Literal(f"Not audited: {error}")) for error in audit.errors),
        *(Triple(report, RDFS.comment, Literal(f"Note: {caveat}")) for caveat in notes_of(audit)),
        *(Triple(report, RDFS.comment, Literal(f"Fixed: {each.message}")) for each in audit.fixed),
        *(Triple(report, SH.result, node) for node in results),
        *(Triple(node, *pair) for node, finding in results.items() for pair in _properties(finding)),  # type: ignore[arg-type]
    ]
    for cause in audit.causes.values():
        node = ID[f"report/{cause.id}"]
        triples.append(Triple(node, RDFS.label, Literal(cause.summary)))
        triples += [Triple(node, RDFS.comment, Literal(suggestion_words(each))) for each in cause.suggestions]
    return as_turtle(triples, _PREFIXES).decode()


def _properties(finding: Finding) -> Iterator[tuple[NamedNode, object]]:
    focus = finding.subject_iri
    yield RDF.type, SH.ValidationResult
    yield DCTERMS.identifier, Literal(finding.id)
    yield SH.resultSeverity, _SEVERITIES[finding.severity]
    yield SH.resultMessage, Literal(finding.message)
    yield SH.focusNode, _term(focus) if focus.startswith('"') else NamedNode(focus)
    if finding.value:
        yield SH.value, _term(finding.value)
    yield SH.sourceShape, NamedNode(finding.shape) if finding.shape else RULE[quote(finding.rule)]
    yield SH.sourceConstraintComponent, NamedNode(finding.component)
    yield NLA.findingClass, Literal(finding.finding_class)
    yield DCTERMS.source, NamedNode(finding.edition)
    yield DCTERMS.isPartOf, ID[f"report/{finding.cause}"]
    if finding.is_new is not None:
        yield RDFS.comment, Literal("New since the baseline" if finding.is_new else "Already in the baseline")
    if finding.waiver:
        yield RDFS.comment, Literal(f"Waived: {finding.waiver.reason}")


def _term(text: str) -> object:
    return next(iter(parse(f"_:s <{RDF.iri}value> {text} .", RdfFormat.N_TRIPLES))).object
