"""Living in an interpreter: signals, threads, forks and types."""

import multiprocessing
import subprocess
import sys
import threading

import pytest

import emri_flux

# The timer is a Python thread, so it fires only if the call has released the GIL.
INTERRUPTED = """
import os, signal, threading, emri_flux
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    emri_flux.{call}
except KeyboardInterrupt:
    print(emri_flux.flux(10, 0, digits=4).energy_infinity)
"""


@pytest.mark.parametrize(
    "call",
    [
        "flux(10, 0.7, digits=100, force=True)",
        "flux([10, 11, 12], 0.7, digits=100, force=True)",
        "flux(6, 0.7, a=0.9, x=0.5, digits=30, force=True)",
        "amplitudes(6, 0.7, a=0.9, x=0.5, digits=12, force=True)",
        "waveform(6, 0.7, a=0.9, x=0.5, theta=1, t=[0, 1], digits=10, force=True)",
        "inspiral(1e4, 0, mass_ratio=1e-5, to_p=9e3, digits=2).path(steps=10**7)",
        "radial(2, 1e-30, 3, digits=1000)",
        "radial(2000, 1e-160, 3, digits=1000, method='taylor', force=True)",
    ],
)
def test_ctrl_c_ends_a_long_call(call):
    script = INTERRUPTED.format(call=call)
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=30, check=True)
    # Series and Taylor integration of the Regge-Wheeler equation give 6.150372549e-5.
    assert done.stdout == "6.15e-05\n"


RESUMED = """
import os, signal, sys, threading, emri_flux
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    emri_flux.inspiral(10, 0.4, a=0.9, x=0.6, mass_ratio=1e-5, digits=10, force=True, store=sys.argv[1])
except KeyboardInterrupt:
    print(emri_flux.inspiral(1e4, 0, mass_ratio=1e-5, to_p=9e3, digits=2, store=sys.argv[1]).end.p)
"""


def test_ctrl_c_ends_an_inspiral_and_frees_its_store(tmp_path):
    words = [sys.executable, "-c", RESUMED, tmp_path / "fluxes.jsonl"]
    assert subprocess.run(words, capture_output=True, text=True, timeout=60, check=True).stdout == "9000.0\n"


def test_a_thread_with_a_small_stack_can_call():
    results = []
    previous = threading.stack_size(1 << 16)
    thread = threading.Thread(target=lambda: results.append(emri_flux.mode("10^30.5", 0, 2, 2, 0, digits=900)))
    thread.start()
    threading.stack_size(previous)
    thread.join()
    # Half of the quadrupole formula's (32/5) p^-5, since the mirror mode is left out.
    assert results[0].energy_infinity == pytest.approx(3.2 * 10**-152.5, rel=1e-14, abs=0)


def test_a_forked_child_can_call():
    expected = emri_flux.flux(100, 0.1)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(emri_flux.flux, (100, 0.1)).get(30) == expected


TYPED = """
from decimal import Decimal
from typing import Any
from numpy.typing import NDArray
from typing_extensions import assert_type
import emri_flux
assert_type(emri_flux.flux("10", 0.1).energy_infinity, float)
assert_type(emri_flux.flux(10, 0.1).decimal.omega_r, Decimal | None)
assert_type(emri_flux.flux([10, 20], 0.1).energy_infinity, NDArray[Any])
assert_type(emri_flux.radial(2, 0.1, 10).x_in, complex)
assert_type(emri_flux.flux(10, 0.1, a=0.9, x="1/2").carter_infinity, float)
assert_type(emri_flux.flux(10, 0.1, a=[0.5, 0.9]).carter_infinity, NDArray[Any])
assert_type(emri_flux.mode(10, 0.1, 2, 2, 0, k=1).z_plus, complex | None)
assert_type(emri_flux.orbit(10, 0.1, a=0.9).decimal.carter, Decimal)
assert_type(emri_flux.harmonic(2, 2, 0.5).lambda_, float)
assert_type(emri_flux.flux(10, 0.1, rates=True).p_dot, float)
assert_type(emri_flux.amplitudes(10, 0.1).modes.strain, NDArray[Any])
assert_type(emri_flux.waveform(10, 0.1, theta=1, t="1/3").h, complex)
assert_type(emri_flux.waveform(10, 0.1, theta=1, t=[0, 1]), emri_flux.Waveform)
assert_type(emri_flux.inspiral(10, 0.1, mass_ratio=1e-5).end.decimal.p, Decimal | None)
assert_type(emri_flux.series("phi").coefficients, list[str])
"""


def test_the_installed_stubs_give_types_and_match_the_functions(tmp_path):
    subprocess.run([sys.executable, "-m", "mypy", "-c", TYPED], cwd=tmp_path, check=True)
    modules = [f"emri_flux._{name}" for name in ("native", "solve", "geometry", "analysis", "waveform")]
    subprocess.run([sys.executable, "-m", "mypy.stubtest", *modules], cwd=tmp_path, check=True)
