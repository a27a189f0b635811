from datetime import date

import pytest

from nlagraph import Network
from nlagraph.audit.passes import plan_passes
from nlagraph.vocabulary import RDFS
from tests.support.railway import FAULTS, TINY, centralise, generate, plant, write

NLA = """# {name}–{name} Heights
## Network Control
Signaller at Homefield
## Systems of Safeworking
The {name} line between {name} and {name} Heights is Rail Vehicle Detection (RVD) territory.
It includes the sections:

| Section | System | Details |
|---|---|---|
| {name}–{name} Heights | RVD double-line | |

## Location details
{first}
### {name} 10.000km
- {control}
### {name} Heights 20.000km
## Related documents
- NLA {cited}
## Effective date
1 March 2020
"""
NAMES = [f"{first}{last}" for first in ("Ash", "Elm", "Oak") for last in ("by", "ford", "holt", "wick")]


def nla(name, first="", control="Controlled from Homefield", cited="100 Harbourside"):
    return NLA.format(name=name, first=first, control=control, cited=cited)


def network_of(folder, **texts):
    for name, text in texts.items():
        (folder / f"{name}.md").write_text(text, encoding="utf-8")
    return Network.load(folder)


def loads(network):
    """How many editions are loaded whole, and how many in outline."""
    passes = plan_passes(network.holdings, network.editions, date.max)
    return sum(len(each.editions) for each in passes), sum(len(each.outlined) for each in passes)


@pytest.fixture
def audits_by_pass_size(monkeypatch):
    def audits(network):
        for size in (None, 1):
            monkeypatch.setattr("nlagraph.audit.run.PASS_SIZE", size)
            yield network.audit(suggest=False)

    return audits


@pytest.mark.as_shipped
def test_the_size_of_a_pass_changes_no_finding(tmp_path, audits_by_pass_size):
    editions = generate(seed=3, editions=8, size=TINY)
    centralise(editions, [editions[0].locations[0].name, "Homefield"])
    for edition, rule in zip(editions, FAULTS, strict=False):
        plant(edition, rule)

    whole, single = audits_by_pass_size(Network.load(*write(editions, tmp_path)))

    assert whole.superseded
    assert any(finding.is_fault for finding in whole.findings)
    assert len({(finding.id, finding.edition) for finding in whole.findings}) == len(whole.findings)
    assert (single.findings, single.coverage) == (whole.findings, whole.coverage)


def test_a_shared_centre_and_citation_load_nothing_more(tmp_path):
    network = network_of(tmp_path, **{name: nla(name) for name in NAMES})

    assert all("Homefield" in edition.named_things for edition in network.editions)
    assert all("100" in edition.citations for edition in network.editions)
    assert loads(network) == (len(NAMES), 0)
    assert not any(map(network.holdings.neighbours, network.editions))


def test_the_nla_that_describes_a_centre_is_needed_by_all_and_needs_none(tmp_path):
    network = network_of(tmp_path, **{name: nla(name) for name in [*NAMES, "Homefield"]})
    [centre] = [edition for edition in network.editions if edition.title.startswith("Homefield")]

    assert list(network.holdings.needs(centre)) == [centre]
    assert len(network.holdings.neighbours(centre)) == len(NAMES)
    # It is audited in one of the three passes, and outlined in the others.
    assert loads(network) == (len(NAMES) + 1, 2)


def test_the_nlas_at_a_large_junction_are_loaded_once(tmp_path):
    network = network_of(tmp_path, **{name: nla(name, first="### Central 0.000km") for name in NAMES})

    assert all(len(network.holdings.neighbours(each)) == len(NAMES) - 1 for each in network.editions)
    assert loads(network) == (len(NAMES), 0)


ASH_CEDAR = """# Ash–Cedar
## Systems of Safeworking
The Test line is Rail Vehicle Detection (RVD) territory.
## Location details
### Ash 10.000km
- 10.500km Slip detector 1
### Birch 15.000km
- 14.000km YL/EYL Down signal BH1
- 16.000km EYL/YL Up signal BH8
### Cedar 20.000km
"""
CEDAR_ELM = """# Cedar–Elm
## Systems of Safeworking
The Test line is Rail Vehicle Detection (RVD) territory.
## Location details
### Cedar 20.000km
- {entry}
### Elm 30.000km
"""


@pytest.mark.parametrize(
    ("entry", "is_whole"),
    [
        ("21.000km YL/EYL Up signal CR8", False),
        ("21.000km YL/EYL Up signal BH8", True),
        ("15.500km Slip detector 1", True),
        ("Controlled from Cedar\n### Birch 25.000km", True),
    ],
)
def test_a_neighbour_is_loaded_whole_only_if_more_than_its_border_is_shared(tmp_path, entry, is_whole):
    network = network_of(tmp_path, first=ASH_CEDAR, second=CEDAR_ELM.format(entry=entry))
    first, second = network.editions
    labels = {triple.object.value for triple in first.outline if triple.predicate == RDFS.label}

    assert network.holdings.needs(second)[first] is is_whole
    assert "Slip detector 1" in labels
    assert "BH8" not in labels


FALLBACK = "Usually controlled from Ashby, or from Homefield if that is switched in"


@pytest.mark.parametrize(
    ("changes", "rule"),
    [
        ({"Ashby": {"cited": "100 Quayside"}}, "document-title-conflict"),
        ({"Ashby": {"control": FALLBACK}}, "fallback-can-switch-in"),
        (
            {"Ashby": {"control": FALLBACK}, "Elmby": {"cited": "200 Homefield"}},
            "fallback-can-switch-in",
        ),
    ],
)
def test_what_a_rule_can_use_of_a_shared_name_is_loaded(tmp_path, audits_by_pass_size, changes, rule):
    texts = {name: nla(name, **changes.get(name, {})) for name in ("Ashby", "Elmby", "Oakby", "Homefield")}

    whole, single = audits_by_pass_size(network_of(tmp_path, **texts))

    assert rule in {finding.rule for finding in single.findings}
    assert (single.findings, single.coverage) == (whole.findings, whole.coverage)
