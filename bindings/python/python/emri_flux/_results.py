"""What each function gives.

Energy flux is in (mu/M)^2, angular momentum flux in mu^2/M, that of Carter's constant in mu^3, and frequencies in 1/M.
"""

from __future__ import annotations

from decimal import Decimal
from typing import Any

from ._record import (
    C,
    Complex,
    ComplexComponent,
    Component,
    DecimalComplex,
    ErrorBound,
    MasterAmplitude,
    OptionalComplex,
    OptionalReal,
    Plain,
    R,
    Real,
    Reals,
    Record,
    Table,
    View,
)

# The arguments that bring the attributes which not every result has.
_HORIZON = "horizon=True"
_KERR = "a or x"
_KERR_HORIZON = f"{_HORIZON} and {_KERR}"
_KERR_MODE = "a, x, k or basis"
_KERR_MODE_HORIZON = f"{_HORIZON} and {_KERR_MODE}"
_AMPLITUDES = "a, m or amplitudes=True"
_RATES = "rates=True"
_CONSTANTS = "energy and angular_momentum"


class ModeFlux(Record[R, C]):
    """One line of the spectrum: the flux of (l, m, k, n) and (l, -m, -k, -n) together, with only its right digits."""

    l = Plain[int]("The multipole.")
    m = Plain[int]("The azimuthal number, never negative.")
    k = Plain[int]("The polar harmonic.", needs=_KERR)
    n = Plain[int]("The radial harmonic.")
    omega = Real("The frequency.")
    energy_infinity = Real("Energy flux at infinity.")
    angular_momentum_infinity = Real("Angular momentum flux at infinity.")
    energy_horizon = Real("Energy flux into the black hole.", needs=_HORIZON)
    angular_momentum_horizon = Real("Angular momentum flux into the black hole.", needs=_HORIZON)
    carter_infinity = Real("The flux of Carter's constant at infinity.", needs=_KERR)
    carter_horizon = Real("The flux of Carter's constant into the black hole.", needs=_KERR_HORIZON)
    decimal: View[ModeFlux[Decimal, DecimalComplex]] = View("decimal")
    mpmath: View[ModeFlux[Any, Any]] = View("mpmath")


class Flux(Record[R, C]):
    """The flux of an orbit, summed over modes."""

    omega_r = OptionalReal("The radial frequency; None for a circular orbit inside p = 6 without spin.")
    omega_theta = Real("The polar frequency.", needs=_KERR)
    omega_phi = Real("The azimuthal frequency.")
    y = Real("The post-Newtonian parameter |omega_phi|^(2/3).")
    energy_infinity = Real("Energy flux at infinity.")
    angular_momentum_infinity = Real("Angular momentum flux at infinity.")
    energy_horizon = Real("Energy flux into the black hole.", needs=_HORIZON)
    angular_momentum_horizon = Real("Angular momentum flux into the black hole.", needs=_HORIZON)
    energy_total = Real("Energy flux through both boundaries.", needs=_HORIZON)
    angular_momentum_total = Real("Angular momentum flux through both boundaries.", needs=_HORIZON)
    carter_infinity = Real("The flux of Carter's constant at infinity.", needs=_KERR)
    carter_horizon = Real("The flux of Carter's constant into the black hole.", needs=_KERR_HORIZON)
    carter_total = Real("The flux of Carter's constant through both boundaries.", needs=_KERR_HORIZON)
    p_dot = Real("dp/dt over the mass ratio.", needs=_RATES)
    e_dot = Real("de/dt over the mass ratio.", needs=_RATES)
    x_dot = Real("dx/dt over the mass ratio.", needs=_RATES)
    modes = Plain[int]("How many modes were summed, counting (l, m, k, n) and (l, -m, -k, -n) once.")
    l_max = Plain[int]("The highest multipole summed.")
    relative_error = ErrorBound("The estimated relative error of the least accurate result, in all its digits.")
    spectrum: Table[ModeFlux[Any, Any]] = Table(ModeFlux, "Every mode that was summed.", needs="spectrum=True")
    decimal: View[Flux[Decimal, DecimalComplex]] = View("decimal")
    mpmath: View[Flux[Any, Any]] = View("mpmath")


class Mode(Record[R, C]):
    """One mode (l, m, k, n), without its mirror image (l, -m, -k, -n)."""

    omega = Real("The frequency m omega_phi + k omega_theta + n omega_r.")
    energy_infinity = Real("Energy flux at infinity.")
    angular_momentum_infinity = Real("Angular momentum flux at infinity.")
    c_plus = MasterAmplitude(
        "The outgoing amplitude of the master function; None for a static mode, or unless a = 0, x = 1 and k = 0.",
        teukolsky="z_plus",
    )
    energy_horizon = Real("Energy flux into the black hole.", needs=_HORIZON)
    angular_momentum_horizon = Real("Angular momentum flux into the black hole.", needs=_HORIZON)
    c_minus = MasterAmplitude("The ingoing amplitude; None where c_plus is.", teukolsky="z_minus", needs=_HORIZON)
    lambda_ = Real("The eigenvalue of the spheroidal harmonic.", needs=_KERR_MODE)
    carter_infinity = Real("The flux of Carter's constant at infinity.", needs=_KERR_MODE)
    carter_horizon = Real("The flux of Carter's constant into the black hole.", needs=_KERR_MODE_HORIZON)
    z_plus = OptionalComplex("Teukolsky's outgoing amplitude; None for a static mode.", needs=_KERR_MODE)
    z_minus = OptionalComplex("Teukolsky's ingoing amplitude; None for a static mode.", needs=_KERR_MODE_HORIZON)
    strain = OptionalComplex(
        "H = -2 z_plus/omega^2. Far away, h+ - i hx is mu/r times the sum of H S exp(i m phi - i omega (t - r*))."
        " With basis='spherical' it is the amplitude that goes with the spherical harmonic (l, m).",
        needs=_KERR_MODE,
    )
    decimal: View[Mode[Decimal, DecimalComplex]] = View("decimal")
    mpmath: View[Mode[Any, Any]] = View("mpmath")


class Amplitude(Record[R, C]):
    """One mode of the strain."""

    l = Plain[int]("The multipole, in the basis that was asked for.")
    m = Plain[int]("The azimuthal number.")
    k = Plain[int]("The polar harmonic.")
    n = Plain[int]("The radial harmonic.")
    omega = Real("The frequency m omega_phi + k omega_theta + n omega_r.")
    strain = ComplexComponent("H, to the last place of the largest.")
    decimal: View[Amplitude[Decimal, DecimalComplex]] = View("decimal")
    mpmath: View[Amplitude[Any, Any]] = View("mpmath")


class Amplitudes(Record[R, C]):
    """Far away, h+ - i hx is mu/r times the sum over `modes` of H S(theta) exp(i m phi - i omega (t - r*))."""

    largest = Real("The modulus of the largest amplitude.")
    modes: Table[Amplitude[Any, Any]] = Table(
        Amplitude, "In order of l, m, k and n, with both signs of omega, without those that are 0 to the last place."
    )
    decimal: View[Amplitudes[Decimal, DecimalComplex]] = View("decimal")
    mpmath: View[Amplitudes[Any, Any]] = View("mpmath")


class Radial(Record[R, C]):
    """The renormalised angular momentum and the two homogeneous solutions at one radius."""

    nu = Complex("On the branch with l - 1/2 <= Re nu <= l and Im nu >= 0.")
    cos_2pi_nu = Real("cos(2 pi nu).")
    x_in = Complex("The solution that is ingoing at the horizon.")
    dx_in = Complex("Its r derivative.")
    x_up = Complex("The solution that is outgoing at infinity.")
    dx_up = Complex("Its r derivative.")
    lambda_ = Real("The eigenvalue of the spheroidal harmonic.", needs=_AMPLITUDES)
    incidence = OptionalComplex("The amplitude of the wave in x_in that comes in; None at omega = 0.", _AMPLITUDES)
    reflection = OptionalComplex("The amplitude of the wave in x_in that goes out; None at omega = 0.", _AMPLITUDES)
    decimal: View[Radial[Decimal, DecimalComplex]] = View("decimal")
    mpmath: View[Radial[Any, Any]] = View("mpmath")


class Orbit(Record[R, C]):
    """The constants of the motion and the frequencies of an orbit."""

    p = Real("The semi-latus rectum.", needs=_CONSTANTS)
    e = Real("The eccentricity.", needs=_CONSTANTS)
    x = Real("The cosine of the inclination.", needs=_CONSTANTS)
    energy = Real("The specific energy.")
    angular_momentum = Real("The specific angular momentum about the axis, in M.")
    carter = Real("Carter's constant, in M^2.")
    omega_r = OptionalReal("The radial frequency; None for a circular orbit inside p = 6 without spin.")
    omega_theta = Real("The polar frequency.")
    omega_phi = Real("The azimuthal frequency.")
    separatrix = Real("The p of the separatrix at this spin, eccentricity and inclination.")
    decimal: View[Orbit[Decimal, DecimalComplex]] = View("decimal")
    mpmath: View[Orbit[Any, Any]] = View("mpmath")


class Separatrix(Record[R, C]):
    """Where stable orbits end."""

    separatrix = Real("Its semi-latus rectum p.")
    decimal: View[Separatrix[Decimal, DecimalComplex]] = View("decimal")
    mpmath: View[Separatrix[Any, Any]] = View("mpmath")


class Coefficient(Record[R, C]):
    """The part of one spherical harmonic in a spheroidal one."""

    j = Plain[int]("The spherical multipole.")
    b = Component("The coefficient, to the last place of the length of them all, which is 1.")
    decimal: View[Coefficient[Decimal, DecimalComplex]] = View("decimal")
    mpmath: View[Coefficient[Any, Any]] = View("mpmath")


class Harmonic(Record[R, C]):
    """S(theta), the sum of b times the spherical harmonic (j, m) at phi = 0, with Goldberg's signs and b_l > 0."""

    lambda_ = Real("The eigenvalue, which is (l - 1)(l + 2) at a spheroidicity of 0.")
    s = Real("S(theta).", needs="theta")
    ds_dtheta = Real("Its derivative.", needs="theta")
    coefficients: Table[Coefficient[Any, Any]] = Table(
        Coefficient, "In order of j, without those that are 0 to the last place.", needs="coefficients=True"
    )
    decimal: View[Harmonic[Decimal, DecimalComplex]] = View("decimal")
    mpmath: View[Harmonic[Any, Any]] = View("mpmath")


class Field(Record[R, C]):
    """The Zerilli-Moncrief function for even l + m, or the Cunningham-Price-Moncrief function for odd, in mu."""

    psi = Complex("Psi_lm(t, r).")
    dpsi_dr = Complex("Its r derivative.")
    side = Plain[str]("Which extended solution was summed: 'outside' or 'inside' the particle's radius.")
    r_particle = Real("The particle's radius at this time.")
    modes = Plain[int]("How many harmonics were summed.")
    decimal: View[Field[Decimal, DecimalComplex]] = View("decimal")
    mpmath: View[Field[Any, Any]] = View("mpmath")


class _OneFlux(Record[R, C]):
    """The one flux that a series describes."""

    energy_infinity = Real("The energy flux at infinity.", "the model, or coefficients of this flux")
    angular_momentum_infinity = Real("The angular momentum flux at infinity.", "coefficients of this flux")
    energy_horizon = Real("The energy flux into the black hole.", "coefficients of this flux")
    angular_momentum_horizon = Real("The angular momentum flux into the black hole.", "coefficients of this flux")


class PnTerm(_OneFlux[R, C]):
    """One term's part of the flux: (32/5) coefficient y^(a + pn) log(y)^log_power, where the model has a = 5."""

    pn = Plain[float]("The post-Newtonian order.")
    log_power = Plain[int]("The power of log y.")
    coefficient = Real("The function of eccentricity, singular factor included.")
    decimal: View[PnTerm[Decimal, DecimalComplex]] = View("decimal")
    mpmath: View[PnTerm[Any, Any]] = View("mpmath")


class Pn(_OneFlux[R, C]):
    """The flux of the post-Newtonian model or of a fitted series, and how far to trust it."""

    order = Plain[float]("The highest order included.")
    y = Real("The post-Newtonian parameter omega_phi^(2/3).")
    e = Real("Darwin's eccentricity.")
    e_t = OptionalReal(
        "The time eccentricity by the 3PN map; None where the field is too strong for that.", "the model"
    )
    quantity = Plain[str]("The name of the flux.", "coefficients")
    relative_error = ErrorBound("The likely relative distance of the model from the true flux.")
    accurate_digits = Plain[int]("How many of the digits describe the true flux, by that estimate.")
    terms: Table[PnTerm[Any, Any]] = Table(PnTerm, "The terms that add up to the flux.")
    warnings = Plain[list[str]]("Each way in which the orbit is outside the model's range.")
    decimal: View[Pn[Decimal, DecimalComplex]] = View("decimal")
    mpmath: View[Pn[Any, Any]] = View("mpmath")


class Enhancement(Record[R, C]):
    """A value of an enhancement function."""

    name = Plain[str]("The function.")
    value = Real("Its value, singular factor included.")
    method = Plain[str]("How it was found: 'series', 'bessel' or 'near-one'.")
    terms = Plain[int]("How many terms or harmonics that took.")
    decimal: View[Enhancement[Decimal, DecimalComplex]] = View("decimal")
    mpmath: View[Enhancement[Any, Any]] = View("mpmath")


class Series(Record[R, C]):
    """The series in e^2 of an enhancement function, with its singular factor removed."""

    name = Plain[str]("The function.")
    singular_power = Plain[str]("The function is the series divided by (1 - e^2) to this power, such as '13/2'.")
    added = Plain[str | None]("What must be added to that: the logarithmic part of chi.")
    coefficients = Plain[list[str]]("The exact coefficients of e^0, e^2, ..., as SymPy input.")
    decimals = Reals("The same as numbers.")
    closed_form = Plain[str | None]("The whole function as SymPy input, if its series terminates.")
    latex = Plain[str]("An align* environment.")
    mathematica = Plain[str]("Definitions with exact and with decimal coefficients.")
    decimal: View[Series[Decimal, DecimalComplex]] = View("decimal")
    mpmath: View[Series[Any, Any]] = View("mpmath")
