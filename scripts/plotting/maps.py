"""Maps of runs with two axes, and slices of those with three."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from plotting.run import SPECIES, Array, Run, Snapshot
from plotting.style import WALL, Canvas, length_scale, scale_of

COLOUR_MAPS = {"density": "viridis", "temperature": "inferno", "velocity": "summer_r"}


@dataclass
class MapRow:
    run: Run
    snapshot: Snapshot
    plane: str  # Such as "xz"
    names: list[str]


def map_rows(runs: list[Run], shown: list[Snapshot]) -> list[MapRow]:
    """With two axes a row is a species, and with three it is a plane."""
    rows = []
    for run, snapshot in zip(runs, shown, strict=True):
        if len(snapshot.axes) == 2:
            kinds = [("xy", [f"{s}/{quantity}" for quantity in COLOUR_MAPS]) for s in SPECIES]
        else:
            names = ["light/density", "heavy/density", "light/temperature", "heavy/temperature", "heavy/velocity"]
            kinds = [(plane, names) for plane in ("xy", "xz", "yz")]
        for plane, names in kinds:
            suffixes = ("", "_std") if run.is_ensemble else ("",)
            rows += [MapRow(run, snapshot, plane, [name + suffix for name in names]) for suffix in suffixes]
    return rows


def in_plane(snapshot: Snapshot, values: Array, plane: str) -> tuple[Array, str]:
    """The values on a plane, and where that lies: through the cell where the heavy density departs most."""
    if len(snapshot.axes) == 2:
        return values, ""
    across = next(axis for axis in "xyz" if axis not in plane)
    density, position = snapshot.scalar("heavy/density"), "zyx".index(across)
    index = int(np.unravel_index(np.argmax(abs(density - np.median(density))), density.shape)[position])
    place = length_scale(snapshot).words(snapshot.values[across][index])
    return np.asarray(values.take(index, position)), f"{across} = {place}"


def draw_map(canvas: Canvas, axes: Axes, row: MapRow, name: str) -> None:
    """A velocity is drawn as its size, under the streamlines of its part in the plane."""
    snapshot, plane, length = row.snapshot, row.plane, length_scale(row.snapshot)
    quantity = name.split("/")[1].removesuffix("_std")
    values, place = in_plane(snapshot, snapshot.values[name], plane)
    width, height = (snapshot.length(axis) / length.size for axis in plane)
    if quantity == "velocity":
        flow = [values[..., "xyz".index(axis)] for axis in plane]
        values = np.linalg.norm(values, axis=-1)
        if name.endswith(quantity) and min(values.shape) > 1 and np.any(flow):
            x, y = (snapshot.values[axis] / length.size for axis in plane)
            axes.streamplot(x, y, flow[0], flow[1], color="k", density=0.7, linewidth=0.6, arrowsize=0.8)
    aspect: Any = "equal" if 0.25 < width / height < 4 else "auto"
    image = axes.imshow(values, origin="lower", extent=(0, width, 0, height), cmap=COLOUR_MAPS[quantity], aspect=aspect)
    canvas.colorbar(image, ax=axes, shrink=0.85)
    sides = [f"{axis}_{end}" for axis in plane for end in ("min", "max")]
    for side, spine in zip(sides, ("left", "right", "bottom", "top"), strict=True):
        if side in row.run.walls:
            axes.spines[spine].set(**WALL)
    title = name.replace("/", " ").replace("velocity", "speed").replace("_std", ", deviation")
    axes.set_title(scale_of(snapshot, name).label(title) + (f", {place}" if place else ""), fontsize="medium")
    axes.set(xlabel=length.label(plane[0]), ylabel=length.label(plane[1]), xlim=(0, width), ylim=(0, height))


def draw_maps(canvas: Canvas, runs: list[Run], shown: list[Snapshot]) -> None:
    rows = map_rows(runs, shown)
    for panels, row in zip(canvas.subplots(len(rows), len(rows[0].names)), rows, strict=True):
        for axes, name in zip(panels, row.names, strict=True):
            draw_map(canvas, axes, row, name)
        if len(runs) > 1:
            panels[0].set_ylabel(f"{row.run.name}\n{panels[0].get_ylabel()}")
