"""Reads the atoms off a view: from where its items are and what they say, not from their `atom`."""

import re

from clingo import parse_term

ROLE = re.compile(r'"(?:[^"\\]|\\.)*"|\b(Row|Column|Time|From|To|Node|Label|Color)\b')
PLACES = {
    "grid": ["Row", "Column", "Row", "Column"],
    "graph": ["From", "To"],
    "timeline": ["Column"],
}


def read_item(view, item):
    layer = view["layers"][item["layer"]]
    if not layer["recipe"]:
        return item["atom"]
    pattern = layer["recipe"].removesuffix(f" as {view['kind']}")
    axes = view["axes"]
    at = [axes[index % len(axes)]["values"][value] for index, value in enumerate(item["at"])]
    values = {"Label": at if view["kind"] == "table" else labels(view, layer, item)}
    values["Color"] = values["Label"]
    for role, value in zip(PLACES.get(view["kind"], []), at, strict=False):
        values.setdefault(role, []).append(value)
    values["Node"] = values.get("From")
    if "step" in item:
        values["Time"] = [view["steps"]["values"][item["step"]]]
    atom = ROLE.sub(lambda it: values[it[1]].pop(0) if it[1] else it[0], pattern)
    assert not any(values.values()), f"{item} says more than {atom}"
    return atom


def labels(view, layer, item):
    """A view may write the predicate's name around them, which the caption tells."""
    label = item.get("label", "")
    is_named = re.match(r"-?[_']*[a-z]|\(", layer["caption"])
    if is_named:
        label = label.partition("(")[2].removesuffix(")")
    return [str(term) for term in parse_term(f"f({label})").arguments]


def read(views, marks=(None,), backdrop=False):
    """The atoms with one of the marks, sorted."""
    atoms = []
    for view in views:
        for item in view["items"]:
            atom = read_item(view, item)
            assert atom == item["atom"]
            if view["layers"][item["layer"]]["backdrop"] == backdrop and item.get("mark") in marks:
                atoms.append(atom)
    return sorted(atoms)
