"""The functions that solve the perturbation equations. Their types are in `_solve.pyi`."""

from typing import Any

from ._calls import Calls, given, settings
from ._inputs import Array, Integer, Number, choice
from ._record import Plain, Record
from ._results import Amplitudes, Field, Flux, Mode, Radial

_BASES = ("spheroidal", "spherical")


class _Estimate(Record[float, complex]):
    seconds = Plain[float]("CPU time.")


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
    method: str = "auto",
) -> Any:
    """The energy and angular momentum flux of an orbit, summed over all modes, as a `Flux`.

    p: the semi-latus rectum in M, outside the separatrix. Without spin: above 6 + 2e, or above 3 for a circular orbit.
    e: Darwin's eccentricity, from 0 to 0.95.
    a: the spin of the black hole in M, from -0.999999 to 0.999999; 0 by default.
    x: the cosine of the inclination: 1, the default, is prograde, 0 polar and -1 retrograde.
    digits: significant digits of every result, each right to one unit in its last place.
    horizon: also give the flux into the black hole, and the totals.
    rates: also give dp/dt, de/dt and dx/dt over the mass ratio, and with them what `horizon` does.
    spectrum: keep the flux of every mode.
    threads: how many to use; all cores by default. The digits do not depend on it.
    force: run even if the work is estimated at more than an hour of CPU time.
    portable: use the portable arithmetic in place of AVX-512 or AVX2.
    method: how radial solutions are found: "auto", "mst", "mst-powers" or "taylor".

    Either of a and x also gives omega_theta and the flux of Carter's constant.
    Arrays give `Results`, and all their orbits are checked before any is computed.

    >>> flux(p=[10, 20], e=0, digits=6).energy_infinity
    array([6.15037e-05, 1.87145e-06])
    >>> flux(p=6, e=0, a=0.9, digits=6, horizon=True).energy_horizon
    -4.17736e-06
    """
    calls = Calls("flux", {"p": p, "e": e, **given(a=a, x=x)})
    wanted = {"horizon": horizon, "rates": rates, "spectrum": spectrum}
    chosen = settings(digits, threads, method, **wanted, force=force, portable=portable)
    if calls.shape:
        seconds = calls.run(_Estimate, chosen, "estimate_seconds").seconds.sum()
        Calls("check_work", {}, seconds=float(seconds)).run(dict, chosen)
    return calls.run(Flux, chosen)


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
) -> Any:
    """The CPU time that `flux` would take on a 3 GHz core, to a factor of about three.

    >>> estimate_seconds(10, 0.5, digits=30) > estimate_seconds(10, 0.1, digits=10)
    True
    """
    chosen = settings(digits, horizon=horizon, rates=rates, force=True, portable=portable)
    return Calls("estimate_seconds", {"p": p, "e": e, **given(a=a, x=x)}).run(_Estimate, chosen).seconds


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
    basis: str | None = None,
    digits: int = 16,
    horizon: bool = False,
    threads: int | None = None,
    force: bool = False,
    portable: bool = False,
    method: str = "auto",
) -> Any:
    """The amplitude and flux of one mode (l, m, k, n), without its mirror image (l, -m, -k, -n), as a `Mode`.

    Its frequency is m omega_phi + k omega_theta + n omega_r, and k is 0 by default, as n is on a circular orbit.
    `basis` names the harmonics to which the strain belongs: "spheroidal", the default, or "spherical". Any of a, x, k
    and basis gives the amplitudes of Teukolsky's equation. The other arguments are those of `flux`.

    >>> mode(p=10, e=0.5, l=2, m=2, n=1, digits=8).energy_infinity
    1.4560851e-06
    >>> mode(p=6, e=0.5, a=0.9, x=0.5, l=3, m=1, k=2, n=3, digits=8).carter_infinity
    4.0350345e-05
    """
    spherical = choice("basis", basis, None, *_BASES) == "spherical"
    chosen = settings(digits, threads, method, horizon=horizon, spherical=spherical, force=force, portable=portable)
    inputs = {"p": p, "e": e, "l": l, "m": m, **given(n=n, a=a, x=x, k=k)}
    return Calls("mode", inputs, has_basis=basis is not None).run(Mode, chosen)


def amplitudes(
    p: Number | Array,
    e: Number | Array,
    *,
    a: Number | Array | None = None,
    x: Number | Array | None = None,
    basis: str = "spheroidal",
    digits: int = 6,
    threads: int | None = None,
    force: bool = False,
    portable: bool = False,
    method: str = "auto",
) -> Any:
    """Every amplitude of an orbit's strain that matters at the digits asked of the largest, as `Amplitudes`.

    basis: "spheroidal", or "spherical" as in FastEMRIWaveforms. The other arguments are those of `flux`.

    >>> modes = amplitudes(p=1e6, e=0, digits=2).modes
    >>> modes.m, modes.strain
    (array([-2,  2]), array([6.3e-06+0.j, 6.3e-06+0.j]))
    """
    spherical = choice("basis", basis, *_BASES) == "spherical"
    chosen = settings(digits, threads, method, spherical=spherical, force=force, portable=portable)
    return Calls("amplitudes", {"p": p, "e": e, **given(a=a, x=x)}).run(Amplitudes, chosen)


def radial(
    l: Integer | Array,
    omega: Number | Array,
    r: Number | Array,
    *,
    a: Number | Array | None = None,
    m: Integer | Array | None = None,
    equation: str | None = None,
    amplitudes: bool = False,
    digits: int = 16,
    threads: int | None = None,
    force: bool = False,
    portable: bool = False,
    method: str = "auto",
) -> Any:
    """The renormalised angular momentum and both homogeneous solutions at a radius outside the horizon, as a `Radial`.

    omega: the frequency, of either sign or 0.
    a, m: the spin and the azimuthal number, both 0 by default. Either also gives what `amplitudes` does.
    equation: "regge-wheeler", "zerilli" or "teukolsky". The default is the last with a, and otherwise the first.
    amplitudes: also give lambda_, and the incidence and reflection amplitudes.

    The solutions of "regge-wheeler" and "zerilli" tend to exp(-i omega r*) at the horizon and exp(i omega r*) at
    infinity, with r* = r + 2 log(r/2 - 1). Those of "teukolsky", of spin -2, tend to Delta^2 exp(-i kappa r*) and
    r^3 exp(i omega r*), with kappa = omega - m a/(2 r+). At infinity x_in tends to incidence exp(-i omega r*) +
    reflection exp(i omega r*), with the further factors 1/r and r^3 for "teukolsky". The other arguments are those of
    `flux`.

    >>> radial(l=2, omega=0.1, r=10, digits=6).x_in
    (93.121+17.5764j)
    """
    name = choice("equation", equation, None, "regge-wheeler", "zerilli", "teukolsky")
    inputs = {"l": l, "omega": omega, "r": r, **given(a=a, m=m)}
    calls = Calls("radial", inputs, equation=name, amplitudes=bool(amplitudes))
    return calls.run(Radial, settings(digits, threads, method, force=force, portable=portable))


def field(
    p: Number | Array,
    e: Number | Array,
    l: Integer | Array,
    m: Integer | Array,
    t: Number | Array,
    r: Number | Array,
    *,
    side: str | None = None,
    digits: int = 16,
    threads: int | None = None,
    force: bool = False,
    portable: bool = False,
    method: str = "auto",
) -> Any:
    """The master function Psi_lm(t, r) and its r derivative, with t = phi = 0 at periastron, as a `Field`.

    side: sum the solution that is "outside" or "inside" the particle wherever r is; by default, the side that r is on.
    The other arguments are those of `flux`.

    >>> field(p=10, e=0.1, l=2, m=2, t=0, r=50, digits=4).side
    'outside'
    """
    inputs = {"p": p, "e": e, "l": l, "m": m, "t": t, "r": r}
    calls = Calls("field", inputs, side=choice("side", side, None, "outside", "inside"))
    return calls.run(Field, settings(digits, threads, method, force=force, portable=portable))
