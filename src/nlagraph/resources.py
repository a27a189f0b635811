"""Where the data files that ship with the package are."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
# A wheel carries the folders inside the package; a checkout has them at its top.
_ROOT = _PACKAGE / "shipped" if (_PACKAGE / "shipped").is_dir() else _PACKAGE.parents[1]

ONTOLOGY = _ROOT / "ontology"
WORDINGS = _ROOT / "wordings"
SHAPES = _ROOT / "shapes"
QUERIES = _ROOT / "queries"
DATA = _ROOT / "data" / "ttl"
