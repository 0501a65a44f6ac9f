"""Marks a student's answer by comparing it with the correct automaton, called the key."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from . import _files, _native
from ._automaton import Automaton
from ._inputs import read
from ._options import ReadOptions, Source, Word, word_of

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Mark:
    """Holds the result of `grade`. `bool(mark)` is True only if the answer is correct."""

    verdict: Literal["correct", "wrong-form", "wrong-language", "too-large", "unreadable"]
    #: An explanation of the verdict, addressed to the student.
    reason: str
    #: The number of states in the answer, or None if it could not be read.
    states: int | None
    #: A shortest word that the answer accepts and the key rejects.
    wrongly_accepts: Word | None
    #: A shortest word that the answer rejects and the key accepts.
    wrongly_rejects: Word | None
    #: How nearly the two languages agree, from 0 to 1.
    agreement: float | None
    #: A single edit that would make the answer accept the key's language, if one was found.
    repair: str | None
    #: The warnings and notes about the answer, including any assumptions made while reading it.
    warnings: tuple[str, ...]

    def __bool__(self) -> bool:
        return self.verdict == "correct"


def grade(
    key: Automaton | Source,
    answer: Automaton | Source,
    *,
    form: str | Sequence[str] = (),
    isomorphic: bool = False,
    strict: bool = False,
    **options: Unpack[ReadOptions],
) -> Mark:
    """Grades `answer` by comparing it with `key`, the correct automaton.

    `key` and `answer` may each be an automaton, a text or a `Path`. An answer that cannot be parsed
    gets the verdict "unreadable" instead of raising `Error`.

    - `form` lists properties that the answer must have, such as ["deterministic", "minimal"].
    - `isomorphic=True` requires the same DFA as the key, apart from state names. Either DFA may
      omit its dead state. If the key is an NFA, its subset construction is used.
    - `strict=True` forbids guessing what an ambiguous key or answer means.
    - `max_states` and `max_memory` limit the work of reading and grading the answer.
    - The remaining options are those of `read`, and apply only to the answer.
    """
    key = key if isinstance(key, Automaton) else read(key, strict=strict)
    given, file = (answer._native, None) if isinstance(answer, Automaton) else _files.contents(answer)
    fields = _native.grade(key._native, given, file, {"form": form, "isomorphic": isomorphic, "strict": strict, **options})
    if fields["verdict"] == "unreadable" and isinstance(answer, str) and os.path.isfile(answer):
        _files.check_is_not_a_file_name(answer)
    for name in ("wrongly_accepts", "wrongly_rejects"):
        fields[name] = None if fields[name] is None else word_of(fields[name])
    fields["warnings"] = tuple(f"at line {line}, {text}" if line else text for text, _, line, _ in fields["warnings"])
    return Mark(**fields)
