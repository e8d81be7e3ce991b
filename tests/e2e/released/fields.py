"""Names the fields of a JSON value, each with its type."""

# The values of these fields are words that a program may depend on.
WORDS = {
    "version",
    "tightness",
    "status",
    "kind",
    "severity",
    "notation",
    "command",
    "result",
    "verdict",
}


def fields(name, value):
    if isinstance(value, dict):
        for key, inner in value.items():
            # How deep a tree is, is no promise.
            path = name.removesuffix(f".{key}[]") if key == "children" else name
            yield from fields(f"{path}.{key}", inner)
    elif isinstance(value, list) and value:
        for inner in value:
            yield from fields(f"{name}[]", inner)
    elif name.rpartition(".")[2] in WORDS:
        yield f"{name} = {value}"
    elif value not in (None, []):
        yield f"{name}: {type(value).__name__}"
