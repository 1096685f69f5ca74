"""What a cluster does to a run every day."""

import fcntl
import os
import signal
from ctypes.util import find_library
from pathlib import Path

import pytest
from program import FRESH_MEMORY, RELAXATION, STARVED, WAVE, epochal, launch, record, run, starve, wait_for


def endless_run(**options):
    process = launch("run", WAVE, "--output", "out", settings=["time.end=1e6"], **options)
    wait_for(Path("out/run.json").exists)
    return process


@pytest.mark.parametrize("stop", [signal.SIGHUP, signal.SIGUSR1, signal.SIGUSR2, signal.SIGXCPU])
def test_a_batch_systems_signal_leaves_a_checkpoint(stop):
    process = endless_run(preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL))
    process.send_signal(stop)
    assert "epochal resume out" in process.communicate(timeout=60)[1]
    assert process.returncode == 1 and record("out")["status"] == "stopped"
    epochal("resume", "out", settings=[f"time.end={record('out')['time'] + 0.01}"])


@pytest.mark.parametrize("with_ucx", [False, pytest.param(True, marks=pytest.mark.unsanitized)])
def test_nohup_keeps_a_run_going(with_ucx):
    """UCX's library takes SIGHUP when it is loaded."""
    if with_ucx and not find_library("ucs"):
        pytest.skip("UCX is not installed")
    process = launch(
        "run",
        WAVE,
        "-o",
        "out",
        settings=["time.end=20"],
        env={"LD_PRELOAD": find_library("ucs")} if with_ucx else {},
        preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN),
    )
    wait_for(Path("out/run.json").exists)
    process.send_signal(signal.SIGHUP)
    process.communicate(timeout=120)
    assert record("out")["status"] == "finished"


def test_a_closed_pipe_does_not_end_a_run_but_a_full_one_fails():
    reader, writer = os.pipe()
    os.close(reader)
    epochal("run", RELAXATION, "--output", "out", stdout=writer, stderr=writer)
    assert record("out")["status"] == "finished"
    with Path("/dev/full").open("w") as full:
        assert "standard output" in epochal("check", RELAXATION, stdout=full, status=1).stderr


def test_a_checkpoint_opens_where_no_lock_can_be_had():
    folder = run(WAVE, "out", "time.end=0.01")
    with (folder / "checkpoint.h5").open("rb") as held:
        fcntl.flock(held, fcntl.LOCK_EX)
        epochal("resume", folder, settings=["time.end=0.02"])


@pytest.mark.unsanitized
def test_a_failed_allocation_is_in_the_record():
    process = launch("run", WAVE, "--output", "out", settings=STARVED, env=FRESH_MEMORY)
    starve(lambda: process.pid)
    assert "memory" in process.communicate(timeout=60)[1] and process.returncode == 1
    assert record("out")["status"] == "failed" and "memory" in record("out")["error"]


def test_more_threads_than_cores_get_a_warning_with_the_remedy():
    one_core = {"preexec_fn": lambda: os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])}
    short = ["time.end=1e-9", "output.snapshots=1"]
    message = epochal("run", RELAXATION, "-q", settings=short, env={"OMP_NUM_THREADS": "2"}, **one_core).stderr
    assert "2 threads share 1 core" in message and "OMP_NUM_THREADS=1" in message
    assert "share" not in epochal("run", RELAXATION, "-q", settings=short, **one_core).stderr


def test_copies_that_would_race_for_a_folder_are_refused():
    launched = {"PMI_SIZE": "2"}
    assert "launcher started 2" in epochal("run", RELAXATION, env=launched, status=2).stderr
    assert list(Path().iterdir()) == []
