"""The flux in its limits. The types of these functions are in `_analysis.pyi`."""

import os
from typing import Any

from ._calls import Calls, given, settings
from ._errors import Error
from ._inputs import Array, Number, choice, integer
from ._results import Enhancement, Pn, Series


def pn(
    p: Number | Array | None = None,
    e: Number | Array | None = None,
    *,
    y: Number | Array | None = None,
    e_t: Number | Array | None = None,
    order: Number | Array | None = None,
    coefficients: str | os.PathLike[str] | None = None,
    quantity: str | None = None,
    digits: int = 16,
    threads: int | None = None,
) -> Any:
    """The post-Newtonian model of the energy flux at infinity, as a `Pn`.

    Give p or y = omega_phi^(2/3), and Darwin's e or the time eccentricity e_t. `order` is 0, 0.5, ..., 7; by default 7,
    or 3 with e_t. The model is evaluated to `digits` digits, of which `accurate_digits` describe the true flux.

    `coefficients` is a JSON file from `reproduce`, `expand` or `fit --json`, whose series is summed in place of the
    model. The result then has that flux, such as `energy_horizon`. `quantity` names the flux of a file that does not.

    >>> pn(p=100, e=0, order=0, digits=6).energy_infinity
    6.4e-10
    """
    inputs = given(p=p, e=e, y=y, e_t=e_t, order=order)
    if coefficients is None:
        if quantity is not None:
            raise Error("quantity names the flux of a file of coefficients; give that too")
        return Calls("pn", inputs).run(Pn, settings(digits, threads))
    if e is None or e_t is not None:
        raise Error("a fitted series takes e, and not e_t")
    name = None if quantity is None else str(quantity)
    calls = Calls("fitted_pn", inputs, coefficients=os.fsdecode(coefficients), quantity=name)
    return calls.run(Pn, settings(digits, threads))


def enhancement(
    name: str, e: Number | Array, *, digits: int = 16, method: str | None = None, threads: int | None = None
) -> Any:
    """An enhancement function at 0 <= e < 1, singular factor included, as an `Enhancement`.

    The names are those of `series`. For "psi" and "alpha", e is the time eccentricity. `method` is "series", "bessel"
    or "near-one"; by default the cheapest that reaches the digits.

    >>> enhancement("phi", e=0.9, digits=8).value
    41628.424
    """
    method = choice("method", method, None, "series", "bessel", "near-one")
    return Calls("enhancement", {"e": e}, name=str(name), method=method).run(Enhancement, settings(digits, threads))


def series(name: str, terms: int = 11, *, digits: int = 16) -> Any:
    """The first coefficients in e^2 of an enhancement function, exactly and as numbers, as a `Series`.

    name: "f", "F", "phi", "chi", "psi", "psi-darwin", "alpha", or "gK" for the sum of (n/2)^K g(n, e).

    >>> series("phi", terms=3).coefficients
    ['1', '1375/192', '3935/768']
    """
    return Calls("series", {}, name=str(name), terms=integer("terms", terms)).run(Series, settings(digits))
