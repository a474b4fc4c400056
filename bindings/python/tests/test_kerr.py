"""Spin and inclination. Values with no other source beside them come from series and Taylor integration of the
Teukolsky equation, and spectral quadrature of the geodesic, outside this project."""

from decimal import Decimal

import numpy as np
import pytest

import emri_flux

INCLINED = {"a": 0.9, "p": 6, "e": 0.5, "x": 0.5}


def close(expected, tolerance):
    return pytest.approx(expected, rel=tolerance, abs=0)


def test_an_inclined_flux_agrees_with_pybhpt_and_its_spectrum_adds_up():
    flux = emri_flux.flux(8, 0, a=0.7, x=0.5, digits=6, horizon=True, spectrum=True)
    # pybhpt 0.9.11.
    assert flux.energy_horizon == close(-1.772738314249235e-07, 1e-5)
    assert flux.carter_infinity == close(0.01903708097237294, 1e-5)
    assert flux.carter_total == close(0.01903708097237294 + 8.716711719148054e-06, 1e-5)
    lines = flux.spectrum
    assert lines.carter_infinity.sum() == close(flux.carter_infinity, 1e-5)
    assert lines.carter_horizon.sum() == close(flux.carter_horizon, 1e-4)
    line = lines[np.where(lines.k != 0, lines.energy_infinity, 0).argmax()]
    assert line.omega == close(line.m * flux.omega_phi + line.k * flux.omega_theta, 1e-5)


def test_a_mode_has_all_its_digits():
    mode = emri_flux.mode(**INCLINED, l=3, m=1, k=2, n=3, digits=20, horizon=True)
    assert mode.decimal.lambda_ == Decimal("9.4854842259382795093")
    assert mode.decimal.carter_horizon == Decimal("-2.8440051525150394771e-11")
    assert mode.z_minus == close(1.3774608192559287e-4 + 5.0759112853922507e-5j, 1e-15)
    assert mode.strain == close(-2 * mode.z_plus / mode.omega**2, 1e-15)


def test_a_call_without_spin_keeps_its_fields():
    flux = emri_flux.flux(100, 0, digits=4, spectrum=True)
    assert list(flux.spectrum[0].to_dict()) == ["l", "m", "n", "omega", "energy_infinity", "angular_momentum_infinity"]
    with pytest.raises(AttributeError, match="only with a or x"):
        _ = flux.carter_infinity
    mode = emri_flux.mode(10, 0.1, 2, 2, 0)
    assert list(mode.to_dict()) == ["omega", "energy_infinity", "angular_momentum_infinity", "c_plus"]
    assert list(emri_flux.radial(2, 0.1, 10).to_dict()) == ["nu", "cos_2pi_nu", "x_in", "dx_in", "x_up", "dx_up"]


def test_only_modes_without_spin_have_a_master_amplitude():
    modes = emri_flux.mode(10, 0.1, 2, 2, 0, a=[0, 0.5])
    assert modes[0].c_plus == emri_flux.mode(10, 0.1, 2, 2, 0).c_plus
    assert modes[1].c_plus is None
    with pytest.raises(AttributeError, match="horizon=True"):
        _ = modes[1].c_minus


def test_arrays_broadcast_over_spin_and_inclination():
    fluxes = emri_flux.flux(1000, 0, a=[[0.5], [-0.5]], x=[1, 0.5, -0.5, -1], digits=6)
    assert fluxes.shape == (2, 4)
    assert fluxes[1, 2] == emri_flux.flux(1000, 0, a=-0.5, x=-0.5, digits=6)
    # (-a, -x) is the mirror image of (a, x).
    assert fluxes.angular_momentum_infinity[0] == close(-fluxes.angular_momentum_infinity[1, ::-1], 1e-5)
    modes = emri_flux.mode(**INCLINED, l=2, m=0, k=[-1, 0, 1], n=0, digits=6)
    assert list(modes.omega) == [-0.0472428, 0, 0.0472428]
    assert list(np.isnan(modes.z_plus)) == [False, True, False]


def test_the_forecast_knows_the_inclination():
    equatorial, inclined = emri_flux.estimate_seconds(6, 0.3, a=0.9, x=[1, 0.5])
    assert inclined > equatorial > 0


def test_an_orbit_is_found_again_from_its_constants():
    orbit = emri_flux.orbit(**INCLINED, digits=30).decimal
    assert orbit.carter == Decimal("7.31622158779127686004145268914")
    assert orbit.separatrix == emri_flux.separatrix(0.5, a=0.9, x=0.5, digits=30).decimal.separatrix
    found = emri_flux.orbit(a=0.9, energy=orbit.energy, angular_momentum=orbit.angular_momentum, carter=orbit.carter)
    assert (found.p, found.e, found.x) == (6, 0.5, 0.5)


def test_the_separatrix_without_spin_is_6_plus_2e():
    assert list(emri_flux.separatrix([0, 0.25, 0.5]).separatrix) == [6, 6.5, 7]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"p": 10}, "give either"),
        ({"energy": 0.95}, "give either"),
        ({"p": 10, "e": 0, "carter": 1}, "give either"),
        ({"energy": 0.97, "angular_momentum": 4, "x": 1}, "give either"),
        ({"energy": 1.1, "angular_momentum": 4}, "below 1"),
        ({"energy": 0.5, "angular_momentum": 4}, "no bound orbit"),
        ({**INCLINED, "p": 4}, "separatrix, which is at p = 4.342259681113"),
    ],
)
def test_bad_orbits_name_their_cause(arguments, cause):
    with pytest.raises(emri_flux.Error, match=cause) as caught:
        emri_flux.orbit(**arguments)
    assert not isinstance(caught.value, emri_flux.AccuracyError)


def test_radial_solutions_with_spin():
    radial = emri_flux.radial(2, 0.5, 4, a=0.8, m=2)
    assert radial.x_in == close(1.6639389753347626 + 23.262898829676690j, 1e-15)
    # The Wronskian over Delta is 2 i omega times the incidence.
    wronskian = (radial.x_in * radial.dx_up - radial.x_up * radial.dx_in) / (16 - 8 + 0.64)
    assert radial.incidence == close(wronskian / 1j, 1e-13)
    with pytest.raises(emri_flux.Error, match="teukolsky"):
        emri_flux.radial(2, 0.5, 4, a=0.8, equation="zerilli")


def test_what_comes_in_is_reflected_or_absorbed():
    radial = emri_flux.radial(2, [0.3, -0.5], 10, amplitudes=True)
    assert abs(radial.incidence) ** 2 - abs(radial.reflection) ** 2 == close([1, 1], 1e-13)


def test_a_static_solution_has_no_amplitudes():
    # For l = 2 and no spin, the static solution that is regular at the horizon is Delta^2.
    radial = emri_flux.radial(2, 0, 10, a=0)
    assert (radial.x_in, radial.incidence, radial.reflection) == (6400, None, None)


def test_a_harmonic_without_spin_is_spherical():
    theta = np.array([0, 1, 2])
    harmonic, norm = emri_flux.harmonic(2, 2, 0, theta), np.sqrt(5 / (64 * np.pi))
    assert harmonic.s == close(norm * (1 + np.cos(theta)) ** 2, 1e-14)
    assert harmonic.ds_dtheta == close(-2 * norm * (1 + np.cos(theta)) * np.sin(theta), 1e-14)


def test_coefficients_have_unit_length_and_may_underflow():
    harmonic = emri_flux.harmonic(2, 2, 0.4, coefficients=True, digits=400)
    assert harmonic.lambda_ == close(1.3719962518608964, 1e-15)
    coefficients = harmonic.coefficients
    assert (coefficients.b**2).sum() == close(1, 1e-15)
    assert list(coefficients.j) == list(range(2, 2 + len(coefficients)))
    assert coefficients[-1].b == 0 != coefficients.decimal[-1].b
