"""Plasmas whose particles seldom collide: waves, shocks, expansions and fronts."""

import json
import re

import numpy as np
import pytest
from program import DATA, RELAXATION, ROOT, datasets, epochal, history, record, run, snapshots

ION_WAVE = DATA / "ion_wave.toml"
SHOCK = ROOT / "inputs/plasma_shock.toml"
pytestmark = pytest.mark.unsanitized


def densities(folder):
    return np.array([datasets(path)["heavy/density"] - 1 for path in snapshots(folder)])


def test_odd_and_even_degrees_damp_an_ion_wave_alike():
    ratios = []
    for degree in (8, 9):
        series = densities(run(ION_WAVE, f"{degree}", f"velocity.degree={degree}"))
        wave = np.diff(series[16:] @ series[0])
        fit = np.linalg.lstsq(np.c_[wave[1:-1], wave[:-2]], wave[2:], rcond=None)[0]
        exponent = np.log(np.roots([1, *-fit])[0])
        ratios.append(-exponent.real / abs(exponent.imag))
    assert ratios[0] == pytest.approx(ratios[1], rel=0.05) and ratios[0] == pytest.approx(0.05, rel=0.15)


def test_no_sawtooth_grows_without_a_limiter():
    last = densities(run(ION_WAVE, "out", "parameters.paths=10", "mesh.limiter=none"))[-1]
    assert abs(np.diff(last, 4)).max() / 16 < 1e-3 * abs(last).max()


def test_converge_sees_the_wave_beside_the_heating_that_swamps_it():
    def errors(cells):
        settings = [f"mesh.cells={cells}", "velocity.degree=7", "output.snapshots=16"]
        return json.loads(epochal("converge", ION_WAVE, "--json", settings=settings).stdout)["errors"]

    assert errors(6)["mesh"] > 0.05 > max(errors(24).values())


@pytest.mark.parametrize("degree", [8, 12])
def test_a_strong_shock_finishes_with_rankine_and_hugoniots_state(degree):
    """A stream of speed u that is brought to rest has the Mach number M, where u = 3/4 c (M - 1/M)."""
    mach = 3
    speed = 0.75 * (10 / 3) ** 0.5 * (mach - 1 / mach)
    settings = [f"velocity.degree={degree}", f"heavy.velocity=-{speed}*tanh(x/2)", "mesh.length=100", "time.end=30"]
    end = datasets(snapshots(run(SHOCK, "out", *settings))[-1])
    pressure = end["light/density"] * end["light/temperature"] + end["heavy/density"] * end["heavy/temperature"]
    assert pressure[10:30] / 2 == pytest.approx((5 * mach**2 - 1) / 4, rel=0.03)


def test_an_expansion_into_a_near_vacuum_finishes_and_keeps_its_mass():
    settings = ["mesh.boundary=mirror", "heavy={density='1e-3 + (1 - tanh(x - 15))/2', temperature=1}", "time.end=4"]
    folder = run(SHOCK, "out", *settings)
    assert datasets(snapshots(folder)[-1])["heavy/velocity"].max() > 3
    assert record(folder)["conservation"]["heavy_mass"] < 1e-12


FRONT = [
    "parameters={Z=3.5}",
    "units.coulomb_logarithm=7",
    "velocity.degree=16",
    "mesh={length=400e-6, boundary='mirror'}",
    "light.temperature=1600 + 1400*tanh((x - 100e-6)/30e-6)",
    "heavy={density='1e31/Z/(1600 + 1400*tanh((x - 100e-6)/30e-6))', temperature=200}",
    "time={end=10e-12}",
]


def test_a_front_that_stalls_says_what_cures_it():
    bath = ROOT / "inputs/heat_bath.toml"
    said = record(run(bath, "coarse", *FRONT, "mesh.cells=40", status=1))
    assert re.search("(stalled|collapsed).*Try twice the mesh.cells first", said["error"])
    assert re.search("tail is .* more mesh.cells", said["warnings"][0]) and "the brake" in said["warnings"][1]
    assert record(run(bath, "fine", *FRONT, "mesh.cells=80"))["steps"] < 200


QUIVER = ["model={operator='landau', mass_ratio=7294, charge=2}", "heavy={density=0.5, temperature=1}"]


@pytest.mark.parametrize("step", [None, 1 / 12])
def test_a_laser_heats_at_the_rate_of_inverse_bremsstrahlung_or_warns(step):
    """The electrons quiver at a tenth of their thermal speed, 50 times in a third of a collision time."""
    collision_time = 3 * (np.pi / 2) ** 0.5 / 7294 / 2
    period = collision_time / 150
    force = f"0.1*2*pi/{period}/sqrt(7294)*cos(2*pi*t/{period})"
    settings = [*QUIVER, f"light={{density=1, temperature=1, force='{force}'}}", f"time.end={50 * period}"]
    folder = run(RELAXATION, "out", *settings, *([f"time.step={step * period}"] if step else []))
    error = abs((history(folder)["light_temperature"][-1] - 1) / (0.1**2 / 3 / 3) - 1)
    said = " ".join(record(folder)["warnings"])
    assert (error > 0.05 and "if the heating matters" in said) if step else (error < 0.05 and not said)


def test_check_says_that_a_wall_has_no_sheath():
    wall = ["mesh.boundary=wall", "wall={x_min={temperature=1}, x_max={temperature=1}}"]
    assert "no sheath" in epochal("check", ION_WAVE, settings=wall).stdout
    assert "sheath" not in epochal("check", ION_WAVE).stdout
    refusal = epochal("check", ION_WAVE, settings=["model.sheath=true"], status=2).stderr
    assert "no such setting" in refusal and "did you mean" not in refusal


def test_a_mirror_keeps_a_heat_front_and_its_steps_as_the_whole_mesh_does():
    """The electric field at the mirror must not feed on its own ghosts, which a tight tolerance would show."""
    settings = ["mesh.geometry=cartesian", "time.tolerance=1e-4"]
    half = run(DATA / "laser_channel.toml", "half", *settings)
    whole = run(DATA / "laser_channel.toml", "whole", *settings, "mesh={cells=120, origin=-600e-6, length=1200e-6}")
    assert record(half)["steps"] < 1.3 * record(whole)["steps"]
    ours, theirs = (datasets(snapshots(folder)[-1])["light/temperature"] for folder in (half, whole))
    np.testing.assert_allclose(ours, theirs[60:], rtol=2e-3)


def test_rounding_starts_no_swirl_in_a_cylinder():
    folder = run(DATA / "laser_channel.toml", "out")
    assert not datasets(snapshots(folder)[-1])["light/velocity"][:, 1:].any()
