"""Draw, type or open a network."""

from necc.explorer.stage import show
from necc.views.network import NetworkPage

show(NetworkPage)
