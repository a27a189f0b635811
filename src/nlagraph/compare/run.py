"""A whole comparison: the changes, and the findings that came or went."""

from collections.abc import Iterator, Sequence

from pyoxigraph import NamedNode

from nlagraph.audit.finding import Finding
from nlagraph.audit.run import run_audit
from nlagraph.compare.changes import differences
from nlagraph.compare.result import Change, Comparison, Difference, NotCompared
from nlagraph.errors import InputError
from nlagraph.graph.edition import Edition
from nlagraph.graph.evidence import evidence_for
from nlagraph.graph.holdings import Holdings
from nlagraph.graph.view import View
from nlagraph.prose import listed
from nlagraph.vocabulary import NLA


def compare(old: Edition, new: Edition) -> Comparison:
    if old.appendix != new.appendix and (old.number is None or old.number != new.number):
        raise InputError(new.file, f"is {new.title}, but {old.file} is {old.title}: these are different NLAs")
    before, after = (run_audit(Holdings([edition])).findings for edition in (old, new))
    old_ids, new_ids = ({finding.id for finding in findings} for findings in (before, after))
    only_old, only_new = [f for f in before if f.id not in new_ids], [f for f in after if f.id not in old_ids]
    found = differences(old, new, only_old, only_new)
    has_lost_pages = any(triple.object == NLA.LostPages for each in (old, new) for triple in each.graph)
    return Comparison(
        old=old,
        new=new,
        changes=tuple(each for each in found if isinstance(each, Change)),
        not_compared=tuple(each for each in found if isinstance(each, NotCompared)),
        new_findings=tuple(finding for finding in only_new if finding.finding_class != "uncheckable"),
        resolved_findings=tuple(_resolved(only_old, only_new, after, found, old)),
        caveats=(*_unread(old, before), *_unread(new, after), *_caveats(old, new)),
        is_complete=not (has_lost_pages or any(each.leaves_incomplete for each in (*only_old, *only_new))),
    )


def _resolved(
    gone: Sequence[Finding],
    come: Sequence[Finding],
    after: Sequence[Finding],
    found: Sequence[Difference],
    old: Edition,
) -> Iterator[Finding]:
    # A fault that has only changed its figures, or grown worse, has a new id.
    unsettled = {(f.rule, f.subject_iri) for f in after if f.finding_class == "uncheckable" or f in come}
    unseen = [d for d in found if isinstance(d, NotCompared) or (d.kind == "removed" and d.doubt)]
    view = View.of([old], wanted=())
    nodes = [NamedNode(each.subject_iri) for each in unseen if each.subject_iri and each.old_evidence]
    sources = [source for node in nodes for source in view.objects(node, NLA.source)]
    hidden = [place for each in unseen for place in each.old_evidence]
    hidden += [place for source in sources for place in evidence_for(view, source)]
    for finding in gone:
        is_hidden = any(passage.contains(place) for passage in hidden for place in finding.evidence)
        is_settled = (finding.rule, finding.subject_iri) not in unsettled
        if is_settled and not is_hidden and finding.finding_class != "uncheckable":
            yield finding


def _unread(edition: Edition, findings: Sequence[Finding]) -> Iterator[str]:
    if missed := list(dict.fromkeys(each.subject for each in findings if each.leaves_incomplete)):
        yield f"{edition.file} could not all be read, so a change may be missed at: {listed(missed)}"


def _caveats(old: Edition, new: Edition) -> Iterator[str]:
    for edition in (old, new):
        yield from (f"{edition.file}: {caution}" for caution in edition.cautions)
        if edition.is_draft:
            yield f"{edition.file} has no effective date, so it is a draft"
        if not any(triple.predicate in (NLA.text, NLA.wording) for triple in edition.graph):
            yield f"{edition.file} holds facts only, so wording is not compared"
    if old.effective and new.effective and new.effective < old.effective:
        yield f"{new.file} is the earlier edition, so the changes run backwards in time"
