"""Minimum cuts, ranks and Lemma 4's paths."""

from necc.explorer.stage import show

show("cuts")
