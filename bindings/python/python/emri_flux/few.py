"""An ODE class for FastEMRIWaveforms that computes each flux as it is needed. It needs the extra `few`."""

import math
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import Error, flux, orbit
from ._inputs import integer

try:
    from few.trajectory.ode.base import ODEBase  # type: ignore[import-untyped]
except ModuleNotFoundError as missing:
    raise ModuleNotFoundError(f"{missing}; install it with the extra: pip install 'emri-flux[few]'") from None

__all__ = ["TeukolskyFlux"]

_DOUBLE_DIGITS = 16


class TeukolskyFlux(ODEBase):  # type: ignore[misc]
    """The adiabatic equations of any bound orbit, for `EMRIInspiral(func=TeukolskyFlux)`.

    digits: those of each flux, from 1 to 16. The default suits the client's default `err` of 1e-11. With
        fewer, raise `err` too, or the integrator takes many steps on their rounding.
    threads: how many each flux uses; all cores by default.
    """

    def __init__(
        self, *args: Any, use_ELQ: bool = False, digits: int = 12, threads: int | None = None, **kwargs: Any
    ) -> None:
        super().__init__(*args, use_ELQ=use_ELQ, **kwargs)
        self.flux_output_convention = "ELQ"
        self.digits = integer("digits", digits, 1, _DOUBLE_DIGITS)
        self.threads = threads

    @property
    def supports_ELQ(self) -> bool:
        """It can evolve E, L and Q in place of p, e and x."""
        return True

    def isvalid_pex(self, p: float = 20, e: float = 0, x: float = 1, a: float = 0, **buffers: Any) -> None:
        """Refuses a first orbit that is past a limit, or that the client would silently replace."""
        if a < 0:
            raise Error("FastEMRIWaveforms takes no negative spin here; give the mirror image (-a, -x)")
        orbit(p, e, a=a, x=x, digits=1)
        # With an integer e the client's upper bound on p overflows.
        super().isvalid_pex(p=float(p), e=float(e), x=float(x), a=float(a), **buffers)

    def evaluate_rhs(self, y: NDArray[np.float64], **kwargs: Any) -> list[float]:
        """The rates of the first three variables over the mass ratio, and omega_phi, omega_theta and omega_r."""
        p, e, x = map(float, self.get_pex(y))
        a = float(self.a)
        # The client's Jacobian from (E, L) to (p, e) holds only on the equator.
        self.flux_output_convention = "ELQ" if self.use_ELQ or abs(x) == 1 else "pex"
        if self.flux_output_convention == "ELQ":
            lost = flux(p, e, a=a, x=x, digits=self._digits_at(e), horizon=True, threads=self.threads)
            rates = [-lost.energy_total, -lost.angular_momentum_total, -lost.carter_total]
        else:
            lost = flux(p, e, a=a, x=x, digits=self.digits, rates=True, threads=self.threads)
            rates = [lost.p_dot, lost.e_dot, lost.x_dot]
        geodesic = orbit(p, e, a=a, x=x, digits=_DOUBLE_DIGITS)
        return [*rates, geodesic.omega_phi, geodesic.omega_theta, geodesic.omega_r or 0.0]

    def _digits_at(self, e: float) -> int:
        """The fluxes of E and L cancel by e^2 in the rate of e."""
        return min(self.digits + (round(-2 * math.log10(e)) if e > 0 else 0), _DOUBLE_DIGITS)

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(type(self), use_ELQ=self.use_ELQ, digits=self.digits, threads=self.threads), ()
