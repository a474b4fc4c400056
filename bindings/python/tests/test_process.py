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
        "radial(2, 1e-30, 3, digits=1000)",
        "radial(2000, 1e-160, 3, digits=1000, method='taylor', force=True)",
    ],
)
def test_ctrl_c_ends_a_long_call(call):
    script = INTERRUPTED.format(call=call)
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=30, check=True)
    # Series and Taylor integration of the Regge-Wheeler equation give 6.150372549e-5.
    assert done.stdout == "6.15e-05\n"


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
assert_type(emri_flux.series("phi").coefficients, list[str])
"""


def test_the_installed_stubs_give_types_and_match_the_functions(tmp_path):
    subprocess.run([sys.executable, "-m", "mypy", "-c", TYPED], cwd=tmp_path, check=True)
    modules = ["emri_flux._native", "emri_flux._solve", "emri_flux._geometry", "emri_flux._analysis"]
    subprocess.run([sys.executable, "-m", "mypy.stubtest", *modules], cwd=tmp_path, check=True)
