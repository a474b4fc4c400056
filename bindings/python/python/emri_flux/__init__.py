"""Gravitational-wave flux from bound orbits round a black hole, with or without spin, to any number of digits.

Functions, arguments and results are named as on the ``emri-flux`` command line. Units are G = c = M = mu = 1.

>>> import emri_flux
>>> emri_flux.flux(p=10, e=0.1, digits=10).energy_infinity
6.317524747e-05
>>> emri_flux.flux(p=10, e=0, digits=25).decimal.energy_infinity
Decimal('0.00006150372549040793479908355')

A number is a str, int, float, Decimal, Fraction or mpmath number. A float is read as the decimal that it prints as,
so 0.1 is exactly one tenth. The others are read at their exact values. Arrays and lists broadcast as in NumPy.
"""

from ._analysis import enhancement, pn, series
from ._errors import AccuracyError, Error, FileError
from ._geometry import harmonic, orbit, separatrix
from ._inspiral import Inspiral, State, inspiral
from ._native import __version__, backend
from ._record import DecimalComplex, Record, Results
from ._results import (
    Amplitude,
    Amplitudes,
    Coefficient,
    Enhancement,
    Field,
    Flux,
    Harmonic,
    Mode,
    ModeFlux,
    Orbit,
    Pn,
    PnTerm,
    Radial,
    Separatrix,
    Series,
)
from ._samples import Strain, Waveform
from ._solve import amplitudes, estimate_seconds, field, flux, mode, radial
from ._waveform import waveform

__all__ = [
    "AccuracyError",
    "Amplitude",
    "Amplitudes",
    "Coefficient",
    "DecimalComplex",
    "Enhancement",
    "Error",
    "Field",
    "FileError",
    "Flux",
    "Harmonic",
    "Inspiral",
    "Mode",
    "ModeFlux",
    "Orbit",
    "Pn",
    "PnTerm",
    "Radial",
    "Record",
    "Results",
    "Separatrix",
    "Series",
    "State",
    "Strain",
    "Waveform",
    "__version__",
    "amplitudes",
    "backend",
    "enhancement",
    "estimate_seconds",
    "field",
    "flux",
    "harmonic",
    "inspiral",
    "mode",
    "orbit",
    "pn",
    "radial",
    "separatrix",
    "series",
    "waveform",
]
