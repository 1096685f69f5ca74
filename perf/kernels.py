"""The time of a cell-step on one core and where it goes, as medians of several benchmark runs.

With --against, each run is paired with one of another build, and the table gives the speed over that build's.
"""

import argparse
from pathlib import Path
from statistics import median

from harness import PROGRAM, ROOT, Record, bench, print_table, solve

# The flags of a benchmark, or an input.
CASES: dict[str, list[str] | Path] = {
    "collide": [],
    "flow, 3D": ["--case", "flow"],
    "flow, 1D, axial": ["--case", "flow", "--axial"],
    "shock, 3D": ["--case", "shock", "--cells", "8,8,8"],
    "3D, degree 12": ROOT / "perf/cases/box_degree_12.toml",
    "gas, 2D, degree 7": ROOT / "perf/cases/gas_2d.toml",
}
PARTS = ["all", "collision", "penalty", "moments", "transport"]


def measure(case: list[str] | Path, program: str) -> Record:
    return solve(case, program=program).record if isinstance(case, Path) else bench(*case, program=program)


def microseconds(run: Record, part: str) -> float:
    seconds = run["seconds"]["steps"] if part == "all" else run["kernels"][part]["seconds"]
    return float(1e6 * seconds / (run["cells"] * run["steps"]))


def speed_over(other: list[Record], runs: list[Record], part: str) -> str:
    if microseconds(runs[0], part) == 0:
        return ""
    return f"{median(microseconds(a, part) / microseconds(b, part) for a, b in zip(other, runs, strict=True)):.2f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--against", metavar="PROGRAM")
    arguments = parser.parse_args()
    times, ratios = [], []
    programs = [PROGRAM] + ([arguments.against] if arguments.against else [])
    for name, case in CASES.items():
        rounds = [[measure(case, program) for program in programs] for _ in range(arguments.repeats)]
        runs, *others = ([each[i] for each in rounds] for i in range(len(programs)))
        share = median(run["kernels"]["collision"].get("peak_share", 0) for run in runs)
        parts = [median(microseconds(run, part) for run in runs) for part in PARTS]
        peak = median(run.get("peak_gflops", 0) for run in runs)
        times.append([name, round(1e6 / parts[0]), *parts, f"{share:.0%}" if share else "", peak or ""])
        ratios += [[name, *(speed_over(other, runs, part) for part in PARTS)] for other in others]
    print_table(
        ["case", "cell-steps/s", *(f"µs, {p}" for p in PARTS), "collisions' share of peak", "peak Gflop/s"], times
    )
    if ratios:
        print()
        print_table(["speed over the other", *PARTS], ratios)


if __name__ == "__main__":
    main()
