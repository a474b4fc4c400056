"""Time emri-flux beside pybhpt on one thread, and compare their fluxes. Needs `pip install pybhpt`.

    python benches/beside_pybhpt.py [--a 0] [--p 10] [--e 0.1] [--x 1] [--digits 12]

pybhpt has no sum over modes, so it is handed ours, less those too weak to count. It is charged for one solve of
each, at the fewest samples that resolve it: finding the modes and the samples is free for it, and not for emri-flux.
"""

import argparse
import csv
import json
import os
import resource
import subprocess
import tempfile
import time
from functools import cache
from pathlib import Path
from typing import Any

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")

KEYS = ("energy_infinity", "energy_horizon")
Harmonic = tuple[int, ...]


def run_ours(command: list[str]) -> tuple[float, dict[str, Any]]:
    """The CPU seconds and the JSON result of a command."""
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    result: dict[str, Any] = json.loads(subprocess.run(command, check=True, capture_output=True).stdout)
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before, result


def modes_that_count(command: list[str], allowed: list[float]) -> dict[Harmonic, list[float]]:
    """Our spectrum, without the weakest modes that together stay within `allowed` on both sides."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "modes.csv"
        run_ours([*command, "--spectrum", str(path)])
        rows = list(csv.DictReader(path.read_text().splitlines()))
    modes = {tuple(int(row.get(index, 0)) for index in "lmkn"): [float(row[key]) for key in KEYS] for row in rows}
    shares = {
        harmonic: max(abs(f) / a for f, a in zip(fluxes, allowed, strict=True)) for harmonic, fluxes in modes.items()
    }
    dropped = 0.0
    for harmonic in sorted(shares, key=shares.__getitem__):
        dropped += shares[harmonic]
        if dropped > 1:
            break
        del modes[harmonic]
    return modes


def run_pybhpt(
    elements: list[float], modes: dict[Harmonic, list[float]], allowed: list[float]
) -> tuple[float, list[float]]:
    """The CPU seconds of the last solve of each mode, and the total fluxes."""
    from pybhpt.flux import FluxMode  # type: ignore[import-not-found,import-untyped,unused-ignore]
    from pybhpt.geo import KerrGeodesic  # type: ignore[import-not-found,import-untyped,unused-ignore]
    from pybhpt.teuk import TeukolskyMode  # type: ignore[import-not-found,import-untyped,unused-ignore]

    geodesic = cache(lambda samples: KerrGeodesic(*elements, samples))
    seconds, totals = 0.0, [0.0, 0.0]
    for harmonic, ours in modes.items():
        attempts: list[tuple[float, list[float]]] = []
        for samples in (2**power for power in range(4, 13)):
            orbit = geodesic(samples)
            start = time.process_time()
            mode = TeukolskyMode(-2, *harmonic, orbit)
            mode.solve(orbit)
            energy = FluxMode(orbit, mode).Edot
            cost, theirs = time.process_time() - start, [2 * energy["I"], 2 * energy["H"]]
            # A weak mode of ours has only two digits.
            misfit = max(abs(t - o) / max(a / 10, abs(o) / 10) for t, o, a in zip(theirs, ours, allowed, strict=True))
            settled = bool(attempts) and all(
                abs(t - before) <= max(a / 100, 1e-12 * abs(t))
                for t, before, a in zip(theirs, attempts[-1][1], allowed, strict=True)
            )
            if settled and misfit <= 1:
                break
            attempts.append((cost, theirs))
        cost, theirs = attempts[-1]
        seconds += cost
        totals = [total + flux for total, flux in zip(totals, theirs, strict=True)]
    return seconds, totals


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--a", type=float, default=0.0)
    parser.add_argument("--p", type=float, default=10.0)
    parser.add_argument("--e", type=float, default=0.1)
    parser.add_argument("--x", type=float, default=1.0)
    parser.add_argument("--digits", type=int, default=12)
    parser.add_argument("--bin", default="target/release/emri-flux")
    args = parser.parse_args()
    elements = [args.a, args.p, args.e, args.x]
    command = [args.bin, "flux", *(f"--{name}={value}" for name, value in zip("apex", elements, strict=True))]
    command += [f"--digits={args.digits}", "--horizon", "--threads", "1", "--json"]
    runs = [run_ours(command) for _ in range(5)]
    our_seconds, ours = sorted(seconds for seconds, _ in runs)[2], [float(runs[0][1][key]) for key in KEYS]
    allowed = [abs(flux) * 10.0**-args.digits for flux in ours]
    modes = modes_that_count(command, allowed)
    their_seconds, theirs = run_pybhpt(elements, modes, allowed)
    print(f"emri-flux {our_seconds:9.3f} CPU s, {runs[0][1]['modes']} modes")
    print(f"pybhpt    {their_seconds:9.3f} CPU s, {len(modes)} modes: {their_seconds / our_seconds:.0f} times as long")
    for key, our_flux, their_flux in zip(KEYS, ours, theirs, strict=True):
        print(f"{key:16} {our_flux:.{args.digits - 1}e} {their_flux:.{args.digits - 1}e}")


if __name__ == "__main__":
    main()
