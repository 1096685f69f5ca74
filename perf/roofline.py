"""A roofline plot, and Pennycook's portability score, from `epochal bench --json` records of several machines."""

import argparse
import json
from pathlib import Path
from statistics import harmonic_mean

import numpy as np
from harness import Record, print_table
from matplotlib.figure import Figure

MARKERS = {"collision": "o", "penalty": "s", "moments": "^", "transport": "D"}


def machine_name(record: Record) -> str:
    machine = record["machine"]
    device = machine["gpu"] if machine["gpu"] != "none" else f"{machine['processor']} x{machine['threads']}"
    return f"{device}, {machine['ranks']} rank(s), {record['build']['backend']}"


def efficiency(record: Record) -> float:
    """The time that the roofline allows all kernels, over the wall time. A wrong answer counts as none."""
    allowed: float = sum(kernel["roofline_share"] * kernel["seconds"] for kernel in record["kernels"].values())
    return 0.0 if record["verdict"] == "fail" else allowed / float(record["seconds"]["steps"])


def draw(records: list[Record]) -> Figure:
    figure = Figure(figsize=(7.5, 4.5), layout="constrained")
    axes = figure.subplots()
    intensity = np.geomspace(0.1, 300, 200)
    for index, record in enumerate(records):
        roof = np.minimum(record["peak_gflops"], intensity * record["peak_gbytes_per_second"])
        axes.loglog(intensity, roof, color=f"C{index}", label=machine_name(record).replace("$", r"\$"))
        for name, kernel in record["kernels"].items():
            if kernel["bytes"]:
                axes.plot(kernel["flops"] / kernel["bytes"], kernel["gflops"], MARKERS[name], color=f"C{index}")
    for name, marker in MARKERS.items():
        axes.plot([], [], marker, color="grey", label=name)
    axes.set(
        xlabel="needed flops per needed byte", ylabel="Gflop/s", title=f"epochal bench --case {records[0]['case']}"
    )
    axes.legend(fontsize="small")
    return figure


def read_records(paths: list[Path]) -> list[Record]:
    """Raises ValueError unless they are records of the same work, and that work is counted."""
    records, works = [], set()
    for path in paths:
        try:
            record = json.loads(path.read_text())
            works.add((record["case"], record["modes"], len(record["mesh"]), record.get("benchmark_version", 1)))
        except (OSError, ValueError, KeyError, TypeError) as error:
            raise ValueError(f"{path} is no record of `epochal bench --json`: {error}") from error
        if "bytes" not in record["kernels"]["collision"]:
            raise ValueError(f"{path}: the work of the case {record['case']} is not counted, so it has no roofline")
        records.append(record)
    if len(works) > 1:
        raise ValueError("the records differ in their case, modes, axes or benchmark_version, and so in their work")
    return records


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("records", nargs="+", type=Path)
    parser.add_argument("-o", "--output", type=Path, default=Path("roofline.png"))
    arguments = parser.parse_args()
    try:
        records = read_records(arguments.records)
    except ValueError as error:
        parser.error(str(error))
    draw(records).savefig(arguments.output, dpi=110)
    print_table(
        ["machine", "cell-steps/s", "share of the roofline", "verdict"],
        [[machine_name(r), round(r["cell_steps_per_second"]), f"{efficiency(r):.1%}", r["verdict"]] for r in records],
    )
    print(f"\nPortability, the harmonic mean of these shares: {harmonic_mean([efficiency(r) for r in records]):.1%}")


if __name__ == "__main__":
    main()
