"""Special instructions that name no equipment, to give a generated NLA its bulk."""

from tests.support.railway.model import Duties, Instruction

_TOPICS = (
    "Hot weather",
    "Stabling of track vehicles",
    "Livestock in the corridor",
    "Propelling movements",
    "Loss of radio coverage",
    "Fog",
    "Ballast trains",
    "Grass fires",
    "Overhead wiring faults",
    "Trespassers",
    "Wide loads",
    "Heritage trains",
    "High winds",
    "Poor adhesion",
)
_OCCASIONS = (
    "As soon as a report is received",
    "Before the first movement of the day",
    "If the trouble is likely to last beyond the end of the shift",
    "While these arrangements are in force",
    "Before usual working is taken up again",
    "Whenever duty is handed from one person to another",
)
_ROLES = ("Signaller", "Driver", "Network Controller", "Protection Officer", "Qualified Worker")
_DUTIES = (
    "find out which movements are booked for the next hour, and who is in charge of each",
    "write down what was agreed, with the time and the name of the other person",
    "make sure that nobody is left standing between the rails",
    "check the details again wherever there is room for doubt",
    "keep a telephone free until the matter is closed",
    "repeat each message word for word to the person who gave it",
    "look over the equipment and set aside anything that is worn",
    "pass the news to the depot, so that crews hear of it before they sign on",
    "see that each movement keeps to {speed}km/h",
    "follow NWT {rule} wherever people are on the track",
)


def general_instructions(random, count):
    return [
        Instruction(topic, [_duties(random, occasion) for occasion in random.sample(_OCCASIONS, 3)])
        for topic in random.sample(_TOPICS, count)
    ]


def _duties(random, occasion):
    figures = {"speed": 5 * random.randint(2, 12), "rule": 2 * random.randint(150, 159)}
    items = [duty.format(**figures) for duty in random.sample(_DUTIES, random.randint(2, 3))]
    return Duties(f"{occasion}, the {random.choice(_ROLES)} must:", items)
