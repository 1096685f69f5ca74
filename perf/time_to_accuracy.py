"""The seconds in steps that `ap` and `explicit` need for an error of 1e-4 in the reference relaxation."""

import argparse

from harness import RELAXATION, Solution, print_table, solve

ERROR = 1e-4


def cheapest_ap(setting: str, reference: Solution) -> Solution:
    """The loosest tolerance of a falling series that is accurate enough; the best of three timings."""
    tolerance = 8e-3
    while solve(RELAXATION, setting, f"time.tolerance={tolerance}").temperature_error(reference) > ERROR:
        tolerance /= 2
    runs = [solve(RELAXATION, setting, f"time.tolerance={tolerance}") for _ in range(3)]
    return min(runs, key=lambda run: float(run.record["seconds"]["steps"]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("epsilons", nargs="*", type=float, default=[0.3, 0.1, 0.0233])
    rows = []
    for epsilon in parser.parse_args().epsilons:
        setting = f"model.epsilon={epsilon}"
        reference = solve(RELAXATION, setting, "time.tolerance=1e-6")
        runs = cheapest_ap(setting, reference), solve(RELAXATION, setting, "time.scheme=explicit")
        cells = [
            cell
            for run in runs
            for cell in (run.record["steps"], run.record["seconds"]["steps"], run.temperature_error(reference))
        ]
        rows.append([epsilon, *cells, round(cells[4] / cells[1])])
    print_table(["epsilon", "ap steps", "seconds", "error", "explicit steps", "seconds", "error", "ratio"], rows)


if __name__ == "__main__":
    main()
