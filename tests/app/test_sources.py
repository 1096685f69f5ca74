"""Heating, sources, sinks, held moments and open boundaries: what they add, and what refuses them."""

import json
from pathlib import Path

import numpy as np
import pytest
from program import DRIVEN, ROOT, WAVE, assert_same_run, datasets, epochal, history, last_fields, record, run, snapshots

INPUTS = ROOT / "inputs"
FIELDS = ["light/density", "light/temperature", "heavy/density", "heavy/temperature", "heavy/velocity"]
FED = "gas={density=1, temperature=1, sink=1, source={rate=2, temperature=1.5, velocity=0.3}}\ntime.end=2"
STILL = [
    "reservoir.x_min.pressure=2",
    "wall.y_min.heat_flux=0.1",
    "light.heating=0.1",
    "heavy.source.rate=1",
    "light.hold=[]",
]


def save(text):
    Path("own.toml").write_text(text)
    return "own.toml"


def unaccounted(rows, total, endings, areas=None):
    """The change of a total that the history's rates leave unexplained."""
    areas = areas or {}
    rates = sum(rows[name] * areas.get(name.split("_")[1], 1) for name in rows if name.endswith(endings))
    assert abs(rows[total][-1] - rows[total][0]) > 1e-3
    return abs(np.diff(rows[total]) - (rates * rows["dt"])[1:]).max() / abs(rows[total]).max()


@pytest.mark.parametrize(("scheme", "epsilon"), [("ap", 1), ("ap", 0.3), ("ap", 1e-4), ("explicit", 0.3)])
def test_the_history_accounts_for_all_that_enters(scheme, epsilon):
    rows = history(run(DRIVEN, "out", f"time.scheme={scheme}", f"model.epsilon={epsilon}", "time.end=0.03"))
    areas = {"x": 4, "y": 5}
    for s in ("light", "heavy"):
        assert unaccounted(rows, f"{s}_mass", (f"{s}_flux", f"{s}_source_particles"), areas) < 1e-13
    assert unaccounted(rows, "energy", ("_power", "_energy_flux", "_heat_flux"), areas) < 1e-13


def test_the_accounts_hold_under_a_magnetic_field():
    rows = history(run(DRIVEN, "out", "model.magnetic_field=[1, 'x/5', 2]", "time.end=0.03"))
    assert unaccounted(rows, "energy", ("_power", "_energy_flux", "_heat_flux"), {"x": 4, "y": 5}) < 1e-13


def test_one_gas_has_the_accounts_of_both_its_halves():
    rows = history(run(save(FED), "out", "time.step=0.1"))
    for total, column in (("gas_mass", "_particles"), ("energy", "_power"), ("momentum_x", "_force_x")):
        assert unaccounted(rows, total, column) < 1e-14


def test_ap_meets_the_explicit_scheme():
    implicit = last_fields(run(DRIVEN, "ap", "time.tolerance=1e-5"))
    explicit = last_fields(run(DRIVEN, "explicit", "time.scheme=explicit"))
    for name in FIELDS:
        np.testing.assert_allclose(implicit[name], explicit[name], atol=1e-4)


@pytest.mark.unsanitized
def test_the_steady_state_is_that_of_a_long_march():
    settled = last_fields(run(DRIVEN, "steady", *STILL, "time={scheme='steady', tolerance=1e-5}"))
    marched = last_fields(run(DRIVEN, "marched", *STILL, "time.end=40"))
    for name in FIELDS:
        np.testing.assert_allclose(settled[name], marched[name], rtol=1e-4, atol=1e-4)


def test_a_wall_gives_the_heat_that_it_is_told_to():
    rows = history(run(DRIVEN, "out", "wall.y_min.heat_flux=x/10"))
    np.testing.assert_allclose(rows["wall_y_min_heat_flux"], 0.25, rtol=1e-12)


def test_heating_widens_a_maxwellian_and_leaves_it_one():
    rows = history(run(save("gas={density=2, temperature=1, heating='3*t'}\ntime={end=2, tolerance=1e-5}"), "out"))
    np.testing.assert_allclose(rows["gas_temperature"], 1 + rows["time"] ** 2 / 2, rtol=1e-4)
    assert rows["gas_tail"].max() < 2e-5


@pytest.mark.parametrize("scheme", ["ap", "explicit"])
def test_held_moments_keep_their_values_in_every_cell(scheme):
    settings = ["light.hold=['temperature', 'velocity']", "heavy.hold=density", f"time.scheme={scheme}"]
    first, *_, last = map(datasets, snapshots(run(DRIVEN, "out", *settings)))
    for name in ("light/temperature", "light/velocity", "heavy/density"):
        np.testing.assert_allclose(last[name], first[name], atol=1e-14)
    assert abs(last["heavy/temperature"] - first["heavy/temperature"]).max() > 0.01


def test_a_held_answer_does_not_depend_on_the_step():
    def drift(step):
        settings = ["time.end=1e-3", f"time.step={step}", "output.snapshots=1"]
        return history(run(INPUTS / "resistivity.toml", f"by{step}", *settings))["light_velocity_x"][-1]

    assert drift(5e-5) == pytest.approx(drift(2e-6), rel=1e-6)


def test_electrons_come_and_go_with_the_ions():
    settings = [
        "model.field=zero-current",
        "model.charge=2",
        "light={temperature=1}",
        "mesh.boundary=['mirror', 'vacuum']",
    ]
    rows = history(run(WAVE, "out", *settings, "heavy.source={rate=3, temperature=1}", "heavy.sink=1"))
    np.testing.assert_allclose(rows["light_source_particles"], 2 * rows["heavy_source_particles"], rtol=1e-9)
    np.testing.assert_allclose(rows["open_x_max_light_flux"], 2 * rows["open_x_max_heavy_flux"], rtol=1e-9)
    assert rows["open_x_max_heavy_flux"][-1] < -0.1


@pytest.mark.unsanitized
def test_the_flux_of_a_held_profile_is_what_steady_and_converge_judge():
    source = INPUTS / "tabulated_profile.toml"
    settings = ["mesh.limiter=none", "velocity.degree=8"]
    usual, tight = (last_fields(run(source, f"to{goal}", f"time.tolerance={goal}", *settings)) for goal in (1e-3, 1e-7))
    flux = tight["light/heat_flux"]
    assert (
        abs(usual["light/heat_flux"] - flux).max() < 1e-3 * flux.max() < 0.5e-3 * tight["light/local_heat_flux"].max()
    )
    degree = json.loads(epochal("converge", source, "--json", settings=["velocity.degree=5"]).stdout)["refinements"][
        "degree"
    ]
    assert degree["field"] == "light/heat_flux" and degree["error"] > 0.02


def test_a_run_with_sources_resumes_bit_for_bit():
    epochal("resume", run(DRIVEN, "parts", "time.end=0.05", "output.snapshots=1"), settings=["time.end=0.1"])
    assert_same_run("parts", run(DRIVEN, "whole"))


def test_an_ensemble_of_sources_has_their_exact_mean_and_deviation():
    settings = ["uncertain.a={uniform=[1, 3]}", "gas.source.rate=a", "time.tolerance=1e-5"]
    rows = history(run(save(FED), "out", *settings, command="ensemble"))
    filled = 1 - np.exp(-rows["time"])
    np.testing.assert_allclose(rows["gas_mass_mean"], 1 + filled, rtol=1e-4)
    np.testing.assert_allclose(rows["gas_mass_std"], filled / 3**0.5, atol=1e-4)


def test_an_ensemble_takes_uncertain_boundaries():
    settings = ["uncertain.a={uniform=[0.1, 0.3]}", "wall.y_min.heat_flux=a", "reservoir.x_min.pressure=2 + a"]
    rows = history(run(DRIVEN, "out", *settings, "ensemble.points=2", "time.end=0.01", command="ensemble"))
    np.testing.assert_allclose(rows["wall_y_min_heat_flux_std"], 0.1 / 3**0.5, rtol=1e-9)
    assert rows["open_x_min_heavy_flux_std"][-1] > 1e-3


def test_a_sink_that_drains_the_gas_is_named():
    said = epochal("run", save("gas={density=1, temperature=1, heating=-1}\ntime.end=2"), "--output", "out", status=1)
    assert "negative heating" in said.stderr and record("out")["time"] == pytest.approx(1.5, rel=0.01)


@pytest.mark.parametrize("scheme", ["limit", "paper", "paper-semi-implicit"])
def test_a_scheme_that_cannot_take_them_refuses_each_by_name(scheme):
    said = epochal("check", DRIVEN, settings=[f"time.scheme={scheme}", "time.step=0.01"], status=2).stderr
    for key in ("light.heating", "light.sink", "light.hold", "heavy.source", "reservoir.x_min", "y_min.heat_flux"):
        assert f"{key}: the scheme {scheme} cannot take this" in said
    said = epochal("check", WAVE, settings=[f"time.scheme={scheme}", "mesh.boundary=vacuum"], status=2).stderr
    assert f"the scheme {scheme} has no vacuum" in said


STEADY = ["time={scheme='steady'}", "mesh.boundary=mirror", "light.force=0"]


@pytest.mark.parametrize(
    ("source", "settings", "cause"),
    [
        (DRIVEN, ["heavy.source={rate=1}"], "heavy.source.temperature: this key is required"),
        (DRIVEN, ["heavy.sink=1 - x"], "heavy.sink: it is -0.25 at x = 1.25"),
        (DRIVEN, ["heavy.source.rate=-1"], "heavy.source.rate: it must be from 0"),
        (DRIVEN, ["light.hold=pressure"], "light.hold: it must be one of density, velocity, temperature"),
        (DRIVEN, ["reservoir.x_max.pressure=1"], "reservoir.x_max: this side is no reservoir"),
        (DRIVEN, ["reservoir.x_min.light_fraction=2"], "light_fraction: it must be from 0 to 1"),
        (DRIVEN, ["wall.y_min={heat_flux=1, temperature=1}"], "not both"),
        (DRIVEN, ["wall.y_min.accommodation=0"], "passes no heat"),
        (DRIVEN, ["time={scheme='steady'}"], "light.heating: it varies in time"),
        (WAVE, ["model.field=zero-current", "light.sink=1"], "give only heavy.sink"),
        (WAVE, [*STEADY, "light.heating=1"], "light.heating: there is no steady state"),
        (WAVE, [*STEADY, "heavy.sink=1"], "heavy.sink: there is no steady state"),
        (WAVE, [*STEADY, "heavy.source={rate=1, temperature=1}"], "heavy.source: there is no steady state"),
    ],
)
def test_bad_sources_and_boundaries_are_refused_with_their_cause(source, settings, cause):
    assert cause in epochal("check", source, settings=settings, status=2).stderr


def test_a_flux_far_below_the_local_one_warns_at_a_degree_that_misses_it():
    source = INPUTS / "tabulated_profile.toml"
    folders = [run(source, f"{degree}", f"velocity.degree={degree}") for degree in (8, 12, 16)]
    low, shipped, best = (datasets(snapshots(folder)[-1])["light/heat_flux"].max() for folder in folders)
    assert low < 0.9 * best and "of the local law's" in record(folders[0])["warnings"][0]
    assert shipped == pytest.approx(best, rel=0.02) and not record(folders[1])["warnings"]
