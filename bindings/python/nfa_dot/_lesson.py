"""Defines `Lesson`, a step-by-step explanation of an algorithm."""

from __future__ import annotations

import html
import os
from typing import TYPE_CHECKING, overload

from . import _files, _native
from ._messages import Error
from ._options import BinaryFormat, LessonOptions, TextFormat

if TYPE_CHECKING:
    from typing_extensions import Unpack

#: The height of a lesson in a notebook, in pixels.
FRAME_HEIGHT = 560


class Lesson:
    """Holds the step-by-step explanation that `Automaton.explain` returns.

    A notebook shows the lesson with Back and Next buttons. `print` shows it as text.
    """

    def __init__(self, automaton: _native.Automaton, options: dict[str, object]) -> None:
        self._automaton = automaton
        self._options = options
        # Render the text now, so that invalid options raise an error in the call to `explain`.
        self._text = self.to("table")

    @overload
    def to(self, format: BinaryFormat, **options: Unpack[LessonOptions]) -> bytes: ...
    @overload
    def to(self, format: TextFormat, **options: Unpack[LessonOptions]) -> str: ...
    @overload
    def to(self, format: str, **options: Unpack[LessonOptions]) -> str | bytes: ...
    def to(self, format: str, **options: Unpack[LessonOptions]) -> str | bytes:
        """Returns the lesson as "html", "beamer", "latex", "markdown" or "table".

        For a picture of one step, give `step=N` and a format such as "svg".
        """
        return _files.delivered(_native.explain(self._automaton, format, _files.with_overlay_read({**self._options, **options})))

    def save(self, file: str | os.PathLike[str], /, format: str | None = None, **options: Unpack[LessonOptions]) -> None:
        """Writes the lesson to a file.

        The file's extension chooses the format unless `format` is given.
        """
        _files.replace(file, self.to(format or _native.format_of_file(file, True), **options))

    def __str__(self) -> str:
        return self._text

    __repr__ = __str__

    def _repr_html_(self) -> str | None:
        try:
            page = self.to("html")
        except Error:
            # Rendering can fail, for example if the lesson is too large to draw. Returning None
            # tells the notebook to show the plain text from `__repr__` instead.
            return None
        # Use an iframe to isolate the lesson's styles and script from the notebook's.
        style = f"width: 100%; height: {FRAME_HEIGHT}px; border: 1px solid #8884"
        return f'<iframe title="Lesson" sandbox="allow-scripts" style="{style}" srcdoc="{html.escape(page)}"></iframe>'
