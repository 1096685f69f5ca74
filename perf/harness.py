"""Running epochal for a study."""

import csv
import json
import os
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from numpy.typing import NDArray

ROOT = Path(__file__).resolve().parents[1]
PROGRAM = os.environ.get("EPOCHAL", str(ROOT / "build/cpu/epochal"))
RELAXATION = ROOT / "inputs/relaxation.toml"
Record = dict[str, Any]
Array = NDArray[np.float64]


def environment(threads: int) -> dict[str, str]:
    binding = {"OMP_PROC_BIND": "true"} if threads > 1 else {}
    return {**binding, **os.environ, "OMP_NUM_THREADS": str(threads)}


def bench(*flags: str, threads: int = 1, launcher: Sequence[str] = (), program: str = PROGRAM) -> Record:
    command = [*launcher, program, "bench", "--json", *flags]
    record: Record = json.loads(
        subprocess.run(command, env=environment(threads), check=True, stdout=subprocess.PIPE).stdout
    )
    return record


@dataclass
class Solution:
    record: Record
    last: dict[str, float]  # The history's last row
    fields: dict[str, Array]  # The last snapshot's densities and temperatures
    wall_seconds: float
    snapshots: list[dict[str, Array]]  # All moments, such as "light/heat_flux"

    def temperature_error(self, reference: "Solution") -> float:
        """Infinite if the run failed."""
        if reference.record["status"] != "finished":
            raise RuntimeError(f"the reference run failed: {reference.record['error']}")
        if self.record["status"] != "finished":
            return float("inf")
        return max(abs(self.last[name] - reference.last[name]) for name in ("light_temperature", "heavy_temperature"))


def moments_in(path: Path) -> dict[str, Array]:
    names = ("density", "temperature", "velocity", "heat_flux", "pressure")
    with h5py.File(path) as snapshot:
        return {f"{s}/{q}": snapshot[s][q][...] for s in ("light", "heavy") for q in names}


def solve(source: Path, *settings: str, program: str = PROGRAM) -> Solution:
    """Runs on one thread, with a single snapshot after the first. A run that fails on its way is a result too."""
    flags = [word for setting in ("output.snapshots=1", *settings) for word in ("--set", setting)]
    with tempfile.TemporaryDirectory() as name:
        folder, start = Path(name), time.perf_counter()
        done = subprocess.run(
            [program, "run", source, "--output", name, *flags], env=environment(1), capture_output=True, text=True
        )
        seconds = time.perf_counter() - start
        if not (folder / "run.json").exists():
            raise RuntimeError(done.stderr)
        with (folder / "history.csv").open() as file:
            last = {column: float(value) for column, value in list(csv.DictReader(file))[-1].items()}
        snapshots = [moments_in(path) for path in sorted(folder.glob("fields_*.h5"))]
        fields = {name: values for name, values in snapshots[-1].items() if name.endswith(("density", "temperature"))}
        return Solution(json.loads((folder / "run.json").read_text()), last, fields, seconds, snapshots)


def print_table(heading: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    """As Markdown, ready for the docs."""
    for row in (heading, ["---"] * len(heading), *rows):
        print(
            "| " + " | ".join(f"{cell:.3g}" if isinstance(cell, float) else str(cell) for cell in row) + " |",
            flush=True,
        )
