"""Send a message through errors and decode it."""

from necc.explorer.stage import show

show("transmit")
