import csv
from functools import partial

import pytest

from nlagraph import diff
from tests.support.facts import folded


@pytest.fixture(scope="module")
def comparison(shared):
    return diff(shared / "nla" / "nla-410-2019.txt", shared / "nla" / "nla-410-2023.txt")


@pytest.fixture(scope="module")
def rows(shared):
    with (shared / "reference" / "changes.tsv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def mentions(row, *texts):
    return all(folded(token) in folded(" ".join(map(str, texts))) for token in row["tokens"].split("|"))


def is_at(row, change):
    spans = [[int(line) for line in span.split("-")] for span in row["lines_2019"].split(",")]
    return any(span[0] <= place.line <= span[-1] for span in spans for place in change.old_evidence)


def reported(row, changes):
    def words(change):
        places = change.old_evidence + change.new_evidence
        return (
            change.subject,
            change.old,
            change.new,
            *(p.quote for p in places if change.subject == "The document"),
        )

    return any(mentions(row, *words(change)) for change in changes)


def test_every_real_change_is_reported_as_certain(comparison, rows):
    certain = [change for change in comparison.changes if change.certain]
    real = [row for row in rows if row["class"] == "real"]

    assert real
    assert [row["id"] for row in real if not reported(row, certain)] == []


def test_no_damage_is_reported_as_certain(comparison, rows):
    certain = [change for change in comparison.changes if change.certain]
    damage = [row for row in rows if row["class"] != "real"]

    assert [row["id"] for row in damage if reported(row, filter(partial(is_at, row), certain))] == []


def test_what_is_on_a_lost_page_is_not_compared(comparison, rows):
    unseen = " ".join(f"{each.subject} {each.details}" for each in comparison.not_compared)
    lost = [row for row in rows if row["class"] == "page-lost"]

    assert lost
    assert [row["id"] for row in lost if not mentions(row, unseen)] == []
    assert not [row["id"] for row in lost if reported(row, comparison.changes)]
