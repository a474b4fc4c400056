"""Rates, amplitudes and the waveforms of geodesics."""

import math

import numpy as np
import pytest

import emri_flux

# G M/c^3 of the Sun in seconds, and a gigaparsec in light seconds, from the constants of the IAU.
SOLAR_SECONDS = 1.3271244e20 / 299792458**3
GIGAPARSEC_SECONDS = 1e9 * 648000 / math.pi * 149597870700 / 299792458


def test_rates_agree_with_pybhpt_and_broadcast():
    rates = emri_flux.flux([6, 8], [0.3, 0], a=[0.9, 0.7], x=[1, 0.5], digits=5, rates=True)
    # pybhpt 0.9.11.
    np.testing.assert_allclose(rates.p_dot, [-4.57217016338e-2, -3.04614192426e-2], rtol=3e-5)
    np.testing.assert_allclose(rates.e_dot, [-3.61616922661e-3, 0], rtol=3e-5)
    np.testing.assert_allclose(rates.x_dot, [0, -5.49232275709e-5], rtol=3e-5)
    with pytest.raises(AttributeError, match="rates=True"):
        _ = emri_flux.flux(100, 0, horizon=True).p_dot


def test_spherical_amplitudes_are_those_of_fastemriwaveforms():
    orbit = {"a": 0.9407139583697768, "p": 29.7290325827929, "e": 0.28125}
    # Chapman-Bird et al. 2025.
    expected = 0.1447176268791624 - 0.01252982245218436j
    assert abs(emri_flux.mode(**orbit, l=2, m=2, n=0, basis="spherical", digits=10).strain - expected) < 1e-10
    modes = emri_flux.amplitudes(**orbit, basis="spherical", digits=5).modes
    (found,) = modes.strain[(modes.l == 2) & (modes.m == 2) & (modes.n == 0)]
    assert abs(found - expected) < 1e-5


def test_the_amplitudes_carry_the_flux():
    orbit = {"a": 0.9, "p": 30, "e": 0.1, "x": 0.8}
    modes = emri_flux.amplitudes(**orbit, digits=4).modes
    assert modes.strain.dtype == complex and modes.k.dtype == int
    power = np.sum(np.abs(modes.omega * modes.strain) ** 2) / (16 * math.pi)
    assert power == pytest.approx(emri_flux.flux(**orbit, digits=5).energy_infinity, rel=2e-3)


def test_one_time_agrees_with_pybhpt_and_with_an_array_of_times():
    scene = {"a": 0.9, "p": 200, "e": 0.1, "x": 0.5, "theta": 1, "phi": 0.4, "digits": 4}
    # pybhpt 0.9.11.
    expected = -0.00815147514467646 - 0.006791815144193308j
    one = emri_flux.waveform(**scene, t=5000)
    assert abs(one.h - expected) < 1e-5
    assert one.h == complex(one.h_plus, -one.h_cross)
    many = emri_flux.waveform(**scene, t=np.array([[0, 100], [5000, -3]]).T)
    assert many.h_plus.shape == (2, 2) and many.t[0, 1] == 5000
    assert abs(many.h[0, 1] - expected) <= many.error <= 5e-6


def test_a_million_samples_in_physical_units_follow_the_quadrupole_formula():
    p, theta, t = 1e12, 1, np.linspace(0, 1e20, 10**6)
    waves = emri_flux.waveform(p, 0, theta=theta, t=t, mass=1e6, small_mass=10, distance=2)
    size, phase = 10 * SOLAR_SECONDS / (2 * GIGAPARSEC_SECONDS) / p, 2 * p**-1.5 * t / (1e6 * SOLAR_SECONDS)
    # The next order is p^-1/2 of this.
    assert np.abs(waves.h_plus / size - 2 * (1 + math.cos(theta) ** 2) * np.cos(phase)).max() < 2e-5
    assert np.abs(waves.h_cross / size - 4 * math.cos(theta) * np.sin(phase)).max() < 2e-5


@pytest.mark.parametrize(
    ("arguments", "kind", "words"),
    [
        ({"theta": 4}, emri_flux.Error, "theta must"),
        ({"theta": 4, "t": [0]}, emri_flux.Error, "theta must"),
        ({"theta": None}, TypeError, "theta must"),
        ({"distance": 1}, emri_flux.Error, "needs both masses"),
        ({"mass": 1e6}, emri_flux.Error, "go together"),
        ({"t": []}, emri_flux.Error, "from 1 to"),
        ({"t": [0, math.nan]}, emri_flux.Error, "finite"),
        ({"t": [[0], [1, 2]]}, emri_flux.Error, "different lengths"),
        ({"t": np.ma.masked_array([0, 1], [False, True])}, emri_flux.Error, "masked"),
        ({"t": ["1/3"]}, TypeError, "floats or integers"),
        ({"t": [0], "digits": 12}, emri_flux.Error, "at most 11"),
        ({"p": [10, 20]}, TypeError, "p must"),
        ({"t": [0], "a": 0.9, "e": 0.95, "x": 0.1, "digits": 11}, emri_flux.Error, "force=True"),
    ],
)
def test_a_bad_waveform_is_refused_by_name(arguments, kind, words):
    with pytest.raises(kind, match=words):
        emri_flux.waveform(**{"p": 10, "e": 0, "theta": 1, **arguments})


def test_a_bad_mode_is_refused_by_name():
    with pytest.raises(emri_flux.Error, match=r"index \[1\].* needs the radial harmonic n"):
        emri_flux.mode(10, [0, 0.1], 2, 2)
    with pytest.raises(emri_flux.Error, match="basis must be one of"):
        emri_flux.amplitudes(10, 0, basis="round")
