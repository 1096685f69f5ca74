import json
import os
import signal
import subprocess
from pathlib import Path

import pytest
from program import BOX, MPI_PROGRAM, RELAXATION, WAVE, assert_same_run, epochal, launch, record, run, wait_for

pytestmark = pytest.mark.skipif(not MPI_PROGRAM, reason="EPOCHAL_MPI does not name a build with MPI")


@pytest.mark.parametrize(
    ("source", "settings", "counts"),
    [
        (BOX, ["output.distribution=true"], (1, 2, 3, 4, 8)),
        (BOX, ["time.scheme=limit"], (4,)),
        (WAVE, ["model.field=zero-current", "model.epsilon=0.2"], (2, 3, 4)),
        (WAVE, ["mesh.boundary=periodic", "time.scheme=explicit", "model.epsilon=0.5"], (2,)),
        (WAVE, ["time.scheme=paper-semi-implicit", "model.epsilon=0.5", "time.step=0.02", "time.end=0.1"], (3,)),
    ],
)
def test_ranks_do_not_change_the_fields(source, settings, counts):
    serial = run(source, "serial", *settings)
    for count in counts:
        folder = run(source, f"on{count}", *settings, ranks=count)
        assert record(folder)["machine"]["ranks"] == count
        assert_same_run(serial, folder)


def test_simulations_on_split_communicators_equal_serial_ones():
    program = Path(MPI_PROGRAM).resolve().with_name("split_ranks")
    assert epochal(WAVE, program=program, ranks=5).stdout.count("same") == 5


def test_staging_through_the_host_changes_nothing():
    assert_same_run(run(BOX, "serial"), run(BOX, "staged", ranks=2, env={"EPOCHAL_GPU_AWARE_MPI": "0"}))


def test_a_checkpoint_resumes_on_other_numbers_of_ranks():
    folder = run(BOX, "moved", "time.end=0.0625", "output.snapshots=1", ranks=3)
    epochal("resume", folder, settings=["time.end=0.125"])
    epochal("resume", folder, settings=["time.end=0.25"], ranks=4)
    assert_same_run(folder, run(BOX, "whole", "time.end=0.25", "output.snapshots=4"))


def test_a_signal_to_one_rank_stops_all():
    process = launch("run", WAVE, "--output", "out", settings=["time.end=1e4"], ranks=2)
    wait_for(Path("out/checkpoint.h5").exists)
    children = subprocess.check_output(["pgrep", "-P", str(process.pid)], text=True).split()
    os.kill(int(children[-1]), signal.SIGTERM)
    process.communicate(timeout=60)
    assert record("out")["status"] == "stopped"


@pytest.mark.parametrize(
    ("source", "settings", "status", "cause"),
    [
        (WAVE, ["mesh.cells=3"], 2, "3 cells cannot be shared among 4 ranks"),
        (RELAXATION, ["time.edn=1"], 2, "time.edn"),
        (WAVE, ["heavy.force=x > 9 ? sqrt(0.01 - t) : 0"], 1, "heavy.force"),
        (WAVE, ["heavy.temperature=x > 9 ? 5 : 1", "velocity.tail_limit=0.01"], 1, "tail"),
    ],
)
def test_an_error_ends_all_ranks_with_one_message(source, settings, status, cause):
    message = epochal("run", source, settings=settings, ranks=4, status=status).stderr
    assert message.count("epochal: error") == 1 and cause in message


def test_an_ensemble_and_the_benchmark_run_on_ranks():
    settings = ["uncertain.a={uniform=[0.7, 0.9]}", "heavy.temperature=a", "ensemble.points=2"]
    assert_same_run(
        run(WAVE, "serial", *settings, command="ensemble"), run(WAVE, "split", *settings, command="ensemble", ranks=2)
    )
    assert (
        json.loads(epochal("bench", "--case", "flow", "--cells", "8,8", "--json", ranks=2).stdout)["verdict"] == "pass"
    )
