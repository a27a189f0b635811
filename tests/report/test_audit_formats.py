import csv
import io
from dataclasses import replace

import pytest
import rdflib
from rdflib.namespace import SH

from nlagraph import Network, render_audit
from tests.support.handwritten import TWO_POSITIONS, write_turtle


def rows_of(audit):
    return list(csv.DictReader(io.StringIO(render_audit(audit, "csv").removeprefix("\ufeff"), newline="")))


def test_csv_has_a_byte_order_mark_and_a_row_a_finding(audit):
    assert render_audit(audit, "csv").startswith("\ufeffid,rule,")
    assert [row["message"] for row in rows_of(audit)] == [finding.message for finding in audit.findings]


def test_no_cell_is_a_formula(tmp_path):
    source = write_turtle(tmp_path / "data.ttl", TWO_POSITIONS.replace("AB1", "=1+1"), "@Ash", "2020-01-01")
    rows = rows_of(Network.load(source).audit())

    assert "'=1+1" in {row["subject"] for row in rows}
    assert not any(cell.startswith(("=", "@")) for row in rows for cell in row.values())


@pytest.mark.parametrize("text", ["=A1", "+1", "-A1", "@SUM(1)", " =A1", "\t1", "＝A1"])
def test_a_formula_is_made_text(audit, text):
    [row] = rows_of(replace(audit, findings=(replace(audit.findings[0], message=text),)))

    assert row["message"] == f"'{text}"


def test_the_shacl_report_is_standard(audit):
    report = rdflib.Graph().parse(data=render_audit(audit, "shacl"), format="turtle")
    results = list(report.objects(None, SH.result))
    required = (SH.focusNode, SH.resultSeverity, SH.sourceShape, SH.sourceConstraintComponent)

    assert list(report.objects(None, SH.conforms)) == [rdflib.Literal(False)]
    assert len(results) == len(audit.findings)
    assert all(
        isinstance(report.value(result, term), rdflib.URIRef) for result in results for term in required
    )


def test_text_shows_each_finding_once_with_the_errors_first(audit):
    text = render_audit(audit)
    current = [finding for finding in audit.findings if not finding.superseded]

    assert all(text.partition("== Superseded")[0].count(finding.id) == 1 for finding in current)
    assert text.index("error[") < text.index("warning[") < text.index("could not be made")
    assert text.count("never an authority") == 1


def test_a_lost_page_is_shown_once_with_the_checks_that_it_blocks(shipped):
    audit = shipped.audit(suggest=False)
    pages = next(each for each in audit.findings if each.rule == "page-without-content")
    blocked = [each for each in audit.findings if any(b.iri == pages.subject_iri for b in each.blocked_by)]
    item = next(block for block in render_audit(audit).split("\n\n") if pages.id in block)

    assert len(blocked) > 1
    assert all(finding.id in item for finding in blocked)


def test_the_nlas_to_obtain_come_by_the_checks_that_they_settle(audit):
    counts = [wanted.checks for wanted in audit.to_obtain]

    assert audit.to_obtain[0].name == "NLA 814 Eastmere"
    assert counts == sorted(counts, reverse=True)
