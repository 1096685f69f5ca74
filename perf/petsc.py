"""The same electron-deuteron relaxation, from 2 and 1 keV, in epochal and in PETSc's Landau solver."""

import argparse
import re
import subprocess
import tempfile
import time
from pathlib import Path

from harness import RELAXATION, environment, print_table, solve

DRIVER = "/usr/share/petsc/3.18/share/petsc/examples/src/ts/utils/dmplexlandau/tutorials/ex1.c"
MASS_RATIO = 3670.94  # PETSc's for two proton masses
OPTIONS = {
    "dm_landau_device_type": "cpu",
    "dm_landau_num_species_grid": "1,1",
    "dm_landau_ion_masses": "2",
    "dm_landau_ion_charges": "1",
    "dm_landau_thermal_temps": "2,1",
    "dm_landau_n": "1,1",
    "dm_landau_n_0": "1e20",
    "dm_landau_num_cells": "4,8",
    "petscspace_degree": "3",
    "petscspace_poly_tensor": "1",
    "ts_type": "arkimex",
    "ts_arkimex_type": "1bee",
    "ts_dt": "0.1",
    "ts_rtol": "1e-3",
    "ts_max_steps": "100000",
    "ts_max_snes_failures": "-1",
    "ts_exact_final_time": "matchstep",
    "snes_rtol": "1e-10",
    "ksp_type": "preonly",
    "pc_type": "lu",
}


def run_petsc(span: float) -> tuple[float, float]:
    """The seconds of the whole process, and the electrons' last temperature over their first."""
    flags = subprocess.check_output(["pkg-config", "--cflags", "--libs", "PETSc"], text=True).split()
    options = [word for name, value in {**OPTIONS, "ts_max_time": str(span)}.items() for word in (f"-{name}", value)]
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder) / "landau"
        subprocess.run(["mpicc", "-O2", DRIVER, *flags, "-lm", "-o", program], check=True)
        start = time.perf_counter()
        local = {"OMPI_MCA_btl": "self", "OMPI_MCA_oob_tcp_if_include": "lo"}
        report = subprocess.check_output([program, *options], text=True, cwd=folder, env=environment(1) | local)
        seconds = time.perf_counter() - start
    energies = [float(value) for value in re.findall(r"species-0:.*energy=\s*(\S+)", report)]
    return seconds, energies[-1] / energies[0]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--span", type=float, default=100, help="in PETSc's unit of time, which is 2 epsilon^2 of epochal's"
    )
    span = parser.parse_args().span
    problem = [
        f"model={{operator='landau', mass_ratio={MASS_RATIO}}}",
        "light.temperature=1",
        "heavy={density=1, temperature=0.5}",
        f"time.end={2 * span / MASS_RATIO}",
    ]
    converged = solve(RELAXATION, *problem, "velocity.degree=12", "time.tolerance=1e-7").last["light_temperature"]
    ours = sorted((solve(RELAXATION, *problem) for _ in range(5)), key=lambda run: run.wall_seconds)[2]
    results = {"epochal": (ours.wall_seconds, ours.last["light_temperature"]), "PETSc": run_petsc(span)}
    print_table(
        ["code", "seconds", "T_e over its first value", "error"],
        [[name, seconds, f"{value:.6f}", abs(value - converged)] for name, (seconds, value) in results.items()],
    )
    print(
        f"\nRatio of the times: {results['PETSc'][0] / ours.wall_seconds:.0f}. "
        "Errors are against epochal at degree 12, converged in time."
    )
    print("PETSc is handicapped: Debian builds it without p4est, so its velocity mesh is uniform and not adapted.")


if __name__ == "__main__":
    main()
