"""Seeded random problems. Each must agree with a run of higher degree to 10%, or warn, or stop with its cause."""

import argparse
import json
import math
import random
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from harness import PROGRAM, Array, Record, environment, moments_in, print_table

SPECIES = ("light", "heavy")
AGREEMENT = 0.1
CAUSES = ("blew up", "tail_limit", "collapsed", "diverges")


class Draw(random.Random):
    def scale(self, low: float, high: float) -> float:
        """Uniform in the logarithm."""
        return float(f"{math.exp(self.uniform(math.log(low), math.log(high))):.3g}")

    def signed(self, low: float, high: float) -> float:
        return self.choice((-1, 1)) * self.scale(low, high)

    def chance(self, probability: float) -> bool:
        return self.random() < probability


def draw_model(draw: Draw) -> Record:
    model: Record = {"operator": draw.choice(("landau", "boltzmann"))}
    model["epsilon"] = draw.choice((1, draw.scale(0.1, 1), draw.scale(0.01, 0.3), draw.scale(1e-5, 0.03)))
    if model["operator"] == "landau":
        model["charge"] = draw.choice((1, 1, 2, 5))
    if draw.chance(0.25):
        model["gamma"] = draw.choice((-2, -1, 0, 1) if model["operator"] == "landau" else (0, 0.5, 2))
    return model


def draw_species(draw: Draw, shape: str, size: float, density: float) -> Record:
    """`shape` varies from 0 to 1 over the mesh, and `size` is the logarithm of the strongest contrast."""

    def field(mean: float) -> str:
        return f"{mean:.3g}*exp({size * draw.uniform(-1, 1):.3g}*{shape})"

    heat = math.exp(draw.choice((size, size, 1.5)) * draw.uniform(-1, 1))
    species: Record = {"density": field(density), "temperature": field(heat)}
    if draw.chance(0.4):
        species["velocity"] = [f"{size * heat**0.5 * draw.uniform(-1.2, 1.2):.3g}*({shape} - {draw.random():.2f})"]
    if draw.chance(0.15):
        across = field(heat * math.exp(size * draw.uniform(-0.7, 0.7)))
        species["temperature"] = [species["temperature"], across, across]
    if draw.chance(0.15):
        species["population"] = [
            {
                "density": density * min(size, 1) * draw.scale(0.01, 1),
                "temperature": heat * draw.scale(0.2, 10),
                "velocity": heat**0.5 * draw.uniform(-3, 3),
            }
        ]
    return species


def add_mesh(draw: Draw, tables: Record, size: float, sheared: bool) -> str:
    """Returns the shape of the initial data."""
    epsilon, knudsen = tables["model"]["epsilon"], draw.scale(0.003, 3)
    length = float(f"{epsilon * 2 / knudsen:.3g}")  # A mean free path is of the order of epsilon.
    kinds = ("mirror", "outflow", "reservoir", "wall")
    sides = ["periodic"] * 2 if draw.chance(0.25) else [draw.choice(kinds), draw.choice(kinds)]
    tables["mesh"] = {"cells": draw.randint(8, 16), "length": length, "boundary": [sides]}
    for side, kind in zip(("x_min", "x_max"), sides, strict=True):
        if kind == "wall":
            tables.setdefault("wall", {})[side] = {
                "temperature": math.exp(size * draw.uniform(-1, 1)),
                "velocity": [0, size * draw.uniform(-1, 1) * sheared],
                "accommodation": draw.choice((1, 1, 0.5)),
            }
    if tables["model"]["operator"] == "landau" and epsilon < 0.1 and draw.chance(0.7):
        tables["model"]["field"] = "zero-current"
    # The time for the light particles to fly or diffuse across the mesh, or for the heavy ones to cross it.
    tables["time"]["end"] = length * draw.scale(0.05, 0.6) * min(epsilon * (2 + 0.3 / knudsen), 1)
    mild = epsilon > 0.3 and knudsen > 0.03 and tables["model"].get("charge", 1) == 1
    if draw.chance(0.15) and (mild or (epsilon < 0.03 and knudsen < 0.3)):
        tables["time"]["scheme"] = "explicit" if mild else "limit"
    elif draw.chance(0.5) and knudsen < 0.1 + 10 * epsilon:  # Or the light gas would ring for millions of steps.
        tables["time"]["end"] = length * draw.scale(0.05, 0.6)
    wave, step, bump = "(1 + cos(2*pi*{}))/2", "(1 + tanh(8*{} - 4))/2", "exp(-(6*{} - 3)^2)"
    return draw.choice((wave, step, bump, "({} < 0.5)")).format(f"x/{length}")


def problem(seed: int) -> str:
    """As an input file."""
    draw = Draw(seed)
    model, sheared = draw_model(draw), draw.chance(0.1)
    tables: Record = {"model": model, "time": {}, "output": {"snapshots": 4}}
    tables["velocity"] = {"degree": draw.choice((4, 5) if sheared else (4, 5, 6, 6, 7, 7, 8, 8, 8, 9))}
    size = draw.choice((draw.scale(1e-3, 0.3), draw.scale(0.2, 1), draw.scale(0.5, 2.5)))
    tables["time"]["end"] = model["epsilon"] ** draw.randint(0, 2) * draw.scale(0.5, 10)
    shape = add_mesh(draw, tables, size, sheared) if draw.chance(0.8) else "0.5"
    for name in SPECIES:
        species = tables[name] = draw_species(draw, shape, size, draw.scale(0.05, 2) if draw.chance(0.5) else 1)
        if draw.chance(0.2):
            end = tables["time"]["end"]
            course = draw.choice(("1", f"sin(9*t/{end})", f"(t > {0.3 * end} && t < {0.4 * end} ? 5 : 0)"))
            # Such as to change a velocity, or the density across the mesh, by about `size`.
            push = min(
                (model["epsilon"] if name == "light" else 1) / end, 1 / tables.get("mesh", {}).get("length", 1e-9)
            )
            species["force"] = f"{size * push * draw.uniform(-1, 1):.3g}*{course}"
    if sheared:
        tables["heavy"]["velocity"] = [0, f"{size * draw.uniform(-1, 1):.3g}*{shape}"]
    if "field" in model:
        tables["light"] = {"temperature": tables["light"]["temperature"]}
    return "".join(f"{name} = {toml(table)}\n" for name, table in tables.items())


def toml(value: object) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {toml(item)}" for key, item in value.items()) + " }"
    return "[" + ", ".join(map(toml, value)) + "]" if isinstance(value, list) else json.dumps(value)


@dataclass
class Run:
    record: Record
    snapshots: list[dict[str, Array]]


def run(text: str, seconds: float, *settings: str) -> Run:
    """Raises if the program hangs, crashes or refuses the input."""
    with tempfile.TemporaryDirectory() as name:
        source, folder = Path(name, "problem.toml"), Path(name, "run")
        source.write_text(text)
        flags = [word for setting in settings for word in ("--set", setting)]
        command = [PROGRAM, "run", str(source), "--quiet", "--output", str(folder), *flags]
        done = subprocess.run(command, env=environment(1), capture_output=True, text=True, timeout=seconds)
        if done.returncode not in (0, 1):
            raise subprocess.SubprocessError(f"status {done.returncode}: {done.stderr}")
        snapshots = [moments_in(path) for path in sorted(folder.glob("fields_*.h5"))]
        return Run(json.loads((folder / "run.json").read_text()), snapshots)


def difference(ours: list[dict[str, Array]], theirs: list[dict[str, Array]]) -> float:
    """The error of `epochal converge`."""
    largest, variation = 0.0, 1e-9
    for species in SPECIES:
        density = ours[0][f"{species}/density"]
        heat = np.average(ours[0][f"{species}/temperature"], weights=density)
        for quantity, unit in (("density", density.mean()), ("temperature", heat), ("velocity", heat**0.5)):
            a, b = (np.array([each[f"{species}/{quantity}"] for each in series]) / unit for series in (ours, theirs))
            largest = max(largest, abs(a - b).max())
            variation = max(variation, np.ptp(a, axis=(0, 1)).max())
    return largest / variation


def judge(seed: int, seconds: float = 60) -> tuple[str, str]:
    """`agrees`, `warns`, `stops` or `fault`, and why."""
    text = problem(seed)
    try:
        first = run(text, seconds)
        if error := first.record.get("error"):
            return "stops" if any(cause in error for cause in CAUSES) else "fault", error
        if warnings := [warning for warning in first.record["warnings"] if "is not used" not in warning]:
            return "warns", warnings[0]
        second = run(text, seconds, f"velocity.degree={first.record['input']['velocity']['degree'] + 4}")
    except subprocess.SubprocessError as failure:
        return "fault", str(failure)
    if error := second.record.get("error"):
        return "fault", f"no warning, but at the higher degree {error}"
    error = difference(first.snapshots, second.snapshots)
    return "agrees" if error <= AGREEMENT else "fault", f"no warning, and an error of {error:.3g}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=300)
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--show", type=int, metavar="SEED", help="only print this seed's input file")
    options = parser.parse_args()
    if options.show is not None:
        print(problem(options.show), end="")
        return 0
    seeds = range(options.first, options.first + options.count)
    counts: Counter[str] = Counter()
    with ThreadPoolExecutor(options.jobs) as pool:
        for seed, (verdict, reason) in zip(seeds, pool.map(judge, seeds), strict=True):
            counts[verdict] += 1
            print(f"seed {seed} {verdict}: {reason}", file=sys.stderr)
    verdicts = ("agrees", "warns", "stops", "fault")
    print_table(verdicts, [[counts[verdict] for verdict in verdicts]])
    return 1 if counts["fault"] else 0


if __name__ == "__main__":
    sys.exit(main())
