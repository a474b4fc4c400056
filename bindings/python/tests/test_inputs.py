"""How numbers and arrays are read, and what is refused."""

from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest

import emri_flux


def as_read(e):
    return emri_flux.pn(p=100, e=e, order=0, digits=60).decimal.e


@pytest.mark.parametrize(
    "tenth",
    [
        "1/10",
        "1.0D-1",
        0.1,
        np.float64(0.1),
        np.float32(0.1),
        np.array(0.1, dtype=np.float32),
        np.longdouble("0.1"),
        Decimal("1E-1"),
        Decimal("0.1" + "0" * 2000),
        Fraction(1, 10),
        Fraction(10**5000 + 1, 10**5001),
    ],
    ids=lambda value: type(value).__name__,
)
def test_one_tenth_in_every_type(tenth):
    assert as_read(tenth) == Decimal("0.1")


def test_mpmath_numbers_keep_their_binary_value():
    assert as_read(mpmath.mpf(0.1)) == as_read(Fraction(0.1)) == Decimal.from_float(0.1)
    with mpmath.workdps(2000):
        assert as_read(mpmath.mpf(1) / 10) == Decimal("0.1")
    assert emri_flux.radial(2, mpmath.mpf(-4), 10**2) == emri_flux.radial(2, "-4", mpmath.mpf(100))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"p": 7, "e": 0.5}, "separatrix"),
        ({"p": "ten"}, 'p = "ten": not a number'),
        ({"p": "1\ud800"}, "not a number"),
        ({"e": float("nan")}, "e = .*not a number"),
        ({"e": Decimal("Infinity")}, "not a number"),
        ({"e": mpmath.nan}, "not finite"),
        ({"e": mpmath.mpf("1e-999999")}, "out of range"),
        ({"p": 10**5000}, "limit"),
        ({"a": 1}, "spin"),
        ({"a": "fast"}, 'a = "fast": not a number'),
        ({"x": 1.5}, "inclination"),
        ({"a": [0.9, 0.9], "x": [1, -1], "p": 8}, r"index \[1\], .*x = -1: .*separatrix, which is at p = 9\."),
        ({"a": 0.9, "e": 0.9, "x": 0.5, "digits": 100}, "force=True"),
        ({"digits": 0}, "digits"),
        ({"digits": -1}, "digits"),
        ({"digits": 10**30}, "digits"),
        ({"threads": 0}, "threads"),
        ({"method": "fast"}, "method must be one of"),
        ({"e": 0.9, "digits": 100}, "force=True"),
        ({"p": [10, 20], "e": [0, 0.1, 0.2]}, "broadcast"),
        ({"p": np.ma.array([10, 20], mask=[0, 1])}, "masked"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_values_name_their_cause(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        emri_flux.flux(**{"p": 10, "e": 0.1, **arguments})


@pytest.mark.parametrize("value", [None, True, 1j, mpmath.mpc(1, 1), b"10", {}, [[10], [10, 20]]])
def test_bad_types(value):
    with pytest.raises(TypeError, match="p must be"):
        emri_flux.flux(value, 0)


def test_a_long_mode_says_how_to_force_it() -> None:
    with pytest.raises(emri_flux.Error, match=r"CPU time; .* force=True"):
        emri_flux.mode(10, 0.95, 200, 200, 30000, digits=1000)


def test_input_is_quoted_as_it_was_given() -> None:
    with pytest.raises(emri_flux.Error, match='p = "--force"'):
        emri_flux.flux("--force", 0)


def test_counts_are_integers():
    with pytest.raises(TypeError, match="l must be an integer"):
        emri_flux.radial(2.5, 0.1, 10)


def test_pn_takes_one_separation():
    with pytest.raises(ValueError, match="one of p and y"):
        emri_flux.pn(p=100, y=0.01, e=0)


def test_arrays_broadcast_to_the_same_digits():
    p, e = np.array([[20.0], [30.0]]), ["0", Fraction(1, 3), 0.1]
    fluxes = emri_flux.flux(p, e, digits=6)
    assert fluxes.shape == fluxes.energy_infinity.shape == (2, 3)
    assert (fluxes.energy_infinity.dtype.kind, fluxes.modes.dtype.kind) == ("f", "i")
    for i, j in np.ndindex(2, 3):
        single = emri_flux.flux(p[i, 0], e[j], digits=6)
        assert fluxes[i, j] == single
        assert fluxes.decimal.energy_infinity[i, j] == single.decimal.energy_infinity
    assert emri_flux.flux([], 0).energy_infinity.shape == (0,)


def test_none_becomes_nan_in_an_array():
    assert list(np.isnan(emri_flux.flux([5, 10], 0, digits=3).omega_r)) == [True, False]
    assert list(np.isnan(emri_flux.mode(10, 0.1, 2, 0, range(-1, 2)).c_plus)) == [False, True, False]


def test_an_array_is_checked_before_any_work():
    with pytest.raises(ValueError, match=r"index \[1\], where p = 6, .*separatrix"):
        emri_flux.flux([10, 6], 0.5, digits=50, force=True)
    count = int(7200 / emri_flux.estimate_seconds(10, 0.5, digits=60)) + 1
    with pytest.raises(ValueError, match=r"hours of CPU time; .* force=True"):
        emri_flux.flux([10] * count, 0.5, digits=60)


def test_a_failure_keeps_the_finished_results():
    with pytest.raises(emri_flux.AccuracyError) as caught:
        emri_flux.enhancement("chi", [0.1, "0.9999999999"], method="bessel", threads=1)
    assert list(caught.value.partial) == [emri_flux.enhancement("chi", 0.1, method="bessel"), None]
