"""Exercises, judged by the mathematics."""

from necc.explorer.hosts.streamlit.stage import show

show("practice")
