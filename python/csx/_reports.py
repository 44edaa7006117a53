"""Failures become exceptions and losses become warnings, so that neither goes unseen."""

import warnings
from collections.abc import Callable
from typing import Any, NamedTuple

from ._native import Csx, GLib

_KINDS_THAT_WARN = ("lost", "unsound", "warning")


class Error(Exception):
    """A failure. The message names the file, the place and the cause."""


class GeometryWarning(UserWarning):
    """The work was done, but something is missing from the result or may be wrong in it."""


class Note(NamedTuple):
    """Something that was skipped, mended, lost or found. The kinds are those of `CsxNoteKind`."""

    kind: str
    message: str
    value: float


def call(function: Callable[..., Any], *arguments: object) -> Any:
    try:
        return function(*arguments)
    except GLib.Error as error:
        raise Error(error.message) from None


def run(function: Callable[..., Any], *arguments: object) -> tuple[Any, list[Note]]:
    """Calls a function whose last arguments, a report and a cancellable, are left out."""
    report = Csx.Report.new()
    result = call(function, *arguments, report, None)
    notes = [
        Note(report.get_kind(i).value_nick, report.get_message(i), report.get_value(i))
        for i in range(report.get_n_notes())
    ]
    for note in notes:
        if note.kind in _KINDS_THAT_WARN:
            warnings.warn(f"{note.kind}: {note.message}", GeometryWarning, stacklevel=3)
    return result, notes
