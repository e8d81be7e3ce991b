"""Many finite interpretations, laid out so that one evaluation serves them all."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from oracle.logic import values

# A predicate such as "p/2", and the values of its arguments.
GroundAtom = tuple[str, tuple]
Interpretation = frozenset[GroundAtom]
# A subset of a batch: bit i stands for interpretation number i.
Mask = int


class Batch:
    """For each atom, the mask of the interpretations that contain it."""

    def __init__(self, everywhere: Mask, masks: dict[GroundAtom, Mask]):
        self.everywhere = everywhere
        self.masks = masks
        self.extents: dict[str, dict[tuple, Mask]] = defaultdict(dict)
        for (predicate, arguments), mask in masks.items():
            if mask:
                self.extents[predicate][arguments] = mask
        self._indexes: dict[tuple, dict] = {}

    @classmethod
    def of(cls, interpretations: Sequence[Interpretation]) -> "Batch":
        masks: dict[GroundAtom, Mask] = defaultdict(int)
        for number, interpretation in enumerate(interpretations):
            for atom in interpretation:
                masks[atom] |= 1 << number
        return cls((1 << len(interpretations)) - 1, dict(masks))

    def matching(self, predicate: str, positions: tuple, key: tuple) -> list[tuple[tuple, Mask]]:
        """The arguments and masks of the atoms that have the values `key` at `positions`."""
        index = self._indexes.get((predicate, positions))
        if index is None:
            index = self._indexes[predicate, positions] = defaultdict(list)
            for arguments, mask in self.extents[predicate].items():
                index[tuple(arguments[i] for i in positions)].append((arguments, mask))
        return index.get(key, [])


def members(mask: Mask) -> Iterator[int]:
    """The numbers of the interpretations in the mask."""
    digits = bin(mask)[:1:-1]
    number = -1
    while (number := digits.find("1", number + 1)) >= 0:
        yield number


def atom_order(atom: GroundAtom) -> tuple:
    return (atom[0], [values.order(argument) for argument in atom[1]])


def show_atom(atom: GroundAtom) -> str:
    name = atom[0].rpartition("/")[0]
    return f"{name}({','.join(map(values.show, atom[1]))})" if atom[1] else name


def show_atoms(atoms: Iterable[GroundAtom]) -> str:
    return "{" + " ".join(map(show_atom, sorted(atoms, key=atom_order))) + "}"
