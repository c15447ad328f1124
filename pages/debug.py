"""Judge a code, see why it fails, and repair it."""

from necc.views.debug.page import DebugPage

from necc.explorer.stage import show

show(DebugPage)
