"""Draw, type or open a network."""

from necc.explorer.hosts.streamlit.stage import show

show("network")
