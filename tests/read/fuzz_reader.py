"""Fuzzes the text reader. Any input must give an edition or an InputError.

pip install atheris
mkdir /tmp/corpus && python tests/read/fuzz_reader.py /tmp/corpus examples -max_total_time=600 -timeout=20
"""

import sys
from contextlib import suppress

import atheris

with atheris.instrument_imports(include=["nlagraph.read"]):
    import nlagraph.read.edition  # noqa: F401 (the reader imports its stages on first use)
    from nlagraph.errors import InputError
    from nlagraph.graph.edition import edition_from
    from nlagraph.read import read_lines
    from nlagraph.read.formats.text import decode_text


def read(data):
    with suppress(InputError):
        edition_from(read_lines(decode_text(data, "fuzz"), "fuzz"), "fuzz", is_document=True)


if __name__ == "__main__":
    atheris.Setup(sys.argv, read)
    atheris.Fuzz()
