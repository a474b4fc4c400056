"""The waveform of a geodesic. Its types are in `_waveform.pyi`."""

import json
from typing import Any

from . import _native
from ._calls import Calls, given, numbers, own_errors, settings
from ._inputs import Array, Number, doubles, is_list
from ._samples import Strain, from_samples


def waveform(
    p: Number,
    e: Number,
    *,
    theta: Number,
    phi: Number = 0,
    t: Number | Array = 0,
    a: Number | None = None,
    x: Number | None = None,
    mass: Number | None = None,
    small_mass: Number | None = None,
    distance: Number | None = None,
    digits: int = 6,
    threads: int | None = None,
    force: bool = False,
    portable: bool = False,
    method: str = "auto",
) -> Any:
    """The waves of an orbit that does not shrink: a `Strain` at one time, or a `Waveform` at an array of times.

    theta, phi: the observer's angle from the axis of the black hole, and azimuth from the first periastron.
    t: the retarded time in M, or in seconds if the masses are given. An array is taken as doubles.
    mass, small_mass: those of the black hole and of the small body in solar masses, as the detector sees them.
    distance: the luminosity distance in gigaparsecs, which makes h the strain. It needs the masses.
    digits: those of |h| at one time; at many, those of the largest sample, and at most 11.

    The other arguments are those of `flux`. `Inspiral.waveform` gives the waves of an orbit that shrinks.

    >>> waveform(p=200, e=0.1, a=0.9, x=0.5, theta=1, phi=0.4, t=5000, digits=3).h
    (-0.0082-0.0068j)
    """
    geodesic = {
        "orbit": numbers(p=p, e=e, **given(a=a, x=x)),
        "masses": numbers(**given(mass=mass, small_mass=small_mass)),
        "observer": numbers(theta=theta, phi=phi, **given(distance=distance)),
    }
    chosen = settings(digits, threads, method, force=force, portable=portable)
    if not is_list(t) and getattr(t, "shape", ()) == ():
        return Calls("waveform", {"t": t}, geodesic=geodesic).run(Strain, chosen)
    times = doubles("t", t)
    with own_errors():
        return from_samples(times, *_native.sample_geodesic(json.dumps(geodesic), times.tobytes(), json.dumps(chosen)))
