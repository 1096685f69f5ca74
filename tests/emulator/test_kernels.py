"""Every kernel of the CUDA build, run through the stand-in, against the CPU build."""

import functools
import json
import os
import re
import shutil
from pathlib import Path

import numpy as np
import pytest
from cases import CASES, ON_TWO_RANKS, RESUMED, steps
from emulation import ROOT, emulate, program, reports

TOLERANCE = 1e-11


def flags(*settings):
    return [word for setting in ("output.snapshots=2", *settings) for word in ("--set", setting)]


class Runs:
    """Makes each run once, however many tests ask for it, and gathers the reports of all."""

    def __init__(self, folder):
        self.folder, self.reports = folder, folder / "reports"
        self.cpu, self.gpu = functools.cache(self.on_cpu), functools.cache(self.on_gpu)
        self.bench, self.views = functools.cache(self.run_bench), functools.cache(self.run_views_tests)

    def words(self, name, place):
        source, *settings = CASES[name]
        modes = [] if "time.scheme=limit" in settings else ["output.distribution=true"]
        return ["run", source, "--quiet", "--output", self.folder / name / place, *flags(*modes, *settings)]

    def on_cpu(self, name):
        program.epochal(*self.words(name, "cpu"))
        return self.folder / name / "cpu"

    def on_gpu(self, name, *options):
        place = "gpu" + "".join(options)
        emulate("--report", self.reports, *options, *self.words(name, place))
        return self.folder / name / place

    def run_bench(self):
        return emulate("--report", self.reports, "bench", "--axial", "--cells", 40, "--steps", 1)

    def run_views_tests(self):
        tests = Path(os.environ["EPOCHAL_CUDA"]).parent / "tests/epochal_tests"
        return emulate("--report", self.folder / "views", "--gtest_filter=CollisionPlan*", test_program=tests)


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    return Runs(tmp_path_factory.mktemp("runs"))


def assert_close_runs(found, wanted):
    """Each array of the snapshots and the history agrees to TOLERANCE of its largest value, or of 1 if that is less."""
    assert [path.name for path in program.snapshots(found)] == [path.name for path in program.snapshots(wanted)] != []
    pairs = [(program.history(found), program.history(wanted))]
    pairs += [(program.datasets(path), program.datasets(wanted / path.name)) for path in program.snapshots(found)]
    for ours, theirs in pairs:
        assert ours.keys() == theirs.keys()
        for name, values in theirs.items():
            room = TOLERANCE * max(1, np.abs(values).max())
            np.testing.assert_allclose(ours[name], values, rtol=0, atol=room, equal_nan=False, err_msg=name)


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
    later = ["--quiet", "--set", f"time.end={1.5 * program.record(runs.cpu(name))['time']}"]
    to_gpu, to_cpu, unmoved = (
        shutil.copytree(source, tmp_path / str(i))
        for i, source in enumerate((runs.cpu(name), runs.gpu(name), runs.cpu(name)))
    )
    emulate("resume", to_gpu, *later)
    program.epochal("resume", to_cpu, *later)
    program.epochal("resume", unmoved, *later)
    assert program.record(unmoved)["steps"] > program.record(runs.cpu(name))["steps"]
    assert_close_runs(to_gpu, unmoved)
    assert_close_runs(to_cpu, unmoved)


def test_an_ensemble_agrees_with_the_cpu(tmp_path):
    words = ["ensemble", ROOT / "inputs/uncertain.toml", "--quiet", *flags("velocity.degree=4", *steps(4, 0.05))]
    emulate(*words, "--output", tmp_path / "gpu")
    program.epochal(*words, "--output", tmp_path / "cpu")
    assert_close_runs(tmp_path / "gpu", tmp_path / "cpu")


@pytest.mark.parametrize("capability", ["8.6", "9.0", "12.0"])
def test_a_later_gpu_gives_the_same_bits(runs, capability):
    program.assert_same_run(runs.gpu("ap_line_field", "--gpu", capability), runs.gpu("ap_line_field"))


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


def kernels_in(folder):
    """Each name, and whether it ran. Kokkos's own kernels, which fill and copy Views in any layout, are left out."""
    kernels = set()
    for kernel in (kernel for report in reports(folder) for kernel in report["kernels"]):
        if "epochal::" in kernel["name"] and not re.search(r"^[^(]*?Parallel\w+<Kokkos::Impl::View", kernel["name"]):
            # Each source file that uses a kernel of a header registers its own copy.
            name = re.sub(r"_INTERNAL_\w+::|Kokkos::(Impl::)?|epochal::|\(anonymous namespace\)::", "", kernel["name"])
            kernels.add((name, bool(kernel["labels"])))
    return kernels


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
