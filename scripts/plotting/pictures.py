"""One function for each kind of picture."""

from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure, SubFigure

from plotting.distribution import along_x
from plotting.run import SPECIES, Array, Run, Snapshot

COLOURS = {"light": "#0072B2", "heavy": "#D55E00"}
DASHES = ("-", "--", ":", "-.")
Canvas = Figure | SubFigure


def draw_line(axes: Axes, x: Array, y: Array, spread: Array | None, **style: Any) -> None:
    """A line, in a band of one deviation if it is an ensemble's mean."""
    axes.plot(x, y, **style)
    if spread is not None:
        axes.fill_between(x, y - spread, y + spread, color=style["color"], alpha=0.2, linewidth=0)


def line_style(runs: list[Run], index: int, species: str) -> dict[str, Any]:
    label = species if len(runs) == 1 else f"{species}, {runs[index].name}"
    return {"color": COLOURS[species], "linestyle": DASHES[index % len(DASHES)], "label": label}


def draw_histories(canvas: Canvas, runs: list[Run], shown: list[Snapshot]) -> None:
    panels = canvas.subplots(1, 3)
    logarithmic = any(run.logarithmic for run in runs)
    for index, run in enumerate(runs):
        history = run.history()
        rows = history["time"] >= (run.snapshot(min(1, len(run.files) - 1)).time if logarithmic else 0)
        for axes, quantity in zip(panels, ("temperature", "velocity_x", "tail"), strict=True):
            for species in SPECIES:
                name = f"{species}_{quantity}"
                spread = history[f"{name}_std"][rows] if run.is_ensemble and quantity != "tail" else None
                draw_line(axes, history["time"][rows], history[name][rows], spread, **line_style(runs, index, species))
    first = shown[0]
    labels = first.label("light/temperature", "temperature"), first.label("light/velocity", "velocity along x"), "tail"
    for axes, label in zip(panels, labels, strict=True):
        axes.set(xlabel=first.label("time", "time"), ylabel=label, xscale="log" if logarithmic else "linear")
    if panels[2].dataLim.y1 > 0:
        panels[2].set_yscale("log", nonpositive="mask")
        panels[2].set_ylim(max(panels[2].get_ylim()[0], 1e-14), 3 * panels[2].dataLim.y1)
    panels[0].legend()


def draw_profiles(canvas: Canvas, runs: list[Run], shown: list[Snapshot]) -> None:
    quantities = ["density", "temperature", "velocity", "heat_flux"]
    with_field = any("electric_field" in snapshot.values for snapshot in shown)
    panels = canvas.subplots(2, 3 if with_field else 2).ravel()
    for axes, quantity in zip(panels, quantities, strict=False):
        for species in SPECIES:
            name = f"{species}/{quantity}"
            if len(runs) == 1 and quantity in ("density", "temperature"):
                start = runs[0].snapshot(0)
                axes.plot(start.values["x"], start.scalar(name), color=COLOURS[species], linewidth=0.6, alpha=0.4)
            for index, snapshot in enumerate(shown):
                spread = snapshot.scalar(f"{name}_std") if runs[index].is_ensemble else None
                draw_line(axes, snapshot.values["x"], snapshot.scalar(name), spread, **line_style(runs, index, species))
        axes.set(xlabel=shown[0].label("x", "x"), ylabel=shown[0].label(name, quantity.replace("_", " ")))
    for index, snapshot in enumerate(shown):
        if "electric_field" in snapshot.values:
            panels[4].plot(snapshot.values["x"], snapshot.scalar("electric_field"), "k" + DASHES[index % len(DASHES)])
            panels[4].set(xlabel=snapshot.label("x", "x"), ylabel=snapshot.label("electric_field", "electric field"))
            panels[5].set_axis_off()
    (panels[5] if with_field else panels[0]).legend(*panels[0].get_legend_handles_labels())


def draw_map(canvas: Canvas, axes: Axes, snapshot: Snapshot, name: str, plane: str) -> None:
    """A quantity on two axes. A slice goes through the cell where it departs most from its median."""
    values = snapshot.scalar(name)
    title = snapshot.label(name, name.replace("/", " ").replace("_std", ", deviation"))
    if values.ndim == 3:
        across = next(axis for axis in "xyz" if axis not in plane)
        position = "zyx".index(across)
        index = int(np.unravel_index(np.argmax(abs(values - np.median(values))), values.shape)[position])
        values = np.asarray(values.take(index, position))
        title += f", {across} = {snapshot.values[across][index]:.3g}"
    first, second = snapshot.values[plane[0]], snapshot.values[plane[1]]
    extent = (0, first[0] + first[-1], 0, second[0] + second[-1])
    colours = "inferno" if "temperature" in name else "viridis"
    aspect: Any = "equal" if 0.25 < extent[1] / extent[3] < 4 else "auto"
    canvas.colorbar(
        axes.imshow(values, origin="lower", extent=extent, cmap=colours, aspect=aspect), ax=axes, shrink=0.8
    )
    axes.set(xlabel=snapshot.label("x", plane[0]), ylabel=snapshot.label("x", plane[1]))
    axes.set_title(title, fontsize="medium")


def map_rows(runs: list[Run], shown: list[Snapshot]) -> list[tuple[Run, Snapshot, str, str]]:
    return [
        (run, snapshot, plane, suffix)
        for run, snapshot in zip(runs, shown, strict=True)
        for plane in (("xy", "xz", "yz") if len(snapshot.axes) == 3 else ("xy",))
        for suffix in (("", "_std") if run.is_ensemble else ("",))
    ]


def draw_maps(canvas: Canvas, runs: list[Run], shown: list[Snapshot]) -> None:
    names = [f"{species}/{quantity}" for quantity in ("density", "temperature") for species in SPECIES]
    rows = map_rows(runs, shown)
    for panels, (run, snapshot, plane, suffix) in zip(canvas.subplots(len(rows), 4, squeeze=False), rows, strict=True):
        for axes, name in zip(panels, names, strict=True):
            draw_map(canvas, axes, snapshot, name + suffix, plane)
        if len(runs) > 1:
            panels[0].set_ylabel(f"{run.name}\n{panels[0].get_ylabel()}")


def draw_distributions(canvas: Canvas, runs: list[Run], shown: list[Snapshot]) -> None:
    """One run at several times, or several runs at one."""
    curves = [(run.name, snapshot) for run, snapshot in zip(runs, shown, strict=True) if "modes" in snapshot.values]
    if len(runs) == 1:
        indices = np.unique(np.linspace(0, len(runs[0].files) - 1, 6).round().astype(int))
        curves = [(f"time {snapshot.time:.2g}", snapshot) for snapshot in map(runs[0].snapshot, indices)]
    for axes, species in zip(canvas.subplots(1, 2), SPECIES, strict=True):
        for (label, snapshot), shade in zip(curves, np.linspace(0, 0.85, len(curves)), strict=True):
            axes.plot(*along_x(snapshot, species), label=label, color=colormaps["viridis"](shade))
        axes.set(xlabel=curves[0][1].label(f"{species}/velocity", "velocity along x"), ylabel=f"{species} distribution")
    axes.legend()


def draw(runs: list[Run], shown: list[Snapshot]) -> Figure:
    """The picture that suits runs with the same number of axes."""
    dimensions = len(shown[0].axes)
    drawing = (draw_histories, draw_profiles, draw_maps, draw_maps)[dimensions]
    heights = [(3.4, 6.0)[dimensions] if dimensions < 2 else 0.3 + 2.7 * len(map_rows(runs, shown))]
    if any("modes" in snapshot.values for snapshot in shown):
        heights.append(3.4)
    figure = Figure(figsize=(11 if dimensions < 2 else 13, sum(heights)), layout="constrained")
    canvases = figure.subfigures(len(heights), 1, height_ratios=heights, squeeze=False).ravel()
    drawing(canvases[0], runs, shown)
    if len(heights) > 1:
        draw_distributions(canvases[1], runs, shown)
    titles = [
        run.name + (f" at {snapshot.label('time', 'time')} {snapshot.time:.4g}" if dimensions else "")
        for run, snapshot in zip(runs, shown, strict=True)
    ]
    banded = dimensions < 2 and any(run.is_ensemble for run in runs)
    figure.suptitle(";  ".join(titles) + (": mean and one deviation" if banded else ""))
    return figure
