"""The flux of one orbit, and of an array of them."""

import math

import numpy as np

import emri_flux

one = emri_flux.flux(p=10, e=0.1, digits=12)
print("dE/dt =", one.energy_infinity)
assert math.isclose(one.energy_infinity, 6.317524747184e-5, rel_tol=2e-11)  # pybhpt 0.9.11

print("to 50 digits at p = 1e20:", emri_flux.flux(p="1e20", e="1/10", digits=50).decimal.energy_infinity)

p = np.geomspace(100, 1e4, 3)
print("over the Newtonian flux:", emri_flux.flux(p, e=0, digits=8).energy_infinity / (32 / 5 * p**-5))
