"""A run that goes wrong says why, ends with status 1, and loses nothing."""

import re
import resource

import numpy as np
import pytest
from program import RELAXATION, WAVE, datasets, epochal, record, run, snapshots

SPHERES = ["model={operator='boltzmann', epsilon=1}", "velocity={degree=4, tail_limit=0.7}", "time.end=0.3"]
OUT_OF_RANGE = {
    "hot trace": [
        "velocity.degree=8",
        "light={density=1e-6, temperature=1}",
        "heavy={density=1, temperature=0.1}",
        "time.end=10",
    ],
    "hot partner": [*SPHERES, "light={density=1, temperature=1}", "heavy={density=1, temperature=1e4}"],
    "hot neighbour": [
        *SPHERES,
        "mesh={cells=8, length=16, boundary='mirror'}",
        "light={density=1, temperature='x < 8 ? 1e4 : 1'}",
        "heavy={density=1, temperature=1}",
    ],
}


@pytest.mark.parametrize("case", OUT_OF_RANGE)
def test_leaving_the_range_of_the_method_names_the_tail(case):
    message = epochal("run", RELAXATION, "--output", "out", settings=OUT_OF_RANGE[case], status=1).stderr
    assert re.search(r"error: .*(light|heavy) species' tail is .* in cell \d+ at time .*Try", message)
    said, last = record("out"), datasets(snapshots("out")[-1])
    assert said["status"] == "failed" and "tail" in said["error"] and any("tail" in w for w in said["warnings"])
    assert last["time"] == said["time"] > 0 and np.all(last["light/temperature"] > 0)


def test_a_fixed_step_far_above_the_stable_one_fails():
    message = epochal("run", WAVE, "--output", "out", settings=["time={step=0.5, end=1}"], status=1).stderr
    assert "stable step" in message and record("out")["status"] == "failed"


def test_a_force_that_turns_bad_fails_with_its_key():
    message = epochal("run", WAVE, "--output", "out", settings=["heavy.force=sqrt(0.1 - t)"], status=1).stderr
    assert "heavy.force" in message and 0 < record("out")["time"] <= 0.1


def test_check_warns_of_data_that_the_basis_cannot_hold():
    assert (
        "cannot hold"
        in epochal("check", RELAXATION, settings=["light.population=[{density=0.005, temperature=2000}]"]).stderr
    )


def test_check_warns_of_an_absurd_number_of_steps():
    assert "needs about" in epochal("check", RELAXATION, settings=["time.scheme=explicit", "model.epsilon=1e-6"]).stderr


def test_a_folder_that_cannot_be_made_fails():
    assert "cannot create" in epochal("run", RELAXATION, "--output", RELAXATION / "out", status=1).stderr


@pytest.mark.parametrize("limit", [100, 3000, 12000, 40000])
def test_a_full_disk_leaves_earlier_files_whole(limit):
    def fill_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit))

    folder = run(WAVE, "out", "time.end=0.1")
    before = {path: path.read_bytes() for path in snapshots(folder)}
    message = epochal(
        "resume",
        folder,
        settings=["time.end=5"],
        status=1,
        preexec_fn=fill_disk,
        env={"ASAN_OPTIONS": "detect_leaks=0"},
    ).stderr
    assert "cannot write" in message and "File too large" in message
    assert all(path.read_bytes() == content for path, content in before.items())
    assert not list(folder.glob(".*"))
    epochal("resume", folder, settings=["time.end=5"])
    assert record(folder)["status"] == "finished"
