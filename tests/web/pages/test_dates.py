"""The date that a reader chooses holds on every page, and shows."""

import html
import re

import pytest

from nlagraph.vocabulary import ID
from tests.support.serving import text_of

OLD, NEW = (f"edition/aldermoor-eastmere/{day}" for day in ("2021-03-14", "2024-05-05"))
PAGES = (
    *("/", "/search?q=slip", "/report", "/query", "/query/at-km?km=29.2", "/compare", "/def", "/rules"),
    *(f"/id/{OLD}", f"/id/{NEW}", "/id/station/dunlin", "/nowhere", "/id/signal/nowhere"),
    f"/compare?old={ID[OLD].value}&new={ID[NEW].value}",
)


def dated(path, day):
    return f"{path}{'&' if '?' in path else '?'}as-of={day}"


@pytest.mark.parametrize("path", PAGES)
def test_every_link_and_form_keeps_the_date(client, path):
    page = client.get(dated(path, "2023-01-01")).text
    assert "as of <b>1 January 2023</b>" in page
    links = re.findall(r'href="([/?][^"]*)"[^>]*>(?!Back to today)', page)
    assert links and [link for link in links if "as-of=2023-01-01" not in link] == []
    forms = re.findall(r"<form[^>]* action=.*?</form>", page, re.DOTALL)
    assert all('name="as-of" value="2023-01-01"' in form for form in forms)


def test_one_click_returns_to_today(client):
    page = client.get("/query/at-km?km=29.2&as-of=2023-01-01").text
    (link,) = re.findall(r'href="([^"]+)">Back to today', page)
    today = client.get(f"/query/at-km{html.unescape(link)}")
    assert "29.180" in text_of(today) and "Back to today" not in today.text


def test_a_superseded_edition_opens_without_changing_the_date(client):
    page = client.get(f"/id/{OLD}").text
    link = re.findall(r'href="(/id/slip-detector/aldermoor-eastmere/1[^"]*)"', page)[0]
    detector = client.get(html.unescape(link))
    assert "29.105" in text_of(detector) and "superseded" in text_of(detector)
    assert "as-of=2021" not in page + detector.text and "as-of=2024" not in page + detector.text


@pytest.mark.parametrize("path", ["/", "/search?q=a", "/report", "/query/at-km", "/query?query=ASK {}"])
def test_a_date_before_every_edition_gets_a_page(client, path):
    response = client.get(dated(path, "1990-01-01"))
    assert response.status_code == 200
    assert "No edition was in force on 1 January 1990" in text_of(response)
    assert "as-of=2020-11-08" in response.text


def test_a_download_for_such_a_date_fails(client):
    assert client.get("/report?download=json&as-of=1990-01-01").status_code == 404
