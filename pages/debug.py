"""Judge a code, see why it fails, and repair it."""

from necc.explorer.hosts.streamlit.stage import show

show("debug")
