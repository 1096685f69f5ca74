"""Each CUDA kernel's registers, stack and spills, as ptxas reports them, and the occupancy that they allow.

It takes the arguments of counts.py, and lists the kernels that such a run launches.
"""

import json
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from harness import ROOT, Record, print_table

DEFAULT = ["bench", "--case", "flow", "--cells", "4", "4", "4", "--steps", "1"]
ENTRY = re.compile(
    r"Compiling entry function '(\w+)'.*?(\d+) bytes stack frame, (\d+) bytes spill stores, "
    r"(\d+) bytes spill loads.*?Used (\d+) registers(?:[^\n]*?(\d+) bytes smem)?",
    re.DOTALL,
)


@dataclass
class Kernel:
    label: str
    counts: Record
    registers: int
    stack_bytes: int
    spill_bytes: int
    shared_bytes: int
    occupancy: float


def round_up(value: int, unit: int) -> int:
    return -(-value // unit) * unit


def occupancy(gpu: Record, threads: int, registers: int, shared_bytes: int) -> float:
    """The share of a multiprocessor's threads that can be resident.

    Each quarter of it has 16,384 registers, which go to a warp in lots of 256. Shared memory goes in lots of 128
    bytes, and the system takes 1,024 more for each block.
    """
    warps = round_up(threads, 32) // 32
    blocks: int = min(
        gpu["blocks"],
        gpu["threads"] // (32 * warps),
        4 * (16384 // round_up(32 * registers, 256)) // warps,
        gpu["shared_bytes"] // round_up(shared_bytes + 1024, 128),
    )
    return blocks * warps * 32 / int(gpu["threads"])


def assemble(ptx: Path, symbols: list[str], architecture: int) -> dict[str, list[int]]:
    """Each kernel's stack, spilled stores and loads, registers, and static shared memory."""
    command = ["ptxas", "-v", f"-arch=sm_{architecture}", "--entry", ",".join(symbols), ptx, "-o", f"{ptx}.cubin"]
    log = subprocess.run([str(word) for word in command], capture_output=True, text=True, check=True).stderr
    return {symbol: [int(number or 0) for number in numbers] for symbol, *numbers in ENTRY.findall(log)}


def emulate(words: list[str], folder: Path) -> int:
    """Leaves the stand-in's report in the folder, and returns the number of cells."""
    if words[0] not in ("run", "bench"):
        sys.exit("give the arguments of `epochal run` or `epochal bench`, with that word first")
    more = ["--json"] if words[0] == "bench" else ["--quiet", "--output", str(folder / "run")]
    done = subprocess.run([ROOT / "scripts/emulate", "--report", folder, *words, *more], stdout=subprocess.PIPE)
    if done.returncode != 0:
        sys.exit(done.returncode)
    return int(json.loads(done.stdout if words[0] == "bench" else (folder / "run/run.json").read_bytes())["cells"])


def is_of_the_solver(label: str) -> bool:
    return label.startswith("epochal::") and not label.startswith("epochal::bench::")


def measure(words: list[str]) -> tuple[list[Kernel], int]:
    """The solver's kernels, the busiest first, and the number of cells."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        cells = emulate(words or DEFAULT, folder)
        report = json.loads(next(folder.glob("*.json")).read_text())
        launched = [entry for entry in report["kernels"] if any(map(is_of_the_solver, entry["labels"]))]
        assembled = {}
        for ptx in {entry["ptx"] for entry in launched}:
            symbols = [entry["symbol"] for entry in launched if entry["ptx"] == ptx]
            assembled.update(assemble(folder / ptx, symbols, report["gpu"]["architecture"]))
    kernels = []
    for entry in launched:
        stack, stores, loads, registers, static = assembled[entry["symbol"]]
        for label, counts in entry["labels"].items():
            shared = static + counts["dynamic_shared_bytes"]
            share = occupancy(report["gpu"], counts["threads"], registers, shared)
            kernels.append(
                Kernel(label.removeprefix("epochal::"), counts, registers, stack, stores + loads, shared, share)
            )
    return sorted(kernels, key=lambda kernel: -kernel.counts["instructions"]), cells


def print_resources(kernels: list[Kernel]) -> None:
    print_table(
        ["kernel", "threads", "registers", "stack bytes", "spill bytes", "shared bytes", "occupancy"],
        [
            [
                k.label,
                k.counts["threads"],
                k.registers,
                k.stack_bytes,
                k.spill_bytes,
                k.shared_bytes,
                f"{k.occupancy:.1%}",
            ]
            for k in kernels
        ],
    )


if __name__ == "__main__":
    print_resources(measure(sys.argv[1:])[0])
