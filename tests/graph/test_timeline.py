from datetime import date

import pytest

from nlagraph import InputError, Network
from tests.support.handwritten import EXAMPLES, TWO_POSITIONS, write_turtle


def holdings_of(folder, **editions):
    for name, effective in editions.items():
        write_turtle(folder / f"{name}.ttl", TWO_POSITIONS, "Ash–Birch", effective)
    return Network.load(folder).holdings


def in_force(holdings, day):
    return [edition.id.rpartition("/")[2] for edition in holdings.in_force(date.fromisoformat(day))]


def test_an_edition_takes_over_on_its_effective_date(tmp_path):
    holdings = holdings_of(tmp_path, old="2020-01-01", new="2022-06-01")

    assert in_force(holdings, "2022-05-31") == ["old"]
    assert in_force(holdings, "2022-06-01") == ["new"]


def test_a_date_before_every_edition_is_an_error(tmp_path):
    with pytest.raises(InputError, match="the earliest takes effect on 2020-01-01"):
        in_force(holdings_of(tmp_path, old="2020-01-01"), "2019-12-31")


@pytest.mark.parametrize("day", ["2020-01-01", "2020-01-02", "2999-01-01"])
def test_a_draft_is_never_in_force_beside_a_dated_edition(tmp_path, day):
    assert in_force(holdings_of(tmp_path, old="2020-01-01", draft=None), day) == ["old"]


def test_a_draft_alone_is_in_force_with_a_caveat(tmp_path):
    assert in_force(holdings_of(tmp_path, draft=None), "1900-01-01") == ["draft"]
    assert "so it is a draft" in Network.load(tmp_path).caveats[0]


@pytest.mark.parametrize("as_of", [None, date(2021, 1, 1)])
def test_the_findings_of_a_draft_and_of_the_edition_in_force_both_count(tmp_path, as_of):
    holdings_of(tmp_path, old="2020-01-01", draft=None)
    audit = Network.load(tmp_path).audit(as_of=as_of)

    assert sorted(audit.editions[each.edition].is_draft for each in audit.failures) == [False, True]


def test_a_future_edition_is_audited_and_supersedes_nothing_yet(tmp_path):
    holdings_of(tmp_path, current="2020-01-01", future="2999-01-01")
    audit = Network.load(tmp_path).audit(suggest=False)

    assert not audit.superseded
    assert {finding.edition for finding in audit.findings} == set(audit.editions)
    assert len(audit.editions) == 2


def retitled(folder, day):
    text = "NLA 810\n\n" + (EXAMPLES / "aldermoor-eastmere-2024.md").read_text(encoding="utf-8")
    (folder / "old.md").write_text(text, encoding="utf-8")
    renamed = text.replace("Aldermoor", "Aldermoor Junction").replace("5 May 2024", day)
    (folder / "new.md").write_text(renamed, encoding="utf-8")
    return Network.load(folder)


def test_a_new_title_with_the_same_number_supersedes_the_old_one(tmp_path):
    network = retitled(tmp_path, "5 May 2025")
    audit = network.audit(suggest=False)

    assert in_force(network.holdings, "2025-05-04") == ["2024-05-05"]
    assert in_force(network.holdings, "2025-05-05") == ["2025-05-05"]
    assert all(place.edition == each.edition for each in audit.findings for place in each.evidence)
    assert "one NLA that was retitled" in audit.caveats[0]


def test_two_titles_with_one_number_and_one_date_are_both_in_force_with_a_finding(tmp_path):
    network = retitled(tmp_path, "5 May 2024")

    assert len(network.holdings.in_force(date.max)) == 2
    assert any("both print the number 810" in each.message for each in network.audit(suggest=False).findings)


def test_a_draft_is_audited_on_a_date_before_every_edition(tmp_path):
    holdings_of(tmp_path, old="2020-01-01", draft=None)
    audit = Network.load(tmp_path).audit(as_of=date(2019, 1, 1))

    assert [edition.is_draft for edition in audit.editions.values()] == [True]
