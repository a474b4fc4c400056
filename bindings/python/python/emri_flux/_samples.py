"""What a waveform is given as."""

from __future__ import annotations

import json
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._record import C, Complex, DecimalComplex, R, Real, Record, View


class Strain(Record[R, C]):
    """A waveform at one time, in mu/r unless the distance is given. All three end at the last place of |h|."""

    h = Complex("h+ - i hx.")
    h_plus = Real("h+.")
    h_cross = Real("hx.")
    decimal: View[Strain[Decimal, DecimalComplex]] = View("decimal")
    mpmath: View[Strain[Any, Any]] = View("mpmath")


@dataclass(frozen=True, eq=False)
class Waveform:
    """A waveform at an array of times, in mu/r unless the distance is given. The samples are not rounded.

    t, h_plus, h_cross: arrays of one shape.
    harmonics: how many were summed, counting each and its mirror image once.
    error: of a geodesic, the most that any sample is out by.
    amplitude_error: along an inspiral, the estimated error from the amplitudes, as a relative root mean square.
    phase_error: along an inspiral, the estimated error of the orbit's phases at the latest time, in radians.
    """

    t: NDArray[np.float64]
    h_plus: NDArray[np.float64]
    h_cross: NDArray[np.float64]
    harmonics: int
    error: float | None = None
    amplitude_error: float | None = None
    phase_error: float | None = None

    @property
    def h(self) -> NDArray[np.complex128]:
        """h+ - i hx."""
        return np.asarray(self.h_plus - 1j * self.h_cross, np.complex128)


def from_samples(times: NDArray[np.float64], facts: str, values: bytearray) -> Waveform:
    """The waveform that the native library gave for these times."""
    h_plus, h_cross = np.frombuffer(values, np.float64).reshape(2, *times.shape)
    return Waveform(times, h_plus, h_cross, **json.loads(facts))
