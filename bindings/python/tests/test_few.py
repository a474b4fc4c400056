"""The ODE class, driven by the integrator of FastEMRIWaveforms."""

import os
import pickle

import numpy as np
import pytest

import emri_flux

os.environ["FEW_FILE_ALLOW_DOWNLOAD"] = "no"

from few.trajectory.inspiral import EMRIInspiral  # noqa: E402

from emri_flux.few import TeukolskyFlux  # noqa: E402

M1, M2 = 1e6, 10


# The client's err is absolute, and must stay above what the rounding of the fluxes does to a step.
@pytest.mark.parametrize(
    ("orbit", "years", "err", "in_constants"),
    [
        ({"a": 0.9, "p": 12, "e": 0.2, "x": 1}, 2, 1e-6, False),
        ({"a": 0.5, "p": 30, "e": 0, "x": -1}, 50, 1e-5, False),
        ({"a": 0.9, "p": 100, "e": 0.01, "x": 0.9}, 7e3, 1e-4, False),
        ({"a": 0.9, "p": 30, "e": 0.2, "x": 1}, 50, 1e-7, True),
    ],
)
def test_its_path_agrees_with_ours(orbit, years, err, in_constants):
    client = EMRIInspiral(func=TeukolskyFlux, digits=7, integrate_constants_of_motion=in_constants)
    t, *theirs = client(M1, M2, *orbit.values(), T=years, err=err)
    # The client expands in the total mass and the reduced mass.
    ours = emri_flux.inspiral(**orbit, mass=M1 + M2, small_mass=M1 * M2 / (M1 + M2), time=t[-1], digits=7).path(t)
    assert ours.p[-1] < 0.95 * orbit["p"]
    for name, found in zip(["p", "e", "x", "phi_phi", "phi_theta", "phi_r"], theirs, strict=True):
        # What is compared is the change, which for x is small.
        change = ours[name] - ours[name][0]
        assert np.abs(found - ours[name]).max() <= 1e-5 * np.abs(change).max() + 1e-12, name


@pytest.mark.parametrize(("a", "e", "words"), [(-0.5, 0.1, "mirror image"), (0.5, 0.99, "0.95")])
def test_a_bad_first_orbit_is_refused_by_name(a, e, words):
    with pytest.raises(emri_flux.Error, match=words):
        EMRIInspiral(func=TeukolskyFlux)(M1, M2, a, 20.0, e, 1.0)


def test_its_settings_survive_pickling():
    copy = pickle.loads(pickle.dumps(TeukolskyFlux(use_ELQ=True, digits=5, threads=1)))
    assert (copy.use_ELQ, copy.digits, copy.threads) == (True, 5, 1)
