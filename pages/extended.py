"""The extended network and its kernels."""

from necc.explorer.stage import show
from necc.views.extended import ExtendedPage

show(ExtendedPage)
