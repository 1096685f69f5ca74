"""The time to 1% in the heat flux between plates at Kn = 0.1, for epochal and for the DSMC of tests/oracles.

Each is a whole process on one core, at its cheapest settings. For DSMC, 1% is the root mean square error over seeds.
"""

import argparse
import csv
import subprocess
import time
from statistics import fmean, median

from flow_references import PLATE_FLUXES
from harness import ROOT, print_table, solve

FLUX = PLATE_FLUXES[0.1, 2, 0]
LENGTH = 7.07107

# The gas starts at a uniform pressure with a linear temperature, and its way to the steady state need not be accurate.
PROFILE = f"(1.1 + 0.8*x/{LENGTH})"
EPOCHAL = [
    "parameters.knudsen=0.1",
    "wall={x_min={temperature=1}, x_max={temperature=2}}",
    *(f"{s}={{density='0.4/log(1.9/1.1)/{PROFILE}', temperature='{PROFILE}'}}" for s in ("light", "heavy")),
    "velocity.degree=5",
    "mesh.cells=4",
    "time.tolerance=0.1",
    "time.end=16",
]
DSMC = f"plates --epsilon 0.5 --length {LENGTH} --temperature 1 2 --bins 10 --cells 30 --step 0.1 --warm-up 25"


def run_epochal() -> tuple[float, float]:
    run = solve(ROOT / "inputs/couette.toml", *EPOCHAL)
    return run.wall_seconds, max(abs(abs(run.last[f"wall_x_{side}_heat_flux"]) / FLUX - 1) for side in ("min", "max"))


def run_dsmc(particles: int, seed: int) -> tuple[float, float]:
    words = [*DSMC.split(), "--time", "400", "--particles", str(particles), "--seed", str(seed)]
    start = time.perf_counter()
    text = subprocess.run([ROOT / "build/cpu/dsmc", *words], check=True, capture_output=True, text=True).stdout
    seconds = time.perf_counter() - start
    (total,) = (row for row in csv.DictReader(text.splitlines()) if row["quantity"] == "heat_flux" and not row["x"])
    return seconds, -float(total["value"]) / FLUX - 1


def summary(runs: list[tuple[float, float]]) -> tuple[float, float]:
    return median(seconds for seconds, _ in runs), fmean(error**2 for _, error in runs) ** 0.5


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=8)
    seeds = range(1, parser.parse_args().repeats + 1)
    ours = summary([run_epochal() for _ in seeds])
    rows = [["epochal", *ours, ""]]
    for particles in (1000 * 2**power for power in range(8)):
        seconds, error = summary([run_dsmc(particles, seed) for seed in seeds])
        rows.append([f"DSMC, {particles} particles", seconds, error, round(seconds / ours[0])])
        if error < 0.01:
            break
    print_table(["code", "seconds", "error", "over epochal's time"], rows)


if __name__ == "__main__":
    main()
