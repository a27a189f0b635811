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


def test_an_undated_edition_is_the_newest_with_a_caveat(tmp_path):
    holdings = holdings_of(tmp_path, old="2020-01-01", draft=None)

    assert in_force(holdings, "2024-01-01") == ["draft"]
    assert "The edition of 2020-01-01 counts as superseded" in Network.load(tmp_path).caveats[0]


def test_a_future_edition_is_audited_and_supersedes_nothing_yet(tmp_path):
    holdings_of(tmp_path, current="2020-01-01", future="2999-01-01")
    audit = Network.load(tmp_path).audit()

    assert not audit.superseded
    assert {finding.edition for finding in audit.findings} == set(audit.editions)
    assert len(audit.editions) == 2


def test_two_titles_with_one_number_are_both_in_force_with_a_caveat(tmp_path):
    text = (EXAMPLES / "aldermoor-eastmere-2024.md").read_text(encoding="utf-8")
    for title in ("Aldermoor", "Aldermoor Junction"):
        (tmp_path / f"{title}.md").write_text(
            "NLA 810\n\n" + text.replace("Aldermoor", title), encoding="utf-8"
        )
    network = Network.load(tmp_path)

    assert len(network.holdings.in_force(date.max)) == 2
    assert "are each NLA 810" in network.caveats[0]
