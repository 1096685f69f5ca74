"""Draws epochal over the reference points of the standard flows (all, or those named), and prints its errors.

Arguments with an equals sign go to every run, as in: perf/run flows plates velocity.degree=5
"""

import sys
from collections.abc import Callable

import flow_cases as cases
import flow_references as known
import numpy as np
from harness import ROOT, print_table
from matplotlib.axes import Axes
from matplotlib.figure import Figure

SETTINGS = [word for word in sys.argv[1:] if "=" in word]


def panels_of(figure: Figure, rows: int, columns: int) -> list[Axes]:
    figure.set_size_inches(11, 0.6 + 2.7 * rows)
    return [figure.add_subplot(rows, columns, index + 1) for index in range(rows * columns)]


def compare(axes: Axes, curves: cases.Curves, points: known.Points) -> float:
    """Draws each curve over its points, and returns the largest difference."""
    errors = []
    for index, (name, pairs) in enumerate(points.items()):
        x, values = np.array(pairs).T
        axes.plot(*curves[name], color=f"C{index}", label=name)
        axes.plot(x, values, "o", color=f"C{index}", fillstyle="none")
        errors.append(abs(np.interp(x, *curves[name]) - values).max())
    return float(np.max(errors))


def range_of(points: known.Points) -> float:
    return float(np.ptp([value for pairs in points.values() for _, value in pairs]))


def shocks(figure: Figure) -> None:
    rows = []
    for axes, ((mach, ratio, fraction), points) in zip(panels_of(figure, 3, 3), known.SHOCKS.items(), strict=True):
        title = f"Mach {mach}, " + (f"mass ratio {ratio}, {fraction:.0%} light" if ratio < 1 else "one gas")
        rows.append([title, compare(axes, cases.shock(mach, ratio, fraction, *SETTINGS), points)])
        axes.set(title=title, xlim=(-10, 10) if mach < 2 else (-6, 6), xlabel="upstream mean free paths")
    figure.axes[0].legend(fontsize="small")
    figure.supylabel("part of the jump")
    print_table(["shock", "error over the jump"], rows)


def one_shock(figure: Figure) -> None:
    """The README's picture."""
    case = (3, 0.5, 0.9)
    figure.set_size_inches(7.5, 3.9)
    axes = figure.add_subplot()
    compare(axes, cases.shock(*case, *SETTINGS), known.SHOCKS[case])
    axes.plot([], [], "ko", fillstyle="none", label="Kosuge, Aoki and Takata")
    axes.set(xlim=(-6, 6), xlabel="x, in upstream mean free paths", ylabel="part of the jump")
    axes.set_title("A shock at Mach 3: hard spheres, a tenth of them twice as heavy", fontsize="medium")
    axes.legend()


def plates(figure: Figure) -> None:
    rows = []
    for axes, (case, points) in zip(panels_of(figure, 2, 4), known.PLATES.items(), strict=True):
        knudsen, hot, speed = case
        flux, curves = cases.plates(*case, *SETTINGS)
        title = f"Kn = {knudsen}, " + (f"speeds ±{speed}" if speed else f"temperatures 1 and {hot}")
        rows.append([title, flux / known.PLATE_FLUXES[case] - 1, compare(axes, curves, points) / range_of(points)])
        axes.set(xlabel="x over the gap")
        axes.set_title(title, fontsize="medium")
        axes.legend(fontsize="small")
    print_table(["plates", "relative error of the flux", "error of the profiles over their range"], rows)


def rarefaction(figure: Figure) -> None:
    *gas_panels, sone_panel = panels_of(figure, 1, 3)
    rows = []
    for axes, (shear, points) in zip(gas_panels, known.ARGON_KRYPTON.items(), strict=True):
        flux, curves = cases.argon_krypton(shear, *SETTINGS)
        compare(axes, curves, points)
        rows.append([f"argon and krypton, {'shear' if shear else 'heat'}", flux, known.ARGON_KRYPTON_FLUXES[shear]])
        axes.set(title="argon and krypton, Kn = 0.5", xlabel="x over the gap", ylabel="m/s" if shear else "K")
    fluxes = {}
    for name, pairs in known.SONE.items():
        numbers = np.array([knudsen for knudsen, _ in pairs])
        found = [cases.single_gas(knudsen, name == "shear", *SETTINGS)[0] for knudsen in numbers]
        fluxes[name] = numbers, np.array(found)
        rows += [
            [f"{name} at Kn = {knudsen}", flux, value] for (knudsen, value), flux in zip(pairs, found, strict=True)
        ]
        coefficient = cases.single_gas(0.05, name == "shear", *SETTINGS)[1]
        rows.append(["slip" if name == "shear" else "temperature jump", coefficient, known.WALL_COEFFICIENTS[name]])
    compare(sone_panel, fluxes, known.SONE)
    sone_panel.axhline(2 / np.pi**0.5, color="k", linestyle=":", label="no collisions")
    sone_panel.set(title="one gas", xlabel="Kn", ylabel="scaled flux", xscale="log")
    for axes in figure.axes:
        axes.legend(fontsize="small")
    print_table(["quantity", "epochal", "reference"], [[name, f"{a:.4g}", f"{b:.4g}"] for name, a, b in rows])


def nonlocal_heat(figure: Figure) -> None:
    *bath_panels, ripple_panel = panels_of(figure, 1, 3)
    rows: list[list[object]] = []
    baths = {case: cases.heat_bath(*case, *SETTINGS) for case in known.HEAT_BATH}
    for axes, (quantity, unit) in zip(bath_panels, (("temperature", "eV"), ("heat flux", "PW/m²")), strict=True):
        names = {case: f"Z = {case[0]}, {case[1]} ps" for case in baths}
        curves = {names[case]: found[quantity] for case, (_, found) in baths.items()}
        compare(axes, curves, {names[case]: points[quantity] for case, points in known.HEAT_BATH.items()})
        axes.set(title=f"heat bath: {quantity}", xlabel="µm", ylabel=unit)
    for index, (charge, runs) in enumerate(known.EPPERLEIN_SHORT.items()):
        numbers, _, ratios = np.array(runs).T
        ripple_panel.loglog(numbers, ratios, "o", color=f"C{index}", fillstyle="none")
        for degree, style in ((16, "-"), (8, "--")):
            found = [
                cases.epperlein_short(charge, k, wait, f"velocity.degree={degree}", *SETTINGS) for k, wait, _ in runs
            ]
            ours = np.array(found) / known.LOCAL_CONDUCTIVITY[charge]
            ripple_panel.loglog(numbers, ours, style, color=f"C{index}", label=f"Z = {charge}, degree {degree}")
            rows.append([charge, degree, *(f"{error:+.1%}" for error in ours / ratios - 1)])
    ripple_panel.minorticks_off()
    ripple_panel.set_xticks(numbers, [f"{k:g}" for k in numbers])
    ripple_panel.set_yticks([0.05, 0.1, 0.2, 0.5, 1], ["0.05", "0.1", "0.2", "0.5", "1"])
    ripple_panel.set(title="Epperlein and Short's problem", xlabel="kλ", ylabel="conductivity over the local one")
    for axes in figure.axes:
        axes.legend(fontsize="small")
    print_table(["Z", "degree", *(f"kλ = {k:g}" for k in numbers)], rows)


def dense_to_rarefied(figure: Figure) -> None:
    cavity_panel, channel_panel = panels_of(figure, 1, 2)
    rows = [["cavity, over the lid's speed", compare(cavity_panel, cases.cavity(*SETTINGS), known.CAVITY)]]
    cavity_panel.set(title="a cavity at Re = 100", xlabel="position over the side", ylabel="velocity over the lid's")
    cavity_panel.legend(fontsize="small")
    numbers, rates = np.array(known.POISEUILLE).T
    found = np.array([cases.channel(knudsen, *SETTINGS) for knudsen in numbers])
    compare(channel_panel, {"Q": (numbers, found)}, {"Q": known.POISEUILLE})
    channel_panel.set(title="a channel", xlabel="Kn", ylabel="flow rate", xscale="log")
    rows += [[f"channel at Kn = {knudsen}", error] for knudsen, error in zip(numbers, found / rates - 1, strict=True)]
    print_table(["flow", "error"], rows)


def plasma_shocks(figure: Figure) -> None:
    rows = []
    for axes, (mach, points) in zip(panels_of(figure, 1, 3), known.PLASMA_SHOCKS.items(), strict=True):
        curves = cases.plasma_shock(mach, *SETTINGS)
        rows.append([mach, compare(axes, curves, {"ions": points}) / np.ptp(curves["ions"][1])])
        axes.plot(*curves["electrons"], color="C1", label="electrons")
        axes.set(title=f"Mach {mach}", xlabel="hundredths of the mesh", xlim=(-45, 30))
    figure.axes[0].legend(fontsize="small")
    figure.supylabel("temperature")
    print_table(["Mach", "error of the ion temperature over its range"], rows)


def main() -> None:
    drawings: dict[str, Callable[[Figure], None]] = {
        f.__name__: f for f in (shocks, one_shock, plates, rarefaction, dense_to_rarefied, nonlocal_heat, plasma_shocks)
    }
    names = [word for word in sys.argv[1:] if word not in SETTINGS] or list(drawings)
    if not set(names) <= set(drawings):
        sys.exit(f"choose among {', '.join(drawings)}")
    for name in names:
        figure = Figure(layout="constrained")
        drawings[name](figure)
        if not SETTINGS:  # The docs show the usual settings.
            figure.savefig(ROOT / "docs/figures" / f"{name}.png", dpi=90)


if __name__ == "__main__":
    main()
