"""Where a file can be read in more than one way: the reading taken, and how to get the others."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from necc.errors import NeccError
from necc.words import listed

ReadAs = Mapping[str, str]
"""The user's answers, by the key of each guess: {"first-row": "link"}."""

_MOST_NAMED = 4


class Guess(NamedTuple):
    """One doubt about a file. It reads: “`subject` was read as `readings[taken]`.”"""

    key: str
    """Its name in `read_as` and `--read-as`, such as "first-row" or "picture"."""
    subject: str
    """What is in doubt, such as "Line 1"."""
    readings: Mapping[str, str]
    """Each possible answer with its meaning, such as {"header": "a header", "link": "a link"}."""
    taken: str
    answered: bool
    """Whether the user chose, so that it is no guess any more."""
    quiet: bool
    """Whether the reading is the documented one and nothing speaks against it: no warning."""

    def notice(self) -> str:
        others = [answer for answer in self.readings if answer != self.taken]
        key, other = self.key, others[0]
        how = f'--read-as {key}={other} (read_as={{"{key}": "{other}"}} in Python)'
        more = [f"“{answer}” gives {self.readings[answer]}" for answer in others[1:]]
        return (
            f"{self.subject} was read as {self.readings[self.taken]}. To read it as "
            f"{self.readings[other]}, use {how}."
            + (f" Instead of “{other}”, {listed(more, _MOST_NAMED)}." if more else "")
        )


def with_guesses(error: NeccError, guesses: Iterable[Guess]) -> NeccError:
    """The error with the guesses that came before it, since a wrong one may be its cause."""
    notices = [guess.notice() for guess in guesses if not (guess.answered or guess.quiet)]
    error.args = (" ".join([str(error), *notices]),)
    return error
