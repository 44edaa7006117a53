"""Finds libcsx, also under a prefix that the system does not search."""

import ctypes
import importlib
from pathlib import Path

import gi

_VERSION = "0.1"


def _add_installed_folder() -> None:
    record = Path(__file__).with_name("library-path.txt")
    if not record.exists():
        return
    library = Path(record.read_text().strip())
    ctypes.CDLL(str(library))  # once loaded, it is found by its bare name

    is_recent = gi.version_info >= (3, 51)
    gi.require_version("GIRepository", "3.0" if is_recent else "2.0")
    repository = importlib.import_module("gi.repository.GIRepository").Repository
    if is_recent:
        repository = repository.dup_default()
    repository.prepend_search_path(str(library.with_name("girepository-1.0")))


try:
    gi.require_version("Csx", _VERSION)
except ValueError:
    _add_installed_folder()
    gi.require_version("Csx", _VERSION)

from gi.repository import Csx, GLib

__all__ = ["Csx", "GLib"]
