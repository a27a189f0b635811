"""A whole comparison: the changes, and the findings that came or went."""

from collections.abc import Iterator, Sequence

from nlagraph.audit.finding import Finding
from nlagraph.audit.run import run_audit
from nlagraph.compare.changes import Difference, Differences
from nlagraph.compare.result import Change, Comparison, NotCompared
from nlagraph.compare.sight import Sight
from nlagraph.compare.things import Side
from nlagraph.errors import InputError
from nlagraph.graph.edition import Edition
from nlagraph.graph.evidence import Evidence
from nlagraph.graph.holdings import Holdings
from nlagraph.prose import listed


def compare(old: Edition, new: Edition) -> Comparison:
    if old.appendix != new.appendix and (old.number is None or old.number != new.number):
        raise InputError(new.file, f"is {new.title}, but {old.file} is {old.title}: these are different NLAs")
    sides = Side(old), Side(new)
    before, after = (run_audit(Holdings([edition])).findings for edition in (old, new))
    sights = Sight("old", sides[0], before, sides[1]), Sight("new", sides[1], after, sides[0])
    differences = sorted(Differences(*sides, *sights), key=_order)
    known = {finding.id for finding in before}
    return Comparison(
        old=old,
        new=new,
        changes=tuple(each for each in differences if isinstance(each, Change)),
        not_compared=tuple(each for each in differences if isinstance(each, NotCompared)),
        new_findings=tuple(f for f in after if f.id not in known and f.finding_class != "uncheckable"),
        resolved_findings=tuple(_resolved(before, after, differences, sides[0])),
        caveats=(*_unread(old, before), *_unread(new, after), *_caveats(*sides)),
    )


def _resolved(
    before: Sequence[Finding], after: Sequence[Finding], differences: Sequence[Difference], old: Side
) -> Iterator[Finding]:
    remaining = {finding.id for finding in after}
    known = {finding.id for finding in before}
    # A fault that has only changed its figures, or grown worse, has a new id.
    unsettled = {
        (f.rule, f.subject_iri) for f in after if f.finding_class == "uncheckable" or f.id not in known
    }
    unseen = (d for d in differences if isinstance(d, NotCompared) or (d.kind == "removed" and d.doubt))
    out_of_sight = {place for each in unseen for place in each.old_evidence}
    hidden = [
        place for thing in old.things if out_of_sight & set(thing.evidence) for place in old.passages(thing)
    ]
    for finding in before:
        is_gone = finding.id not in remaining and (finding.rule, finding.subject_iri) not in unsettled
        is_hidden = any(passage.contains(place) for passage in hidden for place in finding.evidence)
        if is_gone and not is_hidden and finding.finding_class != "uncheckable":
            yield finding


def _unread(edition: Edition, findings: Sequence[Finding]) -> Iterator[str]:
    if missed := list(dict.fromkeys(each.subject for each in findings if each.leaves_incomplete)):
        yield f"{edition.file} could not all be read, so a change may be missed at: {listed(missed)}"


def _caveats(old: Side, new: Side) -> Iterator[str]:
    for side in (old, new):
        yield from (f"{side.edition.file}: {caution}" for caution in side.edition.cautions)
        if side.edition.is_draft:
            yield f"{side.edition.file} has no effective date, so it is a draft"
        if not any(thing.wording for thing in side.things):
            yield f"{side.edition.file} holds facts only, so wording is not compared"
    if old.edition.effective and new.edition.effective and new.edition.effective < old.edition.effective:
        yield f"{new.edition.file} is the earlier edition, so the changes run backwards in time"


def _order(difference: Difference) -> tuple[object, ...]:
    """Certain changes first, and facts before wording."""
    place = next(iter(difference.new_evidence or difference.old_evidence), Evidence(""))
    if isinstance(difference, NotCompared):
        return True, False, difference.reason, place.order[1:], difference.subject
    return not difference.certain, difference.kind == "reworded", "", place.order[1:], difference.subject
