import json
import random
import shutil
import signal
import time
from pathlib import Path
from xml.etree import ElementTree

import h5py
import pytest
from program import (
    DATA,
    HOT_WALLS,
    RELAXATION,
    WAVE,
    assert_same_run,
    datasets,
    epochal,
    history,
    launch,
    record,
    run,
    snapshots,
    wait_for,
)

SCHEMES = {
    "ap": (WAVE, []),
    "ap with the field": (WAVE, ["model.field=zero-current"]),
    "ap with hot cells, iterations and walls": (HOT_WALLS, []),
    "ap in the planar basis": (DATA / "shear.toml", []),
    "explicit with walls": (HOT_WALLS, ["time={scheme='explicit'}", "model.epsilon=0.5"]),
    "limit with walls": (HOT_WALLS, ["time.scheme=limit", "wall.x_min={temperature=1.5}", "wall.x_max.velocity=0"]),
    "explicit": (WAVE, ["time.scheme=explicit", "model.epsilon=0.5"]),
    "limit": (WAVE, ["time.scheme=limit"]),
    "paper": (WAVE, ["time.scheme=paper", "model.epsilon=0.5", "time.step=0.01"]),
    "paper-semi-implicit": (
        WAVE,
        ["time.scheme=paper-semi-implicit", "model.epsilon=0.5", "time.step=0.02", "velocity.degree=3"],
    ),
    "paper-implicit": (
        RELAXATION,
        ["time.scheme=paper-implicit", "time.step=0.05", "heavy.temperature=1.5", "velocity.degree=3"],
    ),
}


@pytest.mark.parametrize("scheme", SCHEMES)
def test_an_extended_run_equals_an_unbroken_one(scheme):
    source, settings = SCHEMES[scheme]
    half = run(source, "half", *settings, "time.end=0.25", "output.snapshots=2")
    epochal("resume", half, settings=["time.end=0.5"])
    whole = run(source, "whole", *settings, "time.end=0.5", "output.snapshots=4")
    assert_same_run(half, whole)
    assert (half / "input.toml").read_text() == (whole / "input.toml").read_text()


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_stops_a_run_that_then_resumes(stop):
    settings = ["time.end=15", "output.snapshots=30"]
    process = launch("run", WAVE, "--output", "broken", settings=settings)
    wait_for(Path("broken/fields_0002.h5").exists)
    process.send_signal(signal.SIGSTOP)
    assert "another run" in epochal("resume", "broken", status=2).stderr
    process.send_signal(stop)
    process.send_signal(signal.SIGCONT)
    assert "epochal resume broken" in process.communicate()[1]
    assert process.returncode == 1 and record("broken")["status"] == "stopped"
    epochal("resume", "broken")
    assert_same_run("broken", run(WAVE, "whole", *settings))


@pytest.mark.unsanitized
def test_a_kill_at_any_moment_leaves_whole_files_and_a_run_that_resumes():
    settings = ["output.checkpoint_minutes=0", "output.snapshots=6", "time.end=0.15", "time.step=0.01"]
    whole = run(WAVE, "whole", *settings)
    seconds = record(whole)["seconds"]
    chance, interrupted = random.Random(5), 0
    for _ in range(50):
        shutil.rmtree("killed", ignore_errors=True)
        process = launch("run", WAVE, "--output", "killed", settings=settings)
        wait_for(Path("killed/checkpoint.h5").exists)
        time.sleep(chance.uniform(0, seconds["steps"] + seconds["output"]))
        process.kill()
        process.communicate()
        interrupted += process.returncode != 0
        assert all(datasets(path) for path in Path("killed").glob("[!.]*.h5"))
        assert history("killed") and ElementTree.parse("killed/fields.xdmf")
        assert all(json.loads(path.read_text()) for path in Path("killed").glob("run.json"))
        epochal("resume", "killed")
        assert_same_run("killed", whole)
    assert interrupted > 0


def truncate(path):
    path.write_bytes(path.read_bytes()[:-200])


def flip_a_bit_of(name):
    def flip(path):
        with h5py.File(path) as file:
            offset = file[name].id.get_offset()
        content = bytearray(path.read_bytes())
        content[offset + 40] ^= 1
        path.write_bytes(content)

    return flip


def make_newer(path):
    with h5py.File(path, "r+") as file:
        file.attrs["format_version"] = 2


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (truncate, "damaged"),
        (flip_a_bit_of("heavy_before"), "checksum"),
        (flip_a_bit_of("header"), "checksum"),
        (make_newer, "newer"),
    ],
)
def test_a_damaged_or_newer_checkpoint_is_refused_by_name(damage, cause):
    folder = run(WAVE, "out", "time.end=0.01")
    damage(folder / "checkpoint.h5")
    before = {path: path.read_bytes() for path in folder.iterdir()}
    message = epochal("resume", folder, status=2).stderr
    assert "out/checkpoint.h5" in message and cause in message
    assert before == {path: path.read_bytes() for path in folder.iterdir()}


def test_only_some_keys_can_change():
    folder = run(WAVE, "out", "time.end=0.01")
    assert "model.epsilon" in epochal("resume", folder, settings=["model.epsilon=0.1"], status=2).stderr
    assert "already reached" in epochal("resume", folder, settings=["time.end=0.001"], status=2).stderr


def test_a_failed_run_goes_on_under_a_higher_limit():
    settings = ["light={density=1e-6, temperature=1}", "heavy={density=1, temperature=0.1}", "time.end=5"]
    run(RELAXATION, "failed", *settings, "velocity={degree=8, tail_limit=1}", status=1)
    epochal("resume", "failed", settings=["velocity.tail_limit=1000"])
    assert_same_run("failed", run(RELAXATION, "whole", *settings, "velocity={degree=8, tail_limit=1000}"))


@pytest.mark.parametrize(
    ("checkpoint", "source", "settings", "half_time", "part"),
    [
        ("checkpoint_format_1.h5", WAVE, ["model.field=zero-current"], 0.25, 0.3),  # Its reservoir was not kinetic.
        ("checkpoint_zero_current.h5", DATA / "plasma_wave.toml", [], 0.25, 0.05),
        ("checkpoint_resting_frames.h5", DATA / "drifting.toml", [], 0.05, 0.05),
    ],
)
def test_a_checkpoint_of_release_0_1_0_resumes(checkpoint, source, settings, half_time, part):
    """Never write these anew. The two methods differ by their truncation errors: a small part of the change."""
    Path("old").mkdir()
    shutil.copy(DATA / checkpoint, "old/checkpoint.h5")
    epochal("resume", "old", settings=[f"time.end={2 * half_time}"])
    resumed = datasets(snapshots("old")[-1])
    fresh = run(source, "fresh", *settings, f"time.end={2 * half_time}", "output.snapshots=2")
    _, middle, end = (datasets(path) for path in snapshots(fresh))
    for name in end:
        if name.endswith(("density", "velocity", "temperature", "field")):
            assert abs(resumed[name] - end[name]).max() < part * abs(middle[name] - end[name]).max(), name
    if source != WAVE:  # Which is open
        assert history("old")["momentum_x"][-1] == pytest.approx(history(fresh)["momentum_x"][0], abs=1e-4)
        assert history("old")["energy"][-1] == pytest.approx(history(fresh)["energy"][0], rel=1e-6)


def test_a_checkpoint_of_release_818ff2a_resumes_in_its_basis_and_with_all_products():
    """Never write it anew. Today its input takes the planar basis, and leaves some products out."""
    Path("old").mkdir()
    shutil.copy(DATA / "checkpoint_shear.h5", "old/checkpoint.h5")
    for end in (1, 1.5):
        epochal("resume", "old", settings=[f"time.end={end}"])
    fresh = run(DATA / "shear.toml", "fresh", "time.end=1.5", "output.snapshots=3", "velocity.products=all")
    assert (record("old")["modes"], record(fresh)["modes"]) == (35, 22)
    # That release had more dissipation, which left its mark on the first third of the run.
    resumed, (start, *_, wanted) = datasets(snapshots("old")[-1]), map(datasets, snapshots(fresh))
    for name, values in wanted.items():
        assert resumed[name] == pytest.approx(values, abs=0.1 * abs(values - start[name]).max() + 1e-10), name
