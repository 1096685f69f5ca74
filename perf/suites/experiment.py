"""epochal's benchmark as a Benchpark experiment. docs/performance.md says how far it has been tried."""

from typing import Any

from benchpark.caliper import Caliper
from benchpark.directives import variant
from benchpark.experiment import Experiment
from benchpark.programming_model import ProgrammingModel, ProgrammingModelType
from benchpark.scaling import Scaling, ScalingMode


def kept(var: Any, itr: int, dim: int, scaling_factor: int) -> Any:
    return var.val(dim)


def scaled(var: Any, itr: int, dim: int, scaling_factor: int) -> Any:
    return var.val(dim) * scaling_factor


class Epochal(
    Experiment,
    ProgrammingModel(ProgrammingModelType.Openmp, ProgrammingModelType.Cuda, ProgrammingModelType.Rocm),
    Scaling(ScalingMode.Strong, ScalingMode.Weak, ScalingMode.Throughput),
    Caliper,
):
    variant("workload", default="flow", values=("flow", "shock"), description="The case of the benchmark")
    variant("version", default="main", description="Of epochal")

    def compute_applications_section(self) -> None:
        on_gpus = self.spec.satisfies("+cuda") or self.spec.satisfies("+rocm")
        side = 64 if on_gpus else 16  # 10 GB a GPU, which a throughput study doubles three times, or 0.2 GB a core
        # epochal cuts the mesh itself, so only the product of these matters.
        self.add_experiment_variable("resources", {"px": 1, "py": 1, "pz": 1}, True)
        self.add_experiment_variable("cells", {"nx": side, "ny": side, "nz": side}, True)
        self.register_scaling_config(
            {
                ScalingMode.Strong: {"resources": scaled, "cells": kept},
                ScalingMode.Weak: {"resources": scaled, "cells": scaled},
                ScalingMode.Throughput: {"resources": kept, "cells": scaled},
            }
        )
        self.set_required_variables(
            n_resources="{px}*{py}*{pz}",
            process_problem_size="{nx}*{ny}*{nz}/{n_resources}",
            total_problem_size="{nx}*{ny}*{nz}",
        )
        self.add_experiment_variable("n_gpus" if on_gpus else "n_ranks", "{n_resources}", True)
        if not on_gpus:
            self.add_experiment_variable("n_threads_per_proc", 1, True)

    def compute_package_section(self) -> None:
        self.add_package_spec(self.name, [f"epochal{self.determine_version()} +mpi"])
