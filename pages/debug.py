"""Judge a code, see why it fails, and repair it."""

from necc.explorer.stage import show

show("debug")
