"""Arrange slides into a talk, and give it."""

from necc.explorer.stage import show

show("talk")
