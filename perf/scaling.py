"""Scaling of `bench --case flow`: over threads, over the size, or over ranks at a fixed total or a fixed share."""

import argparse
import shlex
from statistics import median

from harness import bench, print_table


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
    parser.add_argument("--launcher", default="mpirun -n {ranks}")
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    kind, counts = arguments.kind, arguments.counts

    def rate(count: int) -> float:
        cells = grown(arguments.side, count if kind in ("size", "weak") else 1)
        launcher = shlex.split(arguments.launcher.replace("{ranks}", str(count))) if kind in ("strong", "weak") else []
        record = bench(
            "--case",
            "flow",
            "--cells",
            cells,
            threads=count if kind == "threads" else arguments.threads,
            launcher=launcher,
        )
        return float(record["cell_steps_per_second"])

    # Each ratio is taken within one round, so that a drift of the machine does not enter it.
    rounds = [[rate(count) for count in counts] for _ in range(arguments.repeats)]
    rows = []
    for index, count in enumerate(counts):
        ratios = [rates[index] / rates[0] for rates in rounds]
        rows.append(
            [
                count,
                round(median(rates[index] for rates in rounds)),
                median(ratios),
                f"{min(ratios):.2f} to {max(ratios):.2f}",
            ]
        )
    print_table([kind, "cell-steps/s", "over the first", "range"], rows)


if __name__ == "__main__":
    main()
