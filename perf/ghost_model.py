"""A prediction, not a measurement: the parallel efficiency of `bench --case flow` from its ghost traffic.

A step exchanges two layers of cells three times: the light species, the heavy one and the drive. Each
exchange hides behind the transport of the block's inner cells. Three small reductions end the step.
"""

import argparse
from math import log2

from harness import print_table

ROWS = 170  # Values in a ghost cell at degree 8
EXCHANGES = REDUCTIONS = 3


def step_seconds(side: float, ranks: int, machine: argparse.Namespace) -> float:
    work = side**3 / machine.rate + machine.launches
    if ranks == 1:
        return float(work)
    traffic = EXCHANGES * (machine.latency + 6 * 2 * side**2 * ROWS * 8 / machine.bandwidth)
    hidden = machine.transport_share * max(side - 4, 0) ** 3 / machine.rate
    return float(work + max(traffic - hidden, 0) + REDUCTIONS * machine.latency * log2(ranks))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter)
    parser.add_argument("--rate", type=float, default=2e6, help="one GPU's cell-steps a second; take it from bench")
    parser.add_argument("--transport-share", type=float, default=0.35, help="of a step's time; take it from bench")
    parser.add_argument("--bandwidth", type=float, default=25e9, help="bytes a second out of one GPU")
    parser.add_argument("--latency", type=float, default=5e-6, help="seconds a message")
    parser.add_argument("--launches", type=float, default=4e-4, help="seconds a step in launching kernels")
    machine = parser.parse_args()
    rows = []
    for ranks in (8, 64, 512, 4096):
        weak = step_seconds(96, 1, machine) / step_seconds(96, ranks, machine)
        side = 192 / ranks ** (1 / 3)
        rows.append(
            [ranks, f"{weak:.1%}", round(side), f"{side**3 / machine.rate / step_seconds(side, ranks, machine):.1%}"]
        )
    print("Predicted, not measured:")
    print_table(["GPUs", "weak, 96^3 cells each", "side of a block of 192^3", "strong"], rows)


if __name__ == "__main__":
    main()
