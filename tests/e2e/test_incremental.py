"""After any edits, the server answers as a fresh one does on the final text."""

import os
import re
from random import Random

import pytest

from harness.client import Client
from harness.document import Document, position

SEEDS = int(os.environ.get("INCREMENTAL_SEEDS", "60"))
NAMES = ("main.lp", "other.lp")

STATEMENTS = [
    "reach(1).",
    "reach(Y) :- reach(X), edge(X,Y).",
    "edge(X,Y) :- reach(X), road(X,Y).",
    "edge(1,2). edge(a,b).",
    "road(1..n, 2).",
    "roads(X) :- raod(X,_), reach(X,X).",
    "holds(F,T+1) :- holds(F,T), T < n.",
    "holds(F,t) :- holds(F,t-1).",
    "holds(f,0).",
    "a :- b.",
    "b :- a, #count{X : reach(X)} > 1.",
    "a ; b.",
    "-a.",
    "1 { pick(X) : reach(X) } 1.",
    "p(X) :- 1 <= X <= n.",
    '% Not é😀.\n:- pick(X), name(X, "é😀.%").',
    ":~ pick(X). [X@1]",
    "#const n = 3.",
    "#const n = a.",
    "#program step(t).",
    "#program base.",
    "#defined raod/2.",
    "#external a.",
    "#show reach/1.",
    '#include "other.lp".',
    "#include <incmode>.",
    "%*! reach(Node) Is reached. *%",
    "% gringo-ls: allow(non-tight)",
    "#script (python)\nx = 1.\n#end.",
    "&diff { X - y } <= 1 :- pick(X).",
]
FRAGMENTS = ["%*", "*%", "%", '"', "#script (lua)", "#end.", ".", "..", ":-", "(", ")", "{", "}"]
FRAGMENTS += [
    "[",
    "]",
    ",",
    ";",
    " ",
    "\n",
    "\r\n",
    "\r",
    "é",
    "😀",
    "\ufeff",
    "X",
    "not ",
    "+1",
    "",
]


def position_of(text, offset):
    lines = re.split(r"\r\n|\r|\n", text[:offset])
    return position(len(lines) - 1, len(lines[-1].encode("utf-16-le")) // 2)


def random_change(random, text):
    """A change as the protocol sends it, and the text after it."""
    places = [at for at in range(len(text) + 1) if text[max(at - 1, 0) : at + 1] != "\r\n"]
    if random.random() < 0.6:
        places = [at for at in places if at == 0 or text[at - 1] == "\n"]
        inserted = random.choice(STATEMENTS + [""] * 5) + random.choice(["\n", "\r\n"])
    else:
        inserted = random.choice(FRAGMENTS)
    index = random.randrange(len(places))
    start, end = places[index], places[min(index + random.choice([0, 0, 1, 2]), len(places) - 1)]
    after = text[:start] + inserted + text[end:]
    if random.random() < 0.05:
        return {"text": after}, after
    span = {"start": position_of(text, start), "end": position_of(text, end)}
    return {"range": span, "text": inserted}, after


def observe(documents, texts):
    """An empty edit gives each document a version whose diagnostics know of all earlier edits."""
    seen, lenses, is_broken = [], [], False
    for document, text in zip(documents, texts, strict=True):
        document.edit()
        words = [position_of(text, word.start()) for word in re.finditer(r"\w+|:-", text)]
        diagnostics = document.diagnostics()
        is_broken |= any(it["code"] == "syntax" for it in diagnostics)
        lenses.append(document.lenses())
        seen += [diagnostics, document.ask("gringo/specification")]
        seen += [document.ask("hover", position=word) for word in words]
    # The lens of a broken statement keeps its last good text, which a fresh server cannot know.
    return seen if is_broken else seen + lenses


def open_all(client, folder, texts):
    return [
        Document(client, folder / name).open(text) for name, text in zip(NAMES, texts, strict=True)
    ]


@pytest.mark.parametrize("seed", range(SEEDS))
def test_incremental_equals_fresh(seed, client, tmp_path):
    random = Random(seed)
    texts = ["\n".join(random.sample(STATEMENTS, 8)) + "\n" for _ in NAMES]
    texts[0] = '#include "other.lp".\n' + texts[0]
    documents = open_all(client, tmp_path, texts)
    for _ in range(6):
        for _ in range(random.randint(1, 5)):
            which, changes = random.randrange(len(NAMES)), []
            for _ in range(random.choice([1, 1, 3])):
                change, texts[which] = random_change(random, texts[which])
                changes.append(change)
            documents[which].edit(*changes)
        with Client().initialize(tmp_path) as fresh:
            assert observe(documents, texts) == observe(open_all(fresh, tmp_path, texts), texts), (
                texts
            )
