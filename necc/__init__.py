"""Linear network error-correction codes, after Guang and Fu.

The names in __init__.pyi are the public interface. Each loads on first use, so that importing necc
(and so `necc --help`) costs nothing.
"""

from importlib import import_module

import lazy_loader

from necc.core import display, moved

moved.install()

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)

display.painters["svg"] = lambda value: import_module("necc.exports.notebook").svg_of(value)
