"""The command line of a hunt through seeded random problems."""

import argparse
import sys
from collections import Counter
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor

from harness import print_table


def count_verdicts(
    about: str | None, input_of: Callable[[int], str], judge: Callable[[int], tuple[str, str]], verdicts: Sequence[str]
) -> Counter[str]:
    """Judges the seeds that the arguments name, and prints how many get each verdict."""
    parser = argparse.ArgumentParser(description=about)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=300)
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--show", type=int, metavar="SEED", help="only print this seed's input file")
    options = parser.parse_args()
    counts: Counter[str] = Counter()
    if options.show is not None:
        print(input_of(options.show), end="")
        return counts
    seeds = range(options.first, options.first + options.count)
    with ThreadPoolExecutor(options.jobs) as pool:
        for seed, (verdict, reason) in zip(seeds, pool.map(judge, seeds), strict=True):
            counts[verdict] += 1
            print(f"seed {seed} {verdict}: {reason}", file=sys.stderr)
    print_table(verdicts, [[counts[verdict] for verdict in verdicts]])
    return counts
