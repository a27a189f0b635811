import re

import pytest

from tests.support.serving import text_of


def section(client, name, **query):
    page = client.get("/search", params=query).text
    return re.findall(
        r'href="/(?:id|thing)[^"]*">([^<]+)<', page.partition(f'id="{name}"')[2].partition("</section>")[0]
    )


def test_a_near_miss_is_suggested_and_is_no_result(client):
    assert "No such signal" in text_of(client.get("/search?q=KB393D"))
    assert section(client, "found", q="KB393D") == []
    assert "KB339D" in section(client, "nothing", q="KB393D")


def test_a_number_must_match_whole(client):
    assert "KB339D" in section(client, "found", q="kb 339")
    assert section(client, "found", q="KB33") == []


@pytest.mark.parametrize("text", ["NLA 820", "nla820", "820"])
def test_an_nla_is_found_by_its_number(client, text):
    assert section(client, "nlas", q=text) == ["NLA 820 Eastmere–Harrowgap (2020-11-08)"]


@pytest.mark.parametrize("text", ["29.180", "29.18 km", "km 29.2"])
def test_a_km_finds_what_is_near_it(client, text):
    assert section(client, "nearby", q=text)[0] == "Slip detector 1"


def test_a_filter_by_kind_shows_and_can_be_lifted(client):
    response = client.get("/search?q=Dunlin&kind=Signal")
    assert '<option value="Signal" selected>' in response.text
    assert '<a href="?q=Dunlin">Search every kind</a>' in response.text
