"""Minimum cuts, ranks and Lemma 4's paths."""

from necc.explorer.stage import show
from necc.views.cuts import CutsPage

show(CutsPage)
