"""Exercises, judged by the mathematics."""

from necc.explorer.stage import show

show("practice")
