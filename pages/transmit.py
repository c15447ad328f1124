"""Send a message through errors and decode it."""

from necc.views.transmit import TransmitPage

from necc.explorer.stage import show

show(TransmitPage)
