"""Inspirals at adiabatic order, and their waves."""

from __future__ import annotations

import json
import math
import os
from decimal import Decimal
from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._calls import given, numbers, own_errors, settings
from ._errors import Error
from ._inputs import Array, Number, doubles, integer, number
from ._record import C, DecimalComplex, OptionalReal, R, Record, View
from ._samples import Waveform, from_samples

# More than these are a slip in the unit of time.
_MOST_ROWS = 10**7
_MOST_SAMPLES = 10**8
_DEFAULT_STEPS = 1000
# Rounding must not lose a time that falls on the end, or put one just before it.
_ROUNDING = 1e-12

_RATIO = "mass_ratio"
_MASSES = "mass and small_mass"


class State(Record[R, C]):
    """The orbit and its phases at one time. Before the end, a number that has no right digit is None."""

    t = OptionalReal("The time since the start: in M, or in seconds if the masses are given.")
    p = OptionalReal("The semi-latus rectum, in M.")
    e = OptionalReal("The eccentricity.")
    x = OptionalReal("The cosine of the inclination.")
    phi_r = OptionalReal("The integral of omega_r over t.")
    phi_theta = OptionalReal("That of omega_theta.")
    phi_phi = OptionalReal("That of omega_phi.")
    omega_r = OptionalReal("The radial frequency, in 1/M.", needs=_RATIO)
    omega_theta = OptionalReal("The polar frequency, in 1/M.", needs=_RATIO)
    omega_phi = OptionalReal("The azimuthal frequency, in 1/M.", needs=_RATIO)
    f_r = OptionalReal("The radial frequency, in hertz.", needs=_MASSES)
    f_theta = OptionalReal("The polar frequency, in hertz.", needs=_MASSES)
    f_phi = OptionalReal("The azimuthal frequency, in hertz.", needs=_MASSES)
    decimal: View[State[Decimal, DecimalComplex]] = View("decimal")
    mpmath: View[State[Any, Any]] = View("mpmath")


class Inspiral:
    """A solved inspiral, from `inspiral`. Times are in M, or in seconds if the masses are given.

    end: the `State` at the end, to the digits asked.
    duration: its time, unrounded.
    at_margin: whether it ends at the margin outside the separatrix, and not at a given p or time.
    relative_error: the estimated error of the least accurate number of the end, before it is rounded.
    fluxes, fluxes_from_store: how many orbits' fluxes it took, and how many of those were in the store.
    """

    def __init__(self, solved: _native.Solved, chosen: dict[str, object]) -> None:
        summary = json.loads(solved.summary)
        self.end: State[float, complex] = State(summary["end"])
        self.duration: float = summary["duration"]
        self.at_margin: bool = summary["at_margin"]
        self.relative_error: float = summary["relative_error"]
        self.fluxes: int = summary["fluxes"]
        self.fluxes_from_store: int = summary["fluxes_from_store"]
        self._row = np.dtype([(name, np.float64) for name in summary["columns"]])
        self._solved = solved
        self._settings = chosen

    def with_masses(
        self, *, mass_ratio: Number | None = None, mass: Number | None = None, small_mass: Number | None = None
    ) -> Inspiral:
        """The same path, to the same last orbit, for another mass ratio or other masses. It needs no new fluxes."""
        masses = numbers(**given(mass_ratio=mass_ratio, mass=mass, small_mass=small_mass))
        with own_errors():
            return Inspiral(self._solved.with_masses(json.dumps(masses)), self._settings)

    def at(self, t: Number) -> State[float, complex]:
        """The state at a time from 0 to the end, with only the digits that are right."""
        with own_errors():
            return State(json.loads(self._solved.at(number("t", t))))

    def path(
        self, t: Array | float | None = None, *, dt: float | None = None, steps: int | None = None
    ) -> np.recarray[Any, Any]:
        """The unrounded states at the times t, as a record array with the fields of `State`.

        In place of t, give the spacing dt or a number of even steps, 1000 by default. The last row is then the end.
        """
        if len(given(t=t, dt=dt, steps=steps)) > 1:
            raise Error("give at most one of t, dt and steps")
        if t is not None:
            times = doubles("t", t)
        elif dt is not None:
            even = self._multiples(dt, _MOST_ROWS)
            times = np.append(even[even < self.duration * (1 - _ROUNDING)], self.duration)
        else:
            count = _DEFAULT_STEPS if steps is None else integer("steps", steps, 1, _MOST_ROWS)
            times = np.linspace(0, self.duration, count + 1, dtype=np.float64)
        with own_errors():
            rows = self._solved.path(times.tobytes(), json.dumps(self._settings))
        return np.frombuffer(rows, self._row).reshape(times.shape).view(np.recarray)

    def waveform(
        self,
        *,
        theta: Number,
        phi: Number = 0,
        t: Array | float | None = None,
        dt: float | None = None,
        distance: Number | None = None,
        tolerance: float = 1e-3,
        force: bool = False,
    ) -> Waveform:
        """The waves at the retarded times t, or every dt from the start to the end.

        tolerance: the relative error of the amplitudes, as a root mean square, from 1e-10 to 0.1.
        The other arguments are those of `emri_flux.waveform`.
        """
        if (t is None) == (dt is None):
            raise Error("give exactly one of t and dt")
        times = doubles("t", t) if dt is None else self._multiples(dt, _MOST_SAMPLES)
        observer = numbers(theta=theta, phi=phi, **given(distance=distance))
        chosen = json.dumps({**self._settings, "force": bool(force)})
        with own_errors():
            samples = self._solved.waveform(
                json.dumps(observer), times.tobytes(), _single("tolerance", tolerance), chosen
            )
        return from_samples(times, *samples)

    def _multiples(self, dt: float, most: int) -> NDArray[np.float64]:
        step = _single("dt", dt)
        if step <= 0:
            raise Error("the step dt must be above 0")
        steps = self.duration / step * (1 + _ROUNDING)
        if steps > most:
            raise Error(f"a step dt of {step} would give {steps:.1e} times, which is past the limit of {most:.0e}")
        return np.minimum(np.arange(math.floor(steps) + 1, dtype=np.float64) * step, self.duration)

    def __reduce__(self) -> NoReturn:
        raise TypeError("an Inspiral cannot be pickled; with store= another process solves it without new fluxes")

    def __repr__(self) -> str:
        return f"<Inspiral to {self.end}>"


def _single(name: str, value: float) -> float:
    array = doubles(name, value)
    if array.shape:
        raise TypeError(f"{name} must be one number, not an array")
    return float(array)


def inspiral(
    p: Number,
    e: Number,
    *,
    a: Number | None = None,
    x: Number | None = None,
    mass_ratio: Number | None = None,
    mass: Number | None = None,
    small_mass: Number | None = None,
    to_p: Number | None = None,
    time: Number | None = None,
    margin: Number | None = None,
    store: str | os.PathLike[str] | None = None,
    digits: int = 6,
    threads: int | None = None,
    force: bool = False,
    portable: bool = False,
    method: str = "auto",
) -> Inspiral:
    """Evolves p, e, x and the three phases at adiabatic order, from this orbit on.

    mass_ratio: the small mass over that of the black hole, above 0 and at most 1. Times are then in M.
    mass, small_mass: in its place, the two in solar masses, as the detector sees them. Times are then in seconds.
    to_p: end at this p.
    time: or end after this time, or at the margin if that comes first. With neither, it ends at the margin.
    margin: the least distance in p from the separatrix; 0.05 by default, or 0.001 with to_p.
    store: a file that keeps each flux, so that the same call resumes after a kill.
    digits: those of the end, from 1 to 40, with the fluxes' errors counted in.

    The other arguments are those of `flux`. The methods of the result keep to threads, portable and method.

    >>> inspiral(p=12, e=0, a=0.9, mass_ratio=1e-5, to_p=9, digits=4).end.t
    31980000.0
    """
    course = {
        "orbit": numbers(p=p, e=e, **given(a=a, x=x)),
        "masses": numbers(**given(mass_ratio=mass_ratio, mass=mass, small_mass=small_mass)),
        **numbers(**given(to_p=to_p, time=time, margin=margin)),
    }
    chosen = settings(digits, threads, method, force=force, portable=portable)
    file = None if store is None else os.fsdecode(store)
    with own_errors():
        return Inspiral(_native.solve(json.dumps(course), file, json.dumps(chosen)), chosen)
