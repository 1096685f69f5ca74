"""Colours, lines and the units on the axes."""

from dataclasses import dataclass
from math import floor, log10
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure, SubFigure

from plotting.run import Array, Run, Snapshot

COLOURS = {"light": "#56B4E9", "heavy": "#C44E00", "mixture": "#332288"}
WIDTHS = {"light": 3.2, "heavy": 1.4, "mixture": 1.8}  # So that both show where they coincide.
DASHES = ("-", "--", ":", "-.")
WALL = {"color": "0.45", "linewidth": 5}
SOLID = "0.7"
PREFIXES = {-5: "f", -4: "p", -3: "n", -2: "µ", -1: "m", 0: ""}
Canvas = Figure | SubFigure


@dataclass
class Scale:
    """The unit in which a quantity is drawn. That of the scaled system has no name."""

    size: float = 1.0
    name: str = ""

    def label(self, text: str) -> str:
        return f"{text} ({self.name})" if self.name else text

    def words(self, value: float) -> str:
        return f"{value / self.size:.3g} {self.name}".strip()


def scale_of(snapshot: Snapshot, name: str, largest: float = 1.0) -> Scale:
    """Lengths and times take the prefix that suits their `largest` value."""
    unit = snapshot.units.get(name, "1")
    if unit in ("m", "s") and largest > 0:
        power = min(max(floor(log10(largest) / 3), min(PREFIXES)), 0)
        return Scale(1e3**power, PREFIXES[power] + unit)
    return Scale(name="" if unit == "1" else unit.translate(str.maketrans("-123", "⁻¹²³")))


def length_scale(snapshot: Snapshot) -> Scale:
    return scale_of(snapshot, "x", max(abs(snapshot.edges(axis)).max() for axis in snapshot.axes))


def time_in_words(snapshot: Snapshot) -> str:
    if snapshot.units["time"] == "cycles":
        return f"cycle {snapshot.time:.0f}"
    return "time " + scale_of(snapshot, "time", snapshot.time).words(snapshot.time)


def line_style(runs: list[Run], index: int, species: str) -> dict[str, Any]:
    name = runs[index].names.get(species, species)
    return {
        "color": COLOURS[species],
        "linewidth": WIDTHS[species] * (1 if len(runs) == 1 else 0.8),
        "linestyle": DASHES[index % len(DASHES)],
        "label": name if len(runs) == 1 else f"{name}, {runs[index].name}",
    }


def draw_line(axes: Axes, x: Array, y: Array, spread: Array | None, **style: Any) -> None:
    """A line, in a band of one deviation if it is an ensemble's mean."""
    axes.plot(x, y, **style)
    if spread is not None:
        axes.fill_between(x, y - spread, y + spread, color=style["color"], alpha=0.2, linewidth=0)


def label_values(axes: Axes, snapshot: Snapshot, name: str, text: str) -> None:
    """Labels the y axis, and keeps it from magnifying the last digits of a constant."""
    scale = scale_of(snapshot, name)
    in_two_units = not scale.name and len(snapshot.species) > 1 and name.endswith(("velocity", "heat_flux"))
    axes.set_ylabel(f"{text}\n(in each species' own unit)" if in_two_units else scale.label(text))
    if axes.get_yscale() == "log":
        return
    low, high = axes.dataLim.intervaly
    if high - low < 1e-8 * high:
        axes.set_ylim(0.9 * low, 1.1 * high)
    elif high - low > 1e-5 * high:
        axes.ticklabel_format(axis="y", useOffset=False)
