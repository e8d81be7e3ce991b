"""The command line: `python -m oracle.prove --help`, from the folder `tests`."""

import argparse
import sys

from oracle.__main__ import seed_range
from oracle.outcome import Summary
from oracle.prove import campaign
from oracle.prove.binary import Prover


def main() -> int:
    parser = argparse.ArgumentParser("python -m oracle.prove", description="Tests verdicts.")
    parser.add_argument("kind", choices=campaign.CHECKS)
    parser.add_argument("--seeds", type=seed_range, default="0..30", help="7, or 0..30")
    parser.add_argument("--seconds", type=float, default=Prover.seconds, help="for each verdict")
    parser.add_argument("--work", type=int, default=campaign.WORK, help="for one attempt of z3")
    parser.add_argument("--jobs", type=int, default=1)
    options = parser.parse_args()
    summary = Summary()
    prover = Prover(options.seconds, options.work, most_alone=None)
    for result in campaign.run(options.kind, options.seeds, prover, options.jobs):
        summary.add(result)
        if result.report:
            print(result.report, flush=True)
    print(summary)
    return 1 if summary.statuses["failed"] else 0


if __name__ == "__main__":
    sys.exit(main())
