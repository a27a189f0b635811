"""An audit as SARIF 2.1.0, which editors and code hosts show beside the lines that it cites."""

import os
from collections.abc import Mapping
from pathlib import Path
from urllib.parse import quote

from nlagraph.audit.catalogue import Rule
from nlagraph.audit.finding import Finding, Suggestion
from nlagraph.audit.result import Audit
from nlagraph.graph.edition import Edition
from nlagraph.graph.evidence import Evidence
from nlagraph.prose import DISCLAIMER
from nlagraph.report.audit.sentences import notes_of, suggestion_words, verdict_line
from nlagraph.report.data import Data, as_json
from nlagraph.report.places import page_and_line

_SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
_LEVELS = {"error": "error", "warning": "warning", "info": "note"}
_STATES = {True: "new", False: "unchanged", None: None}


def render(audit: Audit) -> str:
    """A viewer would show a superseded edition's findings as open, so they are left out."""
    findings = [finding for finding in audit.findings if not finding.superseded]
    rules = sorted({finding.rule for finding in (*findings, *audit.fixed)})
    notes = {
        "error": [f"Not audited: {error}" for error in audit.errors],
        "warning": [verdict_line(audit)] if audit.errors or audit.unread else [],
        "note": notes_of(audit),
    }
    invocation = {
        "executionSuccessful": not (audit.errors or audit.unread),
        "toolExecutionNotifications": [
            {"level": level, "message": _message(text)} for level, texts in notes.items() for text in texts
        ],
    }
    run = {
        "properties": {"verdict": audit.verdict, "notice": DISCLAIMER},
        "tool": {"driver": {"name": "nlagraph", "rules": [_rule(audit.rules[name]) for name in rules]}},
        "invocations": [invocation],
        "columnKind": "unicodeCodePoints",
        "results": [
            *(_result(finding, audit.editions) | _review(finding, audit) for finding in findings),
            *(_result(finding, audit.old_editions) | {"baselineState": "absent"} for finding in audit.fixed),
        ],
    }
    return as_json({"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]})


def _rule(rule: Rule) -> Data:
    texts = {"shortDescription": rule.title, "fullDescription": rule.rationale, "help": rule.advice}
    return {"id": rule.id} | {name: _message(text) for name, text in texts.items() if text}


def _result(finding: Finding, editions: Mapping[str, Edition]) -> Data:
    first, *others = (_location(place, editions) for place in finding.evidence if place.edition in editions)
    return {
        "ruleId": finding.rule,
        "level": _LEVELS[finding.severity],
        "message": _message(finding.message),
        "locations": [first],
        "relatedLocations": [{"id": number} | each for number, each in enumerate(others, 1)],
        "fingerprints": {"findingId/v1": finding.id},
        "partialFingerprints": {"findingId/v1": finding.id},
    }


def _review(finding: Finding, audit: Audit) -> Data:
    cause, waivers = audit.causes[finding.cause], filter(None, [finding.waiver])
    suggestions = [each for each in cause.suggestions if finding.id in each.clears]
    parts = {
        "baselineState": _STATES[finding.is_new],
        "suppressions": [
            {"kind": "external", "status": "accepted", "justification": w.reason} for w in waivers
        ],
        "fixes": [_fix(each, audit) for each in suggestions if _is_text(audit.editions[each.place.edition])],
        "properties": {
            "class": finding.finding_class,
            "cause": cause.id,
            "causeSummary": cause.summary,
            "suggestions": list(map(suggestion_words, suggestions)),
        },
    }
    return {name: part for name, part in parts.items() if part is not None}


def _fix(suggestion: Suggestion, audit: Audit) -> Data:
    replacement = {
        "deletedRegion": _region(suggestion.place),
        "insertedContent": {"text": suggestion.suggested},
    }
    artifact = _artifact(audit.editions[suggestion.place.edition])
    return {
        "description": _message(suggestion_words(suggestion)),
        "artifactChanges": [{"artifactLocation": artifact, "replacements": [replacement]}],
    }


def _location(place: Evidence, editions: Mapping[str, Edition]) -> Data:
    """For a PDF or Word file the region counts through the text as read. RDF's lines are not its own."""
    edition = editions[place.edition]
    physical = {"artifactLocation": _artifact(edition)}
    if place.line and edition.is_document:
        physical["region"] = _region(place)
    where = ", ".join(filter(None, [edition.name, page_and_line(place)]))
    return {
        "physicalLocation": physical,
        "message": _message(f"{where}: {place.quote}" if place.quote else where),
    }


def _region(place: Evidence) -> Data:
    """SARIF's end column is the one after the last character."""
    numbers = {
        "startLine": place.line,
        "startColumn": place.column,
        "endLine": place.end_line,
        "endColumn": place.end_column and place.end_column + 1,
    }
    return {name: number for name, number in numbers.items() if number}


def _artifact(edition: Edition) -> Data:
    path = Path(edition.file)
    return {"uri": path.as_uri() if path.is_absolute() else quote(os.fsencode(path.as_posix()))}


def _is_text(edition: Edition) -> bool:
    """Whether a program could make a fix by line and column without spoiling the file."""
    return Path(edition.file).suffix.lower() in (".markdown", ".md", ".text", ".txt")


def _message(text: str) -> Data:
    """In SARIF a brace opens a placeholder, and a bracket before a parenthesis ends a link's words."""
    return {"text": text.replace("{", "{{").replace("}", "}}").replace("](", r"\](")}
