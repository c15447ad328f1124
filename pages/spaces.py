"""Message and error spaces, and the minimum distance."""

from necc.explorer.stage import show

show("spaces")
