"""The one error that a caller is expected to handle."""


class InputError(Exception):
    """A file or an argument is wrong. The message names it and gives the cause."""

    def __init__(self, source: object, cause: str) -> None:
        super().__init__(str(source), cause)
        self.source = str(source)
        self.cause = cause

    def __str__(self) -> str:
        return f"{self.source}: {self.cause}"
