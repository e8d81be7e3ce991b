"""A cost must be the one that clingo gives the answer set, and the best one with the literals."""

import clingo

from oracle.outcome import Disagreement
from oracle.solver import grounder_options


def _best(text: str, constraints: list[str]) -> dict[int, int]:
    control = clingo.Control(["--eq=0", "--models=0", *grounder_options(text)])
    control.add("\n".join([text, *constraints]))
    control.ground([("base", [])])
    costs = {}
    with control.solve(yield_=True) as models:
        for model in models:
            costs = dict(zip(model.priority, model.cost, strict=True))
            if not costs:
                break
    return {priority: cost for priority, cost in costs.items() if cost}


def check_cost(text: str, report: dict, demanded: list[str]) -> list[str]:
    cost = report.get("cost")
    if not (cost and cost["complete"]):
        return []
    totals = {it["priority"]: it["sum"] for it in cost["totals"] if it["sum"]}
    for priority in {*totals, *(it["priority"] for it in cost["tuples"])}:
        weights = [it["weight"] for it in cost["tuples"] if it["priority"] == priority]
        if sum(weights) != totals.get(priority, 0):
            raise Disagreement("the tuples do not add up", cost=cost)
    if (
        own := _best(text, [f":- not {it}." for it in report["answer"]] + _others(text, report))
    ) != totals:
        raise Disagreement("the answer set has another cost", said=totals, clingo=own)
    if (best := _best(text, [f":- not {it}." for it in demanded])) != totals:
        raise Disagreement("another answer set is better", said=totals, clingo=best)
    return ["costs"] * bool(totals)


def _others(text: str, report: dict) -> list[str]:
    control = clingo.Control(grounder_options(text))
    control.add(text)
    control.ground([("base", [])])
    atoms = {str(it.symbol) for it in control.symbolic_atoms}
    return [f":- {it}." for it in sorted(atoms - set(report["answer"]))]
