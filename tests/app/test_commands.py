import json
import math
import os
import pty
import resource
import shutil
import time
from pathlib import Path

import pytest
import tomli
from program import (
    BOX,
    HOT_WALLS,
    PROGRAM,
    RELAXATION,
    ROOT,
    WAVE,
    assert_same_run,
    epochal,
    history,
    launch,
    record,
    run,
    snapshots,
)


def test_a_run_writes_its_folder_and_ends_with_a_summary():
    result = epochal("run", RELAXATION)
    names = {path.name for path in Path("runs/relaxation").iterdir()}
    assert names == {"input.toml", "history.csv", "fields.xdmf", "checkpoint.h5", "run.json"} | {
        f"fields_{i:04}.h5" for i in range(11)
    }
    assert "conservation" in result.stdout and result.stdout.endswith("plot runs/relaxation\n")
    assert "100%" in result.stderr and "\r" not in result.stderr
    said, rows = record("runs/relaxation"), history("runs/relaxation")
    assert (said["status"], said["time"], said["cells"], said["modes"]) == ("finished", 2, 1, 25)
    assert list(rows["step"]) == list(range(said["steps"] + 1))
    assert rows["light_temperature"][-1] == pytest.approx(1.174796, abs=2e-4)
    assert max(said["conservation"].values()) < 1e-12
    epochal("run", RELAXATION)
    assert Path("runs/relaxation-2/run.json").exists()


def test_a_terminal_gets_one_progress_line_with_the_time_left():
    screen, terminal = pty.openpty()
    process = launch("run", WAVE, settings=["time.end=1e4", "velocity.degree=5"], stderr=terminal)
    text = b""
    while text.count(b"left") < 2:
        text += os.read(screen, 4096)
    process.kill()
    process.communicate()
    assert text.count(b"\r") >= 2 and b"\n" not in text


def test_verify_examines_only_the_topics_that_are_named():
    said = json.loads(epochal("verify", "--json", "bkw", "two Maxwellians").stdout)
    assert said["verdict"] == "pass"
    assert {check["topic"] for check in said["checks"]} == {"BKW", "two Maxwellians"}
    assert sum(kind["passed"] for kind in said["counts"].values()) == len(said["checks"])
    message = epochal("verify", "BKW", "heat", status=2).stderr
    assert "no topic 'heat'" in message and "'heat bath'" in message


def test_the_resolved_input_replays_bit_for_bit():
    first = run(WAVE, "first", "parameters.a=0.1", "light.population=[{density='a', temperature=[1, 2, 1]}]")
    assert_same_run(first, run(first / "input.toml", "second"))
    assert tomli.loads(epochal("check", first / "input.toml").stdout) == record(first)["input"]


@pytest.mark.parametrize("source", [BOX, HOT_WALLS], ids=lambda path: path.stem)
def test_threads_do_not_change_the_fields(source):
    two = run(source, "two", env={"OMP_NUM_THREADS": "2", "OMP_WAIT_POLICY": "passive"})
    assert record(two)["machine"]["threads"] == 2
    assert_same_run(run(source, "one"), two)
    assert source == BOX or record(two)["iterations"] > 0.5


@pytest.mark.parametrize("source", sorted((ROOT / "inputs").glob("*.toml")), ids=lambda path: path.stem)
def test_every_shipped_input_passes_check_and_takes_a_few_steps(source):
    checked = json.loads(epochal("check", source, "--json").stdout)
    assert checked["warnings"] == [] and "Look for" in source.read_text()
    step = f"min({checked['stable_step'] or 1}, 1e-3*({checked['input']['time'].get('end', 1)}))/2"
    said = record(run(source, "out", f"time.step={step}", f"time.end=3*{step}", "output.snapshots=1"))
    assert (said["status"], said["steps"]) == ("finished", 3)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["run", RELAXATION, "--set", "time.edn=1"], "time.end"),
        (["run", "missing.toml"], "missing.toml"),
        (["run", "."], "directory"),
        (["run", "/dev/zero"], "limit"),
        (["run"], "input"),
        (["rnu"], "rnu"),
        (["info", "--kokkos-threads=two"], "number of threads"),
        (["info", "--kokkos-num-thread=2"], "did you mean --kokkos-num-threads"),
        (["check", RELAXATION, "--kokkos-bogus"], "--kokkos-bogus: unknown flag"),
        (["run", "relaxaton"], "did you mean relaxation"),
        (["bench", "--size", "huge"], "huge"),
        (["ensemble", RELAXATION], "uncertain"),
        (["resume", "."], "checkpoint.h5"),
    ],
)
def test_bad_usage_is_refused_before_any_output(words, cause):
    assert cause in epochal(*words, status=2).stderr
    assert list(Path().iterdir()) == []


def test_overwriting_needs_the_flag_and_spares_other_files():
    folder = run(RELAXATION, "out")
    (folder / "fields_notes.h5").write_text("mine")
    assert "--overwrite" in epochal("run", RELAXATION, "--output", folder, status=2).stderr
    # Bad in one cell only, which the reader's sample of a long mesh does not meet.
    bad = ["mesh.cells=100000", "mesh.length=100000", "velocity.degree=3", "light.density=abs(x - 2.5)"]
    assert "x = 2.5" in epochal("run", RELAXATION, "--output", folder, "--overwrite", settings=bad, status=2).stderr
    assert len(snapshots(folder)) == 12
    epochal("run", folder / "input.toml", "--output", folder, "--overwrite", settings=["output.snapshots=1"])
    assert [path.name for path in snapshots(folder)] == ["fields_0000.h5", "fields_0001.h5", "fields_notes.h5"]


def test_a_huge_mesh_has_its_true_size_and_is_refused():
    huge = ["mesh.cells=[2000, 2000, 2000]", "mesh.length=[1, 1, 1]"]
    checked = json.loads(epochal("check", RELAXATION, "--json", settings=huge).stdout)
    assert checked["cells"] == 8 * 10**9 and checked["memory_bytes"] > 8e9 * 330 * 8
    assert any("memory" in warning for warning in checked["warnings"])
    assert "TiB of memory" in epochal("run", RELAXATION, settings=huge, status=2).stderr


@pytest.mark.unsanitized
def test_a_limit_on_memory_is_respected():
    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))

    assert "memory" in epochal("run", BOX, settings=["mesh.cells=[80, 80, 80]"], status=2, preexec_fn=limit).stderr


@pytest.mark.unsanitized
@pytest.mark.parametrize(
    "settings",
    [
        ["mesh.cells=[24, 24, 24]", "velocity.degree=6"],
        ["mesh.cells=[24, 24, 24]", "velocity.degree=6", "model.epsilon=0.3"],
        ["mesh.cells=[32, 32, 32]", "time.scheme=explicit"],
        ["mesh.cells=[64, 64, 32]", "time.scheme=limit"],
    ],
)
def test_check_predicts_the_memory(settings):
    settings = [*settings, "time.end=1e-6", "time.step=1e-6", "output.snapshots=1"]
    checked = json.loads(epochal("check", BOX, "--json", settings=settings).stdout)
    process = launch("run", BOX, "--quiet", settings=settings)
    peak = 0
    while process.poll() is None:  # The peak that wait4 reports would include this interpreter's.
        lines = Path(f"/proc/{process.pid}/status").read_text().splitlines()
        peak = max([peak] + [1024 * int(line.split()[1]) for line in lines if line.startswith("VmHWM")])
        time.sleep(0.002)
    assert process.returncode == 0, process.communicate()
    assert checked["memory_bytes"] == pytest.approx(peak, rel=0.1)
    assert peak < 20 * checked["state_bytes"]


def test_info_and_kokkos_flags():
    for flag in ("--kokkos-threads=2", "--kokkos-num-threads=2"):
        info = json.loads(epochal("info", "--json", flag).stdout)
        assert (
            info["threads"] == 2
            and {"version", "commit", "backend", "compiler", "kokkos", "hdf5", "processor"} <= info.keys()
        )


def test_kokkos_help_needs_no_command_and_idle_flags_get_a_warning():
    for words in ([], ["run"], ["run", RELAXATION]):
        assert "--kokkos-num-threads=N" in epochal(*words, "--kokkos-help").stdout
    assert list(Path().iterdir()) == []
    assert "not used" in epochal("check", RELAXATION, "--kokkos-num-threads=2").stderr


def test_shipped_inputs_are_listed_and_found_by_name():
    listed = dict(line.split(maxsplit=1) for line in epochal("inputs").stdout.splitlines())
    assert listed == {path.stem: path.read_text().splitlines()[0][2:] for path in (ROOT / "inputs").glob("*.toml")}
    shipped = epochal("check", RELAXATION).stdout
    for name in ("relaxation", "relaxation.toml", "inputs/relaxation.toml"):
        assert epochal("check", name).stdout == shipped
    shutil.copy(WAVE, "relaxation.toml")
    assert epochal("check", "relaxation").stdout == epochal("check", WAVE).stdout


def test_an_installed_program_finds_the_inputs_beside_it():
    for folder in ("bin", "share/epochal/inputs"):
        Path(folder).mkdir(parents=True)
    shutil.copy(WAVE, "share/epochal/inputs/only_here.toml")
    epochal("run", "only_here", settings=["time.end=0.01"], program=shutil.copy(PROGRAM, "bin/epochal"))
    assert record("runs/only_here")["status"] == "finished"


def test_the_coefficients_have_spitzers_exchange_of_heat_and_two_regression_values():
    settings = ["light.temperature=1", "heavy.temperature=1", "heavy.density=1"]
    found = json.loads(epochal("coefficients", RELAXATION, "--json", settings=settings).stdout)
    assert found["lambda"] == pytest.approx(math.sqrt(2 / math.pi) / 3, rel=1e-9)
    assert [found["D11"], found["D22"]] == pytest.approx([7.382907, 52.564316], abs=1e-6)


def test_the_coefficients_are_braginskiis_at_his_degree_in_any_state():
    settings = ["velocity.degree=5", "light.density=1.5"]
    form = json.loads(epochal("coefficients", RELAXATION, "--json", settings=settings).stdout)["braginskii"]
    # Reviews of Plasma Physics 1 (1965) 205, for Z = 1. He gives the viscosities to fewer digits.
    published = [(0.5129, 2e-4), (0.7110, 2e-4), (3.1616, 2e-4), (0.733, 3e-3), (3.906, 5e-4), (0.96, 5e-3)]
    assert list(form.values()) == [pytest.approx(value, abs=tolerance) for value, tolerance in published]
