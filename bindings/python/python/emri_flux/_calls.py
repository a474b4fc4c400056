"""Broadcasting arguments into calls of the native library."""

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._errors import Error, from_native
from ._inputs import check_unmasked, choice, integer, is_list, number, signed
from ._record import Results, objects

_MOST_THREADS = 1024
_READERS: dict[str, Callable[[str, Any], str | int]] = {"l": integer, "m": signed, "k": signed, "n": signed}


class Calls:
    """One command on every element of its broadcast inputs."""

    def __init__(self, command: str, inputs: dict[str, Any], **fixed: object) -> None:
        arrays = {name: _as_array(name, value) for name, value in inputs.items()}
        try:
            self.shape = np.broadcast_shapes(*(array.shape for array in arrays.values()))
        except ValueError:
            shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items())
            raise Error(f"the shapes do not broadcast: {shapes}") from None
        columns = {name: np.broadcast_to(array, self.shape) for name, array in arrays.items()}
        self._command = command
        self._fixed = fixed
        self._rows = [{name: column[at] for name, column in columns.items()} for at in np.ndindex(self.shape)]

    def run(self, kind: Any, settings: dict[str, object], command: str | None = None) -> Any:
        """One record of this kind, or `Results` if any input was an array."""
        calls = [{"command": command or self._command, **row, **self._fixed} for row in self._rows]
        texts, failure = _native.run(json.dumps(calls), json.dumps(settings))
        cells = [None if text is None else json.loads(text) for text in texts]
        if failure is None:
            return Results(kind, objects(cells, self.shape)) if self.shape else kind(cells[0])
        index, error_class, reason = failure
        error = from_native(error_class, self._place(index) + reason)
        if self.shape and command is None:
            error.partial = objects([None if cell is None else kind(cell) for cell in cells], self.shape)
        raise error

    def _place(self, index: int) -> str:
        if not self.shape:
            return ""
        at = ", ".join(map(str, np.unravel_index(index, self.shape)))
        inputs = ", ".join(f"{name} = {value!s:.40}" for name, value in self._rows[index].items())
        return f"at index [{at}], where {inputs}: "


def _as_array(name: str, value: Any) -> NDArray[np.object_]:
    """The text or integer of each element."""
    check_unmasked(name, value)
    # An array keeps its own type, since a float32 prints as a shorter decimal than the double that equals it.
    if is_list(value) or hasattr(value, "__array__"):
        array = np.asarray(value, dtype=object if is_list(value) else None)
    else:
        array = objects([value], ())
    read = _READERS.get(name, number)
    return objects([read(name, element) for element in array.flat], array.shape)


def given(**inputs: object) -> dict[str, Any]:
    """The inputs that are not None."""
    return {name: value for name, value in inputs.items() if value is not None}


def numbers(**inputs: object) -> dict[str, str]:
    """The text of each input, for a call that does not broadcast."""
    return {name: number(name, value) for name, value in inputs.items()}


@contextmanager
def own_errors() -> Iterator[None]:
    """Turns a failure of the native library into one of the package's exceptions."""
    try:
        yield
    except _native.Failure as failure:
        raise from_native(*failure.args) from None


def settings(digits: int, threads: int | None = None, method: str = "auto", **switches: bool) -> dict[str, object]:
    """The settings of a call, checked."""
    return {
        "digits": integer("digits", digits),
        "threads": 0 if threads is None else integer("threads", threads, 1, _MOST_THREADS),
        "method": choice("method", method, "auto", "mst", "mst-powers", "taylor"),
        **{name: bool(value) for name, value in switches.items()},
    }
