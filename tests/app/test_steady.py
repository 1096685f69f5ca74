"""`time.steady` ends a run by the change that is still to come, and a steady state forgets how it began."""

import numpy as np
import pytest
from program import (
    CHANNEL,
    COUETTE,
    RELAXATION,
    WAVE,
    assert_same_run,
    datasets,
    epochal,
    history,
    record,
    run,
    snapshots,
)


def plates(cold, hot, accommodation=1):
    walls = [
        f"wall.x_{side}={{temperature={t}, accommodation={accommodation}}}" for side, t in (("min", cold), ("max", hot))
    ]
    return [*walls, "mesh.cells=6", "velocity.degree=5", "parameters.knudsen=0.5"]


# The input, a column of its history, and a time by which that has settled.
SLOW_FLOWS = {
    "walls that barely accommodate": (COUETTE, plates(1.2, 1.2, 0.01), "heavy_temperature", 3000),
    "a channel": (CHANNEL, ["parameters.knudsen=0.03", "parameters.push=1e-6"], "heavy_velocity_y", 3000),
    "plates of nearly one temperature": (COUETTE, plates(1, 1.0001), "heavy_temperature", 60),
}


@pytest.mark.unsanitized
@pytest.mark.parametrize("count", [20, 1000])
@pytest.mark.parametrize("flow", SLOW_FLOWS)
def test_a_run_that_is_called_steady_is_near_its_steady_state(flow, count):
    source, settings, column, end = SLOW_FLOWS[flow]
    settled = history(run(source, "whole", *settings, f"time.end={end}", "output.snapshots=1"))[column]
    folder = run(source, "out", *settings, f"time.end={end}", "time.steady=0.01", f"output.snapshots={count}")
    said = record(folder)
    assert said["steady"] and said["time"] < end and said["change_to_come"] <= 0.01
    assert abs(history(folder)[column][-1] - settled[-1]) < 0.02 * np.ptp(settled)


def test_a_short_last_interval_does_not_make_a_run_steady():
    folder = run(COUETTE, "out", *plates(1.2, 1.2, 0.01), "time.end=5", "time.steady=1e-3")
    epochal("resume", folder, settings=["time.end=5.001"])
    said = record(folder)
    assert said["last_change"] < 1e-5 and not said["steady"] and said["time"] == 5.001


def test_a_resumed_run_ends_where_an_unbroken_one_does():
    settings = ["time.end=100", "output.snapshots=100", "time.steady=1e-3"]
    said = record(whole := run(RELAXATION, "whole", *settings))
    assert said["status"] == "finished" and said["steady"] and 3 < said["time"] < 100
    broken = run(RELAXATION, "broken", *settings, "time.end=2", "output.snapshots=2")
    assert not record(broken)["steady"]
    for _ in range(2):
        epochal("resume", broken, settings=["time.end=100"])
        assert_same_run(whole, broken)
    epochal("resume", broken, settings=["time.steady=1e-8"])
    assert record(broken)["time"] > said["time"]


def test_steadiness_is_doubted_under_a_force_that_varies():
    assert "varies in time" in epochal("check", WAVE, settings=["time.steady=1e-3"]).stderr


@pytest.mark.unsanitized
def test_a_steady_state_is_the_same_from_a_hot_start():
    def settled(start):
        gas = [f"{species}.temperature={start}" for species in ("light", "heavy")]
        settings = [*plates(1, 4), "parameters.knudsen=1", "velocity.degree=7", *gas, "time.end=20"]
        return datasets(snapshots(run(COUETTE, f"{start}", *settings))[-1])["heavy/temperature"]

    cool = settled(2)
    assert settled(8) == pytest.approx(cool, abs=1e-3 * np.ptp(cool))
