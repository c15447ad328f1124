"""What the commands print: tables, JSON, notices and progress, on any console."""

import codecs
import io
import json
import re
import sys
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from necc.core.display import in_columns
from necc.core.work import watched
from necc.errors import NeccWarning

_PROGRESS_DELAY = 0.5  # seconds; a quick job shows no bar
_SPELLED = {
    **dict.fromkeys("“”", '"'),
    **dict.fromkeys("−–", "-"),
    **{"→": "->", "≥": ">=", "≤": "<=", "…": "...", "′": "'", "±": "+-", "·": "*"},
    **{"ω": "omega", "ρ": "rho", "δ": "delta", "Φ": "Phi", "Δ": "Delta"},
}


def survive_any_encoding() -> None:
    """Spell out what a console cannot show, where Python would raise an error."""
    codecs.register_error("necc.spell", _spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="necc.spell")


def tell(message: str) -> None:
    """One line on standard error. It may quote a file, so control characters are blanked."""
    print("necc:", re.sub("[\x00-\x1f\x7f-\x9f]", " ", message), file=sys.stderr)


def give_notices(notices: list[str]) -> None:
    """Print the notices and forget them."""
    while notices:
        tell(f"note: {notices.pop(0)}")


def print_json(value: object) -> None:
    digits = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)  # Theorem 8's bound can have thousands
    try:
        print(json.dumps(value, indent=2))
    finally:
        sys.set_int_max_str_digits(digits)


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]], aligns: str) -> None:
    """Columns aligned to the left (<) or the right (>), as `aligns` says for each."""
    lines = [[_as_printed(str(cell)) for cell in row] for row in (header, *rows)]
    print(*in_columns(lines, aligns), sep="\n")


@contextmanager
def progress() -> Iterator[None]:
    """Give the notices of the work inside the block at once, and show its progress."""
    with warnings.catch_warnings(), _bar():
        warnings.simplefilter("default", NeccWarning)
        warnings.showwarning = lambda message, *_, **__: tell(f"note: {message}")
        yield


@contextmanager
def _bar() -> Iterator[None]:
    """A progress bar, if standard error is a terminal."""
    if not sys.stderr.isatty():
        yield
        return
    from tqdm import tqdm

    layout = "{desc} {percentage:3.0f}% |{bar}| {elapsed}"
    with tqdm(total=1.0, bar_format=layout, leave=False, delay=_PROGRESS_DELAY, miniters=0) as bar:

        def show(task: str, done: float) -> None:
            bar.set_description_str(task, refresh=False)
            bar.n = min(1.0, max(0.0, done))
            bar.update(0)

        with watched(show):
            yield


def _spell(error: UnicodeError) -> tuple[str, int]:
    """A codec's error handler that writes ω as omega, and so on."""
    assert isinstance(error, UnicodeEncodeError)
    letters = error.object[error.start : error.end]
    spelled = (_SPELLED.get(letter) or ascii(letter)[1:-1] for letter in letters)
    return "".join(spelled), error.end


def _as_printed(text: str) -> str:
    """The text as this console will show it, so that columns can be aligned."""
    encoding = sys.stdout.encoding or "utf-8"
    return text.encode(encoding, "necc.spell").decode(encoding)
