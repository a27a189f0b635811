"""The public API: what the commands do, for programs."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

from nlagraph.atomic import write_atomically
from nlagraph.errors import InputError
from nlagraph.graph.edition import Edition
from nlagraph.graph.holdings import Holdings
from nlagraph.graph.timeline import undated_caveats
from nlagraph.graph.turtle import edition_as_turtle
from nlagraph.resources import DATA
from nlagraph.sources import Loaded, Progress, Source, load_sources

if TYPE_CHECKING:
    # Each method imports its own part, so that a command starts without loading the others.
    from nlagraph.audit.checking import Engine
    from nlagraph.audit.result import Audit


class Network:
    """Some editions of some NLAs."""

    def __init__(self, loaded: Loaded) -> None:
        self.holdings = Holdings(loaded.editions.values(), loaded.linksets.values())
        # The inputs that could not be read.
        self.errors = tuple(loaded.errors)
        self.caveats = (*loaded.caveats, *undated_caveats(self.editions))

    @classmethod
    def load(cls, *sources: Source, keep_going: bool = False, progress: Progress | None = None) -> "Network":
        """Read documents, RDF files and folders; with none, the shipped graph.

        A bad input raises InputError. With `keep_going` it is put in `errors`, and the rest are read.
        """
        loaded = load_sources(sources or sorted(DATA.glob("*.ttl")), progress)
        if loaded.errors and not keep_going:
            raise loaded.errors[0]
        if not loaded.editions and not loaded.errors:
            raise InputError(", ".join(map(str, sources)), "holds no edition of an NLA")
        return cls(loaded)

    @property
    def editions(self) -> tuple[Edition, ...]:
        return self.holdings.editions

    def audit(
        self,
        *,
        as_of: date | None = None,
        shapes: Iterable[Source] = (),
        waivers: Source | None = None,
        engine: "Engine" = "default",
    ) -> "Audit":
        """Audit every edition or, given a date, those in force then."""
        from nlagraph.audit.run import run_audit

        if not self.editions:
            raise self.errors[0]
        audit = run_audit(
            self.holdings, as_of, list(map(Path, shapes)), Path(waivers) if waivers else None, engine
        )
        return replace(audit, errors=self.errors)

    def extract(self, folder: Source, *, facts_only: bool = False) -> list[Path]:
        """Write a Turtle file for each edition."""
        paths = [Path(folder, f"{edition.file_stem}.ttl") for edition in self.editions]
        for path, edition in zip(paths, self.editions, strict=True):
            write_atomically(path, edition_as_turtle(edition, facts_only=facts_only))
        return paths
