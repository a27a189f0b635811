"""The generator keeps its promises, on which the benchmark rests."""

import nlagraph
from tests.support.railway import FAULTS, FULL, Size, generate, plant, render, write

BRIEF = Size(sections=(3, 4), lineside=1, instructions=0)


def faults_in(editions, folder):
    audit = nlagraph.Network.load(*write(editions, folder)).audit(suggest=False)
    return [finding for finding in audit.findings if finding.severity != "info"]


def test_a_seed_gives_one_railway_of_the_size_asked_for():
    editions = generate(4, 25, FULL)
    assert editions == generate(4, 25, FULL) != generate(5, 25, FULL)
    assert len({(edition.title, edition.effective) for edition in editions}) == 25
    assert (
        1 < len({edition.route for edition in editions}) < len({edition.title for edition in editions}) < 25
    )
    assert all(16_000 < len(render(edition)) < 30_000 for edition in editions)


def test_its_nlas_are_connected():
    editions = generate(4, 40, BRIEF)
    reached = {editions[0].locations[0].name}
    for edition in editions:
        assert edition.locations[0].name in reached
        reached.add(edition.locations[-1].name)


def test_it_has_no_fault_of_its_own(tmp_path):
    assert faults_in(generate(2, 4), tmp_path) == []


def test_each_planted_fault_is_found(tmp_path):
    latest = list({edition.title: edition for edition in generate(3, 60, BRIEF)}.values())
    planted, used = [], []
    for index, rule in enumerate(FAULTS):
        # Two faults an edition, where there is room, halve the work.
        spare = used[-1:] * (index % 2) + [edition for edition in latest if edition not in used]
        edition, fault = next((each, fault) for each in spare if (fault := plant(each, rule)))
        planted.append(fault)
        used += [edition] * (edition not in used)
    findings = faults_in(used, tmp_path)
    assert [p for p in planted if not any(p.is_reported_by(f.rule, f.message) for f in findings)] == []
