"""epochal's benchmark as a Ramble application. docs/performance.md says how far it has been tried."""

from ramble.appkit import (
    ExecutableApplication,
    executable,
    figure_of_merit,
    success_criteria,
    workload,
    workload_variable,
)

CASES = ["flow", "shock", "gas"]
LOG = "{experiment_run_dir}/{experiment_name}.out"


class Epochal(ExecutableApplication):
    """Kinetic equations of a light and a heavy species, on Kokkos."""

    name = "epochal"

    executable("bench", "epochal bench --case {workload_name} --cells {nx},{ny},{nz} --degree {degree}", use_mpi=True)
    for case in CASES:
        workload(case, executables=["bench"])
    for axis in "xyz":
        workload_variable(f"n{axis}", default="16", description=f"The cells along {axis}", workloads=CASES)
    workload_variable("degree", default="8", description="Of the polynomials in velocity", workloads=CASES)

    figure_of_merit(
        "Cell-steps a second",
        log_file=LOG,
        fom_regex=r"Figure of merit: (?P<fom>\S+) cell-steps/s",
        group_name="fom",
        units="cell-steps/s",
    )
    success_criteria(
        "verdict",
        mode="string",
        match=r"verdict +pass",
        file=LOG,
    )
