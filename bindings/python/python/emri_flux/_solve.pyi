# Single numbers give one result, and arrays give `Results`. A str is a number, though it is also a sequence.
# mypy: disable-error-code="overload-overlap"

from typing import Literal, TypeAlias, overload

import numpy as np
from numpy.typing import NDArray

from ._inputs import Array, Integer, Number
from ._record import Results
from ._results import Amplitudes, Field, Flux, Mode, Radial

_Method: TypeAlias = Literal["auto", "mst", "mst-powers", "taylor"]
_Equation: TypeAlias = Literal["regge-wheeler", "zerilli", "teukolsky"]
_Basis: TypeAlias = Literal["spheroidal", "spherical"]
_Side: TypeAlias = Literal["outside", "inside"]

@overload
def flux(
    p: Number,
    e: Number,
    *,
    a: Number | None = None,
    x: Number | None = None,
    digits: int = 16,
    horizon: bool = False,
    rates: bool = False,
    spectrum: bool = False,
    threads: int | None = None,
    force: bool = False,
    portable: bool = False,
    method: _Method = "auto",
) -> Flux[float, complex]: ...
@overload
def flux(
    p: Number | Array,
    e: Number | Array,
    *,
    a: Number | Array | None = None,
    x: Number | Array | None = None,
    digits: int = 16,
    horizon: bool = False,
    rates: bool = False,
    spectrum: bool = False,
    threads: int | None = None,
    force: bool = False,
    portable: bool = False,
    method: _Method = "auto",
) -> Results[Flux[float, complex]]: ...
@overload
def estimate_seconds(
    p: Number,
    e: Number,
    *,
    a: Number | None = None,
    x: Number | None = None,
    digits: int = 16,
    horizon: bool = False,
    rates: bool = False,
    portable: bool = False,
) -> float: ...
@overload
def estimate_seconds(
    p: Number | Array,
    e: Number | Array,
    *,
    a: Number | Array | None = None,
    x: Number | Array | None = None,
    digits: int = 16,
    horizon: bool = False,
    rates: bool = False,
    portable: bool = False,
) -> NDArray[np.float64]: ...
@overload
def mode(
    p: Number,
    e: Number,
    l: Integer,
    m: Integer,
    n: Integer | None = None,
    *,
    a: Number | None = None,
    x: Number | None = None,
    k: Integer | None = None,
    basis: _Basis | None = None,
    digits: int = 16,
    horizon: bool = False,
    threads: int | None = None,
    force: bool = False,
    portable: bool = False,
    method: _Method = "auto",
) -> Mode[float, complex]: ...
@overload
def mode(
    p: Number | Array,
    e: Number | Array,
    l: Integer | Array,
    m: Integer | Array,
    n: Integer | Array | None = None,
    *,
    a: Number | Array | None = None,
    x: Number | Array | None = None,
    k: Integer | Array | None = None,
    basis: _Basis | None = None,
    digits: int = 16,
    horizon: bool = False,
    threads: int | None = None,
    force: bool = False,
    portable: bool = False,
    method: _Method = "auto",
) -> Results[Mode[float, complex]]: ...
@overload
def amplitudes(
    p: Number,
    e: Number,
    *,
    a: Number | None = None,
    x: Number | None = None,
    basis: _Basis = "spheroidal",
    digits: int = 6,
    threads: int | None = None,
    force: bool = False,
    portable: bool = False,
    method: _Method = "auto",
) -> Amplitudes[float, complex]: ...
@overload
def amplitudes(
    p: Number | Array,
    e: Number | Array,
    *,
    a: Number | Array | None = None,
    x: Number | Array | None = None,
    basis: _Basis = "spheroidal",
    digits: int = 6,
    threads: int | None = None,
    force: bool = False,
    portable: bool = False,
    method: _Method = "auto",
) -> Results[Amplitudes[float, complex]]: ...
@overload
def radial(
    l: Integer,
    omega: Number,
    r: Number,
    *,
    a: Number | None = None,
    m: Integer | None = None,
    equation: _Equation | None = None,
    amplitudes: bool = False,
    digits: int = 16,
    threads: int | None = None,
    force: bool = False,
    portable: bool = False,
    method: _Method = "auto",
) -> Radial[float, complex]: ...
@overload
def radial(
    l: Integer | Array,
    omega: Number | Array,
    r: Number | Array,
    *,
    a: Number | Array | None = None,
    m: Integer | Array | None = None,
    equation: _Equation | None = None,
    amplitudes: bool = False,
    digits: int = 16,
    threads: int | None = None,
    force: bool = False,
    portable: bool = False,
    method: _Method = "auto",
) -> Results[Radial[float, complex]]: ...
@overload
def field(
    p: Number,
    e: Number,
    l: Integer,
    m: Integer,
    t: Number,
    r: Number,
    *,
    side: _Side | None = None,
    digits: int = 16,
    threads: int | None = None,
    force: bool = False,
    portable: bool = False,
    method: _Method = "auto",
) -> Field[float, complex]: ...
@overload
def field(
    p: Number | Array,
    e: Number | Array,
    l: Integer | Array,
    m: Integer | Array,
    t: Number | Array,
    r: Number | Array,
    *,
    side: _Side | None = None,
    digits: int = 16,
    threads: int | None = None,
    force: bool = False,
    portable: bool = False,
    method: _Method = "auto",
) -> Results[Field[float, complex]]: ...
