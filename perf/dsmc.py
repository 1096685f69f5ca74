"""The time to 1% in a flux between plates at Kn = 0.1, for epochal and for the DSMC of tests/oracles.

Each is a whole process on one core, at its cheapest settings. For DSMC, 1% is the root mean square error over seeds.
"""

import argparse
import csv
import subprocess
import time
from collections.abc import Iterable
from statistics import fmean, median

from flow_references import PLATE_FLUXES
from harness import ROOT, print_table, solve

GOAL = 0.01
HEAT_FLUX = PLATE_FLUXES[0.1, 2, 0]
SPEED = 0.01
# The stress over the speed is even in the speed, so two faster flows give it at this one.
PER_SPEED = {speed: PLATE_FLUXES[0.1, 1, speed] / speed for speed in (0.5, 2)}
STRESS = SPEED * (PER_SPEED[0.5] + (PER_SPEED[2] - PER_SPEED[0.5]) * (SPEED**2 - 0.5**2) / (2**2 - 0.5**2))

HEAT = ("wall={x_min={temperature=1}, x_max={temperature=2}}", "velocity.degree=5", "mesh.cells=3")
SHEAR = (f"parameters.speed={SPEED}", "velocity.degree=4", "mesh.cells=3")
DSMC = "plates --epsilon 0.5 --length 7.07107 --bins 10 --cells 30 --step 0.1 --time 400"
DSMC_HEAT = "--temperature 1 2 --warm-up 25"
DSMC_SHEAR = f"--velocity -{SPEED} {SPEED} --warm-up 60"

Timed = tuple[float, float]  # Seconds, and a relative error


def summary(runs: Iterable[Timed]) -> Timed:
    seconds, errors = zip(*runs, strict=True)
    return median(seconds), fmean(error**2 for error in errors) ** 0.5


def run_epochal(settings: Iterable[str], column: str, reference: float) -> Timed:
    run = solve(ROOT / "inputs/couette.toml", "parameters.knudsen=0.1", "time.tolerance=0.1", *settings)
    if not run.record["steady"]:
        raise RuntimeError(run.record["error"])
    return run.wall_seconds, max(abs(abs(run.last[f"wall_x_{end}_{column}"]) / reference - 1) for end in ("min", "max"))


def run_dsmc(flags: str, particles: int, seed: int, quantity: str) -> tuple[float, float, float]:
    """The seconds, and the size of a quantity's mean over the gap with its standard error."""
    words = [*DSMC.split(), *flags.split(), "--particles", str(particles), "--seed", str(seed)]
    start = time.perf_counter()
    text = subprocess.run([ROOT / "build/cpu/dsmc", *words], check=True, capture_output=True, text=True).stdout
    seconds = time.perf_counter() - start
    (total,) = (row for row in csv.DictReader(text.splitlines()) if row["quantity"] == quantity and not row["x"])
    return seconds, abs(float(total["value"])), float(total["error"])


def dsmc_heat(seeds: range) -> tuple[str, Timed]:
    for particles in (1000 * 2**power for power in range(8)):
        runs = [run_dsmc(DSMC_HEAT, particles, seed, "heat_flux") for seed in seeds]
        found = summary((seconds, flux / HEAT_FLUX - 1) for seconds, flux, _ in runs)
        if found[1] < GOAL:
            break
    return f"DSMC, {particles} particles", found


def dsmc_shear(seeds: range) -> tuple[str, Timed]:
    """It would take hours, so a short run's noise is extrapolated. That falls as the root of the time."""
    runs = [run_dsmc(DSMC_SHEAR, 4000, seed, "pressure_xy") for seed in seeds]
    seconds, noise = summary((seconds, error / STRESS) for seconds, _, error in runs)
    return f"DSMC, extrapolated from {noise:.0%} in {seconds:.2g} s", (seconds * (noise / GOAL) ** 2, GOAL)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=8)
    seeds = range(1, parser.parse_args().repeats + 1)
    rows = []
    for flux, case, dsmc in (
        ("Heat flux", (HEAT, "heat_flux", HEAT_FLUX), dsmc_heat),
        ("Stress", (SHEAR, "stress_y", STRESS), dsmc_shear),
    ):
        ours = summary(run_epochal(*case) for _ in seeds)
        name, theirs = dsmc(seeds)
        rows += [[flux, "epochal", *ours, ""], [flux, name, *theirs, round(theirs[0] / ours[0])]]
    print_table(["flux", "code", "seconds", "error", "over epochal's time"], rows)


if __name__ == "__main__":
    main()
