"""Histories of homogeneous runs, profiles along one axis, and distributions in velocity."""

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from plotting.distribution import along_x
from plotting.run import LOCAL_FLUX, Run, Snapshot, spans_decades
from plotting.style import (
    COLOURS,
    DASHES,
    SOLID,
    WALL,
    Canvas,
    draw_line,
    label_values,
    length_scale,
    line_style,
    scale_of,
    time_in_words,
)

# The panels that show one dataset, and not one for each species.
WHOLE = {"pressure": "mixture/pressure", "composition": "mixture/light_fraction", "electric_field": "electric_field"}
VECTORS = ("velocity", "heat_flux", "electric_field")


def leading_components(sizes: list[float]) -> list[int]:
    """Those of a vector that are worth a panel: the largest, and any that is a twentieth of it or more."""
    return [index for index, size in enumerate(sizes) if size > 0.05 * max(sizes)] or [0]


def draw_histories(canvas: Canvas, runs: list[Run], shown: list[Snapshot]) -> None:
    histories = [run.history() for run in runs]
    speeds = [
        max(abs(h[f"{s}_velocity_{axis}"]).max() for run, h in zip(runs, histories, strict=True) for s in run.names)
        for axis in "xyz"
    ]
    along = ["xyz"[index] for index in leading_components(speeds) if speeds[index] > 0]
    panels = canvas.subplots(1, 2 + len(along))
    columns = ["temperature", *(f"velocity_{axis}" for axis in along), "tail"]
    logarithmic = any(run.logarithmic for run in runs)
    time = scale_of(shown[0], "time", 1 if logarithmic else max(history["time"][-1] for history in histories))
    for axes, column in zip(panels, columns, strict=True):
        for index, (run, history) in enumerate(zip(runs, histories, strict=True)):
            rows = history["time"] >= (run.snapshot(min(1, len(run.files) - 1)).time if logarithmic else 0)
            for species in run.names:
                name, style = f"{species}_{column}", line_style(runs, index, species)
                spread = history[f"{name}_std"][rows] if run.is_ensemble and column != "tail" else None
                draw_line(axes, history["time"][rows] / time.size, history[name][rows], spread, **style)
        axes.set(xlabel=time.label("time"), xscale="log" if logarithmic else "linear")
        label_values(axes, shown[0], f"{shown[0].species[0]}/{column.split('_')[0]}", column.replace("_", " along "))
    tails = panels[-1]
    if tails.dataLim.y1 > 0:
        tails.set_yscale("log", nonpositive="mask")
        tails.set_ylim(max(tails.get_ylim()[0], 1e-14), 3 * tails.dataLim.y1)
    panels[0].legend()


def density_units(runs: list[Run], shown: list[Snapshot]) -> dict[str, float]:
    """Each species' initial mean, if the densities lie so far apart that one axis would flatten them; or else none."""
    densities = sorted((shown[0].scalar(f"{species}/density") for species in shown[0].species), key=np.nanmean)
    if np.nanmax(densities[0]) > 0.9 * np.nanmin(densities[-1]) or spans_decades(densities):
        return {}
    start = runs[0].snapshot(0)
    return {species: float(np.nanmean(start.scalar(f"{species}/density"))) for species in start.species}


def datasets_of(snapshot: Snapshot, quantity: str) -> list[str]:
    """Those that a panel shows."""
    if quantity in WHOLE:
        return [name for name in [WHOLE[quantity]] if name in snapshot.values]
    return [f"{species}/{quantity}" for species in snapshot.species]


def draw_start(axes: Axes, run: Run, quantity: str, length: float, units: dict[str, float]) -> None:
    start = run.snapshot(0)
    for species in start.species:
        values = start.scalar(f"{species}/{quantity}") / units.get(species, 1)
        axes.plot(start.values["x"] / length, values, color=COLOURS[species], linewidth=0.7, alpha=0.5)
    axes.plot([], [], color="0.5", linewidth=0.7, label="first guess" if run.seeks_steady_state else "at the start")


def draw_profile(axes: Axes, runs: list[Run], shown: list[Snapshot], quantity: str, component: int) -> None:
    length = length_scale(shown[0])
    units = density_units(runs, shown) if quantity == "density" else {}
    local: list[Line2D] = []
    for index, (run, snapshot) in enumerate(zip(runs, shown, strict=True)):
        x, dashes = snapshot.values["x"] / length.size, DASHES[index % len(DASHES)]
        for name in datasets_of(snapshot, quantity):
            species = name.split("/")[0]
            unit = units.get(species, 1)
            spread = snapshot.scalar(f"{name}_std", component) / unit if run.is_ensemble else None
            style = line_style(runs, index, species) if "/" in name else {"color": "k", "linestyle": dashes}
            draw_line(axes, x, snapshot.scalar(name, component) / unit, spread, **style)
        if quantity == "heat_flux" and LOCAL_FLUX in snapshot.values:
            label = "local law" if len(runs) == 1 else f"local law, {run.name}"
            local += axes.plot(x, snapshot.scalar(LOCAL_FLUX), "k" + dashes, linewidth=0.8, label=label)
    if local:
        axes.legend(handles=local, fontsize="small")
    if len(runs) == 1 and quantity in ("density", "temperature"):
        draw_start(axes, runs[0], quantity, length.size, units)
    if quantity == "density" and spans_decades([s.scalar(name) for s in shown for name in datasets_of(s, quantity)]):
        axes.set_yscale("log")
    for side in runs[0].walls:
        axes.spines["left" if side == "x_min" else "right"].set(**WALL)
    edges = [snapshot.edges("x") / length.size for snapshot in shown]
    for cell in np.flatnonzero(shown[0].values.get("solid", [])):
        axes.axvspan(edges[0][cell], edges[0][cell + 1], color=SOLID, linewidth=0)
    axes.set(xlabel=length.label(shown[0].axis_name("x")), xlim=(min(e[0] for e in edges), max(e[-1] for e in edges)))
    direction = f" along {shown[0].axis_name('xyz'[component])}" if quantity in VECTORS else ""
    text = quantity.replace("_", " ") + direction
    run, snapshot = next(pair for pair in zip(runs, shown, strict=True) if datasets_of(pair[1], quantity))
    text = f"{run.names['light']} fraction" if quantity == "composition" else text
    label_values(axes, snapshot, datasets_of(snapshot, quantity)[0], text)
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
    unit = scale_of(shown[0], shown[0].species[-1] + ("/heat_flux" if column == "heat_flux" else "/pressure"))
    axes.set(xlabel="cycle" if runs[0].seeks_steady_state else time.label("time"), ylabel=unit.label(text))
    axes.legend(fontsize="small")


def draw_profiles(canvas: Canvas, runs: list[Run], shown: list[Snapshot]) -> None:
    flows = [snapshot.values[f"{snapshot.species[-1]}/velocity"] for snapshot in shown]
    speeds = np.nanmax(abs(np.concatenate(flows)), axis=0).tolist()
    components = leading_components(speeds) if max(speeds) > 0 else []
    profiles = [("density", 0), ("temperature", 0), *(("velocity", axis) for axis in components), ("heat_flux", 0)]
    if "magnetic_field" in runs[0].record["input"]["model"]:  # It turns the heat flux across the gradient.
        fluxes = np.nanmax(abs(shown[0].values["light/heat_flux"]), axis=0).tolist()
        profiles += [("heat_flux", axis) for axis in leading_components(fluxes) if axis > 0]
    profiles += [(quantity, 0) for quantity in WHOLE if any(datasets_of(snapshot, quantity) for snapshot in shown)]
    columns = ["heat_flux", *(f"stress_{'xyz'[axis]}" for axis in components if axis > 0)]
    columns = columns if any(run.walls for run in runs) else []
    count = len(profiles) + len(columns)
    panels = list(canvas.subplots(*((2, (count + 1) // 2) if count <= 6 else ((count + 2) // 3, 3))).ravel())
    for axes, (quantity, component) in zip(panels, profiles, strict=False):
        draw_profile(axes, runs, shown, quantity, component)
    for axes, column in zip(panels[len(profiles) :], columns, strict=False):
        draw_wall_history(axes, runs, shown, column)
    if runs[0].walls:
        panels[0].plot([], [], label="wall", **WALL)
    if count < len(panels):
        for spare in panels[count:]:
            spare.set_axis_off()
        panels[-1].legend(*panels[0].get_legend_handles_labels(), loc="center")
    else:
        panels[0].legend(fontsize="small")


def draw_distributions(canvas: Canvas, runs: list[Run], shown: list[Snapshot]) -> None:
    """One run at several times, or several runs at one."""
    curves = [(run.name, snapshot) for run, snapshot in zip(runs, shown, strict=True) if "modes" in snapshot.values]
    if len(runs) == 1:
        indices = np.unique(np.linspace(0, len(runs[0].files) - 1, 6).round().astype(int))
        curves = [(time_in_words(snapshot), snapshot) for snapshot in map(runs[0].snapshot, indices)]
    groups = curves[0][1].species
    curves = [curve for curve in curves if curve[1].species == groups]
    for axes, species in zip(canvas.subplots(1, len(groups), squeeze=False)[0], groups, strict=True):
        for (label, snapshot), shade in zip(curves, np.linspace(0, 0.85, len(curves)), strict=True):
            axes.plot(*along_x(snapshot, species), label=label, color=colormaps["viridis"](shade))
        speed = scale_of(curves[0][1], f"{species}/velocity")
        name = next(run.names[species] for run in runs if species in run.names)
        name += " species" if name == species else ""
        unit = " (s³ m⁻⁶)" if speed.name else ""
        axes.set(xlabel=speed.label("velocity along x"), ylabel=f"distribution of the {name}{unit}")
    axes.legend(fontsize="small")
