"""Judge a code, see why it fails, and repair it."""

from necc.explorer.stage import show
from necc.views.debug.page import DebugPage

show(DebugPage)
