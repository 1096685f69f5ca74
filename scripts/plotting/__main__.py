"""Draws the picture that suits one run, or several together."""

import argparse
import sys
from pathlib import Path

from plotting.pictures import draw
from plotting.run import NotARunError, Run


def main() -> int:
    parser = argparse.ArgumentParser(prog="plot", description=__doc__)
    parser.add_argument("runs", nargs="+", type=Path, metavar="RUN", help="a run's folder")
    parser.add_argument("-o", "--output", type=Path, help="the picture; by default plot.png in the first run's folder")
    parser.add_argument("--snapshot", type=int, default=-1, help="the snapshot to show; by default the last")
    arguments = parser.parse_args()
    try:
        runs = [Run(folder) for folder in arguments.runs]
        shown = [run.snapshot(arguments.snapshot) for run in runs]
        if len({len(snapshot.axes) for snapshot in shown}) > 1:
            raise NotARunError("runs that are drawn together need the same number of axes")
        picture = arguments.output or runs[0].folder / "plot.png"
        draw(runs, shown).savefig(picture, dpi=110)
    except (NotARunError, OSError, ValueError) as error:
        print(f"plot: error: {error}", file=sys.stderr)
        return 2 if isinstance(error, NotARunError) else 1
    print(picture)
    return 0


sys.exit(main())
