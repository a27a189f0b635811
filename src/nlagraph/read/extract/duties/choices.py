"""Marks the obligations of which only one need be met."""

from nlagraph.read.extract.sentences import with_slots
from nlagraph.read.model.claims import Claim, Mention

# The duties of a verb or of an item, after the word that joins it to the one before.
Step = tuple[str, list[Claim]]


def with_choices(steps: list[Step]) -> list[Claim]:
    """In "stop, wait or reverse" all are options. In "stop, and phone or radio" only the last two are."""
    joints = [joint for joint, _ in steps[1:]]
    is_one_choice = joints[-1:] == ["or"] and set(joints) <= {",", "or"} and _are_alike(steps)
    groups: list[list[list[Claim]]] = []
    for joint, claims in steps:
        if not groups or not (is_one_choice or joint == "or"):
            groups.append([])
        groups[-1].append(claims)
    return [claim for options in groups for claim in _marked(options)]


def _are_alike(steps: list[Step]) -> bool:
    """In "stop the train, phone or radio the Signaller", stopping is no option."""
    firsts = [claims[0] for _, claims in steps]
    kinds = {action.type for claim in firsts for action in claim.all("action")}
    return kinds == {"message"} or not any(claim["object"] for claim in firsts)


def _marked(options: list[list[Claim]]) -> list[Claim]:
    claims = [claim for option in options for claim in option]
    if len(options) == 1 or any(claim["modality"] != "must" for claim in claims):
        return claims
    names = [Mention("option", " and ".join(map(_name, option)), option[0].span) for option in options]
    return [
        with_slots(claim, choice=names, option=own)
        for option, own in zip(options, names, strict=True)
        for claim in option
    ]


def _name(claim: Claim) -> str:
    return claim["action"] if claim["voice"] else f"{claim['action']} {claim['gist']}".strip()
