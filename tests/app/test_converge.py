"""`converge` gives the errors that its definition does, from the snapshots of separate runs."""

import json
import re
import resource
from pathlib import Path

import numpy as np
import pytest
from program import BOX, COUETTE, RELAXATION, ROOT, WAVE, datasets, epochal, history, record, run, snapshots

NAMES = [f"{s}/{q}" for s in ("light", "heavy") for q in ("density", "temperature", "velocity")]


def converge(source, *settings, words=(), **options):
    return json.loads(epochal("converge", source, "--json", *words, settings=settings, **options).stdout)


def natural_fields(folder, baseline):
    """By name, with the axes (snapshot, cells..., component)."""
    start, series = datasets(snapshots(baseline)[0]), [datasets(path) for path in snapshots(folder)]
    fields = {}
    for name in NAMES:
        species, quantity = name.split("/")
        density = start[f"{species}/density"]
        heat = np.average(start[f"{species}/temperature"], weights=density)
        values = np.array([each[name] for each in series])
        unit = {"density": density.mean(), "temperature": heat, "velocity": heat**0.5}[quantity]
        fields[name] = (values if quantity == "velocity" else values[..., None]) / unit
    return fields


def differences(baseline, other):
    ours, theirs = natural_fields(baseline, baseline), natural_fields(other, baseline)
    space = tuple(range(1, ours[NAMES[0]].ndim - 1))
    spreads = {name: np.ptp(values, axis=space).max(axis=0) for name, values in ours.items()}
    ranges = {name: np.ptp(values, axis=(0, *space)) for name, values in ours.items()}
    widest_spread, widest_range = (max(sizes.max() for sizes in kind.values()) for kind in (spreads, ranges))
    found = {}
    for name, values in theirs.items():
        for axis in space:
            values = np.mean(np.split(values, ours[name].shape[axis], axis), axis + 1).swapaxes(0, 1)
            values = np.moveaxis(values, 1, axis)
        change, varies = values - ours[name], spreads[name] > 1e-10
        change[0] = 0
        least = 0.05 if name.endswith("velocity") and len(space) == 1 else 1e-3
        whole = abs(change) / np.where(varies, np.maximum(ranges[name], least * widest_range), widest_range)
        varying = abs(change - change.mean(axis=space, keepdims=True))
        found[name] = np.maximum(
            whole, varying / np.where(varies, np.maximum(spreads[name], least * widest_spread), np.inf)
        )
    return found


@pytest.mark.parametrize(
    ("source", "settings", "refinements"),
    [
        (
            WAVE,
            ["mesh.boundary=outflow"],
            {"degree": "velocity.degree=9", "mesh": "mesh.cells=38", "time": "time.tolerance=1e-4"},
        ),
        (
            BOX,
            ["mesh={cells=[4, 3], length=[4, 5]}", "time.step=0.0125"],
            {"mesh": "mesh.cells=[8, 6]", "time": "time.step=0.00625"},
        ),
        (RELAXATION, ["velocity.degree=14", "time.end=0.1"], {"degree": "velocity.degree=11"}),
    ],
)
def test_the_errors_are_those_between_separate_runs(source, settings, refinements):
    said = converge(source, *settings)
    assert list(Path().iterdir()) == [] and list(said["errors"]) == ["degree", "mesh", "time"]
    baseline = run(source, "baseline", *settings)
    for kind, setting in refinements.items():
        found = differences(baseline, run(source, kind, *settings, setting))
        name = max(found, key=lambda name: found[name].max())
        assert said["errors"][kind] == pytest.approx(found[name].max(), rel=1e-6, abs=1e-13)
        for each in set(NAMES) - {"light/velocity", "heavy/velocity"}:
            error = said["refinements"][kind]["fields"].get(each, 0)
            assert error == pytest.approx(found[each].max(), rel=1e-6, abs=1e-10)
        if found[name].max() > 1e-10:
            outcome = said["refinements"][kind]
            index, *cell, _ = np.unravel_index(found[name].argmax(), found[name].shape)
            worst = datasets(snapshots(baseline)[index])
            assert outcome["field"].startswith(name) and outcome["time"] == worst["time"]
            assert outcome["position"] == pytest.approx(
                [worst[a][i] for a, i in zip("xy", cell[::-1], strict=False) if a in worst]
            )


def test_the_fluxes_at_walls_count_too():
    settings = ["parameters.knudsen=0.01", "mesh.cells=24", "velocity.degree=4", "time.end=40", "output.snapshots=1"]
    settings += ["wall={x_min={temperature=1}, x_max={temperature=1.001}}"]
    settings += [f"{species}={{density=0.5, temperature='1 + 0.3*sin(pi*x/gap)^4'}}" for species in ("light", "heavy")]
    outcome = converge(COUETTE, *settings)["refinements"]["mesh"]
    coarse, fine = (history(run(COUETTE, f"{n}", *settings, f"mesh.cells={n}")) for n in (24, 48))
    fluxes = np.array([[rows[f"wall_x_{side}_heat_flux"][-1] for side in ("min", "max")] for rows in (coarse, fine)])
    assert outcome["field"].endswith("_heat_flux")
    assert outcome["error"] == pytest.approx(np.ptp(fluxes, axis=0).max() / abs(fluxes[0]).max())


def test_a_faint_wave_is_judged_like_a_strong_one():
    def errors(size):
        state = ["mesh.boundary=periodic", "mesh.length=2*pi", "heavy={density=1, temperature=1}", "time.step=0.01"]
        return converge(WAVE, *state, f"light={{density=1, temperature='1 + {size}*cos(x)'}}", "time.end=0.1")["errors"]

    assert errors(1e-5) == pytest.approx(errors(1e-2), rel=0.1)


@pytest.mark.parametrize("degree", [5, 6])
def test_the_estimate_is_near_the_true_error(degree):
    """The amplitudes are those of tests/oracles/epperlein_short, and the wave's range is twice its amplitude."""
    source = ROOT / "perf/cases/epperlein_short.toml"
    case = ["parameters.Z=1", "parameters.k_lambda=0.5", "parameters.wait=5.5", "output.snapshots=2"]
    case += ["time={end='2*wait*free_path*epsilon', tolerance=1e-4}"]
    said = converge(source, *case, f"velocity.degree={degree}")
    series = snapshots(run(source, "out", *case, f"velocity.degree={degree}"))
    sizes = np.array([np.ptp(datasets(path)["light/temperature"]) for path in series])
    true_error = abs(sizes[1:] / sizes[0] - [0.353, 0.1289]).max() / 2
    assert true_error > 0.01 and said["errors"]["degree"] == pytest.approx(true_error, rel=0.3)


def test_it_doubts_its_estimate_where_the_second_degree_is_too_low_as_well():
    wave = [f"{species}={{density='1 + 0.01*cos(x)', temperature=1}}" for species in ("light", "heavy")]
    settings = ["model.strength=[0, 0, 0]", "model.epsilon=1", "mesh={cells=16, length='2*pi'}", "time.end=12", *wave]
    assert any("may be several times" in warning for warning in converge(RELAXATION, *settings)["warnings"])


def test_it_says_the_cost_first_and_what_to_change():
    result = epochal("converge", WAVE, "--within", "1e-4", status=1)
    assert "costs roughly" in result.stderr.split("%")[0] and "above 0.0001" in result.stderr
    assert "refine the mesh first" in result.stdout and "try mesh.cells" in result.stdout and ", x = " in result.stdout
    assert re.search(r"each field: +degree +mesh +time\n(.*\n)*  light/temperature( +\d\S*){3}\n", result.stdout)
    close_masses = ["model.epsilon=0.5", "velocity.degree=4"]
    assert "try velocity.degree = 8" in epochal("converge", RELAXATION, settings=close_masses).stdout
    assert converge(WAVE, words=["--within", "0.9"])["verdict"] == "pass"
    assert "positive" in epochal("converge", WAVE, "--within", "0", status=2).stderr


def test_equilibrium_has_no_error_and_a_steady_run_ends_early():
    rest = [f"{species}={{density=1, temperature=1}}" for species in ("light", "heavy")]
    assert max(converge(RELAXATION, *rest)["errors"].values()) < 1e-4
    settings = ["time.end=100", "output.snapshots=100", "time.steady=1e-3"]
    assert converge(RELAXATION, *settings)["run"]["time"] == record(run(RELAXATION, "out", *settings))["time"] < 100


def test_a_refinement_that_fails_is_reported():
    said = converge(WAVE, "heavy.temperature=abs(x - 10/76) < 0.01 ? -1 : 1", "time.end=0.05", status=1)
    assert said["errors"]["mesh"] is None and "heavy.temperature" in said["refinements"]["mesh"]["cause"]
    assert said["errors"]["degree"] > 0


@pytest.mark.unsanitized
def test_a_refinement_that_does_not_fit_is_left_out():
    settings = ["mesh.cells=[24, 24, 24]", "time.scheme=limit", "time.end=1e-6", "output.snapshots=1"]
    finer = json.loads(epochal("check", BOX, "--json", settings=[*settings, "mesh.cells=[48, 48, 48]"]).stdout)
    limit = int(0.8 * finer["memory_bytes"])
    said = converge(BOX, *settings, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (limit, limit)))
    assert said["errors"]["mesh"] is None and said["refinements"]["mesh"]["status"] == "left-out"
    assert (
        any("mesh is not checked" in warning for warning in said["warnings"]) and said["errors"]["degree"] is not None
    )


def test_the_flux_through_a_reservoir_counts():
    settings = {"degree": "velocity.degree=9", "mesh": "mesh.cells=38", "time": "time.tolerance=1e-4"}
    name, outcome = next(item for item in converge(WAVE)["refinements"].items() if item[1]["field"].startswith("open"))
    column = outcome["field"]
    ours, theirs = history(run(WAVE, "baseline")), history(run(WAVE, "other", settings[name]))
    kind = [name for name in ours if name.startswith("open") and ("energy" in name) == ("energy" in column)]
    largest = max(abs(ours[name][np.isin(ours["time"], [0.25, 0.5])]).max() for name in kind)
    change = ours[column][ours["time"] == outcome["time"]] - theirs[column][theirs["time"] == outcome["time"]]
    assert outcome["error"] == pytest.approx(abs(change[0]) / largest, rel=1e-6)
