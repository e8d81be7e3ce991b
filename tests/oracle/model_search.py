"""Finds the interpretations that satisfy a specification, among those made of candidate atoms.

Predicates get their extents a few at a time, and each formula filters the partial interpretations
as soon as its predicates have theirs. So an atom that a faulty definition lets in is followed
through all the definitions that depend on it, which flipping atoms of a model would miss.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from itertools import product
from random import Random

from oracle.logic import values
from oracle.logic.interpretations import (
    Batch,
    GroundAtom,
    Interpretation,
    Mask,
    atom_order,
    members,
)
from oracle.specification import Condition, Specification

_WIDTH = 2**16  # Interpretations in one batch, up to which every extent is tried.
_KEPT = 256  # Partial interpretations carried from one step to the next.
_FOREIGN = 16  # Atoms outside the ground program, per predicate.
_SPARE = 2  # Those among them that are tried in every combination, if there is room.
_CENTRES = 12  # Extents in stable models around which near misses are built.
_ODD_VALUES = [0, -1, values.function("other"), values.function("f", (1,)), values.SUPREMUM]


class ModelSearch:
    def __init__(self, ground_atoms: Iterable[GroundAtom], stable_models: list[Interpretation]):
        self.stable_models = stable_models
        self.ground: dict[str, list[GroundAtom]] = defaultdict(list)
        for atom in sorted(ground_atoms, key=atom_order):
            self.ground[atom[0]].append(atom)
        seen = {v for atoms in self.ground.values() for _, row in atoms for v in row}
        self.values = sorted(seen.union(_ODD_VALUES), key=values.order)
        # Whether every set of atoms of the ground program has been covered so far.
        self.exhaustive = True
        # The levels differ in their formulas, but mostly go through the same steps.
        self.foreign = cache(self._foreign)
        self.extents = cache(self._extents)

    def models(self, specification: Specification, extra: list[Condition]) -> list[Interpretation]:
        waiting = [*specification.conditions, *extra]
        groups = [
            {name}.union(*(condition.predicates for condition in definition))
            for name, definition in specification.definitions.items()
        ]
        mentioned = set(self.ground).union(*(condition.predicates for condition in waiting))
        groups += [{name} for name in sorted(mentioned - specification.definitions.keys())]
        found, settled = [frozenset()], set()
        while found and (groups or waiting):
            group = min(groups, key=lambda g: self._size(g - settled), default=set()) - settled
            settled |= group
            groups = [other for other in groups if not other <= settled]
            ready = [condition for condition in waiting if condition.predicates <= settled]
            waiting = [condition for condition in waiting if condition not in ready]
            found = self._extend(found, tuple(sorted(group)), ready)
        return found

    def _size(self, predicates: Iterable[str]) -> int:
        return sum(len(self.ground.get(predicate, ())) + 1 for predicate in predicates)

    def _extend(self, found: list[Interpretation], group: tuple, ready: list[Condition]):
        free_bits = (_WIDTH // len(found)).bit_length() - 1
        extents = self.extents(group, min(free_bits, self._size(group) + _SPARE))
        batch = extents.after(found, set().union(*(condition.predicates for condition in ready)))
        survivors = batch.everywhere
        for condition in ready:
            if survivors:
                survivors &= condition.holds(Batch(survivors, batch.masks))
        numbers = list(members(survivors))
        if len(numbers) > _KEPT:
            self.exhaustive = False
            numbers = Random(0).sample(numbers, _KEPT)
        places = (divmod(number, extents.stride) for number in numbers)
        return list(dict.fromkeys(found[row] | extents[column] for row, column in places))

    def _extents(self, group: tuple, free_bits: int) -> "_Extents":
        random = Random(str(group))
        ground = [atom for predicate in group for atom in self.ground.get(predicate, ())]
        foreign = [atom for predicate in group for atom in self.foreign(predicate)]
        stable = [frozenset(a for a in model if a[0] in group) for model in self.stable_models]
        stable = list(dict.fromkeys([*stable, frozenset(ground), frozenset()]))
        centres = random.sample(stable, min(len(stable), _CENTRES))
        near = [centre | {atom} for centre in centres for atom in foreign]
        if len(ground) <= free_bits:
            spare = min(len(foreign), free_bits - len(ground), _SPARE)
            return _Extents(ground + random.sample(foreign, spare), near)
        self.exhaustive = False
        near += [centre ^ {atom} for centre in centres for atom in ground]
        near += [centre ^ set(random.sample(ground, 2)) for centre in centres for _ in ground]
        return _Extents([], stable + near)

    def _foreign(self, predicate: str) -> list[GroundAtom]:
        """Atoms that differ from one of the ground program in one argument, nearest first."""
        arity = int(predicate.rpartition("/")[2])
        random = Random(predicate)
        rows = [row for _, row in self.ground.get(predicate, ())]
        bases = random.sample(rows, min(len(rows), 6)) or [(1,) * arity]
        near, far = list(bases), []
        for row, position in product(bases, range(arity)):
            value = row[position]
            steps = [value + 1, value - 1] if type(value) is int else []
            for target, others in ((near, [*steps, _ODD_VALUES[2]]), (far, self.values)):
                target += [(*row[:position], other, *row[position + 1 :]) for other in others]
        known = set(rows)
        near = [row for row in dict.fromkeys(near) if row not in known]
        far = [row for row in dict.fromkeys(far) if row not in known]
        random.shuffle(near)
        random.shuffle(far)
        chosen = list(dict.fromkeys(near[: _FOREIGN // 2] + far))[:_FOREIGN]
        return [(predicate, row) for row in chosen]


class _Extents:
    """A numbered list of sets of atoms: all the subsets of `free`, then those `listed`."""

    def __init__(self, free: list[GroundAtom], listed: list[Interpretation]):
        self.free, self.listed = free, list(dict.fromkeys(listed))
        self.subsets = 2 ** len(free)
        self.count = self.subsets + len(self.listed)
        self.stride = -(-self.count // 8) * 8
        self.masks: dict[GroundAtom, Mask] = defaultdict(int)
        for bit, atom in enumerate(free):
            period = "1" * 2**bit + "0" * 2**bit
            self.masks[atom] = int(period * (self.subsets // len(period)), 2)
        for atom, mask in Batch.of(self.listed).masks.items():
            self.masks[atom] |= mask << self.subsets

    def __getitem__(self, number: int) -> Interpretation:
        if number >= self.subsets:
            return self.listed[number - self.subsets]
        return frozenset(atom for bit, atom in enumerate(self.free) if number >> bit & 1)

    def after(self, found: list[Interpretation], predicates: set[str]) -> Batch:
        """Number `row * stride + column` joins `found[row]` and `self[column]`."""
        size = self.stride // 8
        full, empty = ((1 << self.count) - 1).to_bytes(size, "little"), bytes(size)
        masks = {
            atom: int.from_bytes(mask.to_bytes(size, "little") * len(found), "little")
            for atom, mask in self.masks.items()
        }
        for atom in frozenset().union(*found):
            if atom[0] in predicates:
                rows = [full if atom in interpretation else empty for interpretation in found]
                masks[atom] = int.from_bytes(b"".join(rows), "little")
        return Batch(int.from_bytes(full * len(found), "little"), masks)
