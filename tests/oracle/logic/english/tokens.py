"""Cuts a text into sentences, and a sentence into tokens with marks around the items of lists."""

import re

from oracle.logic.reader import TOKEN, Malformed

ITEM, END_OF_ITEM = "«", "»"
# It follows a name that is no word of the language, since it is quoted or has arguments.
NAME = "`"

_TOKEN = re.compile(rf"`([\w']+)`|([_']*[a-z][\w']*)(?=\()|({TOKEN.pattern})")


def sentences(specification: str) -> list[str]:
    """Each starts at the left margin, where otherwise only a "then" after a list stands."""
    lines = [line for line in specification.split("\n") if line and not line.startswith("%")]
    return re.split(r"\n(?! |then )", "\n".join(lines)) if lines else []


def words(line: str) -> list[str]:
    return [other or (quoted or applied) + NAME for quoted, applied, other in _TOKEN.findall(line)]


def tokens(sentence: str) -> list[str]:
    """An item ends before the next line that starts no further right than its dash."""
    if not sentence.endswith("."):
        raise Malformed("the sentence lacks its period")
    found: list[str] = []
    dashes: list[int] = []
    for number, line in enumerate(sentence[:-1].split("\n")):
        text = line.lstrip(" ")
        column = len(line) - len(text)
        while dashes and dashes[-1] >= column:
            dashes.pop()
            found.append(END_OF_ITEM)
        if number > 0 and text.startswith("- "):
            dashes.append(column)
            found.append(ITEM)
            text = text[2:]
        found += words(text)
    return found + [END_OF_ITEM] * len(dashes)
