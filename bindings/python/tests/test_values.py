"""Results against values from outside the project, and against the command line."""

import doctest
import importlib
import json
import keyword
import os
import pickle
import subprocess
from decimal import Decimal
from pathlib import Path

import mpmath
import pytest

import emri_flux

ROOT = Path(__file__).parents[3]
PROGRAM = os.environ.get("EMRI_FLUX", ROOT / "target/release/emri-flux")


def test_flux_agrees_with_pybhpt():
    # pybhpt 0.9.11.
    flux = emri_flux.flux(p=10, e=0.1, horizon=True)
    assert type(flux.energy_infinity) is float
    assert flux.energy_infinity == pytest.approx(6.317524747183863e-05, rel=2e-11, abs=0)
    assert flux.angular_momentum_horizon == pytest.approx(4.488321416106803e-07, rel=2e-11, abs=0)


def test_all_digits_agree_with_taylor_integration():
    # Series and Taylor integration of the Regge-Wheeler equation, made apart from this code.
    radial = emri_flux.radial(l=2, omega=0.1, r=10, digits=40)
    expected = ("93.12096959625011003703910894487441811973", "17.57639105704051949775013340927322835733")
    assert radial.decimal.x_in == tuple(map(Decimal, expected))
    assert radial.x_in == complex(*map(float, expected)) == complex(radial.decimal.x_in)
    found = radial.mpmath.x_in
    assert mpmath.mp.dps == 15
    with mpmath.workdps(60):
        assert abs(found - mpmath.mpc(*expected)) < 1e-40


@pytest.mark.parametrize(
    ("command", "arguments"),
    [
        ("flux", {"p": "10^1.5", "e": "1/3", "horizon": True, "portable": True}),
        ("flux", {"p": 5, "e": 0, "threads": 1}),
        ("flux", {"p": 100, "e": 0.1, "rates": True}),
        ("mode", {"p": 10, "e": 0, "l": 2, "m": 2}),
        ("mode", {"a": 0.9, "p": 10, "e": 0.2, "l": 3, "m": 2, "n": 1, "basis": "spherical"}),
        ("mode", {"p": 10, "e": 0, "l": 3, "m": 2, "basis": "spheroidal"}),
        ("amplitudes", {"a": 0.9, "p": 1000, "e": 0, "x": 0.5, "basis": "spherical"}),
        ("waveform", {"a": 0.9, "p": 100, "e": 0, "theta": 1, "phi": 2, "t": "1/3"}),
        ("mode", {"p": 10, "e": 0.5, "l": 3, "m": -1, "n": -2, "horizon": True}),
        ("radial", {"l": 3, "omega": -0.5, "r": 7, "equation": "teukolsky", "method": "mst"}),
        ("radial", {"l": 3, "omega": 0.01, "r": 7, "equation": "zerilli", "force": True, "portable": True}),
        ("flux", {"a": -0.5, "p": 300, "e": 0.01, "x": "1/3", "horizon": True}),
        ("flux", {"p": 100, "e": 0, "x": -0.5}),
        ("mode", {"a": 0.9, "p": 6, "e": 0.5, "x": 0.5, "l": 3, "m": -1, "k": 1, "n": -2, "horizon": True}),
        ("mode", {"p": 10, "e": 0.5, "l": 2, "m": 2, "k": 0, "n": 1, "horizon": True}),
        ("radial", {"a": 0.8, "l": 2, "m": -1, "omega": 0.5, "r": 1.7}),
        ("radial", {"a": 0.8, "l": 2, "m": 2, "omega": 0, "r": 4}),
        ("radial", {"l": 2, "m": 1, "omega": 0.3, "r": 4}),
        ("radial", {"l": 2, "omega": 0.3, "r": 4, "equation": "zerilli", "amplitudes": True}),
        ("orbit", {"a": 0.9, "p": 6, "e": 0.5, "x": 0.5}),
        ("orbit", {"p": 5, "e": 0}),
        ("orbit", {"a": 0.9, "energy": 0.95, "angular_momentum": 1.6, "carter": 7.3}),
        ("orbit", {"energy": 0.97, "angular_momentum": -4}),
        ("harmonic", {"l": 5, "m": -3, "spheroidicity": 20, "theta": 1.2, "coefficients": True}),
        ("field", {"p": 10, "e": 0.01, "l": 2, "m": 1, "t": 5, "r": 11, "side": "inside"}),
        ("pn", {"p": 100, "e": 0.3}),
        ("pn", {"y": 0.001, "e_t": 0.5, "order": 2.5}),
        ("enhancement", {"name": "chi", "e": 0.5, "method": "bessel"}),
        ("series", {"name": "chi", "terms": 4}),
    ],
)
def test_each_function_gives_what_its_command_gives(command, arguments):
    words = [PROGRAM, command, "--json", "--digits=8"]
    for name, value in arguments.items():
        flag = "--" + name.replace("_", "-")
        words.append(value if name == "name" else flag if value is True else f"{flag}={value}")
    expected = json.loads(subprocess.run(words, check=True, capture_output=True).stdout)
    record = getattr(emri_flux, command)(**arguments, digits=8)
    assert {name: record.to_dict()[name] for name in expected} == expected
    for view in (record, record.decimal, record.mpmath):
        for name, value in expected.items():
            assert (getattr(view, name + "_" * keyword.iskeyword(name)) is None) == (value is None)
    assert pickle.loads(pickle.dumps(record)) == record


def test_the_spectrum_and_the_terms_add_up():
    flux = emri_flux.flux(20, 0.1, digits=8, spectrum=True, horizon=True)
    assert len(flux.spectrum) == flux.modes
    assert flux.spectrum.energy_horizon.sum() == pytest.approx(flux.energy_horizon, rel=1e-7, abs=0)
    assert flux.spectrum[flux.spectrum.energy_infinity.argmax()].l == 2
    model = emri_flux.pn(1000, 0.1)
    assert model.terms.energy_infinity.sum() == pytest.approx(model.energy_infinity, rel=1e-14, abs=0)
    assert type(model.decimal.terms[0].coefficient) is Decimal


def test_a_fitted_series_follows_the_flux(tmp_path):
    goal = "--order 2 --e-power 4 --a 0.5 --quantity angular-momentum-horizon --digits 8"
    subprocess.run([PROGRAM, "expand", *goal.split(), "--out", tmp_path], check=True, capture_output=True)
    file = tmp_path / "coefficients-angular-momentum-horizon.json"
    sums = emri_flux.pn([1e3, 1e4], 0.01, coefficients=file)
    fluxes = emri_flux.flux([1e3, 1e4], 0.01, a=0.5, digits=12, horizon=True)
    errors = abs(sums.angular_momentum_horizon / fluxes.angular_momentum_horizon - 1)
    assert (errors < sums.relative_error).all() and sums[1].relative_error < 1e-6
    terms = sums[0].terms.angular_momentum_horizon
    assert terms.sum() == pytest.approx(sums[0].angular_momentum_horizon, rel=1e-14, abs=0)
    assert not hasattr(sums[0], "energy_infinity") and "energy_horizon" in dir(sums)
    for wrong in [{"coefficients": file, "quantity": "energy_horizon"}, {"quantity": "energy_horizon"}]:
        with pytest.raises(emri_flux.Error):
            emri_flux.pn(1e3, 0.01, **wrong)


def test_series_come_in_every_notation():
    # The paper's eqn:vphiExpand.
    series = emri_flux.series("phi", 2)
    assert series.decimals == [1, pytest.approx(1375 / 192, rel=1e-15)]
    assert r"\frac{1375}{192}" in series.latex
    assert "1375/192" in series.mathematica


def test_no_value_silently_leaves_the_range_of_a_float():
    # The leading circular fluxes: (32/5) p^-5 at infinity and (32/5) p^-9 at the horizon.
    flux = emri_flux.flux(1e60, 0, horizon=True)
    assert flux.energy_infinity == 6.4e-300
    assert flux.decimal.energy_horizon == Decimal("6.4e-540")
    with pytest.raises(ValueError, match=r"\.decimal\.energy_horizon"):
        _ = flux.energy_horizon
    with pytest.raises(ValueError, match="range of a float"):
        _ = emri_flux.radial(20, [1e-20], 10).x_up
    assert 0 < emri_flux.flux(1e60, 0, digits=330).relative_error < 1e-307


def test_what_was_not_asked_for_says_how_to_ask():
    with pytest.raises(AttributeError, match="horizon=True"):
        _ = emri_flux.flux(100, 0).energy_total


@pytest.mark.parametrize("name", ["", "._solve", "._geometry", "._analysis", "._inspiral", "._waveform"])
def test_docstring_examples(name):
    failed, attempted = doctest.testmod(importlib.import_module("emri_flux" + name))
    assert attempted and not failed


def test_manual_examples():
    failed, attempted = doctest.testfile(
        str(ROOT / "docs/python.md"), module_relative=False, optionflags=doctest.ELLIPSIS, encoding="utf-8"
    )
    assert attempted and not failed
