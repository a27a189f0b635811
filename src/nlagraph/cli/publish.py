from collections import Counter
from datetime import date
from typing import Annotated

import typer

from nlagraph.cli.inputs import Inputs, Sources, date_option, timeout_option
from nlagraph.cli.output import complain, emit
from nlagraph.report.terminal import printable

EXAMPLE = "nla publish http://localhost:7878/store examples"


def command(
    url: Annotated[
        str, typer.Argument(metavar="URL", help="Its Graph Store Protocol address, such as …/store.")
    ],
    sources: Sources = None,
    as_of: Annotated[date | None, date_option("Load the views round this date, not today.")] = None,
    views: Annotated[
        int, typer.Option(metavar="N", min=1, help="How many views to load. Each effective date starts one.")
    ] = 10,
    timeout: Annotated[float, timeout_option("each request to the store")] = 120,
    *,
    inputs: Inputs,
) -> None:
    """Load the graph into another store.

    It takes the place of the last publication there, and leaves all other graphs alone. Credentials come
    from NLA_STORE_USER and NLA_STORE_PASSWORD, or NLA_STORE_TOKEN.
    """
    from nlagraph.export.periods import periods
    from nlagraph.export.publish import Change, PublishError

    def tell(change: Change) -> None:
        emit(printable(f"{change.action:<9}  {change.title}  <{change.graph}>") + "\n")

    with inputs.loaded(sources, notes=True) as network:
        if network.errors:
            complain("note: nothing was loaded, since the store would lose an edition that cannot be read")
            return
        try:
            changes = network.publish(url, as_of=as_of, views=views, seconds=timeout, on_change=tell)
        except PublishError as error:
            for title in error.pending:
                complain(f"not loaded: {title}")
            raise
        if (count := len(periods(network.holdings))) > views:
            complain(f"note: the store has {views} of the {count} views; see --views and --as-of")
        counts = Counter(change.action for change in changes)
        complain(f"Graphs: {', '.join(f'{number} {action}' for action, number in counts.items())}.")
