"""The one reading path, for uploads, pasted text, the commands and the library.

`read_content` only parses, so that a preview can show what is there. `load` makes it a network.
"""

import os
import re
import warnings
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import PurePath
from pkgutil import resolve_name
from typing import Any

import numpy as np

from necc.algebra.fields import finite_field
from necc.codes.code import Code
from necc.core import limits
from necc.core.checks import instance, name_of, names_of, wrong
from necc.errors import InputError, NeccError, NeccWarning
from necc.formats import recognition
from necc.formats.content import Content, Draft, ReadAs, with_guesses
from necc.formats.loading import load
from necc.formats.names import clean_name
from necc.formats.native.links import marked_project
from necc.formats.registry import EDGE_LIST, Format
from necc.formats.text.code_text import names_a_field, read_code_text
from necc.formats.text_encoding import as_text, check_length, file_text
from necc.formats.writing import checked_path
from necc.network.graph import Network

FilePath = str | os.PathLike[str]

_TALK = re.compile(r'"format"\s*+:\s*+"necc-talk"|(?:content="|^% )necc-talk:', re.MULTILINE)


def read_network(
    path: FilePath,
    source: str | None = None,
    orient: bool = False,
    towards: Iterable[str] | None = None,
    read_as: ReadAs | None = None,
) -> Network:
    """The network G = (V, E) in a file of any format that necc reads.

    Whatever was guessed, changed or left out is raised as a `NeccWarning`.

    Arguments:
        path: The file. Its content tells the format, helped by its suffix.
        source: The source s, where the file leaves it open or names another.
        orient: Whether to direct an undirected or cyclic graph away from s.
        towards: Sinks to orient it for, so that they get as much capacity as can be. A single
            sink gets its whole minimum cut.
        read_as: Choices where the file can be read in two ways, such as {"first-row": "link"}.
            The warning for each guess says what to pass for the other reading.

    Returns:
        The network, whose channels are e1, e2, … unless the file names them.

    Raises:
        InputError: If the file cannot be read, the source is not clear, or the graph needs
            orienting.
        CycleError: If the graph has a cycle and is not to be oriented.
        LimitError: If the file or the network is larger than the limits allow.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = pathlib.Path(folder, "ring.txt")
    ...     _ = file.write_text("s -- a -- b -- c -- s")
    ...     read_network(file, towards=["a"]).capacity("a")
    2
    """
    if not isinstance(orient, int | np.bool_ | None):
        raise wrong("argument orient", "True or False", orient)
    source = None if source is None else name_of(source, "source")
    sinks = [] if towards is None else names_of(towards, "argument towards")
    content = read_content(file_bytes(path), os.fsdecode(path), read_as)
    loaded = load(content, source, orient, sinks)
    _warn(loaded.report.sentences(only_warnings=True))
    return loaded.project.network


def read_code(path: FilePath, field: Any = None, network: Network | None = None) -> Code:
    """The code in a project file, in a figure that necc exported, or in plain text.

    An unknown key in a project, or a local coefficient that had to be chosen, is raised as a
    `NeccWarning`.

    Arguments:
        path: The file. Plain text has a generator matrix, or the global kernel fₑ of each channel.
        field: The field or its order, which plain text needs unless it names one.
        network: The network whose channels the kernels in plain text belong to.

    Returns:
        The code, with its network and its field.

    Raises:
        InputError: If the file cannot be read, holds no code, or has another field or network
            than the one given.
        LimitError: If the file or the code is larger than the limits allow.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = pathlib.Path(folder, "parity.txt")
    ...     _ = file.write_text("1 0 1\\n0 1 1")
    ...     read_code(file, field=2).min_distance("t")
    2
    """
    data = file_bytes(path)
    notices: list[str] = []
    if text := code_text_in(data, field is not None or network is not None, notices):
        code = read_code_text(text, field, network, notices)
        _warn(notices)
        return code
    content = read_content(data, os.fsdecode(path))
    if content.project is None or content.project.code is None:
        remedy = "`necc construct` builds one. If it is a generator matrix, give its field."
        hint = " ".join(content.notices) if content.project else ""
        raise InputError(f"{path} holds a network but no code. {hint or remedy}")
    code = content.project.code
    if field is not None and finite_field(field).order != code.field.order:
        raise InputError(f"The file's code is over {code.field}, which is not the field given.")
    if network is not None and instance(network, Network, "network") != code.network:
        raise InputError("The file's code is on another network than the one given.")
    _warn(content.notices)
    return code


def code_text_in(data: bytes, is_expected: bool, notices: list[str]) -> str | None:
    """The file's text, if it is no project and either names a field or is expected to be a code."""
    check_length(len(data))
    text, encoding_notices = ("", []) if recognition.binary_format(data) else as_text(data)
    if re.search(r'"necc"|necc-project:', text) or not (is_expected or names_a_field(text)):
        return None
    notices += encoding_notices
    return text or None


def file_bytes(path: FilePath, most: int = limits.FILE_BYTES) -> bytes:
    """A file's content. One byte past `most` is enough for its reader to refuse it."""
    try:
        with open(checked_path(path), "rb") as file:
            return file.read(most + 1)
    except OSError as error:
        cause = str(error.strerror or error).lower()
        raise InputError(f"Cannot read {path}: {cause}.") from None


def read_content(data: bytes | str, name: str = "", read_as: ReadAs | None = None) -> Content:
    """Parse a file's bytes, or pasted text. The content tells the format, helped by the `name`."""
    if read_as is not None and not isinstance(read_as, Mapping):
        raise wrong("argument read_as", 'a dictionary such as {"first-row": "link"}', read_as)
    draft = Draft("file", {str(key): str(answer) for key, answer in (read_as or {}).items()})
    try:
        return read_into(draft, data, name)
    except NeccError as error:
        with_guesses(error, draft.guesses.values())
        raise


def read_into(draft: Draft, data: bytes | str, name: str) -> Content:
    """As `read_content`. After an error, the draft still has the guesses that led to it."""
    check_length(len(data))
    file = PurePath(name)
    if isinstance(data, bytes) and (format := recognition.binary_format(data)):
        _read(format, data, draft)
    else:
        _read_text(file_text(data, draft), file.suffix.lower(), draft)
    for key in draft.read_as:
        if key not in draft.guesses:
            draft.remark("The file needs no choice for {}, so that was ignored.", f"“{key:.40}”")
    return draft.finish(title=clean_name(file.stem)[: limits.TITLE_LENGTH])


def _read_text(text: str, suffix: str, draft: Draft) -> None:
    """Work out the text's format from its content and suffix, and read it into the draft."""
    if not text.strip():
        raise InputError("The file is empty.")
    if _TALK.search(text):
        raise InputError("This is a talk, not a network. Open it with “necc explore FILE”.")
    recognised = recognition.format_by_content(text, suffix)
    format = recognised or recognition.format_by_suffix(suffix) or EDGE_LIST
    if (format.figure or not format.reader) and (project := marked_project(text)):
        draft.format, draft.project = "necc figure", project
        return
    # Only a format that would have recognised itself can be doubted for not doing so.
    is_recognisable = format.telltale or format.xml_roots or suffix == ".json"
    if not recognised and format.reader and is_recognisable and _is_list(text, suffix):
        draft.remark("The name ends in {}, but the file was read as a list of links.", suffix)
        format = EDGE_LIST
    _read(format, text, draft)


def _is_list(text: str, suffix: str) -> bool:
    """Whether a file with another format's suffix holds a list of links, and is not damaged."""
    if suffix == ".json" and text.lstrip().startswith("["):
        return True
    if not any(mark in text for mark in ("{", "}", "[", "]", "</", "/>", '":')):
        with suppress(InputError):
            _read(EDGE_LIST, text, trial := Draft(""))
            return len(trial.links) > 1
    return False


def _read(format: Format, data: bytes | str, draft: Draft) -> None:
    """Import the format's reader and run it. Raises if the format has none."""
    if not format.reader:
        raise recognition.refusal(format)
    draft.format = format.name
    resolve_name(f"necc.formats.{format.reader}")(data, draft)


def _warn(sentences: Sequence[str]) -> None:
    for sentence in sentences:
        warnings.warn(sentence, NeccWarning, stacklevel=3)
