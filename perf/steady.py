"""The work and the time that the scheme `steady` takes to a true error of 10^-3, beside marching.

The true state is that of a run at a tolerance of 10^-7, and the last column holds it against a long march.
"""

import argparse
import math
from collections.abc import Callable
from statistics import median

import numpy as np
from harness import Solution, print_table, solve
from steady_cases import CASES, INPUTS, Case, cavity, couette, distance, plates

GOAL = 1e-3


def run(case: Case, *settings: str) -> Solution:
    return solve(INPUTS / f"{case[0]}.toml", *case[1:], *settings)


def cycles(case: Case, *settings: str) -> Solution:
    return run(case, "time.scheme=steady", f"time.tolerance={GOAL}", *settings)


def error_of(found: Solution, true: Solution, snapshot: int = -1) -> float:
    """A shock is first moved to where the true one stands."""
    fields, wanted = found.snapshots[snapshot], true.snapshots[-1]
    if true.record["input"]["mesh"]["boundary"] == "reservoir":
        density = wanted["heavy/density"]
        shift = (density.sum() - fields["heavy/density"].sum()) / (density[-1] - density[0])
        slopes = {name: np.gradient(values, axis=0) for name, values in fields.items()}
        bends = {name: np.gradient(values, axis=0) for name, values in slopes.items()}
        fields = {name: fields[name] + shift * slopes[name] + shift**2 / 2 * bends[name] for name in fields}
    return distance(fields, wanted, true.record)


def first_within(most: int, error_at: Callable[[int], float]) -> int:
    """The count from which on the error stays within the goal, up to `most`."""
    return next((count + 1 for count in range(most - 1, 0, -1) if error_at(count) > GOAL), 1)


def least_work(case: Case, true: Solution, stopped: Solution) -> float:
    count = first_within(stopped.record["cycles"], lambda n: error_of(cycles(case, f"time.cycles={n}"), true))
    return float(cycles(case, f"time.cycles={count}").record["work_units"])


def march(case: Case, true: Solution) -> tuple[int, float, float]:
    """The steps and the time to the goal, and the error after two or three times as long."""
    end = 200 * true.last["dt"]
    while True:
        marched = run(case, "time.scheme=ap", f"time.end={end}", "output.snapshots=60")
        count = first_within(61, lambda snapshot, marched=marched: error_of(marched, true, snapshot))  # type: ignore[misc]
        if count <= 30 or marched.record["steps"] > 1e5:
            return round(marched.record["steps"] * count / 60), end * count / 60, error_of(marched, true)
        end *= 4 if count > 60 else count / 26


def print_work() -> None:
    rows = []
    for name, case in CASES.items():
        true, stopped = cycles(case, "time.tolerance=1e-7"), cycles(case)
        steps, _, agreement = march(case, true)
        work = [round(least_work(case, true, stopped)), round(stopped.record["work_units"])]
        rows.append([name, steps, *work, stopped.record["cycles"], error_of(stopped, true), agreement])
    print_table(["case", "steps of `ap`", "work", "work at the stop", "cycles", "error there", "against `ap`"], rows)


def print_growth() -> None:
    counts = (40, 80, 160, 320, 640)
    cases = {"Couette flow, Kn = 0.01": couette(0.01), **{f"Plates, Kn = {kn}": plates(kn) for kn in (0.01, 0.1)}}
    rows = []
    for name, case in cases.items():
        rows.append([name, *(round(cycles(case, f"mesh.cells={n}").record["work_units"]) for n in counts)])
    print_table(["work at the stop, by cells", *map(str, counts)], rows)


def print_range() -> None:
    numbers = (1e-2, 1e-3, 1e-4, 1e-5)
    gases = {
        "one gas": ("model.mass_ratio=1", "parameters.gap=sqrt(2)/knudsen"),
        "mixture": (),
        "mixture, no limiter": ("mesh.limiter=none",),
    }
    flows: dict[str, Callable[[float], Case]] = {
        "Couette flow": couette,
        "Plates at 0.9 and 1.1": plates,
        "Plates at 1 and 4": lambda knudsen: plates(knudsen, 1, 4),
    }
    rows = []
    for flow, case_at in flows.items():
        for gas, settings in gases.items():
            records = [cycles(case_at(knudsen), *settings).record for knudsen in numbers]
            rows.append([f"{flow}, {gas}", *(record["cycles"] if record["steady"] else "none" for record in records)])
    print_table(["cycles, by Knudsen number", *(f"10^{round(math.log10(number))}" for number in numbers)], rows)


def print_seconds() -> None:
    rows = []
    for name, case in (
        ("Couette flow, Kn = 0.01", couette(0.01)),
        ("Cavity on 32² cells, Kn = 0.02", cavity(0.02, 32)),
    ):
        _, end, _ = march(case, cycles(case, "time.tolerance=1e-7"))
        pairs = [(cycles(case), run(case, "time.scheme=ap", f"time.end={end}")) for _ in range(3)]
        ours, theirs = (median(pair[side].wall_seconds for pair in pairs) for side in (0, 1))
        rows.append([name, ours, theirs, round(theirs / ours)])
    print_table(["whole process", "seconds of `steady`", "of `ap`", "ratio"], rows)


def main() -> None:
    studies = {"work": print_work, "growth": print_growth, "range": print_range, "seconds": print_seconds}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", choices=studies)
    studies[parser.parse_args().study]()


if __name__ == "__main__":
    main()
