"""The error for a value that a user can put right by choosing."""

from collections.abc import Sequence

from nlagraph.errors import InputError


class UnclearValue(InputError):
    """A value is missing, unknown or ambiguous. Each choice is a value that `parameter` would accept."""

    def __init__(self, source: object, cause: str, parameter: str = "", choices: Sequence[str] = ()) -> None:
        super().__init__(source, cause)
        self.parameter = parameter
        self.choices = tuple(choices)


class DifferentRoutes(UnclearValue):
    """Two places have no route in common."""


class UnknownName(UnclearValue):
    """No edition in force has what was named. A gap in them may be the reason."""
