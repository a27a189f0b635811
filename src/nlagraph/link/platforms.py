"""Pairs the platforms of a linked station by number."""

from collections.abc import Iterator

from nlagraph.link.datasets.records import StationRecord
from nlagraph.link.result import Link, Unlinked, Verdict
from nlagraph.link.things import Place


def judge_platforms(station: Place, record: StationRecord | None) -> Iterator[Verdict]:
    theirs = record.platforms if record else ()
    ours = {platform.number for platform in station.platforms}
    numbers = {number for each in theirs for number in each.numbers}
    # Platforms may have been renumbered, so a like number is then less sure.
    is_shifted = record and record.lists_every_platform and ours - numbers and numbers - ours
    for platform in station.platforms:
        thing = platform.label, platform.iri
        alike = tuple({each.id: each for each in theirs if platform.number in each.numbers}.values())
        if record is None:
            yield Unlinked("platform", *thing, "its station is not linked")
        elif not alike:
            yield Unlinked("platform", *thing, "the dataset has no platform of that number at the station")
        elif len(alike) > 1:
            yield Unlinked("platform", *thing, f"{len(alike)} records at the station have its number", alike)
        else:
            but = ", though the two sides number its platforms differently" if is_shifted else ""
            yield Link("platform", *thing, f"same number at {station.label}{but}", alike[0])
