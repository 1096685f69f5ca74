"""Every kernel of the CUDA build, run through the stand-in, against the CPU build."""

import functools
import json
import os
import re
from pathlib import Path

import numpy as np
import pytest
from cases import BOX, CASES, HOT, ON_TWO_RANKS, RESUMED, steps
from comparison import assert_a_checkpoint_passes, assert_close_runs, flags, run_words
from emulation import ROOT, emulate, program, reports, solver_kernels

LEAST_SHARED = 65536  # Bytes in a multiprocessor, on AMD's GPUs and on Turing


class Runs:
    """Makes each run once, however many tests ask for it, and gathers the reports of all."""

    def __init__(self, folder):
        self.folder, self.reports = folder, folder / "reports"
        self.cpu, self.gpu = functools.cache(self.on_cpu), functools.cache(self.on_gpu)
        self.bench, self.views = functools.cache(self.run_bench), functools.cache(self.run_views_tests)

    def on_cpu(self, name):
        program.epochal(*run_words(name, self.folder / name / "cpu"))
        return self.folder / name / "cpu"

    def on_gpu(self, name, *options):
        place = "gpu" + "".join(options)
        least = [] if "--gpu" in options or "--shared" in options else ["--shared", LEAST_SHARED]
        emulate("--report", self.reports, *least, *options, *run_words(name, self.folder / name / place))
        return self.folder / name / place

    def run_bench(self):
        return emulate("--report", self.reports, "bench", "--axial", "--cells", 40, "--steps", 1)

    def run_views_tests(self):
        tests = Path(os.environ["EPOCHAL_CUDA"]).parent / "tests/epochal_tests"
        options = ["--report", self.folder / "views", "--shared", LEAST_SHARED]
        return emulate(*options, "--gtest_filter=CollisionPlan*", test_program=tests)


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    return Runs(tmp_path_factory.mktemp("runs"))


@pytest.mark.parametrize("name", CASES)
def test_a_run_agrees_with_the_cpu(runs, name):
    assert program.record(runs.gpu(name))["build"]["backend"] == "Cuda"
    assert program.record(runs.cpu(name))["build"]["backend"] != "Cuda"
    assert_close_runs(runs.gpu(name), runs.cpu(name))


@pytest.mark.parametrize("name", ON_TWO_RANKS)
def test_two_ranks_give_the_bits_of_one(runs, name):
    assert program.record(runs.gpu(name, "--ranks", "2"))["machine"]["ranks"] == 2
    program.assert_same_run(runs.gpu(name, "--ranks", "2"), runs.gpu(name))


@pytest.mark.parametrize("name", RESUMED)
def test_a_checkpoint_passes_each_way(runs, name, tmp_path):
    assert_a_checkpoint_passes(runs.cpu(name), runs.gpu(name), emulate, tmp_path)


def test_an_ensemble_agrees_with_the_cpu(tmp_path):
    words = ["ensemble", ROOT / "inputs/uncertain.toml", "--quiet", *flags("velocity.degree=4", *steps(4, 0.05))]
    emulate(*words, "--output", tmp_path / "gpu")
    program.epochal(*words, "--output", tmp_path / "cpu")
    assert_close_runs(tmp_path / "gpu", tmp_path / "cpu")


@pytest.mark.parametrize("capability", ["8.6", "9.0", "12.0"])
def test_a_later_gpu_gives_the_same_bits(runs, capability):
    program.assert_same_run(runs.gpu("ap_line_field", "--gpu", capability), runs.gpu("ap_line_field"))


def shared_bytes(tmp_path, degree, multiprocessor):
    """Of a team of each of the three hot kernels, with hot parts."""
    folder = tmp_path / f"{degree}-{multiprocessor}"
    settings = flags(*HOT, f"velocity.degree={degree}", "mesh.cells=[2, 2, 2]", *steps(1, 1e-5))
    emulate(
        "--report", folder, "--shared", multiprocessor, "run", BOX, "--quiet", "--output", folder / "run", *settings
    )
    labels = {label: counts for kernel in reports(folder)[0]["kernels"] for label, counts in kernel["labels"].items()}
    hot = ("collision::rates", "transport::advect", "transport::stiff")
    return np.array([labels[f"epochal::{label}"]["dynamic_shared_bytes"] for label in hot])


def test_scratch_is_shared_where_the_gpu_has_room_for_two_teams(tmp_path):
    """Kokkos itself takes 2 KiB."""
    at_8, at_9 = (shared_bytes(tmp_path, degree, LEAST_SHARED) for degree in (8, 9))
    assert np.all((at_8 > 20000) & (at_8 <= LEAST_SHARED / 2)) and np.all(at_9[:2] < 3000)
    assert np.all(shared_bytes(tmp_path, 9, 164 * 1024)[:2] > LEAST_SHARED / 2)
    assert np.all(shared_bytes(tmp_path, 8, LEAST_SHARED * 3 // 4) < 25000)


def test_scratch_that_ignores_the_gpu_is_refused_in_64_kib():
    tests = Path(os.environ["EPOCHAL_CUDA"]).parent / "tests/epochal_tests"
    words = ["--gtest_also_run_disabled_tests", "--gtest_filter=*ScratchThatIgnoresTheGpu"]
    assert "too large team size" in emulate("--shared", LEAST_SHARED, *words, test_program=tests, status=1)
    assert "PASSED  ] 1 test" in emulate(*words, test_program=tests)


def test_the_driver_splits_the_cache(runs):
    """A preference for shared memory would leave little L1 to the kernels whose scratch is global."""
    runs.gpu("ap_box")
    assert {report["cache_preferences"] for report in reports(runs.reports)} == {0}


def test_one_cell_in_full_at_degree_8_fits_in_200_megabytes(tmp_path):
    source, *settings = CASES["ap_cell_full"]
    emulate("--memory", 200e6, "run", source, "--output", tmp_path, *flags("velocity.degree=8", *settings))
    assert program.record(tmp_path)["modes"] == 165


def test_check_counts_the_memory_of_the_gpu(tmp_path):
    """The teams' scratch is a good part of it. What is the same on a mesh of 8 cells is mostly the host's."""
    used, said = [], []
    for cells in (8, 12000):
        source, *_ = CASES["ap_line"]
        words = [source, *flags(f"mesh.cells={cells}", f"mesh.length={cells}", "velocity.degree=6", *steps(1, 1e-3))]
        emulate("--report", tmp_path / str(cells), "run", *words, "--quiet", "--output", tmp_path / f"run{cells}")
        used.append(reports(tmp_path / str(cells))[0]["peak_bytes"])
        said.append(json.loads(emulate("check", *words, "--json").split("\n}")[0] + "}")["memory_bytes"])
    assert said[1] - said[0] == pytest.approx(used[1] - used[0], rel=0.1)


def test_the_benchmark_runs(runs):
    assert re.search("verdict +(pass|no-reference)", runs.bench())


def test_the_plan_on_views_passes_its_tests(runs):
    assert re.search(r"PASSED +\] [1-9]", runs.views())


def test_a_launch_of_the_plan_is_small_enough_that_the_host_need_not_wait(runs):
    runs.views()
    names = [name for name, has_run in kernels_in(runs.folder / "views") if has_run and "CallOnViews" in name]
    assert names and all("launch_local_memory" in name for name in names)


def kernels_in(folder):
    return solver_kernels(kernel for report in reports(folder) for kernel in report["kernels"])


def test_every_kernel_has_been_launched(runs):
    runs.bench()
    runs.views()
    for name in CASES:
        runs.gpu(name)
    for name in ON_TWO_RANKS:
        runs.gpu(name, "--ranks", "2")
    of_program, of_tests = kernels_in(runs.reports), kernels_in(runs.folder / "views")
    registered = {name for name, _ in of_program}
    launched = {name for name, has_run in of_program | of_tests if has_run}
    assert launched
    idle = sorted(registered - launched)
    assert not idle, "no case of cases.py launches these kernels:\n" + "\n".join(name[:250] for name in idle)
