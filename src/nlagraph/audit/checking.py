"""Runs one pass: infers over its editions, validates them, and measures the coverage."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Literal

from pyoxigraph import NamedNode

from nlagraph.audit.catalogue import Catalogue
from nlagraph.audit.coverage import Coverage, coverage_of
from nlagraph.audit.finding import Blocker, Finding
from nlagraph.audit.passes import Pass
from nlagraph.audit.validation import Validator
from nlagraph.audit.wording import findings_of
from nlagraph.graph.edition import Linkset
from nlagraph.graph.inference import infer
from nlagraph.graph.view import View, stated_store
from nlagraph.vocabulary import NLA, RDF

Engine = Literal["default", "reference"]
Checked = tuple[list[Finding], Coverage]

# What findings and coverage are worded from, whatever the shapes need.
_WORDING_TERMS = {"Damage", "DocumentReference", "km", "source"}


def check(
    plan: Pass, catalogues: Sequence[Catalogue], linksets: Sequence[Linkset], engine: Engine
) -> list[Checked]:
    """The findings and coverage of each audited edition of the pass."""
    view, graph = _inferred(plan, catalogues, linksets, engine)
    found = defaultdict(list)
    subjects: dict[str, dict[str, int]] = {}
    for catalogue in catalogues:
        with catalogue.blamed():
            validator = Validator(view, catalogue, plan.audited)
            results = list(validator.results(graph))
            subjects |= validator.subjects()
        for result in results:
            for finding in findings_of(view, catalogue, result, plan.audited):
                found[finding.edition].append(finding)
    scrambled = {
        edition.id: Blocker("damage", "the text in its true order, which the PDF has", damage.value)
        for damage in view.subjects(RDF.type, NLA.ScrambledText)
        if isinstance(damage, NamedNode)
        for edition in view.editions_stating(damage)
    }
    merged = {
        edition: [_excused(finding, scrambled) for finding in _merged(found[edition.id])]
        for edition in plan.audited
    }
    return [
        (findings, coverage_of(view, edition, subjects, findings)) for edition, findings in merged.items()
    ]


def _inferred(
    plan: Pass, catalogues: Sequence[Catalogue], linksets: Sequence[Linkset], engine: Engine
) -> tuple[View, object]:
    store = stated_store(list(plan.editions), linksets)
    present = [*plan.editions, *plan.outlined]
    for edition in plan.outlined:
        edition.outline.load_into(store)
    if engine == "reference":
        from nlagraph.graph.reference import as_store, reference_closure

        graph = reference_closure(store)
        return View(as_store(graph), present), graph
    # A user's shapes may reach terms under a prefix of their own, so for them all is inferred.
    infer(store, catalogues[0].terms | _WORDING_TERMS if len(catalogues) == 1 else None)
    return View(store, present), None


def _excused(finding: Finding, scrambled: dict[str, Blocker]) -> Finding:
    """Any rule may fail on text that a converter gave out of order, so there no fault is certain."""
    blockers = {scrambled[place.edition] for place in finding.evidence if place.edition in scrambled}
    if not (blockers and finding.is_fault):
        return finding
    message = f"{finding.message} The conversion may be the cause."
    return replace(
        finding,
        finding_class="uncheckable",
        severity="info",
        message=message,
        blocked_by=tuple(sorted(blockers)),
    )


def _merged(findings: Iterable[Finding]) -> Iterator[Finding]:
    """Findings that say the same thing are one, with the evidence of all."""
    by_id = defaultdict(list)
    for finding in sorted(findings, key=lambda f: (f.message, f.subject_iri, f.value or "", f.shape)):
        by_id[finding.id].append(finding)
    for first, *rest in by_id.values():
        evidence = dict.fromkeys(place for finding in (first, *rest) for place in finding.evidence)
        blockers = {blocker for finding in (first, *rest) for blocker in finding.blocked_by}
        yield replace(first, evidence=tuple(evidence), blocked_by=tuple(sorted(blockers)))
