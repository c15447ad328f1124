"""Message and error spaces, and the minimum distance."""

from necc.explorer.stage import show
from necc.views.spaces import SpacesPage

show(SpacesPage)
