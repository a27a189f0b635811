"""Labels neither collide nor leave the picture, by the boxes that Chromium gives them."""

from nlagraph import Finding, Network
from nlagraph.report.diagram import diagram_of
from nlagraph.report.html.environment import environment
from nlagraph.vocabulary import NLA

DIAGRAMS = """{% extends "base.html" %}{% import "diagram.html" as diagram %}
{% block content %}{% for each in drawn %}{{ diagram.figure(each) }}{% endfor %}{% endblock %}"""
TROUBLES = """() => {
  const troubles = [];
  const parts = document.querySelectorAll(
    ".profile :is(text, .pin rect), .row :is(text, .pin, span, .km:not(:empty), .symbol)");
  const boxes = [...parts].map((each) => {
    const box = each.getBoundingClientRect(), panel = each.closest(".profile, .rows").getBoundingClientRect();
    const name = each.textContent || each.parentNode.textContent;
    const fitsAcross = panel.left <= box.left && box.right <= panel.right;
    if (!fitsAcross || box.top < panel.top || box.bottom > panel.bottom) troubles.push(`cut off: ${name}`);
    return { box, name };
  });
  boxes.forEach(({ box: a, name }, index) => {
    for (const { box: b, name: other } of boxes.slice(0, index)) {
      if (a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom) {
        troubles.push(`collide: ${name} / ${other}`);
      }
    }
  });
  return troubles;
}"""
# The widest of the common fonts, where it is installed.
WIDE_FONTS = """() => {
  document.documentElement.style.setProperty("--sans", "DejaVu Sans, Verdana");
  document.documentElement.style.setProperty("--mono", "DejaVu Sans Mono, monospace");
}"""


def show(page, network, pins=0):
    """The diagrams alone, with so many findings on each thing that has a km."""
    drawn = []
    for edition in network.editions:
        view = network.holdings.view_of(edition)
        things = [thing.value for thing in view.subjects(NLA.km)] * pins
        findings = (Finding("", "", "gap", "error", "", "", iri, "", (), "", "") for iri in things)
        drawn.append(diagram_of(view, dict(enumerate(findings, 1))))
    page.goto("about:blank")
    page.set_content(environment().from_string(DIAGRAMS).render(drawn=drawn))


def assert_readable(page, network, *labels, pins=1):
    show(page, network, pins)
    drawn = " ".join(page.locator(".profile text, .phrases").all_text_contents())
    assert [label for label in labels if label not in drawn] == []
    assert page.evaluate(TROUBLES) == []
    page.evaluate(WIDE_FONTS)
    assert page.evaluate(TROUBLES) == []


def test_the_examples(page, estuary):
    assert_readable(page, estuary, "Cobbler Junction", "KB371U", "Ferry Street")


def test_the_real_documents(page, shared):
    network = Network.load(shared / "nla")
    assert_readable(page, network, "Coalcliff", "WG643DR", "Pages lost", "Circular Quay", "Rockdale", "Kiama")


def test_a_crowd_with_long_names_many_faults_and_wild_km(page, edited):
    signals = " , ".join(f":s{number}" for number in range(30))
    names = ["W" * 120, "Mmm Wow " * 30, "駅" * 90, "Éé " * 70, "&lt;" * 40]
    turtle = [
        *(f':s{n} a nla:Signal ; rdfs:label "WW{n}MM" ; nla:km 14.5 , 14.6 .' for n in range(30)),
        *(
            f':d{n} a nla:SlipDetector ; rdfs:label "D{n}" ; nla:km 14.5 ; nla:setsAtStop {signals} .'
            for n in (1, 2)
        ),
        *(f':p{n} a nla:Location ; rdfs:label "{name}" ; nla:km 14.50{n} .' for n, name in enumerate(names)),
        *(
            f':w{n} a nla:Station ; rdfs:label "Wild {n}" ; nla:km {km} .'
            for n, km in enumerate(["-888.8", "888.888", "8888888.8", "88888888888888888.0"])
        ),
    ]
    assert_readable(page, edited("\n".join(turtle)), "WW29MM", "Wild 3", "駅", pins=3)


def test_the_check_sees_a_collision(page, edited):
    show(page, edited())
    page.evaluate("document.querySelector('.row .km').style.left = '30px'")
    assert page.evaluate(TROUBLES) == ["collide: Ash / 10.000"]
