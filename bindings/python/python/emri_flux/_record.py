"""Results that keep all their digits, and give them as floats, Decimals or mpmath numbers."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import Any, Generic, Literal, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

Form = Literal["float", "decimal", "mpmath"]

R = TypeVar("R")
"""The type of a real result."""
C = TypeVar("C")
"""The type of a complex result."""
T = TypeVar("T")


class DecimalComplex(NamedTuple):
    """A complex number with all its digits. Both parts end at the last place of its modulus."""

    real: Decimal
    imag: Decimal

    def __complex__(self) -> complex:
        return complex(float(self.real), float(self.imag))


class Record(Generic[R, C]):
    """A result. Its numbers are floats; those of `.decimal` and `.mpmath` have all the digits."""

    __slots__ = ("_fields", "_form")

    def __init__(self, fields: dict[str, Any], form: Form = "float") -> None:
        self._fields = fields
        self._form = form

    def to_dict(self) -> dict[str, Any]:
        """The command line's JSON object: reals are decimal strings, and complex numbers pairs of them."""
        return dict(self._fields)

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self._fields == other._fields

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._fields, self._form)

    def __repr__(self) -> str:
        shown = (f"{name}={_brief(value)}" for name, value in self._fields.items())
        return f"{type(self).__name__}({', '.join(shown)})"


def _brief(value: object) -> str:
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return f"[{len(value)} items]"
    if isinstance(value, list):
        return f"[{', '.join(map(str, value))}]"
    return "..." if "\n" in str(value) else str(value)


def _convert(name: str, parts: list[str], form: Form) -> Any:
    """One real or complex number from the text of its parts."""
    is_real = len(parts) == 1
    if form == "decimal":
        return Decimal(parts[0]) if is_real else DecimalComplex(*map(Decimal, parts))
    if form == "mpmath":
        import mpmath

        with mpmath.workdps(max(mpmath.mp.dps, *map(len, parts))):
            return mpmath.mpf(parts[0]) if is_real else mpmath.mpc(*parts)
    floats = [float(part) for part in parts]
    if not sys.float_info.min <= max(map(abs, floats)) <= sys.float_info.max and set(parts) != {"0"}:
        raise ValueError(f"{name} is beyond the range of a float; read .decimal.{name} or .mpmath.{name}")
    return floats[0] if is_real else complex(*floats)


class Attribute:
    """A documented, read-only entry of a record."""

    def __init__(self, doc: str, needs: str = "") -> None:
        self.__doc__ = doc
        self._needs = needs

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name
        # A name that Python reserves, such as lambda, has an underscore that its key lacks.
        self._key = name.removesuffix("_")

    def _get(self, record: Record[Any, Any] | None) -> Any:
        if record is None:
            return self
        if self._key not in record._fields:
            raise AttributeError(f"{self._name} is computed only with {self._needs}")
        value = record._fields[self._key]
        return None if value is None else self._read(value, record._form)

    def _read(self, value: Any, form: Form) -> Any:
        return _convert(self._name, value if isinstance(value, list) else [value], form)


class Real(Attribute):
    def __get__(self, record: Record[R, Any], owner: type) -> R:
        value: R = self._get(record)
        return value


class OptionalReal(Attribute):
    def __get__(self, record: Record[R, Any], owner: type) -> R | None:
        value: R | None = self._get(record)
        return value


class Complex(Attribute):
    def __get__(self, record: Record[Any, C], owner: type) -> C:
        value: C = self._get(record)
        return value


class OptionalComplex(Attribute):
    def __get__(self, record: Record[Any, C], owner: type) -> C | None:
        value: C | None = self._get(record)
        return value


class MasterAmplitude(OptionalComplex):
    """An amplitude that only some modes have. In the others it is None, if Teukolsky's amplitude is there."""

    def __init__(self, doc: str, teukolsky: str, needs: str = "") -> None:
        super().__init__(doc, needs)
        self._teukolsky = teukolsky

    def _get(self, record: Record[Any, Any] | None) -> Any:
        if record is not None and self._key not in record._fields and self._teukolsky in record._fields:
            return None
        return super()._get(record)


class Component(Real):
    """A part of a vector of unit length. Its accuracy is that of the length, so as a float it may underflow."""

    def _read(self, value: Any, form: Form) -> Any:
        return float(value) if form == "float" else super()._read(value, form)


class ComplexComponent(Complex):
    """One of many numbers that have the accuracy of the largest, so that it may underflow too."""

    def _read(self, value: Any, form: Form) -> Any:
        return complex(*map(float, value)) if form == "float" else super()._read(value, form)


class ErrorBound(Real):
    """An error estimate, which stays an upper bound where it is too small for a float."""

    def _read(self, value: Any, form: Form) -> Any:
        if form == "float" and value != "0" and float(value) < sys.float_info.min:
            return sys.float_info.min
        return super()._read(value, form)


class Reals(Attribute):
    def __get__(self, record: Record[R, Any], owner: type) -> list[R]:
        values: list[R] = self._get(record)
        return values

    def _read(self, value: Any, form: Form) -> Any:
        return [_convert(self._name, [text], form) for text in value]


class Plain(Attribute, Generic[T]):
    """An entry that is the same in every form."""

    def __get__(self, record: Record[Any, Any], owner: type) -> T:
        value: T = self._get(record)
        return value

    def _read(self, value: Any, form: Form) -> Any:
        return list(value) if isinstance(value, list) else value


class Table(Plain["Results[T]"]):
    """A list of records."""

    def __init__(self, row: Callable[[dict[str, Any], Form], T], doc: str, needs: str = "") -> None:
        super().__init__(doc, needs)
        self._row = row

    def _read(self, value: Any, form: Form) -> Any:
        return Results(self._row, objects(value, (len(value),)), form)


class View(Generic[T]):
    """The same result, with all its digits as the type that this attribute is named for."""

    def __init__(self, form: Form) -> None:
        self._form = form

    def __get__(self, record: Record[Any, Any] | None, owner: type) -> T:
        view: Any = self if record is None else type(record)(record._fields, self._form)
        typed: T = view
        return typed


def objects(items: list[Any], shape: tuple[int, ...]) -> NDArray[np.object_]:
    """An array of the items themselves, even where they are sequences."""
    return np.fromiter(items, dtype=object, count=len(items)).reshape(shape)


class Results(Generic[T]):
    """An array of results. An attribute gives an array of that value, and an index gives a result or a smaller array.

    Where a single result has None, an array of floats has NaN.
    """

    def __init__(self, kind: Callable[[dict[str, Any], Form], T], cells: NDArray[Any], form: Form = "float"):
        self._kind = kind
        self._cells = cells
        self._form = form

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape that the inputs broadcast to."""
        return self._cells.shape

    @property
    def decimal(self) -> Results[Any]:
        """The same results, whose arrays hold Decimals."""
        return Results(self._kind, self._cells, "decimal")

    @property
    def mpmath(self) -> Results[Any]:
        """The same results, whose arrays hold mpmath numbers."""
        return Results(self._kind, self._cells, "mpmath")

    def __getattr__(self, name: str) -> NDArray[Any]:
        attribute = None if name.startswith("_") else getattr(self._kind, name, None)
        if not isinstance(attribute, Attribute):
            raise AttributeError(f"these results have no attribute {name!r}")
        values = [getattr(self._kind(fields, self._form), name) for fields in self._cells.flat]
        if self._form == "float" and isinstance(attribute, Real | OptionalReal | Complex | OptionalComplex):
            dtype = float if isinstance(attribute, Real | OptionalReal) else complex
            return np.array([np.nan if value is None else value for value in values], dtype).reshape(self.shape)
        if all(isinstance(value, int | float) for value in values):
            return np.array(values).reshape(self.shape)
        return objects(values, self.shape)

    def __dir__(self) -> list[str]:
        entries = [name for name in dir(self._kind) if isinstance(getattr(self._kind, name, None), Attribute)]
        return [*super().__dir__(), *entries]

    def __getitem__(self, index: Any) -> Any:
        found = self._cells[index]
        return self._kind(found, self._form) if isinstance(found, dict) else Results(self._kind, found, self._form)

    def __len__(self) -> int:
        return len(self._cells)

    def __iter__(self) -> Iterator[Any]:
        return (self[index] for index in range(len(self)))

    def __repr__(self) -> str:
        return f"<{getattr(self._kind, '__name__', '')} results of shape {self.shape}>"
