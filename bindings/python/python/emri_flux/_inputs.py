"""Python's numbers as the exact text that the library reads."""

import decimal
import numbers
import operator
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from ._errors import Error


class Mpf(Protocol):
    """A real number of mpmath."""

    @property
    def _mpf_(self) -> tuple[int, int, int, int]: ...


Number = str | int | float | decimal.Decimal | Fraction | np.integer[Any] | np.floating[Any] | Mpf
Integer = int | np.integer[Any]
Array = NDArray[Any] | Sequence[Any]

# The library reads at most this many digits, which is 500 more than a result can have.
_INPUT = decimal.Context(prec=1500, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX, traps=[])
_MOST_BITS = 400_000


def number(name: str, value: Any) -> str:
    """`value` as text."""
    if isinstance(value, str):
        return value.encode(errors="replace").decode()
    if isinstance(value, float):
        return float.__repr__(value)
    if isinstance(value, np.floating):
        return np.format_float_scientific(value, unique=True)
    if isinstance(value, decimal.Decimal):
        return _decimal_text(value)
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return _ratio_text(name, int(value.numerator), int(value.denominator))
    if hasattr(value, "_mpf_"):
        negative, mantissa, exponent, _ = value._mpf_
        # mpmath marks infinities and NaN by an exponent on a zero mantissa.
        if (not mantissa and exponent) or abs(exponent) > _MOST_BITS:
            raise Error(f"{name} is not finite, or its exponent is out of range")
        mantissa = -int(mantissa) if negative else int(mantissa)
        return _ratio_text(name, mantissa << max(exponent, 0), 1 << max(-exponent, 0))
    raise TypeError(f"{name} must be a str, int, float, Decimal, Fraction or real mpmath number, not {_kind(value)}")


def integer(name: str, value: Any, least: int = 0, most: int = 2**31 - 1) -> int:
    """`value` as an int that the library's types can hold. The library applies its own, narrower limits."""
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be an integer, not {_kind(value)}")
    whole = operator.index(value)
    if not least <= whole <= most:
        raise Error(f"{name} is too {'small' if whole < least else 'large'}")
    return whole


def signed(name: str, value: Any) -> int:
    """`integer` of either sign."""
    return integer(name, value, least=-(2**31))


def doubles(name: str, value: Any) -> NDArray[np.float64]:
    """A copy of an array of finite floats or integers, as doubles."""
    check_unmasked(name, value)
    try:
        array = np.asarray(value)
    except ValueError:
        raise Error(f"{name} has rows of different lengths") from None
    if array.dtype.kind not in "iuf":
        raise TypeError(f"{name} must hold floats or integers, not {array.dtype}")
    if not np.isfinite(array).all():
        raise Error(f"every {name} must be finite")
    return array.astype(np.float64)


def is_list(value: object) -> bool:
    """Whether `value` is a sequence that could hold numbers."""
    return isinstance(value, Sequence) and not isinstance(value, str | bytes | bytearray)


def check_unmasked(name: str, value: object) -> None:
    """Refuses an array with masked elements, whose hidden values NumPy would hand over."""
    if isinstance(value, np.ma.MaskedArray) and np.any(value.mask):
        raise Error(f"{name} has masked elements")


def choice(name: str, value: str | None, *known: str | None) -> str | None:
    """`value`, if it is one of `known`."""
    if value not in known:
        raise Error(f"{name} must be one of {', '.join(map(repr, known))}, not {value!r}")
    return value


def _kind(value: object) -> str:
    return type(value).__name__


def _decimal_text(value: decimal.Decimal) -> str:
    return format(_INPUT.create_decimal(value), "e")


def _ratio_text(name: str, numerator: int, denominator: int) -> str:
    bits = max(numerator.bit_length(), denominator.bit_length())
    if bits > 2 * _MOST_BITS:
        raise Error(f"{name} has too many digits")
    if bits > 3 * _INPUT.prec:
        return _decimal_text(_INPUT.divide(numerator, denominator))
    return str(numerator) if denominator == 1 else f"{numerator}/{denominator}"
