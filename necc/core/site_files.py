"""Where app.py, pages/ and assets/ are: beside the package in a checkout, inside it in a wheel."""

from importlib.util import find_spec
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
SITE = _PACKAGE / "site" if (_PACKAGE / "site").is_dir() else _PACKAGE.parent
ASSETS = SITE / "assets"


def vis_folder() -> Path:
    """The copy of vis-network inside pyvis, found without importing that."""
    pyvis = find_spec("pyvis")
    assert pyvis and pyvis.origin
    return Path(pyvis.origin).parent / "lib" / "vis-9.1.2"
