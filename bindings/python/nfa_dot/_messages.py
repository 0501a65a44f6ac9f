"""Defines the package's exception and warning classes."""

import sys
import warnings
from collections.abc import Iterable
from types import FrameType

#: A message from the Rust extension, as (text, help, line, column).
Message = tuple[str, str, int | None, int | None]


class _Located(Exception):
    """Holds a message, its help text and, if known, its line and column in the input."""

    def __init__(self, message: str, help: str = "", line: int | None = None, column: int | None = None) -> None:
        super().__init__(message, help, line, column)
        self.message = message
        self.help = help
        self.line = line
        self.column = column

    def __str__(self) -> str:
        place = "" if self.line is None else f"line {self.line}, column {self.column}: "
        return place + self.message + (f"\n  help: {self.help}" if self.help else "")


class Error(_Located, ValueError):
    """Reports unreadable input, an invalid argument or an exceeded limit.

    `message` says what is wrong, and `help` what to do.
    `line` and `column` count from 1, or are None.
    """


class Guess(_Located, UserWarning):
    """Warns that the input is ambiguous, so the parser had to guess its meaning.

    To get an `Error` instead of this warning, pass `strict=True` to `read` or `regex`.
    """


class Note(_Located, UserWarning):
    """Warns about something worth checking, although the result is probably right."""


def warn(category: type[Guess] | type[Note], messages: Iterable[Message]) -> None:
    """Issues each message as a warning, attributed to the nearest caller outside this package."""
    for message in messages:
        frame: FrameType | None = sys._getframe()
        level = 1
        while frame is not None and frame.f_globals.get("__package__") == __package__:
            frame, level = frame.f_back, level + 1
        warnings.warn(category(*message), stacklevel=level)
