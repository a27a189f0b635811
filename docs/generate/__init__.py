"""Writes the reference pages from their sources: `page()` in `rules.py` gives `docs/rules.md`, and so on."""

import pkgutil
from importlib import import_module
from pathlib import Path

DOCS = Path(__file__).parents[1]
NAMES = [module.name for module in pkgutil.iter_modules(__path__) if module.name != "__main__"]


def generated(name: str) -> str:
    page = import_module(f"{__name__}.{name}").page()
    return (
        f"<!-- Written by `make docs`. Edit the source, or docs/generate/{name}.py. -->\n\n{page.rstrip()}\n"
    )
