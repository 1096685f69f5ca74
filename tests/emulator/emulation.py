"""Running a CUDA program through the stand-in."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build/emulator"
FAULT = 70  # The exit status after a fault

sys.path.append(str(ROOT / "tests/app"))
import program  # noqa: E402


def emulate(*words, test_program=None, status=0):
    """Runs scripts/emulate, and returns both of its outputs in one. A test program's path is from the stand-in's."""
    environment = {
        **os.environ,
        **program.MPI_ENVIRONMENT,
        **({"EPOCHAL_CUDA": str(BUILD / test_program)} if test_program else {}),
    }
    command = [ROOT / "scripts/emulate", *(str(word) for word in words)]
    done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=900)
    assert done.returncode == status, done.stdout + done.stderr
    return done.stdout + done.stderr


def reports(folder):
    """One for each process."""
    return [json.loads(path.read_text()) for path in sorted(Path(folder).glob("*.json"))]


def solver_kernels(kernels):
    """Each name, and whether it ran. Kokkos's own kernels, which fill and copy Views in any layout, are left out."""
    found = set()
    for kernel in kernels:
        if "epochal::" in kernel["name"] and not re.search(r"^[^(]*?Parallel\w+<Kokkos::Impl::View", kernel["name"]):
            # Each source file that uses a kernel of a header registers its own copy.
            name = re.sub(r"_INTERNAL_\w+::|Kokkos::(Impl::)?|epochal::|\(anonymous namespace\)::", "", kernel["name"])
            found.add((name, bool(kernel["labels"])))
    return found
