import json
import re
from zipfile import ZipFile

import pytest

from nlagraph import Network, render_audit
from tests.support.handwritten import EXAMPLES
from tests.support.mutation.review import applied
from tests.support.railway import TINY, generate, write

MISSPELT = "### Cobbler Junction", "### Cobler Junction"


def new_causes(audit, old):
    known = {finding.id for finding in Network.load(old).audit(suggest=False).findings}
    new = (each for each in audit.findings if each.id not in known and each.finding_class != "uncheckable")
    return [audit.causes[name] for name in {finding.cause for finding in new}]


@pytest.mark.parametrize(
    "slip",
    [
        MISSPELT,
        ("33.900km YL/EYL", "38.900km YL/EYL"),
        ("detector 1: KB287D", "detector 1: KB287U"),
        ("Up signal KB298U", "Up signal KD298U"),
        ("km Slip detector 3", "km Slip detecter 3"),
        ("27.350km YL/EYL", "27.35Okm YL/EYL"),
        ("Down signal KB411D", "Up signal KB411D"),
        ("Dunlin–Eastmere | RVD single", "Dunlin–Eastmere | RVD double"),
        ("staff for the Dunlin–Eastmere", "staff for the Dunlin–Brackenby"),
        ("km X, Y and Z keys", "km X, U and Z keys"),
        ("39.430km Slip detector 3", "39.430km Slip detector 8"),
    ],
    ids=lambda slip: slip[1],
)
def test_a_slip_gives_one_cause_whose_best_fix_is_the_original(review, old, tmp_path, slip):
    audit = review(slip, baseline=None, suggest=True)
    text = (tmp_path / "draft.md").read_text(encoding="utf-8")
    [cause] = new_causes(audit, old)

    assert applied(cause.suggestions[0], text) == old.read_text(encoding="utf-8")
    assert slip[1] in text


def test_each_suggestion_clears_what_it_says_and_adds_nothing(review, tmp_path):
    audit = review(MISSPELT, ("27.350km YL/EYL", "29.350km YL/EYL"), baseline=None, suggest=True)
    text, before = (tmp_path / "draft.md").read_text(encoding="utf-8"), {each.id for each in audit.findings}
    causes = [cause for cause in audit.causes.values() if cause.suggestions]

    assert len(causes) == 2
    for suggestion in (each for cause in causes for each in cause.suggestions):
        (tmp_path / "fixed.md").write_text(applied(suggestion, text), encoding="utf-8")
        after = {each.id for each in Network.load(tmp_path / "fixed.md").audit(suggest=False).findings}
        assert after == before - set(suggestion.clears)


def test_a_guess_that_adds_a_finding_is_not_offered():
    causes = Network.load(EXAMPLES / "aldermoor-eastmere-2024.md").audit().causes.values()

    # Renumbering detector 4 as 5 would clear its error, and add others.
    assert [fix.suggested for each in causes for fix in each.suggestions] == ["KB 349 D", "KB371D"]


def test_a_heading_is_mended_though_inscriptions_spell_it_as_the_slip_does(review, shared, tmp_path):
    text, source = (shared / "nla" / "nla-410-2019.txt").read_text(encoding="utf-8"), tmp_path / "real.txt"
    # The instructions have faults of their own, and each would get its trials.
    source.write_text(re.sub("(?s)### Special instructions.*(?=### Related)", "", text), encoding="utf-8")
    audit = review(("#### Coalcliff", "#### Coal Cliff"), source=source, baseline=None, suggest=True)
    [cause] = {audit.causes[each.cause] for each in audit.failures if "Coal" in each.message}

    assert (cause.place.quote, cause.suggestions[0].suggested) == ("#### Coal Cliff 59.190km", "Coalcliff")


def test_where_two_statements_disagree_both_fixes_are_shown(review, old):
    audit = review(("### Dunlin 42.060", "### Dunlin 42.080"), baseline=None, suggest=True)
    [cause] = new_causes(audit, old)

    assert {each.suggested for each in cause.suggestions} == {"42.060", "42.080"}
    assert "do not show which of these fixes is right" in render_audit(audit)


def test_the_baseline_gives_back_a_deleted_line(review, old, tmp_path):
    audit = review(("- Controlled from Eastmere\n", ""), suggest=True)
    [cause] = new_causes(audit, old)
    text = (tmp_path / "draft.md").read_text(encoding="utf-8")

    assert applied(cause.suggestions[0], text) == old.read_text(encoding="utf-8")
    assert "add 'Controlled from Eastmere' as a line" in " ".join(render_audit(audit).split())


def test_in_a_large_set_the_edits_of_a_document_share_a_trial(tmp_path, monkeypatch):
    [path] = write(generate(seed=1, editions=1, size=TINY), tmp_path)
    text = path.read_text(encoding="utf-8")
    path.write_text(text.replace("0km", "Okm", 1).replace("YL/EYL", "YL/FYL", 1), encoding="utf-8")
    trials = []
    monkeypatch.setattr("nlagraph.review.suggestions._DOCUMENT_AND_NEIGHBOURS", 0)
    monkeypatch.setattr(
        "nlagraph.review.suggestions.parallel_map", lambda f, wave: trials.extend(wave) or map(f, wave)
    )
    fixes = [each for cause in Network.load(path).audit().causes.values() for each in cause.suggestions]

    assert [len(trial) for trial in trials] == [2]
    assert [len(fix.clears) for fix in fixes] == [1, 1]
    assert applied(fixes[0], applied(fixes[1], path.read_text(encoding="utf-8"))) == text


def test_a_large_set_says_that_it_was_not_all_searched(tmp_path, monkeypatch):
    editions = {edition.number: edition for edition in generate(seed=1, editions=6, size=TINY)}.values()
    for path in write(editions, tmp_path):
        path.write_text(path.read_text(encoding="utf-8").replace("0km", "Okm", 1), encoding="utf-8")
    monkeypatch.setattr("nlagraph.review.suggestions._MOST_EDITIONS", 2)
    audit = Network.load(tmp_path).audit()

    assert len({each.place.edition for cause in audit.causes.values() for each in cause.suggestions}) == 2
    assert "no fix was sought for 1 edition" in audit.caveats[-1]


def test_a_fix_that_sets_a_neighbour_at_odds_is_not_offered(draft, tmp_path):
    slip = "Eastmere 49.300km", "Eastmere 39.300km"
    neighbour = draft(slip, source=EXAMPLES / "eastmere-harrowgap-2020.md").rename(tmp_path / "neighbour.md")
    alone, beside = (Network.load(draft(slip), *others).audit() for others in ([], [neighbour]))

    assert "49.300" in [fix.suggested for cause in alone.causes.values() for fix in cause.suggestions]
    assert [fix.printed for cause in beside.causes.values() for fix in cause.suggestions].count("39.300") == 0


def test_a_clean_audit_is_not_repeated(old, monkeypatch):
    monkeypatch.setattr("nlagraph.review.trials.run_audit", None)

    assert Network.load(old).audit().verdict == "pass"


def test_every_report_leads_a_cause_with_the_line_to_look_at(review):
    audit = review(MISSPELT, baseline=None, suggest=True)
    report = json.loads(render_audit(audit, "json"))
    cause = report["causes"][0]

    assert sum(each["cause"] == cause["id"] for each in report["findings"]) == len(cause["findings"]) > 2
    assert cause["suggestions"][0]["printed"] == "Cobler Junction"
    for format_ in ("text", "csv", "html", "shacl", "sarif"):
        assert f"on line {cause['suggestions'][0]['line']}." in render_audit(audit, format_)


def test_a_word_draft_gets_its_fix_against_a_baseline_in_another_format(shared, tmp_path):
    pages = shared / "failing" / "pages"
    with ZipFile(pages / "clean.docx") as clean, ZipFile(tmp_path / "draft.docx", "w") as draft:
        for name in clean.namelist():
            draft.writestr(name, clean.read(name).replace(b"14.350km", b"74.350km", 1))
    audit = Network.load(tmp_path / "draft.docx").audit(baseline=pages / "clean.pdf")
    [cause] = {audit.causes[each.cause] for each in audit.findings if each.is_new}

    assert (cause.suggestions[0].printed, cause.suggestions[0].suggested) == ("74.350", "14.350")
