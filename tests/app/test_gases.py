"""Gases in SI units, against the closed forms of kinetic theory."""

import json
from math import gamma, pi, sqrt

import h5py
import pytest
from program import DATA, epochal, history, run

GAS = DATA / "argon_krypton.toml"
BOLTZMANN = 1.380649e-23
ARGON, KRYPTON = (6.63e-26, 4.11e-10, 1.4), (13.91e-26, 4.7e-10, 1.32)


def first_viscosity(mass, diameter, alpha, temperature, omega=0.8):
    """The first approximation of Chapman and Enskog, for variable soft spheres."""
    at_reference = 5 * (alpha + 1) * (alpha + 2) * sqrt(mass * BOLTZMANN * 273 / pi)
    at_reference /= 4 * alpha * (5 - 2 * omega) * (7 - 2 * omega) * diameter**2
    return at_reference * (temperature / 273) ** omega


@pytest.mark.parametrize("temperature", [273, 1000])
def test_the_viscosity_and_conductivity_of_krypton(temperature):
    settings = ["velocity.degree=3", f"light.temperature={temperature}", f"heavy.temperature={temperature}"]
    found = json.loads(epochal("coefficients", GAS, "--json", settings=settings).stdout)
    viscosity = first_viscosity(*KRYPTON, temperature)
    assert first_viscosity(*KRYPTON, 273) == pytest.approx(2.328e-5, rel=3e-3)  # As measured
    assert found["heavy_viscosity"] == pytest.approx(viscosity, rel=1e-6)
    assert found["heavy_conductivity"] == pytest.approx(15 / 4 * BOLTZMANN / KRYPTON[0] * viscosity, rel=1e-6)
    assert found["units"]["heavy_conductivity"] == "W m-1 K-1"


def test_the_stress_of_argon_decays_at_its_pressure_over_its_viscosity():
    settings = ["light.temperature=[401, 399.5, 399.5]", "model.strength=[1, 0, 1]", "time.end=1e-9"]
    with h5py.File(run(GAS, "out", *settings) / "fields_0010.h5") as file:
        assert file["light/temperature"].attrs["units"] == "K"
        stress = file["light/pressure"][0, 0] - file["light/pressure"][0, 3]
    rate = (1 - stress / (2e21 * BOLTZMANN * 1.5)) / 1e-9
    assert rate == pytest.approx(2e21 * BOLTZMANN * 400 / first_viscosity(*ARGON, 400), rel=2e-3)


def test_a_drift_decays_at_the_rate_of_the_unlike_pair():
    rows = history(run(GAS, "out", "light.velocity=1", "time.end=1e-9"))
    reduced, diameter, alpha = ARGON[0] * KRYPTON[0] / (ARGON[0] + KRYPTON[0]), 4.405e-10, 1.36
    # (16/3) n (m_r/m) Omega11, where the cross-section of momentum transfer is 2/(alpha + 1) times the total one.
    omega11 = sqrt(BOLTZMANN * 273 / (2 * pi * reduced)) * pi * diameter**2 / (alpha + 1) * gamma(2.7) / gamma(1.7)
    assert (1 - rows["light_velocity_x"][-1]) / 1e-9 == pytest.approx(
        16 / 3 * 1e21 * reduced / ARGON[0] * omega11, rel=2e-3
    )
