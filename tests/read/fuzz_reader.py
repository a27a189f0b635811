"""Fuzzes the text reader. Any input must give an edition or an InputError.

pip install atheris
python -m tests.read.fuzz_reader -max_total_time=600 -timeout=20
"""

import random
import sys
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["nlagraph.read"]):
    from nlagraph import InputError
    from nlagraph.graph.edition import edition_from
    from nlagraph.read import Reader
    from nlagraph.read.formats.text import decode_text
    from tests.support.reading import nla

EXAMPLE = (Path(__file__).parents[2] / "examples" / "aldermoor-eastmere-2024.md").read_bytes()
SMALLEST = nla().encode()


def mutate(data, most, seed):
    """Random bytes are seldom an NLA, so inputs grow from a small one, with pieces of a full one."""
    chance = random.Random(seed)
    if len(data) < len(SMALLEST) // 2:
        return SMALLEST
    at, start = chance.randrange(len(data)), chance.randrange(len(EXAMPLE))
    end = at + chance.choice([0, 1, 5, 30])
    if chance.random() < 0.5:
        piece = EXAMPLE[start : start + chance.choice([3, 20, 100, 400])]
    else:
        piece = atheris.Mutate(data[at:end] or b" ", 60)
    return (data[:at] + piece + data[end:])[:most]


def read(data):
    with suppress(InputError):
        lines = decode_text(data, "fuzz")
        edition_from(Reader().read_lines(lines, "fuzz").triples, "fuzz", is_document=True)


if __name__ == "__main__":
    atheris.Setup([*sys.argv, "-len_control=0"], read, custom_mutator=mutate)
    atheris.Fuzz()
