"""Seeded random problems for the scheme `steady`. One that it calls steady must be within its tolerance.

The true state is that of a run at a ten-thousandth of the tolerance, or failing that at a hundredth.
"""

import math
import sys
import tempfile
from pathlib import Path

from harness import Record, solve
from hunt import SPECIES, Draw, draw_model, toml
from seeds import count_verdicts
from steady_cases import distance

VERDICTS = ("within", "up to twice", "further off", "steady, but no truth", "not steady")


def draw_sides(draw: Draw, axes: int) -> list[list[str]]:
    """The first axis holds the gas, so that there is a steady state."""
    held = ["wall", draw.choice(("wall", "wall", "wall", "reservoir", "mirror"))]
    if draw.chance(0.1):
        held[0] = "reservoir"
    other = draw.choice((["wall"] * 2, ["wall"] * 2, ["periodic"] * 2, ["mirror", "wall"], ["reservoir"] * 2))
    return [held, other][:axes]


def draw_wall(draw: Draw, axis: int, size: float, shape: str, sheared: bool) -> Record:
    velocity = [0.0, 0.0]
    velocity[1 - axis] = min(size, 0.7) * draw.uniform(-1, 1) * sheared
    return {
        "temperature": f"{math.exp(size * draw.uniform(-1, 1)):.4g}*{shape}",
        "velocity": velocity,
        "accommodation": draw.choice((1, 1, 1, 0.5, 0.1)),
    }


def problem(seed: int) -> Record:
    draw = Draw(seed)
    model, axes = draw_model(draw), 2 if draw.chance(0.2) else 1
    knudsen = draw.choice((draw.scale(1e-5, 0.01), draw.scale(0.003, 5), draw.scale(0.003, 5)))
    length, size = model["epsilon"] * 2 / knudsen, draw.choice((draw.scale(1e-3, 0.2), draw.scale(0.1, 0.8)))
    sheared, sides = draw.chance(0.4), draw_sides(draw, axes)
    cells = [round(draw.scale(6, 80))] if axes == 1 else [draw.randint(6, 14), draw.randint(4, 12)]
    tables: Record = {
        "model": model,
        "velocity": {"degree": draw.choice((4, 5) if sheared or axes > 1 else (4, 5, 6, 7, 8))},
        "mesh": {"cells": cells, "length": [length, length * draw.scale(0.5, 2)][:axes], "boundary": sides},
        "wall": {},
        "time": {"scheme": "steady", "tolerance": draw.choice((1e-2, 1e-3, 1e-3))},
    }
    for axis, pair in enumerate(sides):
        shape = (
            f"(1 + {size / 4:.3g}*cos({2 * math.pi / tables['mesh']['length'][1 - axis]}*{'yx'[axis]}))"
            if axes > 1
            else "1"
        )
        for end, kind in zip(("min", "max"), pair, strict=True):
            if kind == "wall":
                tables["wall"][f"{'xy'[axis]}_{end}"] = draw_wall(draw, axis, size, shape, sheared)
    for name in SPECIES:
        density, slope = draw.scale(0.05, 2) if draw.chance(0.5) else 1, size * draw.uniform(-1, 1) / length
        tables[name] = {"density": f"{density}*exp({slope * draw.chance(0.5)}*x)", "temperature": draw.scale(0.7, 1.4)}
        if draw.chance(0.2):
            tables[name]["force"] = [size * draw.uniform(-1, 1) / length, sheared * size * min(knudsen, 1) / length]
    if model["operator"] == "landau" and model["epsilon"] < 0.1 and draw.chance(0.7):
        model["field"] = "zero-current"
        del tables["light"]["density"]
    return tables


def text_of(seed: int) -> str:
    return "".join(f"{name} = {toml(table)}\n" for name, table in problem(seed).items() if table)


def judge(seed: int) -> tuple[str, str]:
    """One of the VERDICTS, and why."""
    tolerance = problem(seed)["time"]["tolerance"]
    with tempfile.TemporaryDirectory() as name:
        source = Path(name, "problem.toml")
        source.write_text(text_of(seed))
        found = solve(source)
        finding = f"{found.record['cycles']} cycles"
        if not found.record["steady"]:
            return "not steady", f"{finding}; {found.record['error'][:110]}"
        for share in (1e-4, 1e-2):
            true = solve(source, f"time.tolerance={share * tolerance}", "time.cycles=800")
            if true.record["steady"]:
                error = distance(found.snapshots[-1], true.snapshots[-1], true.record) / tolerance
                return VERDICTS[(error > 1) + (error > 2)], f"{finding}, and an error of {error:.2g} tolerances"
    return "steady, but no truth", finding


if __name__ == "__main__":
    sys.exit(1 if count_verdicts(__doc__, text_of, judge, VERDICTS)["further off"] else 0)
