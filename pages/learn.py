"""The course, and a search through it."""

from necc.explorer.hosts.streamlit.stage import show

show("learn")
