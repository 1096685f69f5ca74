"""The field's standard flows, each run to its end and put into the form in which its reference is given."""

import sys
from pathlib import Path

import numpy as np
from harness import ROOT, Array, Solution, solve

INPUTS = ROOT / "inputs"
SPECIES = ("light", "heavy")
Curves = dict[str, tuple[Array, Array]]


def finished(source: Path, *settings: str) -> Solution:
    solution = solve(source, *settings)
    if solution.record["status"] != "finished":
        raise RuntimeError(f"{source.name} with {settings}: {solution.record['error']}")
    for warning in solution.record["warnings"]:
        print(f"warning: {source.name}: {warning}", file=sys.stderr)
    return solution


def centres(values: Array) -> Array:
    """Of the cells, from 0 to 1."""
    return (np.arange(len(values), dtype=np.float64) + 0.5) / len(values)


def shock(mach: float, mass_ratio: float, fraction: float, *settings: str) -> Curves:
    """Each quantity as a part of its jump, against upstream mean free paths from where the density is halfway."""
    span = 24 if mach > 2 else 36
    parameters = {"mach": mach, "mass_ratio": mass_ratio, "fraction": fraction, "span": span}
    problem = [f"parameters.{name}={value}" for name, value in parameters.items()]
    problem += ["velocity.degree=6", "mesh.cells=80"]
    if mach > 4:  # The top modes never hold still, so it marches.
        problem += ["time.scheme=ap", "time.tolerance=1e-2"]
    end = finished(INPUTS / "mixture_shock.toml", *problem, *settings).snapshots[-1]
    squeeze = 4 * mach**2 / (mach**2 + 3)
    heating = (5 * mach**2 - 1) * (mach**2 + 3) / (16 * mach**2)
    total = end["light/density"] + end["heavy/density"]
    x = span * centres(total)
    x -= np.interp((1 + squeeze) / 2, np.maximum.accumulate(total), x)
    curves = {}
    for s, part in zip(SPECIES, (fraction, 1 - fraction), strict=True):
        curves[f"{s} density"] = x, (end[f"{s}/density"] / part - 1) / (squeeze - 1)
        curves[f"{s} temperature"] = x, (end[f"{s}/temperature"] - 1) / (heating - 1)
    return curves


def between_plates(solution: Solution, shear: bool) -> tuple[float, Curves]:
    """The size of the stress or the heat flux, and the profiles across the gap."""
    end = solution.snapshots[-1]
    x = centres(end["light/density"])
    curves = {f"{s} {q}": (x, end[f"{s}/{q}"]) for s in SPECIES for q in ("density", "temperature")}
    curves |= {f"{s} velocity": (x, end[f"{s}/velocity"][:, 1]) for s in SPECIES}
    column = "stress_y" if shear else "heat_flux"
    return (solution.last[f"wall_x_max_{column}"] - solution.last[f"wall_x_min_{column}"]) / 2, curves


def plates(knudsen: float, hot: float, speed: float, *settings: str) -> tuple[float, Curves]:
    """Hard spheres with a mass ratio of 4, between plates at temperatures 1 and `hot` that move at -+`speed`."""
    problem = [f"parameters={{gap={0.5**0.5 / knudsen}}}", f"wall.x_max.temperature={hot}"]
    for side, velocity in (("x_min", -speed), ("x_max", speed)):
        problem += [f"wall.{side}.velocity={[0, velocity] if speed else 0}"]
    problem += [f"{s}.temperature={hot**0.5}" for s in SPECIES]
    problem += [f"velocity.degree={7 if speed or knudsen >= 1 else 8}", f"mesh.cells={40 if knudsen < 1 else 20}"]
    problem += ["model.mass_ratio=4"]
    return between_plates(finished(INPUTS / "couette.toml", *problem, *settings), speed != 0)


def single_gas(knudsen: float, shear: bool, *settings: str) -> tuple[float, float]:
    """The linear problem: Sone's scaled flux, and the coefficient of slip or of temperature jump."""
    step = 0.01
    problem = ["model.mass_ratio=1", f"parameters.gap=sqrt(2)/{knudsen}"]
    problem += [f"velocity.degree={8 if shear and knudsen > 1 else 7}"]  # Rarefied shear does best at even degrees.
    problem += [f"mesh.cells={40 if knudsen < 0.1 else 20 if knudsen < 1 else 10}", *settings]
    flux, curves = plates(knudsen, 1, step / 2, *problem) if shear else plates(knudsen, 1 + step, 0, *problem)
    x, profile = curves["heavy velocity" if shear else "heavy temperature"]
    middle = abs(x - 0.5) < 0.15
    slope = np.polyfit(x[middle], profile[middle], 1)[0]
    return flux * 2**0.5 * (2 if shear else 1) / step, (step / slope - 1) / (np.pi**0.5 * knudsen)


def argon_krypton(shear: bool, *settings: str) -> tuple[float, Curves]:
    """In SI units, at a Knudsen number of 0.5: plates 20 K apart, or at -+50 m/s."""
    problem = ["parameters.density=2.4812e21", "velocity.degree=7", "mesh.cells=25"]
    problem += [f"parameters.argon={0.67779 if shear else 0.68213}", f"parameters.difference={0 if shear else 20}"]
    if shear:
        problem += ["wall.x_min.velocity=[0, -50]", "wall.x_max.velocity=[0, 50]"]
    return between_plates(finished(INPUTS / "argon_krypton_plates.toml", *problem, *settings), shear)


def heat_bath(charge: int, picoseconds: float, *settings: str) -> tuple[int, Curves]:
    """The number of steps, and against micrometres the electrons' temperature in eV and heat flux in PW/m^2."""
    problem = [f"parameters.Z={charge}", f"time.end={picoseconds}e-12", "time.tolerance=3e-3"]
    solution = finished(INPUTS / "heat_bath.toml", *problem, "velocity.degree=8", "mesh.cells=58", *settings)
    end = solution.snapshots[-1]
    x = 700 * centres(end["light/density"])
    curves = {"temperature": (x, end["light/temperature"]), "heat flux": (x, end["light/heat_flux"][:, 0] / 1e15)}
    return int(solution.last["step"]), curves


def epperlein_short(charge: int, k_lambda: float, wait: float, *settings: str) -> float:
    """The conductivity, in n T tau / m, that would make a ripple decay as it does from `wait` to twice that."""
    parameters = (f"parameters.Z={charge}", f"parameters.k_lambda={k_lambda}", f"parameters.wait={wait}")
    solution = finished(ROOT / "perf/cases/epperlein_short.toml", *parameters, "output.snapshots=2", *settings)
    temperatures = [snapshot["light/temperature"] for snapshot in solution.snapshots[1:]]
    first, second = (values @ np.cos(np.pi * centres(values)) for values in temperatures)
    return float(1.5 * np.log(first / second) / (wait * k_lambda**2))


def cavity(*settings: str) -> Curves:
    """One gas at a Reynolds number of 100, under a lid whose Mach number is 0.23."""
    lid, viscosity = 0.3, 1.1255
    problem = ["model.mass_ratio=1", f"parameters={{side={100 * viscosity / lid}}}", f"wall.y_max.velocity={lid}"]
    problem += ["velocity.degree=4", "mesh.cells=[32, 32]"]
    flow = finished(INPUTS / "cavity.toml", *problem, *settings).snapshots[-1]["heavy/velocity"] / lid
    middle = slice((len(flow) - 1) // 2, len(flow) // 2 + 1)
    across, along = flow[:, middle, 0].mean(axis=1), flow[middle, :, 1].mean(axis=0)
    return {"u against y": (centres(across), across), "v against x": (centres(along), along)}


def channel(knudsen: float, *settings: str) -> float:
    """The flow rate of one gas that a faint force drives, as Ohwada, Sone and Aoki scale it."""
    problem = [f"parameters.knudsen={knudsen}", "velocity.degree=7", "time.scheme=steady"]
    return float(
        finished(ROOT / "perf/cases/channel.toml", *problem, *settings).last["heavy_velocity_y"] / 2**0.5 / 1e-3
    )


def plasma_shock(mach: float, *settings: str) -> Curves:
    """The temperatures, against hundredths of the mesh from where the density is halfway."""
    end = finished(ROOT / "perf/cases/plasma_shock.toml", f"parameters.mach={mach}", *settings).snapshots[-1]
    density = end["heavy/density"]
    x = 100 * centres(density)
    x -= np.interp((density[0] + density[-1]) / 2, np.maximum.accumulate(density), x)
    return {"ions": (x, end["heavy/temperature"]), "electrons": (x, end["light/temperature"])}
