import json
from math import pi, sqrt
from pathlib import Path

import h5py
import numpy as np
import pytest
from program import ROOT, datasets, epochal, history, run, snapshots

CHARGE, ELECTRON_MASS, PERMITTIVITY = 1.602176634e-19, 9.1093837015e-31, 8.8541878128e-12
DEUTERIUM = ROOT / "inputs/deuterium.toml"


def test_the_initial_cooling_rate_is_the_formularys():
    collision_time = 3.44e5 * 2000**1.5 / (1e14 * 16)  # In its units of cm and eV
    rows = history(run(DEUTERIUM, "out", "time.end=1e-5"))
    rate = (rows["light_temperature"][-1] - 2000) / 1e-5
    assert rate == pytest.approx(2 / 3670.48 * (1000 - 2000) / collision_time, rel=5e-3)
    scales = json.loads(epochal("check", DEUTERIUM, "--json").stdout)["collisions"]["light"]
    assert scales["collision_time"] == pytest.approx(collision_time, rel=1e-3)
    assert scales["mean_free_path"] == pytest.approx(collision_time * sqrt(2000 * CHARGE / ELECTRON_MASS), rel=1e-3)


def plasma(n, temperature, speed, length, time, force):
    return f"""
        model = {{ operator = "landau", epsilon = 0.02, charge = 2, field = "zero-current" }}
        velocity.degree = 4
        mesh = {{ cells = 12, length = {10 * length} }}
        time = {{ end = {0.2 * time}, step = {0.005 * time} }}
        light = {{ temperature = {1.3 * temperature}, force = "{force}*cos(t/{time})" }}
        heavy.density = "{n}*(1 + 0.2*sin(2*pi*x/{10 * length}))"
        heavy.temperature = {temperature}
        heavy.velocity = {0.3 * speed}
        heavy.force = {-force}
    """


def test_an_si_run_equals_its_scaled_twin():
    n, temperature = 3e19, 50
    speed = sqrt(temperature * CHARGE / ELECTRON_MASS)
    collision = 4 * pi * (PERMITTIVITY * ELECTRON_MASS) ** 2 * speed**3 / (CHARGE**4 * n * 12)
    time, length, pressure = collision / 0.02**2, speed * collision / 0.02, n * temperature * CHARGE
    Path("scaled.toml").write_text(plasma(1, 1, 1, 1, 1, 0.1))
    Path("si.toml").write_text(plasma(n, temperature, 0.02 * speed, length, time, 0.1 * temperature * CHARGE / length))
    scaled, si = run("scaled.toml", "scaled"), run("si.toml", "si", "units={system='si', coulomb_logarithm=12}")

    units = {"time": (time, ""), "x": (length, "m"), "electric_field": (temperature / length, "V m-1")}
    for species, thermal in (("light", speed), ("heavy", 0.02 * speed)):
        units |= {
            f"{species}/density": (n, "m-3"),
            f"{species}/temperature": (temperature, "eV"),
            f"{species}/velocity": (thermal, "m s-1"),
            f"{species}/pressure": (pressure, "Pa"),
            f"{species}/heat_flux": (pressure * thermal, "W m-2"),
        }
    expected, found = datasets(snapshots(scaled)[-1]), datasets(snapshots(si)[-1])
    with h5py.File(snapshots(si)[-1]) as file:
        for name, (size, unit) in units.items():
            np.testing.assert_allclose(
                found[name] / size, expected[name], atol=1e-10 * abs(expected[name]).max(), rtol=0, err_msg=name
            )
            assert name == "time" or file[name].attrs["units"] == unit
    columns = {
        "dt": time,
        "energy": pressure * length,
        "heavy_mass": n * length,
        "momentum_x": pressure * length / (0.02 * speed),
    }
    for name, size in columns.items():
        np.testing.assert_allclose(history(si)[name] / size, history(scaled)[name], rtol=1e-10)


def test_check_gives_maxwells_mean_free_path_of_hard_spheres():
    Path("gas.toml").write_text(
        "units.system = 'SI'\ngas = { mass = 6.6e-26, diameter = 4e-10, density = 1e22, temperature = 300 }\n"
        "mesh = { cells = 8, length = 1e-3, boundary = 'mirror' }\ntime.end = 1e-6\n"
    )
    said, path = json.loads(epochal("check", "gas.toml", "--json").stdout)["collisions"], 1 / (2**0.5 * np.pi * 1.6e3)
    assert (said["mean_free_path"], said["knudsen_number"]) == pytest.approx((path, path / 1e-3), rel=5e-3)
    assert "over a length of 0.001 m" in epochal("check", "gas.toml").stdout
