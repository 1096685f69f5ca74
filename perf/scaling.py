"""Scaling of `bench --case flow`: over threads, over the size, or over ranks at a fixed total or a fixed share."""

import argparse
import math
import shlex
from statistics import median

from harness import Record, bench, print_table


def grown(side: int, factor: int) -> str:
    """A box with `factor` times the cells of a cube, as near to a cube as its prime factors allow."""
    cells, prime = [side] * 3, 2
    while factor > 1:
        if factor % prime:
            prime += 1
        else:
            cells[cells.index(min(cells))] *= prime
            factor //= prime
    return ",".join(map(str, sorted(cells)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=["threads", "size", "strong", "weak"])
    parser.add_argument("counts", nargs="+", type=int, help="of threads, of times the cells, or of ranks")
    parser.add_argument("--side", type=int, default=16, help="of the first run's cube of cells")
    parser.add_argument("--threads", type=int, default=1, help="for each rank")
    parser.add_argument("--launcher", default="mpirun -n {ranks}", help="it may also use {nodes}")
    parser.add_argument("--ranks-per-node", type=int, default=1, help="which gives {nodes}")
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    kind, counts = arguments.kind, arguments.counts

    def measure(count: int) -> Record:
        cells = grown(arguments.side, count if kind in ("size", "weak") else 1)
        nodes = math.ceil(count / arguments.ranks_per_node)
        command = arguments.launcher.replace("{ranks}", str(count)).replace("{nodes}", str(nodes))
        launcher = shlex.split(command) if kind in ("strong", "weak") else []
        return bench(
            "--case",
            "flow",
            "--cells",
            cells,
            threads=count if kind == "threads" else arguments.threads,
            launcher=launcher,
        )

    # Each ratio is taken within one round, so that a drift of the machine does not enter it.
    rounds = [[measure(count) for count in counts] for _ in range(arguments.repeats)]
    rows = []
    for index, count in enumerate(counts):
        # The peak touches no memory and shares nothing, so its ratio shows what the machine itself gives.
        ratios, peaks = (
            [records[index][key] / records[0][key] for records in rounds]
            for key in ("cell_steps_per_second", "peak_gflops")
        )
        rate = median(records[index]["cell_steps_per_second"] for records in rounds)
        rows.append([count, round(rate), median(ratios), f"{min(ratios):.2f} to {max(ratios):.2f}", median(peaks)])
    print_table([kind, "cell-steps/s", "over the first", "range", "peak over the first"], rows)


if __name__ == "__main__":
    main()
