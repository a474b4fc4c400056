"""The functions that need no wave: orbits and harmonics. Their types are in `_geometry.pyi`."""

from typing import Any

from ._calls import Calls, given, settings
from ._errors import Error
from ._inputs import Array, Integer, Number
from ._results import Harmonic, Orbit, Separatrix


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
) -> Any:
    """The constants of the motion, the frequencies and the separatrix of a bound orbit, as an `Orbit`.

    Give p, e and x as for `flux`, or else the specific `energy` and `angular_momentum` and Carter's constant `carter`,
    which is 0 by default. These also give the p, e and x of the stable orbit that has them.

    >>> orbit(p=6, e=0.5, a=0.9, x=0.5, digits=8).carter
    7.3162216
    >>> orbit(a=0.9, energy=0.94486629522, angular_momentum=1.55467904187, carter=7.31622158779, digits=6).p
    6.0
    """
    elements = given(p=p, e=e, x=x)
    constants = given(energy=energy, angular_momentum=angular_momentum, carter=carter)
    if {"p", "e"} <= elements.keys() and not constants:
        calls = Calls("orbit", {**elements, "a": a})
    elif {"energy", "angular_momentum"} <= constants.keys() and not elements:
        calls = Calls("orbit_of", {**constants, "a": a})
    else:
        raise Error("give either p and e, with x if need be, or energy and angular_momentum, with carter if need be")
    return calls.run(Orbit, settings(digits, threads))


def separatrix(
    e: Number | Array, *, a: Number | Array = 0, x: Number | Array = 1, digits: int = 16, threads: int | None = None
) -> Any:
    """The p at which stable orbits end, as a `Separatrix`. The arguments are those of `flux`.

    >>> separatrix(e=0.5, a=0.9, x=0.5, digits=8).separatrix
    4.3422597
    """
    return Calls("separatrix", {"e": e, "a": a, "x": x}).run(Separatrix, settings(digits, threads))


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
) -> Any:
    """A spheroidal harmonic of spin weight -2, as a `Harmonic`.

    spheroidicity: the spin times the frequency, from -100 to 100.
    theta: also give the harmonic and its derivative at this angle, from 0 to pi.
    coefficients: also give its coefficients in the spherical harmonics.

    >>> harmonic(l=2, m=2, spheroidicity=0.008, digits=8).lambda_
    3.9466836
    """
    inputs = {"l": l, "m": m, "spheroidicity": spheroidicity, **given(theta=theta)}
    calls = Calls("harmonic", inputs, coefficients=bool(coefficients))
    return calls.run(Harmonic, settings(digits, threads, force=force))
