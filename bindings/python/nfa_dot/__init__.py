"""Reads, determinizes, minimizes, compares and draws finite automata.

The package also explains algorithms step by step, and grades students' answers.

>>> import nfa_dot
>>> dfa = nfa_dot.regex("(a|b)*abb").minimize()
>>> len(dfa.states), "babb" in dfa
(4, True)

To create an automaton, call `read`, `regex`, `random` or `Nfa`. The operations on automata are
methods of the class `Automaton`.

The package is free software under the GNU General Public License, version 2 or later.
"""

from ._automaton import Automaton, Dfa, Nfa
from ._inputs import from_automata_lib, random, read, regex
from ._lesson import Lesson
from ._marking import Mark, grade
from ._messages import Error, Guess, Note
from ._native import VERSION
from ._options import Word

__version__ = VERSION
__all__ = [
    "Automaton", "Dfa", "Error", "Guess", "Lesson", "Mark", "Nfa", "Note", "Word",
    "from_automata_lib", "grade", "random", "read", "regex",
]  # fmt: skip

# Make tracebacks and pickles say `nfa_dot.Error`, for example, not `nfa_dot._messages.Error`.
for _public in (Automaton, Dfa, Error, Guess, Lesson, Mark, Nfa, Note):
    _public.__module__ = __name__
