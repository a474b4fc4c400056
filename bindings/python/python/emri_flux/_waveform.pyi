# One time gives a `Strain`, and an array a `Waveform`. A str is a number, though it is also a sequence.
# mypy: disable-error-code="overload-overlap"

from typing import overload

from ._inputs import Array, Number
from ._samples import Strain, Waveform
from ._solve import _Method

@overload
def waveform(
    p: Number,
    e: Number,
    *,
    theta: Number,
    phi: Number = 0,
    t: Number = 0,
    a: Number | None = None,
    x: Number | None = None,
    mass: Number | None = None,
    small_mass: Number | None = None,
    distance: Number | None = None,
    digits: int = 6,
    threads: int | None = None,
    force: bool = False,
    portable: bool = False,
    method: _Method = "auto",
) -> Strain[float, complex]: ...
@overload
def waveform(
    p: Number,
    e: Number,
    *,
    theta: Number,
    phi: Number = 0,
    t: Array,
    a: Number | None = None,
    x: Number | None = None,
    mass: Number | None = None,
    small_mass: Number | None = None,
    distance: Number | None = None,
    digits: int = 6,
    threads: int | None = None,
    force: bool = False,
    portable: bool = False,
    method: _Method = "auto",
) -> Waveform: ...
