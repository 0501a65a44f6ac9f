"""Checks the arguments of `Nfa(...)`, and builds the automaton from them."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Sequence
from itertools import chain

from . import _native
from ._messages import Error, Note, warn

#: Common spellings of ε. `Nfa(...)` treats them as ordinary symbols, and warns about them unless
#: `alphabet` is given.
EPSILON_SPELLINGS = ("ε", "ϵ", "λ", "eps", "epsilon")


def name_of(state: Hashable) -> str:
    """Returns a state's name. A frozenset is written as in a textbook, such as `{1,2}`."""
    if isinstance(state, frozenset):
        return "{" + ",".join(sorted(map(name_of, state), key=lambda name: (len(name), name))) + "}"
    return str(state)


def build(
    transitions: Iterable[tuple[Hashable, str | None, Hashable]],
    start: object,
    accepting: object,
    alphabet: Iterable[str] | None,
    states: Iterable[Hashable],
) -> _native.Automaton:
    if isinstance(transitions, str | bytes | dict):
        raise TypeError("`transitions` must be a list of (source, symbol, target); to read a text, use `read`")
    for name, value in (("alphabet", alphabet), ("states", states)):
        if isinstance(value, str):
            raise TypeError(f"`{name}` must be a list, such as {value.split(',')!r:.60}, and not a str")
    indices: dict[Hashable, int] = {}
    for state in states:
        indices.setdefault(state, len(indices))
    edges = _native.Transitions(transitions, indices)

    used = set(edges.symbols)
    if alphabet is None:
        for symbol in used.intersection(EPSILON_SPELLINGS):
            warn(Note, [(f"`{symbol}` was taken as a symbol", "write None for ε; if it is a symbol, give the `alphabet`", None, None)])
    symbols = sorted(used) if alphabet is None else list(alphabet)
    if not all(isinstance(symbol, str) for symbol in symbols):
        raise TypeError(f"`alphabet` must hold only str, not {symbols!r:.60}")

    starts, finals = _states(start, indices), _states(accepting, indices)
    if not starts:
        raise Error("`start` names no state", "give at least one")
    # An unknown start or accepting state is probably a typo, unless there are no transitions.
    for state in chain(starts, finals):
        if state not in indices and edges:
            raise Error(f"no transition has the state {state!r}", "correct its name, or list it in `states`")
        indices.setdefault(state, len(indices))
    return edges.build(_names(indices), symbols, [indices[state] for state in starts], [indices[state] for state in finals])


def _names(states: Collection[Hashable]) -> Sequence[Hashable]:
    """Returns the name of each state, as a str or an int.

    Raises `Error` if two states would have the same name.
    """
    # Different integers always have different names, and so do different strings.
    if set(map(type, states)) in ({int}, {str}):
        return list(states)
    names = [name_of(state) for state in states]
    for name, count in Counter(names).most_common(1):
        if count > 1:
            raise Error(f"two different states are both named {name!r}", "rename one; 1 and '1' are different states")
    return names


def _states(given: object, known: dict[Hashable, int]) -> list[Hashable]:
    """Returns `given`, which is one state or a collection of states, as a list.

    A tuple or frozenset counts as one state if it is in `known`.
    """
    if isinstance(given, Iterable) and not isinstance(given, str | bytes) and not (isinstance(given, tuple | frozenset) and given in known):
        return list(given)
    return [given]
