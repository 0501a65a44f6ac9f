"""Defines the type aliases and `TypedDict`s for the package's function signatures.

Each `TypedDict` lists keyword arguments. Most of these arguments match a command-line flag.
"""

import os
from collections.abc import Mapping, Sequence
from typing import Literal, TypedDict

#: A word is a str if every symbol of the alphabet is one character, and otherwise a tuple of
#: symbols.
Word = str | tuple[str, ...]
#: An input to read. A path names a file, while a str or bytes is the text itself.
Source = str | bytes | os.PathLike[str]
BinaryFormat = Literal["png", "pdf"]
TextFormat = Literal[
    "dot", "svg", "tikz", "html", "beamer", "table", "markdown", "latex", "csv", "jff", "att", "regex", "definition", "grammar", "json"
]


class Limits(TypedDict, total=False):
    max_states: int
    max_memory: int | str


class ReadOptions(Limits, total=False):
    format: str
    syntax: Literal["unix", "textbook"]
    start: str | Sequence[str]
    accepting: str | Sequence[str]
    epsilon: str | Sequence[str]
    alphabet: str
    separator: str
    word_labels: bool
    picture: int


class WriteOptions(Limits, total=False):
    names: Literal["numbers", "letters", "subsets", "compact"]
    complete: bool
    layout: Literal["book", "graphviz", "input"]
    overlay: Source
    highlight: str | Sequence[str]
    path: str
    theme: Literal["light", "dark", "auto"]
    width: str
    epsilon_text: str
    start_text: str
    plain: bool
    standalone: bool
    syntax: Literal["unix", "textbook"]
    graph_attributes: Mapping[str, object]
    node_attributes: Mapping[str, object]
    edge_attributes: Mapping[str, object]


class LessonOptions(WriteOptions, total=False):
    only: Literal["subsets", "minimization"]
    order: Sequence[str]
    step: int
    figures: bool
    max_lesson_size: int


def word_of(word: str | list[str]) -> Word:
    """Converts a word from the Rust extension to a `Word`: a list of symbols becomes a tuple."""
    return word if isinstance(word, str) else tuple(word)
