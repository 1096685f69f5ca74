"""Each HIP kernel's registers, spills and shared memory on an MI100, as hipcc records them, and their occupancy.

It takes the arguments of counts.py, and lists the kernels that a dry run with them launches.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from harness import ROOT, Record, print_table
from registers import DEFAULT, is_of_the_solver, round_up


def occupancy(threads: int, registers: int, shared_bytes: int) -> float:
    """The share of a compute unit's 40 wavefronts that can be resident.

    Each of its four SIMDs has 256 vector registers for a lane, which go in lots of 4. Its 64 KiB of shared memory go in
    lots of 512 bytes.
    """
    waves = round_up(threads, 64) // 64
    teams = min(4 * min(256 // round_up(registers, 4), 10) // waves, 65536 // round_up(max(shared_bytes, 1), 512))
    return teams * waves / 40


def launched(words: list[str]) -> list[tuple[str, Record]]:
    """A dry run computes nothing, so its warnings mean nothing, and it fails the benchmark's checks with status 1."""
    with tempfile.TemporaryDirectory() as name:
        report = Path(name) / "report.json"
        more = [] if words[0] == "bench" else ["--quiet", "--output", f"{name}/run"]
        command = [str(ROOT / "scripts/dry-run"), "--report", str(report), *words, *more]
        done = subprocess.run(command, capture_output=True, text=True)
        if done.returncode > 1 or not report.exists():
            sys.exit(done.stderr)
        kernels = json.loads(report.read_text())
    found = [(label, {**k["metadata"], **launch}) for k in kernels for label, launch in k["labels"].items()]
    return sorted((entry for entry in found if is_of_the_solver(entry[0])), key=lambda entry: entry[0])


def print_amd_resources(words: list[str]) -> None:
    columns = {
        "threads": "threads",
        "registers": ".vgpr_count",
        "spilled": ".vgpr_spill_count",
        "scalar registers": ".sgpr_count",
        "scalars parked": ".sgpr_spill_count",
        "stack bytes": ".private_segment_fixed_size",
        "shared bytes": "shared_bytes",
    }
    print_table(
        ["kernel", *columns, "occupancy"],
        [
            [
                label.removeprefix("epochal::"),
                *(kernel[key] for key in columns.values()),
                f"{occupancy(kernel['threads'], kernel['.vgpr_count'], kernel['shared_bytes']):.0%}",
            ]
            for label, kernel in launched(words or DEFAULT)
        ],
    )


if __name__ == "__main__":
    print_amd_resources(sys.argv[1:])
