"""Defines `Nfa`, `Dfa` and their base class `Automaton`."""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, NoReturn, overload

from . import _files, _native
from ._lesson import Lesson
from ._messages import Error, Note, warn
from ._native import Automaton as NativeAutomaton
from ._options import BinaryFormat, LessonOptions, Limits, TextFormat, Word, WriteOptions, word_of
from ._triples import build

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack

#: A notebook shows a one-line summary instead of a figure if an automaton has more states or more
#: transitions than this.
MAX_DRAWN_STATES = 40
MAX_DRAWN_TRANSITIONS = 2000
#: The maximum number of words that `words` fetches from the Rust extension in one call.
MAX_WORD_BATCH = 256

#: A function and its arguments. Unpickling calls the function to rebuild the automaton.
Recipe = tuple[Callable[..., "Automaton"], tuple[Any, ...]]


class Automaton:
    """Provides the operations shared by `Nfa` and `Dfa`. Automata are immutable and can be pickled.

    `word in automaton` tests a word. The operators `&`, `|`, `-` and `~` give minimal DFAs.
    `==` compares identity: use `equivalent` to compare languages.
    Methods that take `**limits` accept `max_states` and `max_memory`. They raise `Error` if either
    limit is exceeded.
    """

    _native: NativeAutomaton
    _recipe: Recipe | None

    def __init__(self, *arguments: object, **keywords: object) -> None:
        raise TypeError(f"a {type(self).__name__} is not made directly: call Nfa(...), and then minimize() or determinize()")

    @classmethod
    def _of(cls, native: NativeAutomaton, recipe: Recipe | None = None) -> Self:
        automaton = object.__new__(cls)
        automaton.__dict__.update(_native=native, _recipe=recipe)
        return automaton

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("an automaton cannot be changed")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError("an automaton cannot be changed")

    @cached_property
    def states(self) -> tuple[str, ...]:
        """Returns the names of the states."""
        return tuple(self._native.names())

    @cached_property
    def alphabet(self) -> tuple[str, ...]:
        """Returns the symbols in order.

        If the input has a negation such as `[^a]` and no declared alphabet, the last symbol is
        "[^…]". It stands for every symbol that is not listed.
        """
        return tuple(self._native.symbols())

    @cached_property
    def transitions(self) -> tuple[tuple[str, str | None, str], ...]:
        """Returns the transitions as (source, symbol, target) triples. The symbol is None for ε."""
        return tuple(self._native.transitions(self.states, self.alphabet))

    @cached_property
    def starts(self) -> tuple[str, ...]:
        """Returns the names of the start states."""
        return tuple(self.states[index] for index in self._native.ends()[0])

    @cached_property
    def accepting(self) -> tuple[str, ...]:
        """Returns the names of the accepting states."""
        return tuple(self.states[index] for index in self._native.ends()[1])

    def _converted(self, operation: str, others: Iterable[Automaton], limits: Mapping[str, object]) -> NativeAutomaton:
        return _native.convert(operation, [self._native, *map(native_of, others)], limits)

    def minimize(self, **limits: Unpack[Limits]) -> Dfa:
        """Returns the minimal DFA. It has no dead state, unless the language is empty."""
        # `recipe` tells pickle how to rebuild the result: unpickle `self`, then minimize it again.
        # A recipe is needed if `self` came from `determinize`, because the result then records the
        # NFA states behind each DFA state. An ordinary pickle holds only states and edges, and
        # would lose that record.
        recipe = (_converted_again, (self, "minimize", limits)) if isinstance(self, Dfa) and self._recipe else None
        return Dfa._of(self._converted("minimize", (), limits), recipe)

    def determinize(self, **limits: Unpack[Limits]) -> Dfa:
        """Returns the DFA of the subset construction. Each state is named after its subset."""
        return Dfa._of(self._converted("determinize", (), limits), (_converted_again, (self, "determinize", limits)))

    def remove_epsilon(self, **limits: Unpack[Limits]) -> Nfa:
        """Returns an equivalent NFA with the same states and no ε-transitions."""
        return Nfa._of(self._converted("remove_epsilon", (), limits))

    def intersection(self, *others: Automaton, **limits: Unpack[Limits]) -> Dfa:
        """Returns the minimal DFA for the words that all the automata accept.

        Python's `&` operator does the same for two automata.
        """
        return Dfa._of(self._converted("intersection", others, limits))

    def union(self, *others: Automaton, **limits: Unpack[Limits]) -> Dfa:
        """Returns the minimal DFA for the words that at least one automaton accepts.

        Python's `|` operator does the same for two automata.
        """
        return Dfa._of(self._converted("union", others, limits))

    def difference(self, other: Automaton, **limits: Unpack[Limits]) -> Dfa:
        """Returns the minimal DFA for the words that `self` accepts and `other` rejects.

        Python's `-` operator does the same for two automata.
        """
        return Dfa._of(self._converted("difference", [other], limits))

    def complement(self, **limits: Unpack[Limits]) -> Dfa:
        """Returns the minimal DFA for the words that this automaton rejects.

        Python's `~` operator does the same. The result has the same alphabet as this automaton.
        """
        return Dfa._of(self._converted("complement", (), limits))

    def concat(self, *others: Automaton, **limits: Unpack[Limits]) -> Nfa:
        """Returns an NFA for the concatenation of this language and those of `others`, in order."""
        return Nfa._of(self._converted("concat", others, limits))

    def star(self) -> Nfa:
        """Returns an NFA for the Kleene star of this automaton's language."""
        return Nfa._of(self._converted("star", (), {}))

    def reverse(self) -> Nfa:
        """Returns an NFA that accepts this automaton's words written backwards."""
        return Nfa._of(self._converted("reverse", (), {}))

    def __and__(self, other: Automaton) -> Dfa:
        return self.intersection(other) if isinstance(other, Automaton) else NotImplemented

    def __or__(self, other: Automaton) -> Dfa:
        return self.union(other) if isinstance(other, Automaton) else NotImplemented

    def __sub__(self, other: Automaton) -> Dfa:
        return self.difference(other) if isinstance(other, Automaton) else NotImplemented

    def __invert__(self) -> Dfa:
        return self.complement()

    def __contains__(self, word: str | Iterable[str]) -> bool:
        """Returns whether the automaton accepts `word`.

        If every symbol of the alphabet is one character, each character of a str is one symbol.
        If some symbols are longer, separate them with spaces or commas, as in "coin push".
        """
        if isinstance(word, str):
            return self._native.accepts(word)
        symbols = list(word) if isinstance(word, Iterable) else None
        if symbols is None or not all(isinstance(symbol, str) for symbol in symbols):
            raise TypeError(f"a word is a str or a list of str, not {word!r:.60}")
        return self._native.accepts(symbols)

    def accepts(self, word: str | Iterable[str]) -> bool:
        """Returns whether the automaton accepts `word`. This is the same as `word in automaton`."""
        return word in self

    def equivalent(self, other: Automaton, **limits: Unpack[Limits]) -> bool:
        """Returns whether this automaton and `other` accept the same words."""
        return self.counterexample(other, **limits) is None

    def includes(self, other: Automaton, **limits: Unpack[Limits]) -> bool:
        """Returns whether this automaton accepts every word that `other` accepts."""
        return self._native.difference(native_of(other), True, limits) is None

    def counterexample(self, other: Automaton, **limits: Unpack[Limits]) -> Word | None:
        """Returns a shortest word that exactly one of the two automata accepts.

        Returns None if the languages are equal. Test the result with `is None`, because the empty
        word is also false.
        """
        word = self._native.difference(native_of(other), False, limits)
        return None if word is None else word_of(word)

    def words(self, max_length: int | None = None, *, rejected: bool = False) -> Iterator[Word]:
        """Returns a lazy iterator over the accepted words, shortest first.

        With `rejected=True`, it yields the rejected words instead. Without `max_length`, it may
        never end.
        """
        if max_length is not None and (not isinstance(max_length, int) or max_length < 0):
            raise TypeError(f"`max_length` must be an int that is not negative, not {max_length!r}")
        if self._native.has_ranges():
            warn(Note, [("only one character from each range is used, so not every word is listed", "", None, None)])
        return _in_batches(self._native.words(rejected, max_length))

    @overload
    def to(self, format: BinaryFormat, **options: Unpack[WriteOptions]) -> bytes: ...
    @overload
    def to(self, format: TextFormat, **options: Unpack[WriteOptions]) -> str: ...
    @overload
    def to(self, format: str, **options: Unpack[WriteOptions]) -> str | bytes: ...
    def to(self, format: str, **options: Unpack[WriteOptions]) -> str | bytes:
        """Returns the automaton in a format such as "dot", "tikz", "svg", "table" or "regex".

        The result is bytes for PNG and PDF, and a str otherwise.

        The keyword options match the output flags of the `nfa-dot` command-line tool. Examples are
        `names="letters"`, `highlight=["q1"]` and `complete=True`.
        """
        return _files.delivered(self._native.write(format, _files.with_overlay_read(options)))

    def save(self, file: str | os.PathLike[str], /, format: str | None = None, **options: Unpack[WriteOptions]) -> None:
        """Writes the automaton to a file, with the same options as `to`.

        The file's extension chooses the format unless `format` is given.
        """
        _files.replace(file, self.to(format or _native.format_of_file(file, False), **options))

    def explain(
        self,
        method: Literal["refinement", "table-filling", "elimination"] | None = None,
        *,
        word: str | list[str] | tuple[str, ...] | None = None,
        **options: Unpack[LessonOptions],
    ) -> Lesson:
        """Returns a step-by-step lesson, by default on the subset construction and minimization.

        `method` chooses the algorithm to explain. With `word`, the lesson shows the automaton
        reading that word.
        """
        if isinstance(word, list | tuple):
            word = ("" if all(len(symbol) == 1 for symbol in self.alphabet) else " ").join(word)
        return Lesson(self._native, {"method": method, "word": word, **options})

    def to_automata_lib(self) -> Any:
        """Converts a `Dfa` to automata-lib's `DFA`, or an `Nfa` to its `NFA`.

        The package automata-lib must be installed.
        """
        from ._automata_lib import converted

        if self._native.other_symbol() or self._native.has_ranges():
            raise Error("automata-lib has no symbol that stands for many characters", "read the automaton with an `alphabet`")
        return converted(self.states, self.alphabet, self.transitions, self.starts, self.accepting, is_dfa=isinstance(self, Dfa))

    def __repr__(self) -> str:
        states, transitions = self._native.size()
        symbols = ", ".join(self.alphabet[:8]) + (", …" if len(self.alphabet) > 8 else "")
        counts = f"{states:,} state{'s' * (states != 1)} and {transitions:,} transition{'s' * (transitions != 1)}"
        return f"<{type(self).__name__} with {counts}, over {{{symbols}}}>"

    def _repr_svg_(self) -> str | None:
        states, transitions = self._native.size()
        if states > MAX_DRAWN_STATES or transitions > MAX_DRAWN_TRANSITIONS:
            return None
        try:
            # Enlarge the text, because the 10-point size used for print is small on a screen.
            return self._native.write("svg", {"node_attributes": {"fontsize": 13}})[0].decode()
        except Error:
            return None

    def __reduce__(self) -> Recipe:
        if self._recipe:
            return self._recipe
        starts, accepting = set(self.starts), set(self.accepting)
        listing = {
            "version": 1,
            "alphabet": self.alphabet,
            "other": self._native.other_symbol(),
            "states": [{"name": name, "start": name in starts, "accepting": name in accepting} for name in self.states],
            "edges": [{"from": source, "symbol": symbol, "to": target} for source, symbol, target in self.transitions],
        }
        return _listed_again, (json.dumps(listing), isinstance(self, Dfa))

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self


class Nfa(Automaton):
    """Represents an NFA, which may have ε-transitions and several start states.

    >>> nfa = Nfa([("p", "a", "p"), ("p", None, "q")], start="p", accepting=["q"])

    Each transition is a triple (source, symbol, target). A symbol is a str, or None for ε.
    A state is any hashable value, and is named by its `str`. A frozenset is named like `{1,2}`.
    `start` and `accepting` take one state, or a list or set of states.
    `alphabet` and `states` fix the order of the symbols and states, and may include unused ones.
    """

    def __init__(
        self,
        transitions: Iterable[tuple[Hashable, str | None, Hashable]],
        start: Hashable | Iterable[Hashable],
        accepting: Hashable | Iterable[Hashable],
        *,
        alphabet: Iterable[str] | None = None,
        states: Iterable[Hashable] = (),
    ) -> None:
        self.__dict__.update(_native=build(transitions, start, accepting, alphabet, states), _recipe=None)


class Dfa(Automaton):
    """Represents a deterministic automaton, such as the result of `minimize` or `determinize`.

    A word is rejected if it needs a transition that is missing.
    """

    @property
    def start(self) -> str:
        """Returns the name of the start state."""
        return self.starts[0]


def native_of(automaton: Automaton) -> NativeAutomaton:
    if not isinstance(automaton, Automaton):
        raise TypeError(f"expected an automaton, not {type(automaton).__name__}; `read` and `regex` make one")
    return automaton._native


def _in_batches(words: _native.Words) -> Iterator[Word]:
    count = 1
    while batch := words.take(count):
        yield from map(word_of, batch)
        count = min(2 * count, MAX_WORD_BATCH)


def _converted_again(source: Automaton, operation: str, limits: Mapping[str, object]) -> Automaton:
    automaton: Automaton = getattr(source, operation)(**limits)
    return automaton


def _listed_again(listing: str, is_dfa: bool) -> Automaton:
    """Rebuilds a pickled automaton from the JSON text that lists its states and edges."""
    nfa = _native.read(listing.encode(), None, {"format": "json"})[0]
    # Reading always gives an NFA. "renumber" turns it back into a DFA, and numbers the states
    # breadth-first. The pickled DFA was numbered the same way, so each state keeps its number.
    return Dfa._of(_native.convert("renumber", [nfa], {})) if is_dfa else Nfa._of(nfa)
