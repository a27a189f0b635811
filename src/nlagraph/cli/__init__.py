"""The `nla` command. Each subcommand is a module here, thin over `nlagraph.Network`."""

import atexit
import gc
import os
import sys

from nlagraph.errors import InputError


def main() -> None:
    # Collections take a tenth of a command's time or more, and find little: the last ones, nothing of use.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    from nlagraph.cli.app import COMMANDS, app_with
    from nlagraph.cli.output import WRONG_INPUT, complain

    try:
        # Only the command that is named is imported.
        app_with(set(sys.argv[1:2]).intersection(COMMANDS) or COMMANDS)(prog_name="nla")
    except InputError as error:
        complain(f"error: {error}")
        sys.exit(WRONG_INPUT)
    except Exception as error:
        # Python would exit with 1, which here means that an audit ran and found faults.
        if os.environ.get("NLA_DEBUG"):
            raise
        complain(f"error: nlagraph itself failed: {error!r}. Set NLA_DEBUG=1 to see where")
        sys.exit(WRONG_INPUT)
