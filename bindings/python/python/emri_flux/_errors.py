"""The exceptions."""

from typing import Any


class Error(ValueError):
    """The input is malformed, unphysical or past a limit."""

    partial: Any = None
    """After a call on arrays: an object array of the results that were finished, with None for the others."""


class AccuracyError(Error):
    """The computation could not reach the digits that were asked for."""
