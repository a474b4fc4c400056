# Single numbers give one result, and arrays give `Results`. A str is a number, though it is also a sequence.
# mypy: disable-error-code="overload-overlap"

import os
from typing import Literal, TypeAlias, overload

from ._inputs import Array, Number
from ._record import Results
from ._results import Enhancement, Pn, Series

_Method: TypeAlias = Literal["series", "bessel", "near-one"]

@overload
def pn(
    p: Number | None = None,
    e: Number | None = None,
    *,
    y: Number | None = None,
    e_t: Number | None = None,
    order: Number | None = None,
    coefficients: str | os.PathLike[str] | None = None,
    quantity: str | None = None,
    digits: int = 16,
    threads: int | None = None,
) -> Pn[float, complex]: ...
@overload
def pn(
    p: Number | Array | None = None,
    e: Number | Array | None = None,
    *,
    y: Number | Array | None = None,
    e_t: Number | Array | None = None,
    order: Number | Array | None = None,
    coefficients: str | os.PathLike[str] | None = None,
    quantity: str | None = None,
    digits: int = 16,
    threads: int | None = None,
) -> Results[Pn[float, complex]]: ...
@overload
def enhancement(
    name: str, e: Number, *, digits: int = 16, method: _Method | None = None, threads: int | None = None
) -> Enhancement[float, complex]: ...
@overload
def enhancement(
    name: str, e: Number | Array, *, digits: int = 16, method: _Method | None = None, threads: int | None = None
) -> Results[Enhancement[float, complex]]: ...
def series(name: str, terms: int = 11, *, digits: int = 16) -> Series[float, complex]: ...
