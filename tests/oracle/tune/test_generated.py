"""Some generated programs for each rewrite, and that such tests can fail."""

import re

import pytest

from oracle.tune import campaign

COUNT = 25

# Each is what would come of a forgotten side condition or a slip.
PLANTED = {
    "equal tuples of two sums merge": ("inline", r",[12] :", " :"),
    "a negative weight is lost": ("inline", r"#sum\{", "#sum+{"),
    "the maximum of nothing is lost": ("maximum", r".*not \w+_(from|by)\((K,)?_\).*", ""),
    "a chain ends with its range": ("chain", r".*_(by|from)\(.*, \S+ [<>]=? (n|-?\d)\b.*\[?.*", ""),
    "one allowed limit is enough": ("forbidden", r"(L) : (w|lim)", r"\1, \2"),
    "a maximum is not turned round": ("inline", r"\[-\|", "[|"),
    "a count is off by one": ("at-most", r"\} > (\d)", r"} >= \1"),
}


@pytest.mark.parametrize("rewrite", campaign.GENERATORS)
def test_a_rewrite_keeps_the_answer_sets(rewrite):
    tally = campaign.run(rewrite, COUNT)
    assert not tally.faults, tally.faults[0]
    assert tally.offered == COUNT and tally.refused > 0, tally
    assert tally.satisfiable > tally.runs / 2, tally


@pytest.mark.parametrize("fault", PLANTED)
def test_a_planted_fault_is_caught(fault):
    rewrite, right, wrong = PLANTED[fault]

    def faults(first: int) -> list[str]:
        return campaign.run(rewrite, COUNT, first, lambda it: re.sub(right, wrong, it)).faults

    assert any(map(faults, range(0, 20 * campaign.BATCH, campaign.BATCH)))
