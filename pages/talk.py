"""Arrange slides into a talk, and give it."""

from necc.explorer.hosts.streamlit.stage import show

show("talk")
