"""A whole audit: plans the passes, runs them, applies the waivers and orders the findings."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date
from functools import partial
from importlib import import_module
from itertools import chain
from pathlib import Path

from nlagraph.audit.catalogue import Rule, shipped_catalogue
from nlagraph.audit.causes import with_causes
from nlagraph.audit.checking import Engine, check
from nlagraph.audit.finding import SEVERITIES, Finding
from nlagraph.audit.passes import PASS_SIZE, plan_passes
from nlagraph.audit.result import Audit
from nlagraph.audit.waivers import read_waivers
from nlagraph.graph.edition import Edition
from nlagraph.graph.holdings import Holdings
from nlagraph.parallel import parallel_map

# A worker takes about as long to start as these take to run.
_FEW_PASSES = 2
_PARTS = {"contradiction": 0, "gap": 0, "conversion": 1, "uncheckable": 2}


def run_audit(
    holdings: Holdings,
    as_of: date | None = None,
    shapes: Sequence[Path] = (),
    waivers: Path | None = None,
    engine: Engine = "default",
    only: Sequence[Edition] = (),
) -> Audit:
    """Audit every edition or, given a date, the drafts and those in force then. `only` picks some."""
    day = as_of or date.today()
    listed = read_waivers(waivers) if waivers else []
    catalogues = [shipped_catalogue()]
    if shapes:
        from nlagraph.audit.user_shapes import user_catalogues

        catalogues += user_catalogues(shapes)
    audited = only or (_current(holdings, day) if as_of else holdings.editions)
    superseded = frozenset(edition.id for edition in audited if holdings.timeline.is_superseded(edition, day))
    editions = {edition.id: edition for edition in sorted(audited, key=lambda e: e.id in superseded)}
    # A user's shape may compare editions that have nothing in common, and the reference is never tuned.
    is_stock = engine == "reference"
    passes = plan_passes(holdings, audited, day, None if shapes or is_stock else PASS_SIZE)
    run = partial(check, catalogues=catalogues, linksets=holdings.linksets, engine=engine)
    is_worth_sharing = len(passes) > _FEW_PASSES and not is_stock
    if is_worth_sharing:
        # Workers then share it. Imported inside a pass, it would also keep that pass's store alive.
        import_module("nlagraph.audit.shacl.pyshacl_report")
    checked = list(chain.from_iterable(parallel_map(run, passes) if is_worth_sharing else map(run, passes)))
    findings = [
        replace(
            finding,
            superseded=finding.edition in superseded,
            leaves_incomplete=finding.finding_class == "conversion" and finding.subject_iri in covered.missed,
        )
        for found, covered in checked
        for finding in found
    ]
    rules = {rule.id: rule for catalogue in catalogues for rule in catalogue.rules}
    coverage = {each.edition: each for _, each in checked}
    busy = {tally.id for each in coverage.values() for tally in each.rules if tally.checked}
    idle = (rule for each in catalogues[1:] for rule in each.rules if rule.is_counted and rule.id not in busy)
    audit = Audit(
        as_of=day,
        editions=editions,
        superseded=superseded,
        findings=in_report_order(findings, rules, editions),
        rules=rules,
        coverage={edition: coverage[edition] for edition in editions},
        holdings=holdings,
        caveats=(
            *holdings.caveats_on(audited),
            *(f"{rule.file}: the shape {rule.id} found nothing to check" for rule in idle),
        ),
        shapes=tuple(shapes),
    )
    return with_causes(audit).with_waivers(listed)


def _current(holdings: Holdings, day: date) -> list[Edition]:
    current = [
        each for each in holdings.editions if each.is_draft or holdings.timeline.is_in_force(each, day)
    ]
    # With none, this says when the first takes effect.
    return current or holdings.in_force(day)


def in_report_order(
    findings: Iterable[Finding], rules: dict[str, Rule], editions: Iterable[str]
) -> tuple[Finding, ...]:
    places = {edition: place for place, edition in enumerate(editions)}

    def order(finding: Finding) -> tuple[object, ...]:
        return (
            finding.superseded,
            _PARTS[finding.finding_class],
            finding.is_new is False,
            SEVERITIES.index(finding.severity),
            rules[finding.rule].priority,
            places[finding.edition],
            finding.evidence[0].order,
            finding.id,
        )

    return tuple(sorted(findings, key=order))
