"""Seeded random problems. Each must be within 10% by `epochal converge`, or warn, or stop with its cause."""

import json
import math
import random
import subprocess
import sys
import tempfile
from pathlib import Path

from harness import PROGRAM, Record, environment
from seeds import count_verdicts

SPECIES = ("light", "heavy")
AGREEMENT, NEEDLESS = 0.1, 0.02
VERDICTS = ("agrees", "warns", "warns needlessly", "stops", "fault")
CAUSES = ("blew up", "tail_limit", "collapsed", "diverges", "stalled")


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
    epsilon, knudsen = (
        tables["model"]["epsilon"],
        draw.choice((draw.scale(1e-5, 0.01), draw.scale(0.003, 10), draw.scale(0.003, 10))),
    )
    length = float(f"{epsilon * 2 / knudsen:.3g}")  # A mean free path is of the order of epsilon.
    kinds = ("mirror", "outflow", "reservoir", "wall")
    sides = ["periodic"] * 2 if draw.chance(0.25) else [draw.choice(kinds), draw.choice(kinds)]
    tables["mesh"] = {"cells": round(draw.scale(12, 100)), "length": length, "boundary": [sides]}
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
        tables["mesh"]["cells"] = min(tables["mesh"]["cells"], 24)  # Their steps may shrink as the square of a cell.
    elif draw.chance(0.5) and knudsen < 0.1 + 10 * epsilon:  # Or the light gas would ring for millions of steps.
        tables["time"]["end"] = length * draw.scale(0.05, 0.6)
    wave, step, bump = "(1 + cos(2*pi*{}))/2", "(1 + tanh(8*{} - 4))/2", "exp(-(6*{} - 3)^2)"
    return draw.choice((wave, step, bump, "({} < 0.5)")).format(f"x/{length}")


def any_flow(draw: Draw) -> Record:
    model, sheared = draw_model(draw), draw.chance(0.1)
    tables: Record = {"model": model, "time": {}}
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
    if "mesh" in tables and draw.chance(0.1) and "scheme" not in tables["time"]:
        thinning = math.log(draw.scale(10, 1e6))
        for name in SPECIES:
            tables[name]["density"] += f"*exp(-{thinning:.3g}*{shape})"
            tables[name].pop("population", None)
    if "field" in model:
        tables["light"] = {"temperature": tables["light"]["temperature"]}
    return tables


def plasma_shock(draw: Draw) -> Record:
    """It stands between two reservoirs, in a box of about the length that the electrons preheat."""
    mach = draw.scale(1.3, 4)
    speed, squeeze = mach * (10 / 3) ** 0.5, 4 * mach**2 / (mach**2 + 3)
    heating = (5 * mach**2 - 1) / (4 * squeeze)
    length = draw.scale(4, 12) * heating**2.5 / speed
    step = f"(1 + tanh((x/{length} - 0.6)*20))/2"
    density, temperature = f"(1 + {squeeze - 1}*{step})", f"1 + {heating - 1}*{step}"
    return {
        "model": {"operator": "landau", "epsilon": draw.scale(0.005, 0.0233), "field": "zero-current"},
        "velocity": {"degree": draw.randint(5, 9)},
        "mesh": {"cells": draw.randint(40, 100), "length": length, "boundary": "reservoir"},
        "light": {"temperature": temperature},
        "heavy": {"density": density, "velocity": f"{speed}/{density}", "temperature": temperature},
        "time": {"end": draw.scale(0.1, 0.4) * length / speed},
    }


def channel(draw: Draw) -> Record:
    """A force drives a gas along half of a channel, for about the time that it takes to settle."""
    knudsen, epsilon = draw.scale(0.01, 10), draw.choice((1, draw.scale(0.3, 1)))
    gap = epsilon * 2**0.5 / knudsen
    gas = {"density": 0.5, "temperature": 1, "force": [0, draw.scale(1e-3, 1) * min(knudsen, 1) / gap]}
    return {
        "model": {"operator": "boltzmann", "epsilon": epsilon},
        "velocity": {"degree": draw.randint(4, 7)},
        "mesh": {"cells": draw.randint(6, 12), "length": gap / 2, "boundary": [["wall", "mirror"]]},
        "wall": {"x_min": {"temperature": 1, "accommodation": draw.choice((1, 1, 0.5))}},
        "light": gas,
        "heavy": gas,
        "time": {"end": gap * (2 + 0.1 / knudsen)},
    }


def problem(seed: int) -> str:
    """As an input file."""
    draw = Draw(seed)
    tables = draw.choices((any_flow, plasma_shock, channel), (0.88, 0.06, 0.06))[0](draw)
    tables["output"] = {"snapshots": 4}
    return "".join(f"{name} = {toml(table)}\n" for name, table in tables.items())


def toml(value: object) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {toml(item)}" for key, item in value.items()) + " }"
    return "[" + ", ".join(map(toml, value)) + "]" if isinstance(value, list) else json.dumps(value)


def epochal(command: str, source: Path, seconds: float, *flags: str) -> subprocess.CompletedProcess[str]:
    """Raises if the program hangs, crashes or refuses the input."""
    words = [PROGRAM, command, str(source), "--quiet", *flags]
    done = subprocess.run(words, env=environment(1), capture_output=True, text=True, timeout=seconds)
    if done.returncode not in (0, 1):
        raise subprocess.SubprocessError(f"status {done.returncode}: {done.stderr}")
    return done


def largest_error(source: Path, seconds: float) -> tuple[float, str]:
    """Of the degree, the mesh and the step, in the fields and at the walls. It is infinite if a finer run fails."""
    outcomes = json.loads(epochal("converge", source, seconds, "--json").stdout)["refinements"]
    name = max(outcomes, key=lambda name: outcomes[name].get("error", math.inf))
    worst = outcomes[name]
    return worst.get("error", math.inf), f"{name}, {worst.get('field') or worst['cause']}"


def judge(seed: int, seconds: float = 60) -> tuple[str, str]:
    """One of the VERDICTS, and why."""
    with tempfile.TemporaryDirectory() as name:
        source, folder = Path(name, "problem.toml"), Path(name, "run")
        source.write_text(problem(seed))
        try:
            epochal("run", source, seconds, "--output", str(folder))
        except subprocess.SubprocessError as failure:
            return "fault", str(failure)
        record = json.loads((folder / "run.json").read_text())
        if stop := record.get("error"):
            return "stops" if any(cause in stop for cause in CAUSES) else "fault", stop
        try:
            error, where = largest_error(source, seconds)
        except subprocess.SubprocessError as failure:
            error, where = math.inf, str(failure)
    finding = f"an error of {error:.3g} ({where})"
    if warnings := [warning for warning in record["warnings"] if "is not used" not in warning]:
        return "warns" if error > NEEDLESS else "warns needlessly", f"{finding}; {warnings[0]}"
    return "agrees" if error <= AGREEMENT else "fault", f"{finding}, and no warning"


if __name__ == "__main__":
    sys.exit(1 if count_verdicts(__doc__, problem, judge, VERDICTS)["fault"] else 0)
