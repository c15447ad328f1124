"""Modules that a released manual named, and that now lie elsewhere. The old names still import."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "necc.codes.algorithm": "necc.construction.batched",
    "necc.codes.determinant": "necc.analysis.determinant",
    "necc.codes.diagnosis": "necc.analysis.diagnosis",
    "necc.codes.singleton": "necc.analysis.singleton",
    "necc.construction.table": "necc.construction.registry",
    "necc.costs": "necc.core.costs",
    "necc.exercises": "necc.teaching.exercises",
    "necc.exercises.table": "necc.teaching.exercises.registry",
    "necc.explorer.server": "necc.explorer.hosts.streamlit.server",
    "necc.explorer.stage": "necc.explorer.hosts.streamlit.stage",
    "necc.formats.table": "necc.formats.registry",
    "necc.kinds": "necc.network.kinds",
    "necc.limits": "necc.core.limits",
    "necc.network.multigraph": "necc.network.graph",
    "necc.talk": "necc.teaching.talk",
    "necc.views.carrying": "necc.views.channel_labels",
    "necc.views.marks": "necc.views.highlights",
    "necc.views.remembering": "necc.views.cache",
}


class _Importer:
    """A finder and loader for `sys.meta_path` that gives the module at its new place."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in MOVED else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(MOVED[module.__name__])


def install() -> None:
    """Let `import` find the modules of `MOVED` under their old names."""
    sys.meta_path.append(_Importer())
