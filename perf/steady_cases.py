"""The problems on which the scheme `steady` is measured, and the distance between two of their states."""

import numpy as np
from harness import ROOT, Array, Record

Case = tuple[str, ...]  # A shipped input, and its settings


def plates(knudsen: float, cold: float = 0.9, hot: float = 1.1, speed: float = 0) -> Case:
    return (
        "couette",
        f"parameters.knudsen={knudsen}",
        f"parameters.speed={speed}",
        f"wall.x_min.temperature={cold}",
        f"wall.x_max.temperature={hot}",
    )


def couette(knudsen: float) -> Case:
    return plates(knudsen, 1, 1, 0.5)


def cavity(knudsen: float, cells: int) -> Case:
    return ("cavity", f"parameters.knudsen={knudsen}", "velocity.degree=4", f"mesh.cells=[{cells}, {cells}]")


PLASMA = (
    "heat_flow",
    "velocity.degree=6",
    "mesh={cells=40, length=3, boundary='wall'}",
    "light.temperature=1",
    "wall={x_min={temperature=0.8}, x_max={temperature=1.2}}",
    "output={}",
)
HEAVY = ("model.mass_ratio=33", "parameters.gap=sqrt(2/33)/knudsen")
CASES: dict[str, Case] = {
    **{f"Couette flow, Kn = {kn}": couette(kn) for kn in (1, 0.1, 0.01)},
    **{f"Plates at 0.9 and 1.1, Kn = {kn}": plates(kn) for kn in (1, 0.1, 0.01)},
    **{f"Plates at 1 and 4, Kn = {kn}": plates(kn, 1, 4) for kn in (1, 0.1, 0.01)},
    "`argon_krypton_plates`": ("argon_krypton_plates",),
    **{f"Mass ratio 33, shear and heat, Kn = {kn}": (*plates(kn, 0.8, 1.2, 0.5), *HEAVY) for kn in (0.1, 0.01)},
    "Hydrogen plasma between walls": PLASMA,
    "`mixture_shock`": ("mixture_shock", "model.epsilon=0.7071067811865476"),
    **{f"Cavity on {n}² cells, Kn = {kn}": cavity(kn, n) for kn in (0.1, 0.02) for n in (16, 32)},
}
INPUTS = ROOT / "inputs"


def distance(found: dict[str, Array], true: dict[str, Array], record: Record) -> float:
    """The largest difference of a density, temperature or velocity, over that field's range.

    A range counts as at least a twentieth of the widest. Densities and temperatures are taken over their means, and
    true velocities over the heavy thermal speed. The `record` is that of either run.
    """
    given, temperature = record["input"], true["heavy/temperature"].mean()
    if given["units"]["system"] == "SI":
        speeds = dict.fromkeys(("light", "heavy"), (1.380649e-23 * temperature / given["heavy"]["mass"]) ** 0.5)
    else:
        model = given["model"]
        epsilon = model["mass_ratio"] ** -0.5 if "mass_ratio" in model else model["epsilon"]
        speeds = {"light": epsilon * temperature**0.5, "heavy": temperature**0.5}
    differences, ranges = [], []
    for species, speed in speeds.items():
        for name in (f"{species}/density", f"{species}/temperature", f"{species}/velocity"):
            vector = name.endswith("velocity")
            unit = speed if vector else true[name].mean()
            values = true[name].reshape(-1, 3 if vector else 1)
            differences.append(np.abs(found[name] - true[name]).max() / unit)
            ranges.append(np.ptp(values, axis=0).max() / unit)
    return float(np.max(np.array(differences) / np.maximum(ranges, max(max(ranges) / 20, 1e-6))))
