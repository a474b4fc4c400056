"""The exceptions."""

from typing import Any


class Error(ValueError):
    """The input is malformed, unphysical or past a limit."""

    partial: Any = None
    """After a call on arrays: an object array of the results that were finished, with None for the others."""


class AccuracyError(Error):
    """The computation could not reach the digits that were asked for."""


class FileError(Error, OSError):
    """The store of an inspiral could not be read or written."""


def from_native(error_class: str, reason: str) -> Error:
    """The exception for a failure of the library."""
    if error_class == "needs_force":
        reason += "; ask for fewer digits, or pass force=True to run it"
    return {"failed": AccuracyError, "file": FileError}.get(error_class, Error)(reason)
