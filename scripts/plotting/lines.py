"""Histories of homogeneous runs, profiles along one axis, and distributions in velocity."""

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes

from plotting.distribution import along_x
from plotting.run import SPECIES, Run, Snapshot
from plotting.style import (
    COLOURS,
    DASHES,
    WALL,
    Canvas,
    draw_line,
    label_values,
    length_scale,
    line_style,
    scale_of,
    time_in_words,
)


def leading_components(sizes: list[float]) -> list[int]:
    """Those of a vector that are worth a panel: the largest, and any that is a twentieth of it or more."""
    return [index for index, size in enumerate(sizes) if size > 0.05 * max(sizes)] or [0]


def draw_histories(canvas: Canvas, runs: list[Run], shown: list[Snapshot]) -> None:
    histories = [run.history() for run in runs]
    speeds = [max(abs(h[f"{s}_velocity_{axis}"]).max() for h in histories for s in SPECIES) for axis in "xyz"]
    along = ["xyz"[index] for index in leading_components(speeds) if speeds[index] > 0]
    panels = canvas.subplots(1, 2 + len(along))
    columns = ["temperature", *(f"velocity_{axis}" for axis in along), "tail"]
    logarithmic = any(run.logarithmic for run in runs)
    time = scale_of(shown[0], "time", 1 if logarithmic else max(history["time"][-1] for history in histories))
    for axes, column in zip(panels, columns, strict=True):
        for index, (run, history) in enumerate(zip(runs, histories, strict=True)):
            rows = history["time"] >= (run.snapshot(min(1, len(run.files) - 1)).time if logarithmic else 0)
            for species in SPECIES:
                name, style = f"{species}_{column}", line_style(runs, index, species)
                spread = history[f"{name}_std"][rows] if run.is_ensemble and column != "tail" else None
                draw_line(axes, history["time"][rows] / time.size, history[name][rows], spread, **style)
        axes.set(xlabel=time.label("time"), xscale="log" if logarithmic else "linear")
        label_values(axes, shown[0], "light/" + column.split("_")[0], column.replace("_", " along "))
    tails = panels[-1]
    if tails.dataLim.y1 > 0:
        tails.set_yscale("log", nonpositive="mask")
        tails.set_ylim(max(tails.get_ylim()[0], 1e-14), 3 * tails.dataLim.y1)
    panels[0].legend()


def density_units(runs: list[Run], shown: list[Snapshot]) -> dict[str, float]:
    """Each species' initial mean, if the densities lie so far apart that one axis would flatten them; or else none."""
    lower, upper = sorted((shown[0].scalar(f"{species}/density") for species in SPECIES), key=np.mean)
    if lower.max() > 0.9 * upper.min():
        return {}
    return {species: float(runs[0].snapshot(0).scalar(f"{species}/density").mean()) for species in SPECIES}


def draw_profile(axes: Axes, runs: list[Run], shown: list[Snapshot], quantity: str, component: int) -> None:
    length = length_scale(shown[0])
    units = density_units(runs, shown) if quantity == "density" else {}
    for index, (run, snapshot) in enumerate(zip(runs, shown, strict=True)):
        x = snapshot.values["x"] / length.size
        if quantity == "electric_field":
            if quantity in snapshot.values:
                axes.plot(x, snapshot.scalar(quantity), "k" + DASHES[index % len(DASHES)])
            continue
        for species in SPECIES:
            name, unit = f"{species}/{quantity}", units.get(species, 1)
            spread = snapshot.scalar(f"{name}_std", component) / unit if run.is_ensemble else None
            draw_line(axes, x, snapshot.scalar(name, component) / unit, spread, **line_style(runs, index, species))
    if len(runs) == 1 and quantity in ("density", "temperature"):
        start = runs[0].snapshot(0)
        for species in SPECIES:
            values = start.scalar(f"{species}/{quantity}") / units.get(species, 1)
            axes.plot(x, values, color=COLOURS[species], linewidth=0.7, alpha=0.5)
        axes.plot(
            [], [], color="0.5", linewidth=0.7, label="first guess" if runs[0].seeks_steady_state else "at the start"
        )
    for side in runs[0].walls:
        axes.spines["left" if side == "x_min" else "right"].set(**WALL)
    axes.set(xlabel=length.label("x"), xlim=(0, max(snapshot.length("x") for snapshot in shown) / length.size))
    text = quantity.replace("_", " ") + (f" along {'xyz'[component]}" if quantity == "velocity" else "")
    name = quantity if quantity == "electric_field" else f"light/{quantity}"
    label_values(axes, next(snapshot for snapshot in shown if name in snapshot.values), name, text)
    if units:
        axes.set_ylabel("density over its initial mean")


def draw_wall_history(axes: Axes, runs: list[Run], shown: list[Snapshot], column: str) -> None:
    """What each wall gives the gas. The flow is steady when these are level."""
    time = scale_of(shown[0], "time", max(run.record["time"] for run in runs))
    for index, run in enumerate(runs):
        history = run.history()
        for side in run.walls:
            colour, width = {"x_min": ("#7FCDB5", 3.2), "x_max": ("#882255", 1.4)}[side]
            label = side if len(runs) == 1 else f"{side}, {run.name}"
            values = history[f"wall_{side}_{column}"]
            style = DASHES[index % len(DASHES)]
            axes.plot(history["time"] / time.size, values, style, color=colour, linewidth=width, label=label)
    text = "walls' energy flux" if column == "heat_flux" else f"walls' stress along {column[-1]}"
    unit = scale_of(shown[0], "heavy/heat_flux" if column == "heat_flux" else "heavy/pressure")
    axes.set(xlabel="cycle" if runs[0].seeks_steady_state else time.label("time"), ylabel=unit.label(text))
    axes.legend(fontsize="small")


def draw_profiles(canvas: Canvas, runs: list[Run], shown: list[Snapshot]) -> None:
    speeds = [max(abs(snapshot.scalar("heavy/velocity", axis)).max() for snapshot in shown) for axis in range(3)]
    components = leading_components(speeds)
    profiles = [("density", 0), ("temperature", 0), *(("velocity", axis) for axis in components), ("heat_flux", 0)]
    if any("electric_field" in snapshot.values for snapshot in shown):
        profiles.append(("electric_field", 0))
    columns = ["heat_flux", *(f"stress_{'xyz'[axis]}" for axis in components if axis > 0)]
    columns = columns if any(run.walls for run in runs) else []
    count = len(profiles) + len(columns)
    panels = list(canvas.subplots(2, (count + 1) // 2).ravel())
    for axes, (quantity, component) in zip(panels, profiles, strict=False):
        draw_profile(axes, runs, shown, quantity, component)
    for axes, column in zip(panels[len(profiles) :], columns, strict=False):
        draw_wall_history(axes, runs, shown, column)
    if runs[0].walls:
        panels[0].plot([], [], label="wall", **WALL)
    if count < len(panels):
        panels[-1].set_axis_off()
        panels[-1].legend(*panels[0].get_legend_handles_labels(), loc="center")
    else:
        panels[0].legend(fontsize="small")


def draw_distributions(canvas: Canvas, runs: list[Run], shown: list[Snapshot]) -> None:
    """One run at several times, or several runs at one."""
    curves = [(run.name, snapshot) for run, snapshot in zip(runs, shown, strict=True) if "modes" in snapshot.values]
    if len(runs) == 1:
        indices = np.unique(np.linspace(0, len(runs[0].files) - 1, 6).round().astype(int))
        curves = [(time_in_words(snapshot), snapshot) for snapshot in map(runs[0].snapshot, indices)]
    for axes, species in zip(canvas.subplots(1, 2), SPECIES, strict=True):
        for (label, snapshot), shade in zip(curves, np.linspace(0, 0.85, len(curves)), strict=True):
            axes.plot(*along_x(snapshot, species), label=label, color=colormaps["viridis"](shade))
        speed = scale_of(curves[0][1], f"{species}/velocity")
        unit = " (s³ m⁻⁶)" if speed.name else ""
        axes.set(xlabel=speed.label("velocity along x"), ylabel=f"{species} distribution{unit}")
    axes.legend(fontsize="small")
