"""A resumed run takes changes, and no command destroys or overrides what the user wrote."""

import os
import shutil
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from program import DATA, RELAXATION, assert_same_run, datasets, epochal, history, launch, record, run, snapshots


def times(folder):
    return [float(datasets(path)["time"]) for path in snapshots(folder)]


def edit(path, old, new):
    text = Path(path).read_text()
    assert old in text
    Path(path).write_text(text.replace(old, new))
    return Path(path).read_text()


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ([["time.end=0.45"]], [0, 0.1, 0.2, 0.3, 0.4, 0.45]),
        ([["time.end=0.25"], ["time.end=0.4"]], [0, 0.1, 0.2, 0.25, 0.3, 0.4]),
        ([["time.end=0.3"], ["time.end=0.6"]], [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6]),
        ([["time.end=1", "output.snapshots=2"], ["time.end=1.7"], []], [0, 0.1, 0.2, 0.5, 1, 1.5, 1.7]),
        ([["time.end=2.5", "output.spacing=log", "output.snapshots=6"]], [0, 0.1, 0.2, 0.25, 2.5]),
    ],
)
def test_the_input_of_an_extended_run_replays_it(changes, expected):
    folder = run(RELAXATION, "out", "model.epsilon=0.05", "time.end=0.2", "output.snapshots=2")
    before = {path: path.read_bytes() for path in snapshots(folder)}
    for settings in changes:
        assert "edited" not in epochal("resume", folder, settings=settings).stderr
    assert times(folder) == pytest.approx(expected)
    assert all(path.read_bytes() == content for path, content in before.items())
    assert_same_run(folder, run(folder / "input.toml", "replay"))


def test_a_flood_of_snapshots_gets_a_warning_or_a_refusal():
    folder = run(RELAXATION, "out")
    assert "output.snapshots=N" in epochal("resume", folder, settings=["time.end=1e6"], status=2).stderr
    message = epochal("resume", folder, settings=["time.end=2000", "time.steady=1"]).stderr
    assert "9990 more snapshots" in message and "output.snapshots=N" in message


def test_the_series_names_only_what_each_snapshot_has():
    """The first snapshots are of the first format, and lack the distribution too."""
    Path("old").mkdir()
    shutil.copy(DATA / "checkpoint_format_1.h5", "old/checkpoint.h5")
    epochal("resume", "old", settings=["time.end=0.5", "output.distribution=true"])
    assert "light/coefficients" in datasets(snapshots("old")[-1]) and "frame" not in Path("old/fields.xdmf").read_text()
    first, *_, last = (geometry[0].text for geometry in ElementTree.parse("old/fields.xdmf").iter("Geometry"))
    assert last == f"{snapshots('old')[-1].name}:/x_edges"
    np.testing.assert_allclose(np.array(first.split(), float), datasets(snapshots("old")[-1])["x_edges"])


def test_an_edit_of_the_input_is_applied_or_refused():
    folder = run(RELAXATION, "out")
    mine = edit(folder / "input.toml", "end = 2.0", "end = 3  # longer")
    epochal("resume", folder)
    assert record(folder)["time"] == 3 and (folder / "input.edited.toml").read_text() == mine
    assert_same_run(folder, run(folder / "input.toml", "replay"))

    mine = edit(folder / "input.toml", "degree = 8", "degree = 9")
    assert "velocity.degree: it was edited" in epochal("resume", folder, status=2).stderr
    assert (folder / "input.toml").read_text() == mine


def test_the_users_own_input_outlives_runs_in_its_folder():
    shutil.copy(RELAXATION, "input.toml")
    for degree in (4, 5):
        epochal("run", "input.toml", "-o", ".", "--overwrite", settings=[f"velocity.degree={degree}"])
        assert Path("input.toml").read_bytes() == RELAXATION.read_bytes()
        assert f"degree = {degree}" in Path("input.resolved.toml").read_text()
    mine = edit("input.toml", "end = 2", "end = 4")
    epochal("resume", ".")
    epochal("resume", ".", settings=["time.end=5"])
    epochal("resume", ".")
    assert record(".")["time"] == 5 and Path("input.toml").read_text() == mine
    assert sorted(path.name for path in Path().glob("*.toml")) == ["input.resolved.toml", "input.toml"]


def test_the_history_can_be_thinned_and_keeps_each_snapshot():
    whole, thin = (history(run(RELAXATION, f"{n}", f"output.history_every={n}")) for n in (1, 10))
    kept = (whole["step"] % 10 == 0) | np.isin(whole["time"], times("1"))
    assert 10 < kept.sum() < len(kept) and all(np.array_equal(thin[name], whole[name][kept]) for name in whole)


@pytest.mark.unsanitized
def test_memory_does_not_grow_with_the_steps_or_the_snapshots():
    def peak_kilobytes(steps, count):
        settings = ["velocity.degree=3", f"time={{end=1, step={1 / steps}}}", f"output.snapshots={count}"]
        process = launch("run", RELAXATION, "--output", f"{steps}", "--quiet", settings=settings)
        status, usage = os.wait4(process.pid, 0)[1:]
        assert status == 0
        return usage.ru_maxrss

    assert peak_kilobytes(150000, 3000) < peak_kilobytes(1000, 10) + 3000
