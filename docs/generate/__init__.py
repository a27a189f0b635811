"""Writes reference pages from their sources: `page()` in `rules.py` gives `docs/reference/rules.md`."""

import pkgutil
from importlib import import_module
from pathlib import Path

REFERENCE = Path(__file__).parents[1] / "reference"
NAMES = [module.name for module in pkgutil.iter_modules(__path__) if module.name != "__main__"]


def generated(name: str) -> str:
    page = import_module(f"{__name__}.{name}").page()
    return (
        f"<!-- Written by `make docs`. Edit the source, or docs/generate/{name}.py. -->\n\n{page.rstrip()}\n"
    )
