"""Redraws the figures of docs/verification.md (all, or those named), and prints its table of the paper's schemes."""

import sys
from collections.abc import Callable

import numpy as np
from harness import RELAXATION, ROOT, Solution, print_table, solve
from matplotlib.axes import Axes
from matplotlib.figure import Figure

MILD = ["light.temperature=1.2", "heavy={density=1, temperature=0.8}", "time.end=1", "velocity.degree=4"]
PAPER_SCHEMES = ("paper", "paper-semi-implicit", "paper-implicit")


def error_against_step(panels: list[Axes]) -> None:
    steps = 2 / np.array([25, 50, 100, 200, 400, 800])
    for epsilon in (1, 0.3, 0.0233, 1e-4, 1e-8):
        problem = (f"model.epsilon={epsilon}", "velocity.degree=8")
        reference = solve(RELAXATION, *problem, "time.step=2.5e-4")
        for order, axes in enumerate(panels, 1):
            errors = [
                solve(RELAXATION, *problem, f"time.order={order}", f"time.step={dt}").temperature_error(reference)
                for dt in steps
            ]
            axes.loglog(steps, errors, "o-", label=f"ε = {epsilon:g}", markersize=3)
    for order, axes in enumerate(panels, 1):
        axes.loglog(steps, 0.03 * steps**order, "k:", label=f"slope {order}")
        axes.set(xlabel="step", ylabel="error in the temperatures", title=f"ap, order {order}")


def error_against_degree(panels: list[Axes]) -> None:
    degrees = range(3, 13)
    for axes, (operator, end) in zip(panels, (("landau", 2), ("boltzmann", 0.3)), strict=True):
        for epsilon, hot, cold in ((0.0233, 2, 0.2), (0.0233, 1.2, 0.8), (0.3, 1.2, 0.8)):
            problem = [f"model={{operator='{operator}', epsilon={epsilon}}}", f"time={{end={end}, step={end / 50}}}"]
            problem += [f"light.temperature={hot}", f"heavy.temperature={cold}"]
            reference = solve(RELAXATION, *problem, "velocity.degree=16")
            errors = [
                solve(RELAXATION, *problem, f"velocity.degree={degree}").temperature_error(reference)
                for degree in degrees
            ]
            axes.semilogy(degrees, errors, "o-", label=f"ε = {epsilon:g}, from {hot} and {cold}", markersize=3)
        axes.set(xlabel="degree", ylabel="difference from degree 16", title=operator)


def ap_beside_limit(panels: list[Axes]) -> None:
    def pair(operator: str, cells: int) -> list[Solution]:
        problem = [
            f"model={{operator='{operator}', epsilon=1e-6}}",
            f"mesh={{cells={cells}, length=10, limiter='none'}}",
            "velocity.degree=6",
            "light={density='1 + 0.2*sin(pi*x/5)', temperature='1 + 0.2*cos(pi*x/5)', force='0.1*sin(pi*x/5)'}",
            "heavy={density='1 + 0.2*cos(pi*x/5)', velocity='0.3*sin(pi*x/5)', "
            "temperature='0.6 + 0.1*sin(pi*x/5)', force='-0.1*cos(pi*x/5)'}",
        ]
        return [
            solve(RELAXATION, *problem, f"time={{scheme='{scheme}', end=0.1, tolerance=1e-5}}")
            for scheme in ("ap", "limit")
        ]

    counts = np.array([16, 32, 64, 128])
    for operator in ("landau", "boltzmann"):
        pairs = [pair(operator, cells) for cells in counts]
        gaps = [max(abs(ap.fields[name] - limit.fields[name]).max() for name in ap.fields) for ap, limit in pairs]
        panels[1].loglog(10 / counts, gaps, "o-", label=operator, markersize=3)
    centres = (np.arange(32) + 0.5) * 10 / 32
    for index, name in enumerate(pairs[1][0].fields):
        panels[0].plot(centres, pairs[1][1].fields[name], color=f"C{index}", label=name.replace("/", " "))
        panels[0].plot(centres, pairs[1][0].fields[name], ".", color=f"C{index}")
    panels[0].set(xlabel="x", title="boltzmann, time 0.1: ap (dots) and limit (lines)")
    panels[1].loglog(10 / counts, 3e-3 * (10 / counts) ** 2, "k:", label="slope 2")
    panels[1].set(xlabel="cell width", ylabel="largest difference", title="ap at ε = 1e-6 against limit")


def ap_beside_paper(panels: list[Axes]) -> None:
    epsilons = [0.3, 0.1, 0.03, 0.01, 1e-3, 1e-5, 1e-7]
    rows = []
    for axes, (title, drift) in zip(panels, (("light species at rest", 0), ("light velocity 0.01", 0.01)), strict=True):
        problems = [
            [*MILD, f"model.epsilon={epsilon}", "heavy.velocity=0.5", f"light.velocity={drift}"] for epsilon in epsilons
        ]
        references = [solve(RELAXATION, *problem, "time.tolerance=1e-5") for problem in problems]
        for scheme in (*PAPER_SCHEMES, "ap"):
            runs = [solve(RELAXATION, *problem, f"time.scheme={scheme}", "time.step=0.01") for problem in problems]
            errors = [run.temperature_error(reference) for run, reference in zip(runs, references, strict=True)]
            axes.loglog(epsilons, errors, "o-", label=scheme, markersize=3)
            rows.append([scheme, title, *(f"{error:.0e}" if np.isfinite(error) else "fails" for error in errors)])
        axes.set(xlabel="ε", ylabel="error in the temperatures", title=f"100 steps, {title}; failed runs left out")
    print_table(["scheme", "start", *(f"{epsilon:g}" for epsilon in epsilons)], rows)


def main() -> None:
    drawings: list[Callable[[list[Axes]], None]] = [
        ap_beside_paper,
        error_against_step,
        error_against_degree,
        ap_beside_limit,
    ]
    for drawing in drawings:
        if sys.argv[1:] and drawing.__name__ not in sys.argv[1:]:
            continue
        figure = Figure(figsize=(10, 3.8), layout="constrained")
        panels = list(figure.subplots(1, 2))
        drawing(panels)
        for axes in panels:
            axes.legend(fontsize="small")
            axes.tick_params(axis="x", which="minor", labelbottom=False)
        figure.savefig(ROOT / "docs/figures" / f"{drawing.__name__}.png", dpi=90)


if __name__ == "__main__":
    main()
