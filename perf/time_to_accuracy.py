"""The seconds in steps that `ap` and `explicit` need for an error of 1e-4 in the reference relaxation."""

import argparse
from statistics import median

from harness import RELAXATION, Solution, print_table, solve

ERROR = 1e-4


def cheapest_ap(setting: str, reference: Solution) -> str:
    """The loosest tolerance of a falling series that is accurate enough, as a setting."""
    tolerance = 8e-3
    while solve(RELAXATION, setting, f"time.tolerance={tolerance}").temperature_error(reference) > ERROR:
        tolerance /= 2
    return f"time.tolerance={tolerance}"


def seconds(run: Solution) -> float:
    return float(run.record["seconds"]["steps"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("epsilons", nargs="*", type=float, default=[0.3, 0.1, 0.0233])
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    rows = []
    for epsilon in arguments.epsilons:
        setting = f"model.epsilon={epsilon}"
        reference = solve(RELAXATION, setting, "time.tolerance=1e-6")
        schemes = cheapest_ap(setting, reference), "time.scheme=explicit"
        # Each ratio is taken within one round, so that a drift of the machine does not enter it.
        rounds = [[solve(RELAXATION, setting, scheme) for scheme in schemes] for _ in range(arguments.repeats)]
        cells = [
            cell
            for runs in zip(*rounds, strict=True)
            for cell in (runs[0].record["steps"], median(map(seconds, runs)), runs[0].temperature_error(reference))
        ]
        rows.append([epsilon, *cells, median(seconds(explicit) / seconds(ap) for ap, explicit in rounds)])
    print_table(["epsilon", "ap steps", "seconds", "error", "explicit steps", "seconds", "error", "ratio"], rows)


if __name__ == "__main__":
    main()
