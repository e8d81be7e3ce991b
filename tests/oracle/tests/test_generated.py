"""The binary on a seeded few hundred generated programs of each kind."""

from itertools import islice

import pytest

from oracle import campaign, gringo_ls
from oracle.outcome import Summary

SEEDS = range(300)
FEWER_SEEDS = {
    "profile": range(1, 81),
    "cases": range(100),
    "english": range(120),
    "split": range(200),
    "steps": range(150),
    "errors": range(200),
    "infos": range(150),
}
# Without these a binary that claimed nothing would pass.
AT_LEAST = {
    "profile": {"exact": 1000, "estimate within a factor of two": 40},
    "completion": {"tight": 200, "exact": 290},
    "quirks": {"exact": 250, "partial": 10},
    "cases": {"by cases": 70, "exact": 95},
    "english": {"exact": 110, "lists": 50, "nouns": 70, "own words": 15},
    "split": {"several models": 120},
    "steps": {"exact": 90, "partial": 15},
    "safety": {"unsafe statements": 1000},
    "recursion": {"locally-tight": 60, "least cycles": 30, "never-true warnings": 1},
    "errors": {
        "no error": 50,
        "redefinition of constant": 15,
        "missing definition for operator": 5,
    },
    "infos": {"no-value": 150, "ignored-tuple": 150, "global-in-tuple": 15, "unmatched": 120},
    "explain": {
        "conflicts": 80,
        "bounds": 10,
        "true trees": 30,
        "false trees": 30,
        "aggregates": 5,
        "reaches": 15,
        "settled aggregates": 10,
        "costs": 10,
        "loopholes": 5,
        "satisfiable with the atom": 10,
        "unsatisfiable with the atom": 5,
    },
}


@pytest.mark.parametrize("name", campaign.CAMPAIGNS)
def test_agrees_with_clingo(name):
    gringo_ls.binary()
    summary = Summary()

    def reports():
        for result in campaign.run(name, FEWER_SEEDS.get(name, SEEDS), jobs=2):
            summary.add(result)
            if result.status != "passed":
                yield result.report

    if problems := list(islice(reports(), 3)):
        pytest.fail("\n".join(problems), pytrace=False)
    for label, count in AT_LEAST[name].items():
        assert summary.labels[label] >= count, summary
