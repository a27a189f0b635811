from typing import Annotated

import typer

from nlagraph.cli.inputs import AsOf, Inputs, Sources, Waivers, split_sources
from nlagraph.cli.output import Output
from nlagraph.errors import InputError
from nlagraph.report import BriefFormat, render_brief

EXAMPLE = "nla brief 28 30 examples --line Up"


def command(
    start: Annotated[str, typer.Argument(metavar="FROM", help="A km, or the name of a place or a thing.")],
    end: Annotated[str, typer.Argument(metavar="TO", help="The other end, in either order.")],
    sources: Sources = None,
    line: Annotated[
        str | None, typer.Option(metavar="NAME", help="Up or Down, or a line that runs that way.")
    ] = None,
    route: Annotated[
        str | None, typer.Option(metavar="NAME", help="Needed where the km lie on several routes.")
    ] = None,
    as_of: AsOf = None,
    waivers: Waivers = None,
    *,
    output: Output[BriefFormat],
    inputs: Inputs,
) -> None:
    """Say on one page what is on a stretch of line.

    It is no authority for protection, and NLAs do not list every signal.
    """
    from nlagraph.query.questions.errors import UnclearValue

    ends, paths = split_sources([start, end, *map(str, sources or ())], needed=2)
    if len(ends) != 2:
        raise InputError("FROM TO", f"needs two km or names, not {len(ends)}; quote a name that has spaces")
    with inputs.loaded(paths, output.file) as network:
        try:
            brief = network.brief(*ends, line=line, route=route, as_of=as_of, waivers=waivers)
        except UnclearValue as error:
            if error.parameter == "route" and error.cause.endswith("?"):
                raise InputError(error.source, f"{error.cause} Give it with --route.") from error
            raise
        output.report(render_brief, brief)
