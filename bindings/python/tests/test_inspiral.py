"""Inspirals, their paths and their waves."""

import math
import pickle

import numpy as np
import pytest

import emri_flux

PLAN = {"p": 12, "e": 0.4, "to_p": 8, "digits": 5}
WIDE = {"p": 1e8, "e": 0, "to_p": 5e7}


@pytest.fixture(scope="module")
def solved():
    return emri_flux.inspiral(**PLAN, mass_ratio=1e-5)


def test_the_end_agrees_with_another_integrator(solved):
    # SciPy's DOP853 on the fluxes of release 0.1.0.
    assert solved.end.e == pytest.approx(0.22465378151799054, abs=1e-5)
    assert solved.end.t == pytest.approx(24146097.287837885, abs=1e3)
    assert solved.end.phi_r == pytest.approx(405373.3015120468, abs=10)
    assert str(solved.end.decimal.p) == "8.0000"
    assert not solved.at_margin and solved.relative_error < 1e-5


def test_a_wide_path_is_that_of_peters():
    solved = emri_flux.inspiral(**WIDE, mass_ratio=1e-3)
    path = solved.path(steps=700)
    assert len(path) == 701 and path.t[-1] == pytest.approx(solved.duration, rel=1e-15)
    np.testing.assert_allclose(path.p, (1e32 - 256 / 5 * 1e-3 * path.t) ** 0.25, rtol=1e-5)
    np.testing.assert_allclose(path["omega_phi"], path.p**-1.5, rtol=1e-12)


def test_a_path_is_given_at_any_times_or_spacing(solved):
    path = solved.path(dt=1e7)
    np.testing.assert_allclose(path.t, [0, 1e7, 2e7, solved.duration], rtol=1e-15)
    assert len(solved.path(dt=solved.duration / 3)) == 4
    listed = solved.path([[2e7], [0]])
    assert listed.shape == (2, 1) and listed[0, 0] == path[2] and listed.e[1, 0] == pytest.approx(0.4, abs=1e-15)
    assert solved.at("2e7").p == pytest.approx(path.p[2], abs=1e-3)
    assert solved.path([]).shape == (0,)


def test_one_path_serves_all_masses(solved):
    lighter = solved.with_masses(mass_ratio=1e-6)
    assert lighter.end.decimal.phi_phi == 10 * solved.end.decimal.phi_phi
    physical = solved.with_masses(mass=1e6, small_mass=10)
    # G M/c^3 of the Sun is 4.925490948 microseconds, by the nominal value of the IAU.
    assert physical.duration == pytest.approx(solved.duration * 4.925490948, rel=1e-9)
    assert physical.path([0]).f_r == pytest.approx(solved.path([0]).omega_r / (2 * math.pi * 4.925490948), rel=1e-9)
    with pytest.raises(AttributeError, match="mass and small_mass"):
        _ = solved.end.f_r


def test_it_ends_at_a_time_or_at_the_margin():
    start = {"p": 7, "e": 0, "mass_ratio": 1e-5, "digits": 3}
    assert emri_flux.inspiral(**start, time=1e5).end.t == 1e5
    plunging = emri_flux.inspiral(**start, margin=0.25)
    assert plunging.at_margin and plunging.end.p == 6.25


def test_a_store_gives_its_fluxes_back(tmp_path):
    first = emri_flux.inspiral(**WIDE, mass_ratio=1e-3, store=tmp_path / "fluxes.jsonl")
    again = emri_flux.inspiral(**WIDE, mass_ratio=1e-3, store=str(tmp_path / "fluxes.jsonl"))
    assert (first.fluxes_from_store, again.fluxes_from_store) == (0, first.fluxes) and again.end == first.end
    with pytest.raises(emri_flux.FileError, match="missing"):
        emri_flux.inspiral(**WIDE, mass_ratio=1e-3, store=tmp_path / "missing" / "fluxes.jsonl")


def test_the_waves_start_as_those_of_the_first_geodesic(solved):
    masses, view, t = {"mass": 1e6, "small_mass": 1e-3}, {"theta": 1, "phi": 2, "distance": 1}, np.arange(0, 5000, 50)
    waves = solved.with_masses(**masses).waveform(**view, t=t)
    geodesic = emri_flux.waveform(12, 0.4, **masses, **view, t=t, digits=5)
    assert np.linalg.norm(waves.h - geodesic.h) < 1e-3 * np.linalg.norm(geodesic.h)
    assert waves.amplitude_error < 1e-3 and waves.error is None


def test_wide_waves_chirp_as_the_quadrupole_formula_says():
    solved = emri_flux.inspiral(**WIDE, mass_ratio=1)
    waves = solved.waveform(theta=0, dt=solved.duration / 300)
    assert len(waves.t) == 301
    np.testing.assert_allclose(np.abs(waves.h), 4 / solved.path(waves.t).p, rtol=1e-3)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({}, "needs mass_ratio"),
        ({"mass_ratio": 2}, "at most 1"),
        ({"mass_ratio": 0.1, "mass": 1, "small_mass": 1}, "not both"),
        ({"mass_ratio": "light"}, "mass_ratio = "),
        ({"mass_ratio": 0.1, "time": 1}, "at most one of to_p and time"),
        ({"mass_ratio": 0.1, "to_p": 13}, "does not lie ahead"),
        ({"mass_ratio": 0.1, "to_p": 5}, "separatrix"),
        ({"mass_ratio": 0.1, "digits": 41}, "from 1 to 40"),
        ({"mass_ratio": 0.1, "a": 0.9, "x": 0.5, "digits": 40}, "force=True"),
    ],
)
def test_a_bad_plan_is_refused_by_name(arguments, words):
    with pytest.raises(emri_flux.Error, match=words):
        emri_flux.inspiral(**{**PLAN, **arguments})


@pytest.mark.parametrize(
    ("method", "arguments", "words"),
    [
        ("at", {"t": -1}, "t must be from 0 to"),
        ("path", {"t": [0, 1e9]}, "t must be from 0 to"),
        ("path", {"t": [math.inf]}, "finite"),
        ("path", {"dt": 0}, "above 0"),
        ("path", {"dt": 1e-320}, "past the limit"),
        ("path", {"dt": 1, "steps": 1}, "at most one"),
        ("with_masses", {}, "needs mass_ratio"),
        ("waveform", {"theta": 1}, "exactly one"),
        ("waveform", {"theta": 1, "t": [1e9]}, "t must be from 0 to"),
        ("waveform", {"theta": 1, "t": [0], "tolerance": 1}, "tolerance"),
        ("waveform", {"theta": 1, "t": [0], "distance": 1}, "needs both masses"),
    ],
)
def test_a_bad_question_is_refused_by_name(solved, method, arguments, words):
    with pytest.raises(emri_flux.Error, match=words):
        getattr(solved, method)(**arguments)


def test_pickling_says_what_to_do_instead(solved):
    with pytest.raises(TypeError, match="store="):
        pickle.dumps(solved)
