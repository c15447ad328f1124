"""The extended network and its kernels."""

from necc.explorer.stage import show

show("extended")
