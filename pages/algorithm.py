"""Algorithm 1, step by step."""

from necc.explorer.stage import show

show("algorithm")
