"""The command line: `python -m oracle --help`, from the folder `tests`."""

import argparse
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from oracle import campaign, gringo_ls
from oracle.checks.given_programs import check_file
from oracle.outcome import Result, Summary


def seed_range(text: str) -> range:
    first, dots, end = text.partition("..")
    return range(int(first), int(end) if dots else int(first) + 1)


def parser() -> argparse.ArgumentParser:
    common = argparse.ArgumentParser(add_help=False)
    common.add_argument("--jobs", type=int, default=1)
    common.add_argument("--max-failures", type=int, default=10, help="stop after this many")
    main = argparse.ArgumentParser("python -m oracle", description="Tests $GRINGO_LS with clingo.")
    commands = main.add_subparsers(dest="command", required=True)
    for name in campaign.CAMPAIGNS:
        command = commands.add_parser(name, parents=[common], help=f"generated {name} programs")
        command.add_argument("--seeds", type=seed_range, default="0..300", help="7, or 0..300")
        command.add_argument("--print", action="store_true", help="only print the programs")
        command.set_defaults(level=None)
        if name in campaign.WITH_LEVELS:
            command.add_argument("--level", choices=gringo_ls.LEVELS, action="append")
    given = commands.add_parser("programs", parents=[common], help="given files or folders")
    given.add_argument("paths", type=Path, nargs="+", metavar="PATH")
    given.add_argument("--level", choices=gringo_ls.LEVELS, action="append", help="default: all")
    given.add_argument("--seconds", type=float, default=10, help="for clingo, and for each level")
    return main


def given_results(options: argparse.Namespace) -> Iterator[Result]:
    files = [f for p in options.paths for f in (sorted(p.rglob("*.lp")) if p.is_dir() else [p])]
    levels = options.level or gringo_ls.LEVELS
    pool = ThreadPoolExecutor(options.jobs)
    try:
        yield from pool.map(lambda file: check_file(file, levels, options.seconds), files)
    finally:
        pool.shutdown(cancel_futures=True)


def main() -> int:
    arguments = parser()
    options = arguments.parse_args()
    if getattr(options, "print", False):
        generate, _ = campaign.CAMPAIGNS[options.command]
        print("\n".join(f"% seed {seed}\n{generate(seed)}" for seed in options.seeds), end="")
        return 0
    try:
        gringo_ls.binary()
    except RuntimeError as error:
        arguments.error(str(error))
    if options.command == "programs":
        if missing := [path for path in options.paths if not path.exists()]:
            arguments.error(f"{missing[0]} does not exist")
        results = given_results(options)
    else:
        results = campaign.run(options.command, options.seeds, options.jobs, options.level)
    summary = Summary()
    for result in results:
        summary.add(result)
        if result.report:
            print(result.report, flush=True)
        if summary.statuses["failed"] >= options.max_failures:
            break
    results.close()
    print(summary)
    return 1 if summary.statuses["failed"] else 0


if __name__ == "__main__":
    sys.exit(main())
