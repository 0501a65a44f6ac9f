"""Creates automata from text, from regular expressions, from automata-lib objects or at random."""

from __future__ import annotations

import secrets
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal

from . import _files, _native
from ._automaton import Automaton, Dfa, Nfa, Recipe
from ._messages import Error, Guess, Message, Note, warn
from ._options import ReadOptions, Source
from ._triples import name_of

if TYPE_CHECKING:
    from typing_extensions import Unpack


def read(source: Source, *, strict: bool = False, **options: Unpack[ReadOptions]) -> Nfa:
    """Reads an automaton from a file or from text.

    The format may be DOT, TikZ, a table, a definition, a grammar, JFLAP, AT&T text or JSON.
    To read a file, pass a `Path`. A str or bytes is taken as the text itself.

    If the input is ambiguous, `read` guesses the meaning and issues a `Guess` warning.
    With `strict=True`, `read` raises `Error` instead of guessing.

    The keyword options match the input flags of the `nfa-dot` command-line tool. For example,
    `start="q0"` means `--start q0`, and `alphabet="a,b"` means `--alphabet a,b`.
    """
    data, file = _files.contents(source)
    try:
        reading = _native.read(data, file, options)
    except Error:
        _files.check_is_not_a_file_name(source)
        raise
    return _reported(reading, strict, (_read_again, (data, file, options)))


def regex(pattern: str, *, strict: bool = False, **options: Unpack[ReadOptions]) -> Nfa:
    """Returns an NFA for a regular expression, built by Thompson's construction.

    With `syntax="textbook"`, `+` means union. `alphabet` lists the symbols that `.` matches.
    """
    if not isinstance(pattern, str):
        raise TypeError(f"a regular expression is a str, not {type(pattern).__name__}")
    return _reported(_native.read_regex(pattern, options), strict, (_regex_again, (pattern, options)))


def random(
    *,
    states: int | None = None,
    seed: int | None = None,
    kind: Literal["dfa", "nfa", "epsilon-nfa"] = "dfa",
    alphabet: str = "a,b",
    subsets: int | range | None = None,
    minimal: int | range | None = None,
) -> Automaton:
    """Returns a random automaton for an exercise.

    The same `seed` and options give the same automaton as the nfa-dot command does.

    Two options control how hard the exercise is. Each takes an int, or a range such as range(6, 8):

    - `subsets=6` picks an automaton for which `determinize()` gives 6 states.
    - `minimal=4` picks an automaton for which `minimize()` gives 4 states.

    With `kind="dfa"`, the DFA is already minimal by default. For an exercise in minimization, pass
    `minimal`. The DFA then has equivalent states to merge.
    """
    for name, value in (("states", states), ("seed", seed)):
        if value is not None and not (isinstance(value, int) and 0 <= value < 2**64):
            raise TypeError(f"`{name}` must be an int from 0 to 2**64 - 1, not {value!r}")
    seed = secrets.randbits(32) if seed is None else seed
    native = _native.random(seed, kind, states, alphabet, _ends("subsets", subsets), _ends("minimal", minimal))
    return Dfa._of(native) if native.is_dfa() else Nfa._of(native)


def from_automata_lib(machine: Any) -> Nfa:
    """Converts automata-lib's `NFA` or `DFA` to an `Nfa` with the same states."""
    kinds = {kind.__name__ for kind in type(machine).__mro__ if kind.__module__.startswith("automata.")}
    if "GNFA" in kinds or not kinds & {"DFA", "NFA"}:
        raise TypeError(f"expected automata-lib's DFA or NFA, not {type(machine).__name__}")
    # Name the states. If two would get the same name, such as 1 and "1", use `repr` for all.
    names = {state: name_of(state) for state in machine.states}
    if len(set(names.values())) < len(names):
        names = {state: repr(state) for state in machine.states}
    is_dfa = "DFA" in kinds
    triples = [
        (names[source], symbol or None, names[target])
        for source, moves in machine.transitions.items()
        if source in names
        for symbol, targets in moves.items()
        for target in ((targets,) if is_dfa else targets)
    ]
    return Nfa(
        triples,
        start=names[machine.initial_state],
        accepting=[names[state] for state in machine.final_states],
        alphabet=sorted(machine.input_symbols),
        states=sorted(names.values(), key=lambda name: (len(name), name)),
    )


def _reported(reading: tuple[_native.Automaton, list[Message], list[Message]], strict: bool, recipe: Recipe) -> Nfa:
    native, guesses, notes = reading
    if strict and guesses:
        raise Error(*guesses[0])
    warn(Guess, guesses)
    warn(Note, notes)
    return Nfa._of(native, recipe)


def _ends(name: str, sizes: int | range | None) -> tuple[int, int] | None:
    """Returns the smallest and largest of `sizes`, such as (6, 7) for range(6, 8)."""
    if sizes is None:
        return None
    sizes = range(sizes, sizes + 1) if isinstance(sizes, int) else sizes
    if not (isinstance(sizes, range) and sizes and sizes.step == 1 and sizes[0] > 0):
        raise TypeError(f"`{name}` must be a positive int, or a range such as range(6, 8)")
    return sizes[0], sizes[-1]


# An input can say how to draw the automaton, for example with colours and positions. A pickle of
# just the states and edges would lose this styling. So `read` and `regex` keep the original text
# for pickling. Unpickling calls one of the functions below, which parses the text again without
# repeating the warnings.


def _read_again(data: bytes, file: str | None, options: Mapping[str, object]) -> Nfa:
    return Nfa._of(_native.read(data, file, options)[0], (_read_again, (data, file, options)))


def _regex_again(pattern: str, options: Mapping[str, object]) -> Nfa:
    return Nfa._of(_native.read_regex(pattern, options)[0], (_regex_again, (pattern, options)))
