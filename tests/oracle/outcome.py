"""How a check ends, and the count of many such ends."""

from collections import Counter
from dataclasses import dataclass, field


class Disagreement(Exception):
    """gringo-ls is wrong. Shrinking keeps the kind and the level of the failure."""

    def __init__(self, kind: str, **details: object):
        super().__init__("\n".join([kind, *(f"{key}: {text}" for key, text in details.items())]))
        self.kind = kind
        self.level = details.get("level")


class NotRun(Exception):
    """The program gives nothing to compare with, for example because clingo rejects it."""


@dataclass
class Result:
    status: str  # "passed", "failed", "undecided" or "not run"
    report: str = ""
    labels: list[str] = field(default_factory=list)


@dataclass
class Summary:
    statuses: Counter = field(default_factory=Counter)
    labels: Counter = field(default_factory=Counter)

    def add(self, result: Result):
        self.statuses[result.status] += 1
        self.labels.update(result.labels)

    def __str__(self) -> str:
        rare = [status for status in ("undecided", "not run") if self.statuses[status]]
        statuses = ", ".join(f"{self.statuses[s]} {s}" for s in ["passed", "failed", *rare])
        labels = ", ".join(f"{label}: {count}" for label, count in sorted(self.labels.items()))
        return f"{statuses}\n{labels}".strip()
