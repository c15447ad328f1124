"""From the labels in a file to the names of nodes."""

import math
import unicodedata
from collections import Counter
from collections.abc import Callable, Mapping
from typing import Any

from necc.core import limits
from necc.errors import LimitError
from necc.network.parts import UNPRINTABLE

_INVISIBLE = dict.fromkeys([0x200B, 0x2060, 0xFEFF]) | dict.fromkeys([0xA0, 0x202F], " ")


class Quoted(str):
    """A name that was typed in quotes, and so is taken letter for letter."""


def clean_name(name: str) -> str:
    """A name without stray spaces, line breaks or invisible marks, and with composed accents."""
    if len(name) <= 5 * limits.NAME_LENGTH:  # composing can take quadratic time
        name = unicodedata.normalize("NFC", name)
    parts = UNPRINTABLE.split(name.translate(_INVISIBLE))
    return " ".join(filter(None, map(str.strip, parts)))


def text_of(value: Any) -> str | None:
    """Text or a number as a name, and None for anything else."""
    if isinstance(value, float) and math.isfinite(value):
        return str(int(value) if value.is_integer() else value)
    return str(value) if isinstance(value, str | int) else None


def unique_names(labels: Mapping[str, str], remark: Callable[[str, str], None]) -> dict[str, str]:
    """A different name for each of the file's ids, as near to its label as can be."""
    preferred = {}
    for key, label in labels.items():
        name = UNPRINTABLE.sub(" ", str(label) if isinstance(label, Quoted) else clean_name(label))
        if len(name) > limits.NAME_LENGTH:
            if label == key:
                raise LimitError(
                    f"The node name {name[:30]!r}… is longer than the limit of "
                    f"{limits.NAME_LENGTH} characters."
                )
            name = name[: limits.NAME_LENGTH - 1] + "…"
            remark(f"Labels were shortened to {limits.NAME_LENGTH} characters.", "")
        preferred[key] = name if name.strip() else "unnamed"
    taken, names = set(preferred.values()), {}
    uses: Counter[str] = Counter()
    for key, label in preferred.items():
        name = label
        uses[label] += 1
        if uses[label] > 1:
            while (name := f"{label[: limits.NAME_LENGTH - 8]} ({uses[label]})") in taken:
                uses[label] += 1
            taken.add(name)
            remark("Nodes that share a label were numbered to keep them apart: {}.", name)
        names[key] = name
    return names
