"""Tests the documentation's examples. Also tests how a notebook displays automata and lessons."""

import doctest
import shutil

import nbclient
import nbformat

import nfa_dot


def test_the_examples_in_the_manual(root, tmp_path, monkeypatch):
    shutil.copy(root / "fixtures" / "textbook-abb.dot", tmp_path / "in.dot")
    monkeypatch.chdir(tmp_path)
    # doctest needs a blank line to end an example's expected output. Replace each code fence with a
    # blank line, so that doctest does not take the fence for output.
    text = (root / "docs" / "python.md").read_text(encoding="utf-8").replace("```", "\n")
    results = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, "python.md", None, 0))
    assert results.failed == 0 and results.attempted > 20


def test_the_example_in_the_packages_docstring():
    assert doctest.testmod(nfa_dot)[0] == 0


def test_everything_public_has_a_docstring():
    classes = [nfa_dot.Automaton, nfa_dot.Dfa, nfa_dot.Lesson]
    members = [member for kind in classes for name, member in vars(kind).items() if not name.startswith("_")]
    members += [getattr(nfa_dot, name) for name in nfa_dot.__all__ if name != "Word"]
    assert [member for member in members if not member.__doc__] == []


def test_a_notebook_shows_a_figure_and_a_lesson():
    cells = ["import nfa_dot; nfa = nfa_dot.regex('(a|b)*b')", "nfa.minimize()", "nfa.explain()"]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
    _, figure, lesson = nbclient.NotebookClient(notebook, kernel_name="python3", startup_timeout=300).execute().cells
    assert figure.outputs[0].data["image/svg+xml"].count('class="node') == 2
    assert lesson.outputs[0].data["text/html"].startswith("<iframe")
