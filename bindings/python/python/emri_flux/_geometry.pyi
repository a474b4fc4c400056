# Single numbers give one result, and arrays give `Results`. A str is a number, though it is also a sequence.
# mypy: disable-error-code="overload-overlap"

from typing import overload

from ._inputs import Array, Integer, Number
from ._record import Results
from ._results import Harmonic, Orbit, Separatrix

@overload
def orbit(
    p: Number | None = None,
    e: Number | None = None,
    *,
    a: Number = 0,
    x: Number | None = None,
    energy: Number | None = None,
    angular_momentum: Number | None = None,
    carter: Number | None = None,
    digits: int = 16,
    threads: int | None = None,
) -> Orbit[float, complex]: ...
@overload
def orbit(
    p: Number | Array | None = None,
    e: Number | Array | None = None,
    *,
    a: Number | Array = 0,
    x: Number | Array | None = None,
    energy: Number | Array | None = None,
    angular_momentum: Number | Array | None = None,
    carter: Number | Array | None = None,
    digits: int = 16,
    threads: int | None = None,
) -> Results[Orbit[float, complex]]: ...
@overload
def separatrix(
    e: Number, *, a: Number = 0, x: Number = 1, digits: int = 16, threads: int | None = None
) -> Separatrix[float, complex]: ...
@overload
def separatrix(
    e: Number | Array, *, a: Number | Array = 0, x: Number | Array = 1, digits: int = 16, threads: int | None = None
) -> Results[Separatrix[float, complex]]: ...
@overload
def harmonic(
    l: Integer,
    m: Integer,
    spheroidicity: Number,
    theta: Number | None = None,
    *,
    coefficients: bool = False,
    digits: int = 16,
    threads: int | None = None,
    force: bool = False,
) -> Harmonic[float, complex]: ...
@overload
def harmonic(
    l: Integer | Array,
    m: Integer | Array,
    spheroidicity: Number | Array,
    theta: Number | Array | None = None,
    *,
    coefficients: bool = False,
    digits: int = 16,
    threads: int | None = None,
    force: bool = False,
) -> Results[Harmonic[float, complex]]: ...
