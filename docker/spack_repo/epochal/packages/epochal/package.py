"""For Spack 1.0 and later. docs/building.md says how far it has been tried."""

from spack.package import conflicts, depends_on, license, variant, version
from spack_repo.builtin.build_systems.cmake import CMakePackage
from spack_repo.builtin.build_systems.cuda import CudaPackage
from spack_repo.builtin.build_systems.rocm import ROCmPackage


class Epochal(CMakePackage, CudaPackage, ROCmPackage):
    """Kinetic equations of a light and a heavy species, on Kokkos."""

    # There is no public archive, so it is built from a checkout: spack dev-build epochal@main
    has_code = False
    license("BSD-3-Clause")
    version("main")

    variant("mpi", default=False, description="Run across ranks, with parallel HDF5")
    variant("sycl", default=False, description="Run on Intel's GPUs")

    depends_on("c", type="build")
    depends_on("cxx", type="build")
    for tool in ("cmake@3.21:", "pkgconfig", "cli11", "eigen", "nlohmann-json"):
        depends_on(tool, type="build")
    for library in ("kokkos@4:", "kokkos-kernels@4:", "fmt", "iconv", "muparser", "tomlplusplus"):
        depends_on(library)
    depends_on("googletest+gmock", type="test")
    depends_on("mpi", when="+mpi")
    depends_on("hdf5@1.10:+mpi", when="+mpi")
    depends_on("hdf5@1.10:~mpi", when="~mpi")
    depends_on("kokkos+openmp", when="~cuda~rocm~sycl")
    depends_on("kokkos+sycl", when="+sycl")
    depends_on("kokkos+cuda+wrapper", when="+cuda")
    depends_on("kokkos-kernels+cuda", when="+cuda")  # It asks Kokkos 4 for lambdas, which Kokkos 5 always has.
    depends_on("kokkos+rocm", when="+rocm")
    for architecture in CudaPackage.cuda_arch_values:
        depends_on(f"kokkos cuda_arch={architecture}", when=f"+cuda cuda_arch={architecture}")
    for architecture in ROCmPackage.amdgpu_targets:
        depends_on(f"kokkos amdgpu_target={architecture}", when=f"+rocm amdgpu_target={architecture}")
    conflicts("+cuda", when="+rocm")
    conflicts("+cuda", when="+sycl")
    conflicts("+rocm", when="+sycl")

    def cmake_args(self) -> list[str]:
        devices = {"+cuda": "CUDA", "+rocm": "HIP", "+sycl": "SYCL"}
        device = next((name for chosen, name in devices.items() if self.spec.satisfies(chosen)), "CPU")
        arguments = [
            self.define("EPOCHAL_DEVICE", device),
            self.define_from_variant("EPOCHAL_MPI", "mpi"),
            self.define("EPOCHAL_TESTS", self.run_tests),
        ]
        if self.spec.satisfies("+rocm"):
            arguments.append(self.define("CMAKE_CXX_COMPILER", self.spec["hip"].hipcc))
        return arguments
