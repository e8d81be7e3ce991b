"""The command line: `python -m oracle.tune --help`, from the folder `tests`."""

import argparse
import sys

from oracle.tune import campaign


def main() -> int:
    parser = argparse.ArgumentParser("python -m oracle.tune", description="Tests rewrites.")
    parser.add_argument("rewrites", nargs="*", help=f"of {', '.join(campaign.GENERATORS)}")
    parser.add_argument("--count", type=int, default=500, help="programs that get each rewrite")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    options = parser.parse_args()
    has_failed = False
    for rewrite in options.rewrites or campaign.GENERATORS:
        tally = campaign.run(rewrite, options.count, options.first)
        print(*sorted(tally.faults, key=len)[:3], f"{rewrite}: {tally}", sep="\n", flush=True)
        has_failed |= bool(tally.faults) or tally.offered < options.count
    return int(has_failed)


if __name__ == "__main__":
    sys.exit(main())
