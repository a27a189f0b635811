"""Keeps on disk what is worked out from the shipped graph."""

from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path

import pyoxigraph

from nlagraph.cache import Value, digest, remembered
from nlagraph.graph.edition import Edition, Linkset
from nlagraph.resources import DATA, ONTOLOGY, SHAPES


def is_shipped(file: Path | str) -> bool:
    return Path(file).parent in (DATA, DATA / "links")


def are_shipped(sources: Sequence[Edition | Linkset]) -> bool:
    return bool(sources) and all(is_shipped(each.file) for each in sources)


def remembered_of(sources: Sequence[Edition | Linkset], name: str, compute: Callable[[], Value]) -> Value:
    """What is worked out from these editions and linksets, which must all be shipped."""
    inputs = [version(), *(each.graph.packed for each in sources)]
    return remembered(" ".join([name, *(each.id for each in sources)]), inputs, compute)


@cache
def version() -> bytes:
    """Changes with any file that bears on loading, inference or the index, even in a checkout."""
    here = Path(__file__).parent
    patterns = {
        here: "*.py",
        here.parent: "*.py",
        here.parent / "query/index": "*.py",
        ONTOLOGY: "**/*.*",
        SHAPES: "inference/*",
    }
    files = (file for folder, pattern in patterns.items() for file in folder.glob(pattern))
    return digest([pyoxigraph.__version__.encode(), *(file.read_bytes() for file in sorted(files, key=str))])
