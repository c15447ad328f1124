"""Draw, type or open a network."""

from necc.explorer.stage import show

show("network")
