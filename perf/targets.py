"""The cost of a cell-step on one core, and where it goes: the median of several benchmark runs."""

import argparse
from statistics import median

from harness import bench, print_table

# The flags of each case, and its target in millions of peak-flops.
CASES = {
    "collide": ([], 2.2),
    "flow, 2D": (["--case", "flow", "--cells", "64,64"], 3.5),
    "flow, 3D": (["--case", "flow"], 4.5),
    "flow, 1D, axial": (["--case", "flow", "--axial"], 0.4),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=3)
    repeats = parser.parse_args().repeats
    rows = []
    for name, (flags, target) in CASES.items():
        runs = [bench(*flags) for _ in range(repeats)]
        costs = [run["peak_flops_per_cell_step"] / 1e6 for run in runs]
        parts = [
            median(
                cost * run["kernels"][kernel]["seconds"] / run["seconds"]["steps"]
                for cost, run in zip(costs, runs, strict=True)
            )
            for kernel in runs[0]["kernels"]
        ]
        shares = [run["kernels"]["collision"]["peak_share"] for run in runs]
        share = f"{median(shares):.0%} ({min(shares):.0%} to {max(shares):.0%})"
        others = [
            median(run[key] for run in runs)
            for key in ("speedup_over_plain_sum", "cell_steps_per_second", "peak_gflops")
        ]
        rows.append([name, median(costs), target, *parts, share, *map(round, others)])
    print_table(
        [
            "case",
            "cost",
            "target",
            *runs[0]["kernels"],
            "collisions' share of peak",
            "over plain sum",
            "cell-steps/s",
            "peak Gflop/s",
        ],
        rows,
    )


if __name__ == "__main__":
    main()
