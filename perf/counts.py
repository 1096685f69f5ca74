"""What each CUDA kernel does, as counted by the interpreter of scripts/emulate, and what it holds of each vendor's GPU.

The arguments are those of `epochal bench` or `epochal run`, with that word first. docs/gpu.md explains the columns.
"""

import sys

from amd_registers import print_amd_resources
from harness import print_table
from registers import Kernel, measure, print_resources

SPACES = ["global", "scratch", "shared", "local"]


def row(kernel: Kernel, cells: int) -> list[object]:
    counts = kernel.counts
    loads, stores = counts["loads"], counts["stores"]

    def per_cell(total: float) -> str:
        return f"{total / (cells * counts['launches']):,.0f}"

    outside = [kind[space] for kind in (loads, stores) for space in ("global", "scratch")]
    requests = sum(traffic["requests"] for traffic in outside)
    return [
        kernel.label,
        counts["launches"],
        per_cell(32 * counts["instructions"]),
        per_cell(counts["multiply_adds"]),
        *(f"{per_cell(loads[space]['bytes'] / 8)} / {per_cell(stores[space]['bytes'] / 8)}" for space in SPACES),
        per_cell(loads["constant"]["bytes"] / 8),
        per_cell(sum(loads[space]["broadcasts"] for space in (*SPACES, "constant"))),
        f"{sum(traffic['coalesced'] for traffic in outside) / requests:.0%}" if requests else "",
    ]


def main() -> None:
    kernels, cells = measure(sys.argv[1:])
    print(f"For each launch and each of {cells} cells. Memory is in doubles, loaded / stored.\n")
    print_table(
        ["kernel", "launches", "instructions", "multiply-adds", *SPACES, "tables", "broadcasts", "coalesced"],
        [row(kernel, cells) for kernel in kernels],
    )
    print("\nOn an NVIDIA A100:\n")
    print_resources(kernels)
    print("\nOn an AMD MI100:\n")
    print_amd_resources(sys.argv[1:])


if __name__ == "__main__":
    main()
