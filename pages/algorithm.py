"""Algorithm 1, step by step."""

from necc.explorer.hosts.streamlit.stage import show

show("algorithm")
