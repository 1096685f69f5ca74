"""Gases whose cells are many mean free paths wide, traces of one species, and runs far longer than any collision."""

import json
from pathlib import Path

import numpy as np
import pytest
from program import CHANNEL, COUETTE, DATA, RELAXATION, datasets, epochal, history, record, run, snapshots

ONE_GAS = "model={operator='boltzmann', epsilon=1}"


def last_fields(source, folder, *settings):
    return datasets(snapshots(run(source, folder, "output.snapshots=1", *settings))[-1])


@pytest.mark.unsanitized
def test_a_dense_channel_has_poiseuilles_flow_with_slip():
    """Sone's expansion for hard spheres, in k = Kn sqrt(pi)/2."""
    k = 0.002
    folder = run(CHANNEL, "out", f"parameters.knudsen={2 * k / np.pi**0.5}", "output.history_every=1000")
    assert history(folder)["heavy_velocity_y"][-1] / (2**0.5 * 1e-3) == pytest.approx(0.06561 / k + 0.494, rel=0.04)


def argon_at_one_atmosphere(temperature):
    gas = f"mass='39.948*amu', diameter=4.05e-10, temperature='{temperature}', density='101325/(2*k_B*{temperature})'"
    return [
        "units={system='SI', reference_temperature=300}",
        "model={operator='boltzmann', omega=0.77}",
        "velocity.degree=5",
        "mesh={cells=16, length=0.01, boundary='wall'}",
        "wall={x_min={temperature=285}, x_max={temperature=315}}",
        *(f"{species}={{{gas}}}" for species in ("light", "heavy")),
    ]


@pytest.mark.unsanitized
def test_walls_at_one_atmosphere_give_fouriers_flux():
    """The gas starts on Fourier's profile for a conductivity of 0.01777 (T/300)^0.77 W/(m K)."""
    settings = argon_at_one_atmosphere("(285^1.77 + (315^1.77 - 285^1.77)*x/0.01)^(1/1.77)")
    folder = run(RELAXATION, "out", *settings, "time.end=1e-3")
    rows = history(folder)
    assert [rows[f"wall_x_{side}_heat_flux"][-1] for side in ("min", "max")] == pytest.approx([-53.3, 53.3], rel=0.02)
    assert record(folder)["warnings"] == []


def test_a_layer_thinner_than_the_cells_warns_and_converge_blames_the_mesh():
    settings = [*argon_at_one_atmosphere("300"), "time.end=1e-4", "output.snapshots=2"]
    said = json.loads(epochal("converge", RELAXATION, "--json", "--within", "0.05", settings=settings, status=1).stdout)
    assert "the layer that the wall" in said["warnings"][0]
    assert said["errors"]["mesh"] > 0.1 and "mesh.cells" in said["refinements"]["mesh"]["advice"]
    assert "velocity.degree" not in said["refinements"]["degree"].get("advice", "")


@pytest.mark.parametrize("scheme", ["ap", "explicit"])
def test_a_vortex_decays_at_its_viscous_rate_on_wide_cells(scheme):
    """Taylor and Green's, on cells of 4 mean free paths for `explicit` and of 90 for `ap`."""
    length = 2000 if scheme == "ap" else 90
    k = 2 * np.pi / length
    flow = f"['1e-3*sin({k}*x)*cos({k}*y)', '-1e-3*cos({k}*x)*sin({k}*y)']"
    settings = [ONE_GAS, "velocity.degree=4", f"mesh={{cells=[16, 16], length=[{length}, {length}]}}"]
    settings += [f"{species}={{density=0.5, temperature=1, velocity={flow}}}" for species in ("light", "heavy")]
    time = min(0.3 / (2 * 1.1255 * k**2), length / 2)
    folder = run(RELAXATION, "out", *settings, f"time={{end={time}, scheme='{scheme}'}}", "output.snapshots=2")
    _, first, second = (np.linalg.norm(datasets(path)["heavy/velocity"]) for path in snapshots(folder))
    assert np.log(first / second) / (1.1255 * k**2 * time) == pytest.approx(1, abs=0.2)


def test_a_mixture_at_a_uniform_pressure_stays_at_rest():
    settings = ["model={operator='boltzmann', mass_ratio=10}", "velocity.degree=4", "mesh={cells=16, length=1e6}"]
    for species, sign in (("light", "+"), ("heavy", "-")):
        settings += [f"{species}={{density='0.5 {sign} 0.005*cos(2*pi*x/1e6)', temperature=1}}"]
    assert abs(last_fields(RELAXATION, "out", *settings, "time.end=3e6")["heavy/velocity"]).max() < 2e-5


@pytest.mark.parametrize("trace", ["light", "heavy"])
def test_a_trace_moves_the_same_however_thin_it_is(trace):
    plates = ["wall={x_min={temperature=1}, x_max={temperature=1.1}}", "mesh.cells=8", "time.end=5"]
    thin, thinner = (
        last_fields(COUETTE, f"{size}", *plates, f"{trace}.density={size}")[f"{trace}/density"] / size
        for size in (1e-10, 1e-30)
    )
    assert np.ptp(thin) > 0.01 and thinner == pytest.approx(thin, abs=1e-6)


@pytest.mark.parametrize("epsilon", [1, 0.0233, 1e-7])
def test_equilibrium_lasts_through_steps_of_any_length(epsilon):
    rows = history(run(RELAXATION, "out", f"model.epsilon={epsilon}", "time.end=1e25"))
    assert rows["energy"][-1] == pytest.approx(rows["energy"][0], rel=1e-12)
    assert rows["light_temperature"][-1] == pytest.approx(rows["heavy_temperature"][-1], rel=1e-9)


@pytest.mark.parametrize(("contrast", "degree"), [(1e3, 6), (1e6, 8)])
def test_an_expansion_into_a_thin_gas_finishes_and_warns(contrast, degree):
    gas = [f"{species}={{density='x < 20 ? 1 : 1/{contrast}', temperature=1}}" for species in ("light", "heavy")]
    settings = ["model={operator='boltzmann', mass_ratio=4}", f"velocity.degree={degree}", *gas]
    folder = run(RELAXATION, "out", *settings, "mesh={cells=40, length=40, boundary='mirror'}")
    assert "`epochal converge`" in " ".join(record(folder)["warnings"])


@pytest.mark.unsanitized
def test_thermal_creep_builds_the_pressure_that_the_slip_coefficients_give():
    """Creep's flow rate is 0.64642 k, and Poiseuille's is 0.06561/k + 0.494 (Ohwada, Sone and Aoki 1989). The terms of
    the next order in k are some 5%."""
    k, end = 0.04, last_fields(DATA / "creep.toml", "out")
    temperature = end["light/temperature"][[5, 10], -1]
    pressure = temperature * end["light/density"][[5, 10], -1]
    exponent = np.diff(np.log(pressure)) / np.diff(np.log(temperature))
    assert exponent == pytest.approx(0.64642 * k / (0.06561 / k + 0.494), rel=0.08)
    assert end["light/velocity"][8, 0, 1] > 0 > end["light/velocity"][8, -1, 1]
    assert not any("creeps" in warning for warning in record(Path("out"))["warnings"])
    assert "the gas creeps along" in epochal("check", DATA / "creep.toml", settings=["parameters.k=0.3"]).stderr
