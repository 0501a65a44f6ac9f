"""Reads input files, and turns the Rust extension's output into Python values or files."""

import os
import re
import secrets
import shutil
from collections.abc import Mapping
from pathlib import Path

from ._messages import Error, Message, Note, warn
from ._options import Source


def contents(source: Source) -> tuple[bytes, str | None]:
    """Returns the bytes of `source` and its file name. Only a path has a file name."""
    if isinstance(source, os.PathLike):
        return Path(source).read_bytes(), os.fspath(source)
    if isinstance(source, str):
        return source.encode(), None
    if isinstance(source, bytes | bytearray):
        return bytes(source), None
    raise TypeError(f"expected a Path, or the text itself as str or bytes, not {type(source).__name__}")


def check_is_not_a_file_name(source: object) -> None:
    """Raises `Error` if `source` is a str that looks like a file name, such as "in.dot".

    A str is parsed as the automaton's text, so passing a file name by mistake gives a parse error.
    Call this function after such an error, to tell the user to pass a `Path` instead.
    """
    if isinstance(source, str) and re.fullmatch(r"[^\n{}>=|*]{1,250}\.[A-Za-z]{2,6}", source):
        raise Error(f"{source!r} looks like the name of a file, but a str is read as the automaton's text", f"write Path({source!r})") from None


def with_overlay_read(options: Mapping[str, object]) -> dict[str, object]:
    """Returns a copy of `options` with the value of "overlay" converted to bytes.

    That option holds DOT text that adjusts the figure. If the value is a path, the file is read. If
    the value is a str, it is the DOT text itself, and is encoded as UTF-8.
    """
    overlay = options.get("overlay")
    return {**options, "overlay": contents(overlay)[0] if isinstance(overlay, str | os.PathLike) else overlay}


def delivered(written: tuple[bytes, bool, list[Message]]) -> str | bytes:
    """Converts the Rust extension's rendered output to a Python value.

    The value is bytes for a binary format such as PNG, and a str for a text format. Any notes for
    the user are emitted as Python warnings.
    """
    data, is_binary, notes = written
    warn(Note, notes)
    return data if is_binary else data.decode()


def replace(path: str | os.PathLike[str], data: str | bytes) -> None:
    """Writes `data` to `path` through a temporary file, so a failure leaves no partial file."""
    target = Path(path).resolve()
    if not target.parent.is_dir():
        raise FileNotFoundError(f"there is no folder {str(target.parent)!r}")
    draft = target.with_name(f".nfa-dot-{secrets.token_hex(4)}")
    try:
        draft.write_bytes(data.encode() if isinstance(data, str) else data)
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
