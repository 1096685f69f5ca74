"""An answer that is far off comes with a warning, or the run stops with its cause."""

import json
import re
import sys

import numpy as np
import pytest
from program import CHANNEL, PROGRAM, RELAXATION, ROOT, datasets, epochal, history, launch, record, run, snapshots

INPUTS = ROOT / "inputs"
TEMPERATURE_WAVE = ROOT / "perf/cases/epperlein_short.toml"
TWO_WAITS = ["time={end='2*wait*free_path*epsilon', tolerance=1e-5}", "output.snapshots=2"]
HARD_SPHERES = "model={operator='boltzmann', epsilon=1}"


def warnings_of(source, *settings, **options):
    return " ".join(record(run(source, "out", *settings, **options))["warnings"])


@pytest.mark.parametrize(
    ("k_lambda", "t1", "rate", "degree", "resolved"),
    [(0.05, 200, 0.004938, 8, True), (0.5, 5.5, 0.1831, 6, False), (0.5, 5.5, 0.1831, 12, True)],
)
def test_a_temperature_wave_decays_at_its_rate_or_warns(k_lambda, t1, rate, degree, resolved):
    """The rates are those of tests/oracles/epperlein_short."""
    case = ["parameters.Z=1", f"parameters.k_lambda={k_lambda}", f"parameters.wait={t1}"]
    said = warnings_of(TEMPERATURE_WAVE, *case, f"velocity.degree={degree}", *TWO_WAITS)
    waves = [datasets(path)["light/temperature"] for path in snapshots("out")[1:]]
    first, second = (wave @ np.cos(np.pi * (np.arange(len(wave)) + 0.5) / len(wave)) for wave in waves)
    error = abs(np.log(first / second) / t1 / rate - 1)
    assert (error < 0.02 and not said) if resolved else (error > 0.1 and "light species' top share" in said)


def test_a_wave_that_comes_back_without_collisions_warns():
    wave = [f"{species}={{density='1 + 0.01*cos(x)', temperature=1}}" for species in ("light", "heavy")]
    settings = [HARD_SPHERES, "model.strength=[0, 0, 0]", "mesh={cells=16, length='2*pi'}", "time.end=12", *wave]
    assert re.search("top share .* velocity.degree = 12", warnings_of(RELAXATION, *settings))


def test_a_lasting_anisotropy_does_not_hide_that_wave():
    wave = "light={density='1 + 0.01*cos(x)', temperature=[1, 1.03, 1.03]}"
    settings = [HARD_SPHERES, "model.strength=[0, 0, 0]", "mesh={cells=16, length='2*pi'}", "time.end=12", wave]
    settings += ["heavy={density=1, temperature=1}", "velocity.degree=5"]
    assert "times the largest disturbance" in warnings_of(RELAXATION, *settings)


def test_a_low_degree_gives_the_figure_of_its_conductivity():
    figure = "velocity.degree = 4 gives only .*42% of the light conductivity"
    plasma = ["heavy.density=1", "velocity.degree=4"]
    assert re.search(figure, epochal("check", RELAXATION, settings=plasma).stderr)
    assert re.search(figure, warnings_of(RELAXATION, *plasma))
    assert json.loads(epochal("check", RELAXATION, "--json", settings=["velocity.degree=5"]).stdout)["warnings"] == []


@pytest.mark.parametrize(("scheme", "thermal_force"), [("ap", 0), ("limit", 0.71)])
def test_the_first_snapshot_has_the_field_that_stops_the_current(scheme, thermal_force):
    """A Maxwellian feels no thermal force yet. In the limit it has Braginskii's at once."""
    plasma = ["model.field=zero-current", "mesh={cells=64, length='20*pi', limiter='none'}", "time.end=1e-3"]
    state = ["light={temperature='1 + 0.1*sin(x/10)'}", "heavy={density=1, temperature=1}"]
    first = datasets(snapshots(run(RELAXATION, "out", *plasma, *state, f"time.scheme={scheme}"))[0])
    exact = -(1 + thermal_force) * 0.01 * np.cos(first["x"] / 10)
    assert first["electric_field"][:, 0] == pytest.approx(exact, abs=2e-4)


def test_the_limit_has_the_same_light_velocity_in_the_history_and_the_snapshots():
    flow = ["time.scheme=limit", "mesh={cells=12, length=20}", "light.density=1 + 0.3*sin(pi*x/10)", "time.end=0.5"]
    folder = run(RELAXATION, "out", *flow)
    rows = history(folder)
    for snapshot in map(datasets, snapshots(folder)):
        mean = np.average(snapshot["light/velocity"][:, 0], weights=snapshot["light/density"])
        assert mean > 0.01 and rows["light_velocity_x"][rows["time"] == snapshot["time"]] == pytest.approx(mean)


RAMP = "(1 + tanh(0.8*x - 4))/2"
BEYOND_THE_METHOD = {
    "hot trace": (
        RELAXATION,
        ["light={density=1e-6, temperature=1}", "heavy={density=1, temperature=0.1}", "time.end=10"],
        "light species' (tail|top share)",
    ),
    "Coulomb beams": (RELAXATION, ["model.epsilon=0.5", "light.velocity=4", "time.end=5"], "start as beams"),
    "a beam within a species": (
        RELAXATION,
        ["light.population=[{density=0.06, temperature=1, velocity=3.5}]", "time.end=1e-3"],
        "population starts as a beam",
    ),
    "a pancake": (RELAXATION, ["light.temperature=[12, 1, 1]", "time.end=1e-3"], "12 times as hot along one axis"),
    "hard beams": (
        RELAXATION,
        [HARD_SPHERES, "light={density=1, temperature=1, velocity=14}", "velocity.degree=12", "time.end=0.1"],
        "start as beams",
    ),
    "cold stream at a mirror": (
        RELAXATION,
        [
            "model.epsilon=1",
            "mesh={cells=16, length=10, boundary='mirror'}",
            f"light={{density='exp(-1.6*{RAMP})', temperature='0.48*exp(-2*{RAMP})', velocity='0.2 - 1.8*{RAMP}'}}",
            f"heavy={{density='0.066*exp({RAMP})', temperature='2*exp(0.7*{RAMP})'}}",
        ],
        "so the brake pulls it back",
    ),
    "hot tail at a wall": (
        INPUTS / "couette.toml",
        ["light.population=[{density=0.01, temperature=9}]", "mesh.cells=8", "time.end=0.5"],
        "its transport converges slowly",
    ),
    "hot wall": (
        INPUTS / "couette.toml",
        ["wall.x_max.temperature=12", "mesh.cells=8", "time.end=0.1"],
        "factor of 12 apart",
    ),
    "rarefied gap": (
        INPUTS / "couette.toml",
        ["parameters.knudsen=1", "mesh.cells=8", "time.end=0.5"],
        "Knudsen number at the walls is about 0.9",
    ),
}


@pytest.mark.unsanitized
@pytest.mark.parametrize("case", BEYOND_THE_METHOD)
def test_a_case_beyond_the_method_warns_and_ends_with_a_good_state(case):
    source, settings, cause = BEYOND_THE_METHOD[case]
    process = launch("run", source, "--output", "out", "--quiet", settings=settings)
    try:
        message = process.communicate(timeout=120)[1]
    finally:
        process.kill()
    said, last = record("out"), datasets(snapshots("out")[-1])
    assert re.search(f"warning: .*{cause}", message) and re.search(cause, " ".join(said["warnings"]))
    assert process.returncode == {"finished": 0, "failed": 1}[said["status"]]
    assert said["status"] == "finished" or re.search("tail.* in cell .*Try", said["error"])
    assert last["time"] == said["time"] > 0 and np.all(last["light/temperature"] > 0)


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        (["time.scheme=limit", "model.mass_ratio=1"], "needs a small epsilon"),
        (["time.scheme=limit", "model.mass_ratio=1e4", "mesh.length=0.01"], "needs a short mean free path"),
        (["wall.x_max.velocity=[0, 1e30]"], "a wall slides past the gas at 1e\\+30"),
    ],
)
def test_check_foresees_a_problem_that_the_scheme_cannot_hold(settings, cause):
    assert re.search(cause, epochal("check", INPUTS / "couette.toml", settings=settings).stderr)


def test_the_gap_of_a_wall_that_faces_a_mirror_is_twice_the_mesh():
    half = ["parameters.knudsen=2"]
    whole = [*half, "mesh={cells=16, length='gap', boundary='wall'}", "wall.x_max.temperature=1"]
    assert epochal("check", CHANNEL, settings=half).stderr == epochal("check", CHANNEL, settings=whole).stderr != ""


@pytest.mark.parametrize("axis", ["x", "y"])
def test_a_field_that_bends_sharply_warns_of_the_mesh(axis):
    def said(cells):
        mesh = f"mesh={{cells={[cells, 2] if axis == 'x' else [2, cells]}, length=['200*pi', '200*pi']}}"
        gas = [f"{s}={{density=1, temperature=1, velocity=[0, 0, '1e-3*cos({axis}/100)']}}" for s in ("light", "heavy")]
        return " ".join(record(run(RELAXATION, f"{cells}", HARD_SPHERES, "velocity.degree=5", mesh, *gas))["warnings"])

    assert re.search("coarse for .*/velocity_z: .* reaches 0.29 ", said(8)) and said(16) == ""


def test_an_ensemble_gives_each_kind_of_warning_once():
    uncertain = ["uncertain.Z={uniform=[1, 2]}", "model.charge=Z", "ensemble.points=4", "velocity.degree=4"]
    said = record(run(RELAXATION, "out", *uncertain, "time.end=0.01", command="ensemble"))["warnings"]
    assert [warning.startswith("in the sample with Z") for warning in said if "conductivity" in warning] == [True]
    assert re.fullmatch(r"other samples had \d+ more warnings of these kinds", said[-1]) and len(said) <= 4


@pytest.mark.unsanitized
def test_no_random_problem_is_wrong_in_silence():
    hunt = [ROOT / "perf/hunt.py", "--count", 24]
    table = epochal(*hunt, program=sys.executable, env={"EPOCHAL": str(PROGRAM), "PYTHONDONTWRITEBYTECODE": "1"}).stdout
    agrees, warns, needless, stops, faults = map(int, re.findall(r"\d+", table))
    assert faults == 0 and agrees >= 4 and needless <= 6 and agrees + warns + needless + stops == 24
